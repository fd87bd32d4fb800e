"""Refusing a comparison that a typing slip has made always false, or always true."""

from collections.abc import Sequence
from difflib import get_close_matches
from enum import Enum
from itertools import chain, product
from numbers import Number, Real

from pylucid.contexts import Dimension, Marker
from pylucid.contexts.slips import warn
from pylucid.contexts.spelling import spelled, written
from pylucid.contexts.tags import SHOWN
from pylucid.errors import LucidTypeError, TagError
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS, builtin_name
from pylucid.expressions.nodes import Apply, Constant, Node, Tag
from pylucid.expressions.origins import failing, origins, sorts_of_origin
from pylucid.expressions.walking import children

MAX_COMPARED = 1000
"""The most tags that are held against the alphabet, or searched for a near spelling."""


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
    else:
        _check_field(left, right)
        _check_field(right, left)


def family(value: object) -> type:
    """Values of different families are equal only by some class's own `__eq__`."""
    return next((kind for kind in (Number, str, tuple) if isinstance(value, kind)), type(value))


def _check_field(side: Node, other: Node) -> None:
    """Refuse a constant of a type that this field has in none of its dimension's tags."""
    match builtin_name(side), children(side), other:
        case "field", (Tag(Dimension(tags=tuple() as tags)), Constant(str(name))), Constant(value):
            wanted, seen = family(value), []
            for field in (getattr(tag, name) for tag in tags if hasattr(tag, name)):
                if value is None or family(field) is wanted or _equals(field, value):
                    return
                seen += [] if field is None else [field]
            if seen:
                raise TagError(never_equal(f"the field {name}", written(value), seen, value)[0])


def _equals(left: object, right: object) -> bool:
    return (left == right) is not False  # an array compares item by item


def never_equal(
    subject: str, target: str, values: Sequence[object], value: object, verb: str = "is never"
) -> tuple[str, bool]:
    """The message, and whether it offers one of `values` that is spelled nearly like `value`."""
    shown = list(dict.fromkeys(map(spelled, values[:MAX_COMPARED])))
    listing = ", ".join(shown[:SHOWN]) + ", ..." * (len(shown) > SHOWN)
    message = f"{subject} {verb} {target}: its values are {listing}"
    spellings = {
        str(one.name if isinstance(one, Enum) else one).casefold(): one
        for one in values[:MAX_COMPARED]
    }
    word = value.casefold() if isinstance(value, str) else ""
    close = get_close_matches(word, spellings, n=1, cutoff=0.75) if word else []
    return message + "".join(f"; did you mean {written(spellings[c])}?" for c in close), bool(close)


def _check_order(node: Apply, left: Node, right: Node) -> None:
    """Warn if Python's order of words would answer otherwise than their dimension's."""
    sorts = *sorts_of_origin(left), *sorts_of_origin(right)
    for dimension in dict.fromkeys(o.dimension for o in sorts if isinstance(o, Tag)):
        if isinstance(dimension.first, Enum) and not _is_ordered(type(dimension.first)):
            raise LucidTypeError(
                f"the tags of {dimension} are members of an Enum, which <, <=, > and >= cannot"
                f" compare; use an IntEnum, or list them, as in {dimension}.tag.isin([...])"
            )
        words = dimension.tags if isinstance(dimension.first, str) else None
        if not words or dimension.order == "unordered" or words[MAX_COMPARED:]:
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


def _is_ordered(kind: type) -> bool:
    return any(
        getattr(kind, f"__{name}__") is not getattr(object, f"__{name}__") for name in ORDERINGS
    )


def _words(side: list[Node]) -> set[str]:
    tags = (o.dimension.tags for o in side if isinstance(o, Tag))
    values = chain(
        *(listed[:MAX_COMPARED] for listed in tags if isinstance(listed, tuple)),
        (origin.value for origin in side if isinstance(origin, Constant)),
    )
    return {value for value in values if isinstance(value, str)}


def _check(side: Node, other: Node, *, ordering: bool) -> None:
    sorts = sorts_of_origin(side)
    dimensions = [origin.dimension for origin in sorts if isinstance(origin, Tag)]
    if not dimensions or not all(isinstance(origin, Tag | Constant) for origin in sorts):
        return

    def fits(value: object) -> bool:
        allowed = any(_comparable(d, value, ordering=ordering) for d in dimensions)
        return allowed or isinstance(value, Marker)

    if strangers := failing(other, fits, (ordering, *dimensions)):
        own = [origin.value for origin in origins(side) if isinstance(origin, Constant)]
        for value in (value for value in strangers if value not in own):
            dimensions[0].checked(value)


def _comparable(dimension: Dimension, value: object, *, ordering: bool) -> bool:
    if dimension.has(value):
        return True
    if not ordering:
        return value is None
    tags = dimension.tags
    numeric = tags is None or isinstance(tags, range) or all(isinstance(t, Real) for t in tags)
    return isinstance(value, Real) and numeric and not dimension.inner
