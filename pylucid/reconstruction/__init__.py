"""Searching a model's runs against story automata: explicit and symbolic."""
