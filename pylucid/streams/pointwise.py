"""The point-by-point operators that are methods.

Those of Forensic Lucid's table take `dim=` like the rest, though it makes no difference to them.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

from pylucid.contexts import Context, Dimension
from pylucid.contexts.context import Tagged
from pylucid.errors import LucidTypeError
from pylucid.expressions.equations import FALSE, derived
from pylucid.expressions.nodes import Node
from pylucid.streams.dimension import TIME, checked_dimension
from pylucid.streams.holding import Wrapper, wrapped
from pylucid.streams.operands import applied, as_node

if TYPE_CHECKING:
    from pylucid.streams.wrapper import Stream

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Pointwise(Wrapper, Generic[T_co]):
    """The part of `Stream` that stays in the current context."""

    __slots__ = ()

    def neg(self, *, dim: Dimension = TIME) -> Stream[T_co]:
        """Arithmetic negation, as `-X`.

        >>> TIME.tag.neg().take(3)
        [0, -1, -2]
        """
        return wrapped(applied("neg", self))

    def not_(self, *, dim: Dimension = TIME) -> Stream[bool]:
        """Logical negation. `~X` is the same on truth values, and bitwise on integers.

        >>> TIME.tag.not_().take(2)
        [True, False]
        """
        return wrapped(applied("not", self))

    def and_(self, other: object, *, dim: Dimension = TIME) -> Stream[bool]:
        """Logical and. `other` is evaluated only where this stream is true.

        >>> TIME.tag.and_(6 % TIME.tag == 0).take(3)
        [False, True, True]
        """
        return wrapped(derived("and", self.node, as_node(other)))

    def or_(self, other: object, *, dim: Dimension = TIME) -> Stream[bool]:
        """Logical or. `other` is evaluated only where this stream is false.

        >>> (TIME.tag == 0).or_(1 // TIME.tag).take(3)
        [True, True, False]
        """
        return wrapped(derived("or", self.node, as_node(other)))

    def xor(self, other: object, *, dim: Dimension = TIME) -> Stream[bool]:
        """Logical exclusive or.

        >>> TIME.tag.xor(True).take(3)
        [True, False, False]
        """
        return wrapped(applied("xor", self, other))

    def iseod(self, *, dim: Dimension = TIME) -> Stream[bool]:
        """True where the value is `eod`.

        >>> from pylucid import stream
        >>> stream("a").iseod().take(3)
        [False, True, True]
        """
        return wrapped(applied("iseod", self))

    def isbod(self, *, dim: Dimension = TIME) -> Stream[bool]:
        """True where the value is `bod`.

        >>> from pylucid import stream
        >>> stream("a").prev().isbod().take(2)
        [True, False]
        """
        return wrapped(applied("isbod", self))

    def isin(self, values: Iterable[object]) -> Stream[bool]:
        """True where the value equals one of these.

        >>> TIME.tag.isin([0, 2]).take(3)
        [True, False, True]
        """
        if isinstance(values, str | Wrapper) or not isinstance(values, Iterable):
            raise LucidTypeError(f"isin takes a list of values, got a {type(values).__name__}")
        node: Node = FALSE
        for value in values:
            test = applied("eq", self, value)
            node = test if node is FALSE else derived("or", node, test)
        return wrapped(node)

    @overload
    def __getitem__(self: Pointwise[Context], key: Tagged[T]) -> Stream[T]: ...
    @overload
    def __getitem__(self: Pointwise[Mapping[Any, T]], key: object) -> Stream[T]: ...
    @overload
    def __getitem__(self: Pointwise[list[T]], key: int | Stream[int]) -> Stream[T]: ...
    @overload
    def __getitem__(self: Pointwise[str], key: int | slice | Stream[int]) -> Stream[str]: ...
    @overload
    def __getitem__(self, key: object) -> Stream[Any]: ...
    def __getitem__(self, key: object) -> Stream[Any]:
        """An item of each value. To go to a tag, use `@`."""
        return wrapped(applied("item", self, key))

    def field(self, name: str) -> Stream[Any]:
        """An attribute of each value.

        >>> from pylucid import stream
        >>> list(stream([1 + 2j]).field("imag"))
        [2.0]
        """
        return wrapped(applied("field", self, name))

    def method(self, name: str, *arguments: object) -> Stream[Any]:
        """The result of calling a method of each value. The arguments may be streams.

        >>> from pylucid import stream
        >>> list(stream("ab").method("rjust", TIME.tag + 2, "."))
        ['.a', '..b']
        """
        return wrapped(applied("method", self, name, *arguments))

    def override(self, other: object) -> Stream[Context]:
        """`Context.override` on a stream of contexts.

        >>> from pylucid import here
        >>> here.override({TIME: TIME.tag * 2}).take(2)
        [[time:0], [time:2]]
        """
        return wrapped(applied("override", self, other))

    def project(self, *dimensions: Dimension) -> Stream[T_co]:
        """`Context.project` on a stream of contexts.

        >>> from pylucid import Dimension, here
        >>> here.project(TIME).eval({TIME: 1, Dimension("d"): 2})
        [time:1]
        """
        return wrapped(applied("project", self, tuple(map(checked_dimension, dimensions))))

    def hide(self, *dimensions: Dimension) -> Stream[T_co]:
        """`Context.hide` on a stream of contexts.

        >>> from pylucid import Dimension, here
        >>> here.hide(TIME).eval({TIME: 1, Dimension("d"): 2})
        [d:2]
        """
        return wrapped(applied("hide", self, tuple(map(checked_dimension, dimensions))))
