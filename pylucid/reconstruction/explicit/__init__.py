"""Explicit search: breadth first over numbered states."""

from pylucid.reconstruction.explicit.engine import ExplicitEngine

__all__ = ["ExplicitEngine"]
