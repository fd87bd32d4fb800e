"""The path that evaluates whole NumPy arrays at once. Importing its modules loads NumPy."""
