"""Values from nodes: the semantic rules, the warehouse and the fast paths."""

from pylucid.evaluation.derivation import Derivation, derive
from pylucid.evaluation.listing import Listing, values
from pylucid.evaluation.paths import Path
from pylucid.evaluation.point import Point, evaluate
from pylucid.evaluation.watch import limits

__all__ = ["Derivation", "Listing", "Path", "Point", "derive", "evaluate", "limits", "values"]
