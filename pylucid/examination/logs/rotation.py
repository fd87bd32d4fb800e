"""The files of a rotated log, and the periods in which it was being written."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NamedTuple

from pylucid.examination.exhibits import Period

_ROTATED = re.compile(
    r"(?P<family>.*?)(?:[._-](?P<date>[0-9]{4}-?[0-9]{2}-?[0-9]{2})(?:[-_]?[0-9]+)?"
    r"|\.(?P<number>[0-9]{1,4})|@[^/]*(?=\.journal~?$))?(?:\.journal~?)?(?:\.(?:gz|bz2|xz|zstd?))?",
    re.DOTALL,
)
_OF_LOGINS = re.compile(r"(?:^|/)(?:auth(?:priv)?(?:\.log)?|authlog|secure(?:\.log)?)$")
_SEAM = timedelta(minutes=10)
"""The longest silence between two files that is no hole in a log, whatever their names."""


class Rotation(NamedTuple):
    family: str
    """The path that the log is written at."""
    number: int | None
    """-1 for the file that is being written; None if a date stands in place of a number."""
    date: datetime | None

    @classmethod
    def of(cls, path: str) -> "Rotation":
        found = _ROTATED.fullmatch(path)
        assert found
        if found["date"]:
            with suppress(ValueError):
                return cls(
                    found["family"], None, datetime.fromisoformat(found["date"].replace("-", ""))
                )
        return cls(found["family"], int(found["number"] or -1), None)

    @property
    def age(self) -> tuple[bool, float]:
        """Sorts a family's files, the newest first."""
        return self.number != -1, -self.date.toordinal() if self.date else self.number or 0

    def is_just_before(self, newer: "Rotation") -> bool:
        if self.family != newer.family or self.number is None or newer.number is None:
            return False
        return self.number - newer.number == 1 or (self.number, newer.number) == (1, -1)


def is_named_for_logins(place: str) -> bool:
    return bool(_OF_LOGINS.search(Rotation.of(place).family))


def periods(spans: Iterable[tuple[str, Period]], silence: timedelta) -> tuple[Period, ...]:
    """The time that some files cover together, from each one's path and span.

    `silence` is the longest between two files whose numbers show that no file lay between them.
    """
    found: list[Period] = []
    last = None
    for path, span in sorted(spans, key=lambda pair: pair[1]):
        rotation = Rotation.of(path)
        seam = silence if last and last.is_just_before(rotation) else _SEAM
        if not found or span.start - found[-1].end > seam:
            found.append(span)
        elif span.end < found[-1].end:
            continue
        found[-1], last = Period(found[-1].start, span.end), rotation
    return tuple(found)
