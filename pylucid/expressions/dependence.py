"""Which dimensions an expression's value may depend on."""

from collections.abc import Iterable
from typing import TypeAlias

from pylucid.contexts import Context, Dimension
from pylucid.expressions.fixpoint import Facts
from pylucid.expressions.nodes import (
    At,
    AtContext,
    BuildContext,
    Call,
    Constant,
    Derived,
    Function,
    Here,
    Node,
    Tag,
    Variable,
    Where,
)
from pylucid.expressions.walking import Part, references

Rank: TypeAlias = frozenset[Dimension] | None
"""Root dimensions; None stands for all of them."""

_NOTHING: frozenset[Dimension] = frozenset()

SINGLE_VALUED = frozenset(
    {"first", "second", "last", "prelast", "asa", "nasa", "ala", "nala", "length"}
)
"""The operators that have the same value at every tag of their dimension."""


def free_dimensions(node: Node) -> Rank:
    """The root dimensions that the node's value may depend on, or None if that may be any."""
    return Ranks()[node]


class Ranks(Facts[Rank]):
    """`free_dimensions` of every part."""

    least = _NOTHING

    def varies(self, part: Part, along: Dimension) -> bool:
        rank = self[part]
        return rank is None or along.root in rank

    def infer(self, part: Part) -> Rank:
        below = _union(self[used] for used in references(part))
        match part:
            case Here() | Variable(is_defined=False) | Function(is_defined=False):
                return None
            case Tag():
                return frozenset({part.dimension.root})
            case At():
                return _union([_without(self[part.body], [part.dimension]), self[part.tag]])
            case AtContext():
                body = _without(self[part.body], dimensions_set(part.context) or ())
                return _union([body, self[part.context]])
            case Where() | Function():
                return _without(below, part.dimensions)
            case Call():
                return _union([below, frozenset(d.root for d in part.dimensions)])
            case Derived(dimension=Dimension() as d):
                if part.name in SINGLE_VALUED:
                    return _without(below, [d])
                return _union([below, frozenset({d.root})])
        return below


def dimensions_set(context: Node) -> tuple[Dimension, ...] | None:
    """The dimensions of a context that is written out, or None if it is computed."""
    match context:
        case BuildContext():
            return context.dimensions
        case Constant(value=Context() as pairs):
            return tuple(pairs)
    return None


def _union(ranks: Iterable[Rank]) -> Rank:
    whole = _NOTHING
    for rank in ranks:
        if rank is None:
            return None
        whole |= rank
    return whole


def _without(rank: Rank, dimensions: Iterable[Dimension]) -> Rank:
    """Setting `outer.inner` removes nothing, since the rest of `outer`'s tag still counts."""
    return None if rank is None else rank.difference(dimensions)
