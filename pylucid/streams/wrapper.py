"""`Stream`: the wrapper around a node that users write with."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NoReturn, TypeAlias, TypeVar

from pylucid import evaluation
from pylucid.contexts import ContextLike, Dimension, Marker
from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.expressions.algebra import apply
from pylucid.expressions.comparisons import check_comparison
from pylucid.expressions.equations import FALSE, derived
from pylucid.expressions.nodes import Node, Where
from pylucid.streams.dimension import TIME, checked_dimension
from pylucid.streams.intensional import Intensional
from pylucid.streams.operands import as_node, navigation

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Stream(Intensional[T_co]):
    """A function from contexts to values. Building one computes nothing."""

    __slots__ = ()
    __array_ufunc__ = None

    def _wrap(self, node: Node) -> Stream[Any]:
        return Stream(node)

    def eval(self, context: ContextLike | None = None) -> T_co | Marker:
        value: T_co | Marker = evaluation.evaluate(self.node, context or {})
        return value

    def take(
        self, count: int, *, dim: Dimension = TIME, at: ContextLike | None = None
    ) -> list[T_co]:
        if not isinstance(count, int) or count < 0:
            raise LucidValueError(f"take needs a count of 0 or more, got {count!r}")
        return list(evaluation.values(self.node, checked_dimension(dim), at or {}, count))

    def to_list(self, *, dim: Dimension = TIME, at: ContextLike | None = None) -> list[T_co]:
        return list(evaluation.values(self.node, checked_dimension(dim), at or {}))

    def __iter__(self) -> Iterator[T_co]:
        return evaluation.values(self.node, TIME)

    def __matmul__(self, target: object) -> Stream[T_co]:
        return Stream(navigation(self.node, target))

    def where(self, *dimensions: Dimension) -> Stream[T_co]:
        return Stream(Where(self.node, tuple(map(checked_dimension, dimensions))))

    def isin(self, values: Iterable[object]) -> Stream[bool]:
        node: Node = FALSE
        for value in values:
            test = (self == value).node
            node = test if node is FALSE else derived("or", node, test)
        return Stream(node)

    def field(self, name: str) -> Stream[Any]:
        return _applied("field", self, name)

    def method(self, name: str, *arguments: object) -> Stream[Any]:
        return _applied("method", self, name, *arguments)

    def __getitem__(self, key: object) -> Stream[Any]:
        return _applied("item", self, key)

    def __bool__(self) -> NoReturn:
        raise LucidTypeError(
            "a stream has no single truth value, so Python's if, and, or, not, in and chained"
            " comparisons cannot use it; write if_(c, a, b), a & b, a | b, ~a or a.isin([...])"
        )

    def __contains__(self, value: object) -> bool:
        return bool(self)

    def __hash__(self) -> int:
        return bool(self)

    def __repr__(self) -> str:
        from pylucid.expressions.printing import show

        return show(self.node)

    def neg(self, *, dim: Dimension = TIME) -> Stream[Any]:
        return _applied("neg", self)

    def not_(self, *, dim: Dimension = TIME) -> Stream[bool]:
        return _applied("not", self)

    def iseod(self, *, dim: Dimension = TIME) -> Stream[bool]:
        return _applied("iseod", self)

    def isbod(self, *, dim: Dimension = TIME) -> Stream[bool]:
        return _applied("isbod", self)

    def and_(self, other: object, *, dim: Dimension = TIME) -> Stream[bool]:
        return Stream(derived("and", self.node, as_node(other)))

    def or_(self, other: object, *, dim: Dimension = TIME) -> Stream[bool]:
        return Stream(derived("or", self.node, as_node(other)))

    def xor(self, other: object, *, dim: Dimension = TIME) -> Stream[bool]:
        return _applied("xor", self, other)

    def __neg__(self) -> Stream[Any]:
        return _applied("neg", self)

    def __pos__(self) -> Stream[Any]:
        return _applied("pos", self)

    def __abs__(self) -> Stream[Any]:
        return _applied("abs", self)

    def __invert__(self) -> Stream[Any]:
        return _applied("invert", self)

    def __eq__(self, other: object) -> Stream[bool]:  # type: ignore[override]
        return _applied("eq", self, other)

    def __ne__(self, other: object) -> Stream[bool]:  # type: ignore[override]
        return _applied("ne", self, other)

    def __lt__(self, other: object) -> Stream[bool]:
        return _applied("lt", self, other)

    def __le__(self, other: object) -> Stream[bool]:
        return _applied("le", self, other)

    def __gt__(self, other: object) -> Stream[bool]:
        return _applied("gt", self, other)

    def __ge__(self, other: object) -> Stream[bool]:
        return _applied("ge", self, other)

    def __add__(self, other: object) -> Stream[Any]:
        return _applied("add", self, other)

    def __radd__(self, other: object) -> Stream[Any]:
        return _applied("add", other, self)

    def __sub__(self, other: object) -> Stream[Any]:
        return _applied("sub", self, other)

    def __rsub__(self, other: object) -> Stream[Any]:
        return _applied("sub", other, self)

    def __mul__(self, other: object) -> Stream[Any]:
        return _applied("mul", self, other)

    def __rmul__(self, other: object) -> Stream[Any]:
        return _applied("mul", other, self)

    def __truediv__(self, other: object) -> Stream[Any]:
        return _applied("truediv", self, other)

    def __rtruediv__(self, other: object) -> Stream[Any]:
        return _applied("truediv", other, self)

    def __floordiv__(self, other: object) -> Stream[Any]:
        return _applied("floordiv", self, other)

    def __rfloordiv__(self, other: object) -> Stream[Any]:
        return _applied("floordiv", other, self)

    def __mod__(self, other: object) -> Stream[Any]:
        return _applied("mod", self, other)

    def __rmod__(self, other: object) -> Stream[Any]:
        return _applied("mod", other, self)

    def __pow__(self, other: object) -> Stream[Any]:
        return _applied("pow", self, other)

    def __rpow__(self, other: object) -> Stream[Any]:
        return _applied("pow", other, self)

    def __lshift__(self, other: object) -> Stream[Any]:
        return _applied("lshift", self, other)

    def __rlshift__(self, other: object) -> Stream[Any]:
        return _applied("lshift", other, self)

    def __rshift__(self, other: object) -> Stream[Any]:
        return _applied("rshift", self, other)

    def __rrshift__(self, other: object) -> Stream[Any]:
        return _applied("rshift", other, self)

    def __and__(self, other: object) -> Stream[Any]:
        return _applied("bitand", self, other)

    def __rand__(self, other: object) -> Stream[Any]:
        return _applied("bitand", other, self)

    def __or__(self, other: object) -> Stream[Any]:
        return _applied("bitor", self, other)

    def __ror__(self, other: object) -> Stream[Any]:
        return _applied("bitor", other, self)

    def __xor__(self, other: object) -> Stream[Any]:
        return _applied("bitxor", self, other)

    def __rxor__(self, other: object) -> Stream[Any]:
        return _applied("bitxor", other, self)


Operand: TypeAlias = Stream[T] | T
"""A stream, or a plain value that stands for the stream that is that value everywhere."""


def _applied(name: str, *operands: object) -> Stream[Any]:
    node = apply(name, *map(as_node, operands))
    check_comparison(node)
    return Stream(node)
