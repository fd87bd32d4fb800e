"""Times as users give them: numbers, or datetimes and timedeltas; exact, or as an interval."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from math import inf
from numbers import Real
from typing import Any, TypeAlias

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.expressions.elapsed import Duration
from pylucid.reconstruction.systems.timers import EPOCH, MICROSECOND, Exact, exact

Instant: TypeAlias = float | datetime
Time: TypeAlias = Instant | tuple[Instant, Instant]


def checked_time(time: object) -> Time:
    if not isinstance(time, tuple | list):
        instant = _instant(time)
        checked_time((instant, instant))
        return instant
    if len(time) != 2:
        raise LucidValueError(f"an interval is a pair (earliest, latest), got {time!r}")
    earliest, latest = map(_instant, time)
    calendar_of([earliest, latest])
    if exact(earliest) > exact(latest):
        raise LucidValueError(
            f"the interval from {earliest} to {latest} runs backwards, so it is empty"
        )
    if earliest == inf or latest == -inf:
        raise LucidValueError(f"no instant lies from {earliest} to {latest}: the interval is empty")
    return earliest, latest


def checked_duration(role: str, value: Any) -> Duration:
    if not (_is_number(value) or isinstance(value, timedelta)):
        raise LucidTypeError(f"{role} a constant number or timedelta, got {value!r}")
    if isinstance(exact(value) if value == value else inf, float):
        raise LucidValueError(f"{role} a finite amount of time, got {value!r}")
    duration: Duration = value
    return duration


def ends(time: Time) -> tuple[Instant, Instant]:
    return time if isinstance(time, tuple) else (time, time)


@dataclass(frozen=True)
class Calendar:
    """Turns exact numbers back into the kind of time that a case is written in."""

    sample: Instant | timedelta | None
    """One of its instants if it has any, or else a duration."""

    def duration(self, amount: Exact) -> Any:
        if isinstance(self.sample, datetime | timedelta):
            return round(amount) * MICROSECOND
        return int(amount) if amount == int(amount) else float(amount)

    def instant(self, amount: Exact) -> Any:
        """Without datetimes, it is the duration since time zero. None if it is infinite."""
        if abs(amount) == inf:
            return None
        if not isinstance(self.sample, datetime):
            return self.duration(amount)
        try:
            instant = EPOCH + self.duration(amount)
            if self.sample.utcoffset() is None:
                return instant.replace(tzinfo=None)
            return instant.astimezone(self.sample.tzinfo)
        except OverflowError:
            return None


def calendar_of(instants: Iterable[Instant], durations: Iterable[Duration] = ()) -> Calendar:
    """It refuses times that cannot be compared. Infinity suits every kind."""
    kinds: dict[str, Instant | timedelta] = {}
    for instant in instants:
        if instant not in (inf, -inf):
            kinds.setdefault(_kind(instant), instant)
    if len(kinds) > 1:
        mixed = " and ".join(f"{kind} ({instant})" for kind, instant in kinds.items())
        remedy = (
            "use numbers throughout, or dates and times"
            if "a number" in kinds
            else "give every time its time zone, or none (for a table, with timezone=)"
        )
        raise LucidTypeError(f"times that cannot be compared are mixed: {mixed}; {remedy}")
    for duration in durations:
        kinds.setdefault(_kind(duration), duration)
    if "a number" in kinds and len(kinds) > 1:
        mixed = " and ".join(f"{kind} ({value})" for kind, value in kinds.items())
        raise LucidTypeError(
            f"numbers are mixed with durations: {mixed}. A number has no unit; use numbers"
            " throughout, or datetimes with a timedelta in since(...) and in a Clock"
        )
    return Calendar(next(iter(kinds.values()), None))


def _kind(value: Instant | timedelta) -> str:
    if isinstance(value, datetime):
        is_naive = value.utcoffset() is None
        return "a naive datetime with no zone" if is_naive else "an aware datetime with a zone"
    return "a timedelta" if isinstance(value, timedelta) else "a number"


def _is_number(value: object) -> bool:
    """A truth value passes for one, and so does NumPy's timedelta, which has a unit."""
    is_other = isinstance(value, bool) or type(value).__name__ == "timedelta64"
    return isinstance(value, Real) and not is_other


def _instant(value: Any) -> Instant:
    if not (_is_number(value) or isinstance(value, datetime)):
        advice = "; for an open end write math.inf or -math.inf" * (value is None)
        raise LucidTypeError(
            f"a time is a number, a datetime or a pair of them, got {value!r}{advice}"
        )
    if value != value:
        raise LucidValueError("a time cannot be nan; leave it out if it is not known")
    instant: Instant = value
    return instant
