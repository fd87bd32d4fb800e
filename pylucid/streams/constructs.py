"""The constructs that are written as functions rather than as methods."""

from collections.abc import Iterable
from typing import Any, Final, overload

from typing_extensions import TypeVar

from pylucid.contexts import Context, ContextSet, Dimension, Marker, trusted_context
from pylucid.contexts.calculus import every_choice
from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.evaluation import evaluate
from pylucid.expressions.nodes import AtContext, Constant, Here, If, Variable
from pylucid.streams.dimension import TIME, checked_dimension
from pylucid.streams.operands import as_node
from pylucid.streams.wrapper import Operand, Stream

T = TypeVar("T")
U = TypeVar("U")
V = TypeVar("V", default=Any)

here: Final[Stream[Context]] = Stream(Here())
"""The current context, as a value: Lucid's `#`."""


class Var(Stream[V]):
    """A named stream that is defined after it is made, so that it can occur in its definition.

    >>> n = Var[int]("n")
    >>> n.define(fby(1, n * 2))
    >>> n.take(4)
    [1, 2, 4, 8]
    """

    __slots__ = ()
    node: Variable

    def __init__(self, name: str) -> None:
        if not isinstance(name, str) or not name:
            raise LucidTypeError(f"a Var's name is a string that is not empty, got {name!r}")
        super().__init__(Variable(name))

    def define(self, definition: Operand[V]) -> None:
        """Give it its one definition."""
        self.node.define(as_node(definition))


@overload
def if_(condition: object, then: Stream[T], otherwise: Stream[U]) -> Stream[T | U]: ...
@overload
def if_(condition: object, then: Stream[T], otherwise: U) -> Stream[T | U]: ...
@overload
def if_(condition: object, then: T, otherwise: Stream[U]) -> Stream[T | U]: ...
@overload
def if_(condition: object, then: T, otherwise: U) -> Stream[T | U]: ...
def if_(condition: object, then: object, otherwise: object) -> Stream[Any]:
    """`then` where the condition holds and `otherwise` where not. Only that one is evaluated.

    >>> if_(TIME.tag > 0, 6 // TIME.tag, "none").take(3)
    ['none', 6, 3]
    """
    return Stream(If(as_node(condition), as_node(then), as_node(otherwise)))


@overload
def fby(first: Stream[T], rest: Stream[U], *, dim: Dimension = TIME) -> Stream[T | U]: ...
@overload
def fby(first: Stream[T], rest: U, *, dim: Dimension = TIME) -> Stream[T | U]: ...
@overload
def fby(first: T, rest: Stream[U], *, dim: Dimension = TIME) -> Stream[T | U]: ...
@overload
def fby(first: T, rest: U, *, dim: Dimension = TIME) -> Stream[T | U]: ...
def fby(first: object, rest: object, *, dim: Dimension = TIME) -> Stream[Any]:
    """`Stream.fby`, for where the left side is a plain value.

    >>> fby("go", TIME.tag).take(3)
    ['go', 0, 1]
    """
    return Stream(as_node(first)).fby(rest, dim=dim)


@overload
def pby(final: Stream[T], rest: Stream[U], *, dim: Dimension = TIME) -> Stream[T | U]: ...
@overload
def pby(final: Stream[T], rest: U, *, dim: Dimension = TIME) -> Stream[T | U]: ...
@overload
def pby(final: T, rest: Stream[U], *, dim: Dimension = TIME) -> Stream[T | U]: ...
@overload
def pby(final: T, rest: U, *, dim: Dimension = TIME) -> Stream[T | U]: ...
def pby(final: object, rest: object, *, dim: Dimension = TIME) -> Stream[Any]:
    """`Stream.pby`, for where the left side is a plain value.

    >>> from pylucid import stream
    >>> list(pby("stop", stream([1, 2])))
    [1, 2, 'stop']
    """
    return Stream(as_node(final)).pby(rest, dim=dim)


def box(dimensions: Iterable[Dimension], condition: object = True) -> ContextSet:
    """All contexts over these finite dimensions in which the condition holds.

    >>> from pylucid import Dimension
    >>> x, y = Dimension("x", range(3)), Dimension("y", range(3))
    >>> box([x, y], x.tag + y.tag == 3)
    {[x:1, y:2], [x:2, y:1]}
    """
    if not isinstance(dimensions, Iterable):
        raise LucidTypeError(f"box takes a list of dimensions, got {dimensions!r}")
    choices = {}
    for dimension in map(checked_dimension, dimensions):
        if dimension.tags is None:
            raise LucidValueError(f"a box needs finite dimensions; give {dimension} its tags")
        choices[dimension] = dimension.tags
    candidates = ContextSet(map(trusted_context, every_choice(choices)))
    truth = evaluate(AtContext(as_node(condition), Constant(candidates)))
    return ContextSet(c for c in candidates if not isinstance(truth[c], Marker) and truth[c])
