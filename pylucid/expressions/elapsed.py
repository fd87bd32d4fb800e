"""`since`: a comparison of the time that has passed with a constant."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import timedelta
from typing import TYPE_CHECKING, Any, Literal, NoReturn, TypeAlias

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.expressions.nodes import Operator

Comparison: TypeAlias = Literal["lt", "le", "gt", "ge"]
Duration: TypeAlias = float | timedelta


def _needs_instants(*_: object) -> NoReturn:
    raise LucidValueError(
        "since(...) has a value only where events have instants: in a model's rules, in a story,"
        " or along a history of a case with times"
    )


class Measure:
    """What `since` gives. It is no stream, and must never be taken for a constant."""

    def refuse(self, *_: object) -> NoReturn:
        raise LucidTypeError(
            f"{self!r} can only be compared with a constant, by <, <=, > or >=; it takes no part in"
            " arithmetic, and for one exact amount write (x >= d) & (x <= d)"
        )

    if not TYPE_CHECKING:  # so that a type checker rejects these too
        __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __mod__ = __rmod__ = refuse
        __truediv__ = __rtruediv__ = __floordiv__ = __rfloordiv__ = __pow__ = __rpow__ = refuse
        __neg__ = __abs__ = __invert__ = __and__ = __rand__ = __or__ = __ror__ = refuse
        __eq__ = __ne__ = __bool__ = __float__ = __int__ = __round__ = total_seconds = refuse
        prev = next = first = last = fby = __matmul__ = refuse
        __hash__ = object.__hash__


@dataclass(frozen=True, eq=False)
class Since(Operator):
    """`since(c, count) <comparison> bound`, as an operator on the condition c."""

    name: str = field(default="since", init=False)
    function: Any = field(default=_needs_instants, init=False)
    sees_markers: bool = field(default=True, init=False)
    comparison: Comparison
    bound: Duration
    count: int = 1
