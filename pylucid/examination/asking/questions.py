"""What can be asked of the sessions: of whom, from where, on which host and when."""

import ipaddress
import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import TypeAlias
from zoneinfo import ZoneInfo

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.examination.exhibits import Period

When: TypeAlias = str | date | tuple[str | date, str | date]

_SPELLING = re.compile(
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
    r"(?:[T ][0-9]{2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?( ?(?:Z|UTC|[+-][0-9:]{2,5}))?)?",
    re.IGNORECASE,
)
_TICK = timedelta(microseconds=1)


@dataclass(frozen=True)
class Question:
    user: str | None
    address: str | None
    host: str | None
    at: tuple[datetime, datetime] | None
    """Its first and last instant. Without a zone, they are on the clock of each host."""

    @classmethod
    def of(
        cls, user: str | None, address: str | None, host: str | None, at: When | None
    ) -> "Question":
        for name, value in {"user": user, "address": address, "host": host}.items():
            if not isinstance(value, str | None):
                raise LucidTypeError(f"the {name} is text, got a {type(value).__name__}")
            if value is not None and not value.strip():
                raise LucidValueError(f"the {name} is empty")
        if user is None and address is None and host is None and at is None:
            raise LucidValueError("ask about a user, an address, a host or a time")
        return cls(user, address and _address(address), host, None if at is None else _span(at))

    def period(self, zone: str | None) -> Period | None:
        """In UTC. A local time that came twice stands for both."""
        if self.at is None:
            return None
        start, end = ([_in_utc(end, zone, fold) for fold in (0, 1)] for end in self.at)
        return Period(min(start), max(end))

    def __str__(self) -> str:
        parts = {"of": self.user, "from": self.address, "on": self.host}
        words = [f" {word} {value}" for word, value in parts.items() if value is not None]
        return f"session{''.join(words)}"


def _in_utc(when: datetime, zone: str | None, fold: int) -> datetime:
    if when.tzinfo is None:
        when = when.replace(tzinfo=ZoneInfo(zone or "UTC"), fold=fold)
    return when.astimezone(UTC)


def _address(text: str) -> str:
    """An IP address as logs spell it. A name stays as it is."""
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        if re.fullmatch(r"[0-9.]*|.*[/:*\s].*", text):
            raise LucidValueError(f"{text!r} is not one IP address, nor a host's name") from None
        return text
    return str(getattr(address, "ipv4_mapped", None) or address)


def _span(at: When) -> tuple[datetime, datetime]:
    ends = re.split(r"\s*(?:/|\.\.)\s*(?=[0-9]{4}-)", at) if isinstance(at, str) else at
    first, last = ends if isinstance(ends, tuple | list) and len(ends) == 2 else (at, at)
    start, end = _unit(first)[0], _unit(last)[1]
    if (start.tzinfo is None) != (end.tzinfo is None):
        raise LucidValueError("give a zone for both ends of the time, or for neither")
    if start > end:
        raise LucidValueError(f"the time ends before it begins: {start} to {end}")
    if start.year < 1601 or end.year > 2999:
        raise LucidValueError(f"the year is from 1601 to 2999, got {at}")
    return start, end


def _unit(when: object) -> tuple[datetime, datetime]:
    """A time as it is spelled stands for the whole of its last unit."""
    if isinstance(when, datetime):
        return when, when
    if isinstance(when, date):
        return datetime.combine(when, time.min), datetime.combine(when, time.max)
    if not isinstance(when, str):
        raise LucidTypeError(f"a time is a datetime, its text, or a pair of them; got {when!r}")
    text = when.strip().upper()
    found = _SPELLING.fullmatch(text)
    try:
        start = datetime.fromisoformat(re.sub(r" ?UTC$", "Z", text) if found else "")
    except ValueError:
        raise LucidValueError(
            f"cannot read the time {when!r}; write it like 2024-03-05T14:07, with seconds or a"
            " zone (Z, +01:00) if you wish, or join two with .."
        ) from None
    assert found
    if ":" not in text:
        return _unit(start.date())
    unit = _TICK if found[2] else timedelta(seconds=1 if found[1] else 60)
    return start, start + unit - _TICK
