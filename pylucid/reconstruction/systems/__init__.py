"""A model as the engines see it: finite dimensions, and flat formulas over one step."""
