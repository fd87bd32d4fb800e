"""Times as a reader wants them: short, and never rounded."""

import re
from datetime import date, datetime, timedelta, timezone
from typing import Any

from pylucid.forensic.clocks import Clock
from pylucid.reconstruction.systems.timers import MICROSECOND

_UNITS = {"d": 86_400, "h": 3_600, "min": 60}
_LAST = 999_999
"""The microsecond in which a stamp's last unit ends."""


class TimeText:
    """Spells instants. The zone of the samples, and their day if they share one, go in `note`.

    >>> from datetime import UTC
    >>> start = datetime(2026, 3, 2, 13, 40, tzinfo=UTC)
    >>> text = TimeText(start)
    >>> text.window(start, start + timedelta(minutes=1) - MICROSECOND), text.note
    ('13:40 to just before 13:41', 'on 2026-03-02, UTC')
    >>> text(start + timedelta(days=1, seconds=5))
    '2026-03-03 13:40:05'
    """

    def __init__(self, *samples: object) -> None:
        self._sample = samples[0] if samples else None
        self._first = next((s for s in samples if isinstance(s, datetime)), None)
        days = {self._local(s).date() for s in samples if isinstance(s, datetime)}
        self._day: date | None = days.pop() if len(days) == 1 else None

    @property
    def note(self) -> str:
        """What the instants leave out, or nothing."""
        if self._first is None:
            return "from the first event" * isinstance(self._sample, timedelta)
        offset = self._first.utcoffset()
        zone = "no stated zone" if offset is None else str(timezone(offset))
        return f"on {self._day}, {zone}" if self._day else f"in {zone}"

    def __call__(self, instant: Any) -> str:
        if isinstance(instant, timedelta):
            return duration_text(instant)
        if not isinstance(instant, datetime):
            return "beyond the calendar" if instant is None else str(instant)
        instant = self._local(instant)
        if instant.microsecond == _LAST and instant.year < datetime.max.year:
            return f"just before {self(_moved(instant, MICROSECOND))}"
        if instant.microsecond == 1:
            return f"just after {self(_moved(instant, -MICROSECOND))}"
        text = f"{instant:%H:%M:%S.%f}".removesuffix("000").removesuffix(".000").removesuffix(":00")
        offset = instant.utcoffset()
        if offset is not None and (self._first is None or offset != self._first.utcoffset()):
            text += f" {timezone(offset)}"
        return text if instant.date() == self._day else f"{instant.date()} {text}"

    def window(self, earliest: Any, latest: Any) -> str:
        """None is an open end."""
        if earliest is None:
            return "any time" if latest is None else f"{self(latest)} or earlier"
        if latest is None:
            return f"{self(earliest)} or later"
        first, last = self(earliest), self(latest)
        if first == last:
            return first
        day = re.search(r"\d{4}-\d\d-\d\d ", first)
        return f"{first} to {last.replace(day[0], '') if day else last}"

    def _local(self, instant: datetime) -> datetime:
        if self._first is None or self._first.utcoffset() is None:
            return instant
        try:
            return instant.astimezone(self._first.tzinfo)
        except OverflowError:
            return instant


def _moved(instant: datetime, amount: timedelta) -> datetime:
    """Adding to a datetime moves its wall clock, which jumps where summer time begins or ends."""
    if (offset := instant.utcoffset()) is None:
        return instant + amount
    return (instant.replace(tzinfo=timezone(offset)) + amount).astimezone(instant.tzinfo)


def duration_text(duration: Any) -> str:
    """
    >>> duration_text(timedelta(minutes=65, seconds=1.5)), duration_text(7)
    ('1 h 5 min 1.5 s', '7')
    """
    if not isinstance(duration, timedelta):
        return str(duration)
    if duration < timedelta(0):
        return f"-{duration_text(-duration)}"
    if duration.microseconds == _LAST:
        return f"just under {duration_text(duration + MICROSECOND)}"
    if duration.microseconds == 1 and duration > MICROSECOND:
        return f"just over {duration_text(duration - MICROSECOND)}"
    rest, parts = duration // timedelta(seconds=1), []
    for unit, size in _UNITS.items():
        count, rest = divmod(rest, size)
        parts += [f"{count} {unit}"] * bool(count)
    seconds = f"{rest}.{duration.microseconds:06}".rstrip("0").removesuffix(".")
    return " ".join(parts + [f"{seconds} s"] * (seconds != "0" or not parts))


def offset_text(ahead: Any) -> str:
    """
    >>> offset_text(timedelta(minutes=-3)), offset_text(0)
    ('3 min behind', 'on time')
    """
    if not ahead:
        return "on time"
    return f"{duration_text(abs(ahead))} {'ahead' if ahead == abs(ahead) else 'behind'}"


def leeway_text(least: Any, most: Any) -> str:
    """
    >>> leeway_text(timedelta(0), timedelta(minutes=2))
    '0 to 2 min ahead'
    """
    if least == most:
        return offset_text(least)
    if not least or not most:
        return f"0 to {offset_text(least or most)}"
    return f"between {offset_text(least)} and {offset_text(most)}"


def clock_assumption(clock: Clock) -> str:
    return f'The clock "{clock.name}" is {leeway_text(*clock.ahead)}, the same at every reading.'
