"""A time axis: where on it an instant lies, and which round times mark it."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from fractions import Fraction
from itertools import count
from math import ceil, floor, inf, log10
from typing import Any, NamedTuple

from pylucid.forensic.time_text import TimeText
from pylucid.forensic.times import Calendar
from pylucid.reconstruction.systems.timers import Exact, exact

MARGIN = 7
"""Per cent of the width on each side, where open ends and the outer labels go."""

_LEAST = Fraction(-MARGIN, 100 - 2 * MARGIN)

MAX_TICKS = 6

_SECOND, _DAY = 10**6, 86_400 * 10**6
_ROUND_SECONDS = [
    *(n * unit for unit in (1, 60) for n in (1, 2, 5, 10, 15, 30)),
    *(n * 3_600 for n in (1, 2, 3, 6, 12)),
]


class Span(NamedTuple):
    """In per cent of the axis."""

    start: float
    stop: float
    is_open_before: bool = False
    is_open_after: bool = False

    @property
    def width(self) -> float:
        return round(self.stop - self.start, 2)


class Tick(NamedTuple):
    place: float
    label: str
    day: str = ""
    """Above the label, where the day is another than at the tick before."""


class Scale:
    """From the first to the last of some exact instants, of the same kind as `sample`.

    >>> scale = Scale([0, 43, inf], sample=0)
    >>> scale.span(20, inf), [tick.label for tick in scale.ticks(TimeText())]
    (Span(start=47.0, stop=100, is_open_before=False, is_open_after=True), ['0', '10', ..., '40'])
    """

    def __init__(self, instants: Iterable[Exact], sample: Any) -> None:
        finite = [instant for instant in instants if abs(instant) != inf] or [0]
        self._sample, self._low, self._high = sample, min(finite), max(finite)
        if self._low == self._high:
            room = 60 * _SECOND if isinstance(sample, datetime | timedelta) else 1
            self._low, self._high = self._low - room, self._high + room

    def place(self, instant: Exact) -> float:
        if abs(instant) == inf:
            return 0 if instant < 0 else 100
        share = Fraction(instant - self._low) / Fraction(self._high - self._low)
        return round(MARGIN + (100 - 2 * MARGIN) * float(min(max(share, _LEAST), 1 - _LEAST)), 2)

    def span(self, earliest: Exact, latest: Exact) -> Span:
        return Span(self.place(earliest), self.place(latest), earliest == -inf, latest == inf)

    def ticks(self, text: TimeText, ahead: Exact = 0) -> Iterator[Tick]:
        """The round readings of a clock that is so far ahead of the axis."""
        zone = self._sample.utcoffset() if isinstance(self._sample, datetime) else None
        shift = ahead + (exact(zone) if zone else 0)
        step, calendar = self._step(), Calendar(self._sample)
        low, high = (Fraction(end + shift) / step for end in (self._low, self._high))
        last_day = ""
        for number in range(ceil(low), floor(high) + 1):
            true = number * step - shift
            place, label = self.place(true), text(calendar.instant(true + ahead))
            match re.split(r"(?<=\d{4}-\d\d-\d\d) ", label):
                case [day, "00:00"] if step >= _DAY:
                    yield Tick(place, day)
                case [day, time]:
                    yield Tick(place, time, day * (day != last_day))
                    last_day = day
                case _:
                    yield Tick(place, label)

    def _step(self) -> Fraction:
        least = Fraction(self._high - self._low) / (MAX_TICKS - 1)
        if not isinstance(self._sample, datetime | timedelta):
            return _decimal(least)
        if least <= _SECOND:
            return _decimal(max(least, Fraction(1)))
        fitting = (Fraction(n * _SECOND) for n in _ROUND_SECONDS if n * _SECOND >= least)
        return next(fitting, None) or _DAY * _decimal(max(least / _DAY, Fraction(1)))


def _decimal(least: Fraction) -> Fraction:
    """The smallest of 1, 2 and 5 times a power of ten that is at least so much."""
    powers = count(floor(log10(least.numerator) - log10(least.denominator)))
    sizes = (digit * Fraction(10) ** power for power in powers for digit in (1, 2, 5))
    return next(size for size in sizes if size >= least)
