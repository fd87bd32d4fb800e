"""A case's exact times as the whole ticks of a certificate."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from fractions import Fraction
from math import isinf, lcm

from pylucid.errors import LimitError
from pylucid.forensic.times import Calendar
from pylucid.proofs.checker.terms import MAX_NUMBER
from pylucid.reconstruction.systems.timers import EPOCH, Exact

_SECOND = 1_000_000


@dataclass(frozen=True)
class Amount:
    """A duration or what a clock reads, to be written once the size of a tick is known."""

    exact: Exact
    is_reading: bool = False


def reading(exact: Exact) -> Amount | None:
    """None for an open end."""
    return None if isinf(exact) else Amount(exact, is_reading=True)


class Ticks:
    """The longest tick of which all the amounts are whole numbers. The first date is near zero."""

    def __init__(self, calendar: Calendar, amounts: Sequence[Amount]) -> None:
        self._sample = calendar.sample
        self._unit = _SECOND if isinstance(self._sample, datetime | timedelta) else 1
        first = next((amount.exact for amount in amounts if amount.is_reading), 0)
        self._zero = int(first // _SECOND) * _SECOND if isinstance(self._sample, datetime) else 0
        self._ticks = lcm(*{self._in_units(amount).denominator for amount in amounts})

    def _in_units(self, amount: Amount) -> Fraction:
        return Fraction(amount.exact - self._zero * amount.is_reading) / self._unit

    def __call__(self, amount: Amount) -> int:
        ticks = int(self._in_units(amount) * self._ticks)
        if max(abs(ticks), self._ticks) > MAX_NUMBER:
            raise LimitError("its times span more than 2**64 of the smallest steps between them")
        return ticks

    def json(self) -> dict[str, object]:
        start = None
        if isinstance(self._sample, datetime):
            zone = None if self._sample.utcoffset() is None else UTC
            start = (EPOCH + timedelta(microseconds=self._zero)).replace(tzinfo=zone).isoformat()
        return {"ticks": self._ticks, "in_seconds": self._unit == _SECOND, "start": start}
