"""Search by a solver, for models whose states cannot be listed."""

from pylucid.reconstruction.symbolic.engine import SymbolicEngine

__all__ = ["SymbolicEngine"]
