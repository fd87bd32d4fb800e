"""Tables: rows of cells under headers of their own."""
