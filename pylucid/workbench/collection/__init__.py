"""The page on a collection."""
