"""Values from nodes: the semantic rules, the warehouse and the fast paths."""

from pylucid.evaluation.paths import evaluate, values

__all__ = ["evaluate", "values"]
