"""Times as an examiner writes them."""

import re
from contextlib import suppress
from datetime import date, datetime, time

from pylucid.contexts import eod
from pylucid.errors import LucidValueError
from pylucid.expressions.printing.notation import quoted

_DAYS = ("%Y-%m-%d", "%b %d %Y", "%B %d %Y")
_INSTANTS = ("%a %b %d %H:%M:%S %Y", "%b %d %H:%M:%S %Y", "%b %d %Y %H:%M:%S", "%b %d %Y %H:%M")
_SHORT_HOUR = re.compile(r"(?<=[0-9][ T])(?=[0-9]:)")


def time_of(written: object) -> object:
    """A day without an hour is the interval of that whole day."""
    if isinstance(written, tuple | list) and len(written) == 2:
        start, end = map(time_of, written)
        return start[0] if type(start) is tuple else start, end[1] if type(end) is tuple else end
    if isinstance(written, str):
        written = _dated(written)
    if type(written) is date:
        return datetime.combine(written, time.min), datetime.combine(written, time.max)
    return None if written is eod else written


def _dated(text: str) -> date:
    for pattern in (*_DAYS, *_INSTANTS):
        with suppress(ValueError):
            instant = datetime.strptime(text.replace(",", " ").strip(), pattern)
            return instant.date() if pattern in _DAYS else instant
    with suppress(ValueError):
        return date.fromisoformat(text)
    with suppress(ValueError):
        return datetime.fromisoformat(_SHORT_HOUR.sub("0", text.strip()))
    raise LucidValueError(
        f'{quoted(text)} is not a time; write one like "2024-06-03 14:05", with Z or +02:00 after'
        " it if the case's times have zones"
    )
