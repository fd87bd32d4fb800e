"""The times of observations: numbers or datetimes, exact or as an interval."""

from collections.abc import Iterable
from datetime import UTC, datetime
from math import isnan
from numbers import Real
from typing import Any, TypeAlias

from pylucid.errors import LucidTypeError, LucidValueError

Instant: TypeAlias = float | datetime
Time: TypeAlias = Instant | tuple[Instant, Instant]


def checked_time(time: object) -> Time:
    if not isinstance(time, tuple | list):
        return _instant(time)
    if len(time) != 2:
        raise LucidValueError(f"an interval is a pair (earliest, latest), got {time!r}")
    earliest, latest = map(_instant, time)
    require_one_clock([earliest, latest])
    if comparable(earliest) > comparable(latest):
        raise LucidValueError(f"the interval from {earliest} to {latest} runs backwards")
    return earliest, latest


def ends(time: Time) -> tuple[Instant, Instant]:
    return time if isinstance(time, tuple) else (time, time)


def comparable(instant: Instant) -> Any:
    """Python orders two times of one zone by the wall clock, which runs back when summer ends."""
    aware = isinstance(instant, datetime) and instant.utcoffset() is not None
    return instant.astimezone(UTC) if isinstance(instant, datetime) and aware else instant


def require_one_clock(times: Iterable[Time | None]) -> None:
    kinds = {
        _kind(instant): instant for time in times if time is not None for instant in ends(time)
    }
    if len(kinds) > 1:
        mixed = " and ".join(f"{kind} ({instant})" for kind, instant in kinds.items())
        raise LucidTypeError(
            f"times that cannot be compared are mixed: {mixed}; use numbers throughout, or give"
            " every datetime its time zone"
        )


def _kind(instant: Instant) -> str:
    if not isinstance(instant, datetime):
        return "a number"
    return "a naive datetime" if instant.utcoffset() is None else "an aware datetime"


def _instant(value: Any) -> Instant:
    if isinstance(value, bool) or not isinstance(value, Real | datetime):
        raise LucidTypeError(f"a time is a number, a datetime or a pair of them, got {value!r}")
    if isinstance(value, float) and isnan(value):
        raise LucidValueError("a time cannot be nan; leave it out if it is not known")
    instant: Instant = value  # type: ignore[assignment]  # mypy does not know that float is Real
    return instant
