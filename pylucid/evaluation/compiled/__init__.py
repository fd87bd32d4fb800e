"""The two paths that turn an expression into Python: the warehouse and the loop."""
