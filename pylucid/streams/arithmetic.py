"""Python's own operators on streams, point by point. `arithmetic.pyi` gives their types."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from pylucid.streams.holding import Wrapper, wrapped
from pylucid.streams.operands import applied

T_co = TypeVar("T_co", covariant=True)


def _unary(name: str) -> Callable[[Wrapper], Any]:
    return lambda self: wrapped(applied(name, self))


def _binary(name: str) -> Callable[[Wrapper, object], Any]:
    return lambda self, other: wrapped(applied(name, self, other))


def _both_ways(name: str) -> tuple[Callable[[Wrapper, object], Any], ...]:
    return _binary(name), lambda self, other: wrapped(applied(name, other, self))


class Arithmetic(Wrapper, Generic[T_co]):
    """The part of `Stream` that is written with Python's operators."""

    __slots__ = ()
    __array_ufunc__ = None  # so that a NumPy number on the left leaves the work to the stream

    __neg__, __pos__, __abs__, __invert__ = map(_unary, ["neg", "pos", "abs", "invert"])
    __eq__, __ne__ = map(_binary, ["eq", "ne"])
    __lt__, __le__, __gt__, __ge__ = map(_binary, ["lt", "le", "gt", "ge"])
    __add__, __radd__ = _both_ways("add")
    __sub__, __rsub__ = _both_ways("sub")
    __mul__, __rmul__ = _both_ways("mul")
    __truediv__, __rtruediv__ = _both_ways("truediv")
    __floordiv__, __rfloordiv__ = _both_ways("floordiv")
    __mod__, __rmod__ = _both_ways("mod")
    __pow__, __rpow__ = _both_ways("pow")
    __lshift__, __rlshift__ = _both_ways("lshift")
    __rshift__, __rrshift__ = _both_ways("rshift")
    __and__, __rand__ = _both_ways("bitand")
    __or__, __ror__ = _both_ways("bitor")
    __xor__, __rxor__ = _both_ways("bitxor")
