"""Immutable expression nodes, and walking them."""
