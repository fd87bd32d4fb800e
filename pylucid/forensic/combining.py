"""The forensic operators `combine` and `product`."""

from collections.abc import Collection, Iterable, Iterator
from itertools import tee
from typing import Any, TypeVar, overload

from pylucid.contexts.dispatch import Dispatch
from pylucid.errors import LucidTypeError
from pylucid.expressions.algebra import apply
from pylucid.expressions.equations import BOD, EOD, ONE, ZERO, at, derived, position
from pylucid.expressions.nodes import Apply, If, Node, Operator, Variable
from pylucid.forensic.explanations import Explanations
from pylucid.forensic.observations import ObservationSequence
from pylucid.forensic.records import Testimony
from pylucid.streams import TIME, Dimension, Stream, as_node, stream

T = TypeVar("T")


@overload
def combine(s: Explanations[T], e: Explanations[T]) -> Explanations[T]: ...
@overload
def combine(s: Stream[Any], e: object, *, dim: Dimension[Any] = TIME) -> Stream[Any]: ...
@overload
def combine(s: Collection[Any], e: object) -> list[Any]: ...
@overload
def combine(s: Iterator[Any], e: object) -> Iterator[Any]: ...
def combine(s: Any, e: Any, *, dim: Dimension[Any] = TIME) -> Any:
    """Append `e` to each element of `s`: to a tuple or a story as one more entry, else as a pair.

    A stream gives a stream, an iterator an iterator, and a collection a list. Of two verdicts'
    explanations it gives the runs that both hold.

    >>> combine([1, (2, 3)], "e")
    [(1, 'e'), (2, 3, 'e')]
    """
    return _COMBINE(s, e)


@overload
def product(s1: Stream[Any], s2: Iterable[Any], *, dim: Dimension[Any] = TIME) -> Stream[Any]: ...
@overload
def product(s1: Iterable[Any], s2: Stream[Any], *, dim: Dimension[Any] = TIME) -> Stream[Any]: ...
@overload
def product(s1: Collection[Any], s2: Collection[Any]) -> list[Any]: ...
@overload
def product(s1: Iterator[Any], s2: Iterator[Any] | Collection[Any]) -> Iterator[Any]: ...
@overload
def product(s1: Collection[Any], s2: Iterator[Any]) -> Iterator[Any]: ...
def product(s1: Any, s2: Any, *, dim: Dimension[Any] = TIME) -> Any:
    """`combine(s1, e)` for each `e` of `s2` in turn, joined.

    >>> from pylucid import stream
    >>> list(product(stream([1, 2]), stream("ab")))
    [(1, 'a'), (2, 'a'), (1, 'b'), (2, 'b')]
    """
    return _PRODUCT(s1, s2, dim=dim)


def _combine_stream(s: Stream[Any], e: object) -> Stream[Any]:
    return Stream(Apply(APPEND, (s.node, as_node(e))))


def _combine_elements(s: object, e: object) -> Iterable[object]:
    return _like([s], (_append(element, e) for element in _elements(s)))


def _product_of_streams(s1: Stream[Any], s2: Stream[Any], dim: Dimension[Any]) -> Stream[Any]:
    return Stream(_stream_product(s1.node, s2.node, dim))


def _product_of_elements(s1: object, s2: object, dim: Dimension[Any]) -> Iterable[object]:
    return _like([s1, s2], _pairs(_elements(s1), _elements(s2)))


_COMBINE = Dispatch(
    "combine",
    {
        (Explanations, Explanations): Explanations.__and__,
        (Stream, object): _combine_stream,
        (object, object): _combine_elements,
    },
)
_PRODUCT = Dispatch(
    "product",
    {
        (Stream, Stream): _product_of_streams,
        (Stream, object): lambda a, b, dim: product(a, stream(_elements(b), dim=dim), dim=dim),
        (object, Stream): lambda a, b, dim: product(stream(_elements(a), dim=dim), b, dim=dim),
        (object, object): _product_of_elements,
    },
)


def _append(element: object, entry: Any) -> object:
    if isinstance(element, ObservationSequence):
        if isinstance(element, Testimony):
            raise LucidTypeError(f"a source's rows take no more; give {entry!r} a story of its own")
        told = [*element, entry]
        return ObservationSequence(told, element.name, element.weight, clock=element.clock)
    return (*element, entry) if isinstance(element, tuple) else (element, entry)


APPEND = Operator("combine", _append)


def _stream_product(x: Node, y: Node, d: Dimension[Any]) -> Node:
    """combine(X @ I, Y @ J) where I counts through X again and again, and J counts the rounds."""
    i, j = Variable("I"), Variable("J")
    following = apply("add", i, ONE)
    round_ends = apply("iseod", at(x, following, d))
    i.define(derived("fby", ZERO, If(round_ends, ZERO, following), dimension=d))
    j.define(derived("fby", ZERO, If(round_ends, apply("add", j, ONE), j), dimension=d))
    right = at(y, j, d)
    pairs = If(apply("iseod", right), EOD, Apply(APPEND, (at(x, i, d), right)))
    return If(apply("lt", position(d), ZERO), BOD, pairs)


def _pairs(first: Iterable[Any], second: Iterable[Any]) -> Iterator[object]:
    for entry in second:
        first, this_round = tee(first)
        appended = (_append(element, entry) for element in this_round)
        try:
            yield next(appended)
        except StopIteration:
            return  # or an endless `second` would never end
        yield from appended


def _elements(values: object) -> Iterable[Any]:
    if isinstance(values, set | frozenset | dict) or not isinstance(values, Iterable):
        raise LucidTypeError(
            f"expected a stream, a sequence, an iterator or a context set, got {values!r}"
        )
    return values


def _like(inputs: list[object], results: Iterator[object]) -> Iterable[object]:
    return list(results) if all(isinstance(given, Collection) for given in inputs) else results
