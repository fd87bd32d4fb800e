"""Refusing a comparison that a typing slip has made always false, or always true."""

from numbers import Real

from pylucid.contexts import Dimension, Marker
from pylucid.errors import LucidTypeError
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS, builtin_name
from pylucid.expressions.nodes import Apply, Constant, Node, Tag
from pylucid.expressions.origins import origins


def check_comparison(node: Apply) -> None:
    """Raise `TagError` if the node compares a dimension's tag with a constant that is not one."""
    name = builtin_name(node)
    if name not in EQUALITIES and name not in ORDERINGS:
        return
    for side in node.operands:
        if isinstance(side, Constant) and isinstance(side.value, Marker):
            raise LucidTypeError(
                f"a comparison with {side.value} is never true or false, because it passes the"
                f" marker on; use .is{side.value}()"
            )
    left, right = map(origins, node.operands)
    _check(left, right, ordering=name in ORDERINGS)
    _check(right, left, ordering=name in ORDERINGS)


def _check(side: list[Node], other: list[Node], *, ordering: bool) -> None:
    dimensions = [origin.dimension for origin in side if isinstance(origin, Tag)]
    constants = [origin.value for origin in side if isinstance(origin, Constant)]
    if not dimensions or len(dimensions) + len(constants) < len(side):
        return
    for value in (origin.value for origin in other if isinstance(origin, Constant)):
        allowed = any(_comparable(d, value, ordering=ordering) for d in dimensions)
        if not allowed and not isinstance(value, Marker) and value not in constants:
            dimensions[0].checked(value)


def _comparable(dimension: Dimension, value: object, *, ordering: bool) -> bool:
    if dimension.has(value):
        return True
    if not ordering:
        return value is None
    tags = dimension.tags
    numeric = tags is None or isinstance(tags, range) or all(isinstance(t, Real) for t in tags)
    return isinstance(value, Real) and numeric and not dimension.inner
