"""Refusing a comparison that a typing slip has made always false, or always true."""

from itertools import chain, product
from numbers import Real

from pylucid.contexts import Dimension, Marker
from pylucid.contexts.slips import warn
from pylucid.errors import LucidTypeError
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS, builtin_name
from pylucid.expressions.nodes import Apply, Constant, Node, Tag
from pylucid.expressions.origins import origins, sorts_of_origin

MAX_ORDERED = 1000
"""The most tags whose order is held against the alphabet."""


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
    left, right = node.operands
    _check(left, right, ordering=name in ORDERINGS)
    _check(right, left, ordering=name in ORDERINGS)
    if name in ORDERINGS:
        _check_order(node, left, right)


def _check_order(node: Apply, left: Node, right: Node) -> None:
    """Warn if Python's order of words would answer otherwise than their dimension's."""
    sorts = *sorts_of_origin(left), *sorts_of_origin(right)
    for dimension in dict.fromkeys(o.dimension for o in sorts if isinstance(o, Tag)):
        words = dimension.tags if isinstance(dimension.first, str) else None
        if not words or dimension.order == "unordered" or words[MAX_ORDERED:]:
            continue
        compare, place = node.operator.function, {word: n for n, word in enumerate(words)}
        sides = (
            [word for word in _words(origins(side)) if word in place] for side in (left, right)
        )
        if any(compare(a, b) != compare(place[a], place[b]) for a, b in product(*sides)):
            warn(
                f"<, <=, > and >= compare the tags of {dimension} by the alphabet, not by their"
                f" order in it; list those that are meant, as in {dimension}.tag.isin([...])"
            )
            return


def _words(side: list[Node]) -> set[str]:
    tags = (o.dimension.tags for o in side if isinstance(o, Tag))
    values = chain(
        *(listed[:MAX_ORDERED] for listed in tags if isinstance(listed, tuple)),
        (origin.value for origin in side if isinstance(origin, Constant)),
    )
    return {value for value in values if isinstance(value, str)}


def _check(side: Node, other: Node, *, ordering: bool) -> None:
    sorts = sorts_of_origin(side)
    dimensions = [origin.dimension for origin in sorts if isinstance(origin, Tag)]
    if not dimensions or not all(isinstance(origin, Tag | Constant) for origin in sorts):
        return
    for value in _constants(other):
        allowed = any(_comparable(d, value, ordering=ordering) for d in dimensions)
        if not allowed and not isinstance(value, Marker) and value not in _constants(side):
            dimensions[0].checked(value)


def _constants(node: Node) -> list[object]:
    return [origin.value for origin in origins(node) if isinstance(origin, Constant)]


def _comparable(dimension: Dimension, value: object, *, ordering: bool) -> bool:
    if dimension.has(value):
        return True
    if not ordering:
        return value is None
    tags = dimension.tags
    numeric = tags is None or isinstance(tags, range) or all(isinstance(t, Real) for t in tags)
    return isinstance(value, Real) and numeric and not dimension.inner
