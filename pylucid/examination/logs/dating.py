"""The year of syslog's stamps, which have none, from what else the collection shows."""

import calendar
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from itertools import groupby
from typing import NamedTuple

from pylucid.examination.logs.rotation import Rotation
from pylucid.sources.times.spellings import LEAP_YEAR
from pylucid.sources.times.years import Season

_SLACK = timedelta(days=2)
"""For zones, and for a file that is rotated a little after its last line."""
_NEAR = timedelta(days=45)
_QUIET = timedelta(days=270)
"""How long a log may go on after the last login or boot that another source dates."""


class Undated(NamedTuple):
    season: Season
    modified: datetime | None


class Dating(NamedTuple):
    year: int
    """That of the file's first line."""
    grounds: str
    is_guess: bool = False


def datings(files: Mapping[str, Undated], dated: datetime | None) -> dict[str, Dating]:
    """By path. `dated` is the latest time in the host's sources that do have years.

    A rotated file ends before the next begins, so that a log may span any number of years.
    """
    found: dict[str, Dating] = {}
    rotations = {path: Rotation.of(path) for path in files}
    ordered = sorted(files, key=lambda path: (rotations[path].family, rotations[path].age))
    for _, family in groupby(ordered, lambda path: rotations[path].family):
        newer = None
        for path in family:
            season, date = files[path].season, rotations[path].date
            if date:
                found[path] = Dating(_ending_by(season, date + _SLACK), "the date in its name")
            elif newer:
                begins = _placed(files[newer].season.first, found[newer].year)
                year = _ending_by(season, begins + _SLACK)
                found[path] = Dating(year, f"the start of {newer}", found[newer].is_guess)
            else:
                found[path] = _of_newest(files[path], dated and _naive(dated))
            newer = path
    return found


def _of_newest(file: Undated, dated: datetime | None) -> Dating:
    def ending_near(time: datetime, within: timedelta) -> int | None:
        year = _ending_by(file.season, time + within)
        return year if time - _placed(file.season.last, year) <= within else None

    modified = file.modified and _naive(file.modified)
    by_sources = dated and ending_near(dated, _NEAR)
    by_writing = modified and ending_near(modified, _SLACK)
    # A copy is written later than its log, and a log that nobody writes is older than the rest.
    if by_sources and by_sources <= (by_writing or by_sources):
        return Dating(by_sources, "the host's other sources")
    if by_writing:
        return Dating(by_writing, "the time at which it was last written")
    if dated:
        return Dating(_ending_by(file.season, dated + _QUIET), "the host's other sources", True)
    year = _ending_by(file.season, (modified or datetime.now()) + _SLACK)
    return Dating(year, "the latest time that it can have", is_guess=True)


def _ending_by(season: Season, limit: datetime) -> int:
    """The latest first year with which the file ends by then, and has its 29 February if any."""
    limit = min(max(limit, datetime(1971, 1, 1)), datetime(2999, 1, 1))
    years = [
        y for y in range(limit.year + 1, limit.year - 40, -1) if _placed(season.last, y) <= limit
    ]
    fitting = (y for y in years if all(calendar.isleap(y + k) for k in season.leap_years))
    return next(fitting, years[0])


def _placed(stamp: datetime, first_year: int) -> datetime:
    year = first_year + (stamp.year - LEAP_YEAR) // 4
    return stamp.replace(year=year, day=min(stamp.day, calendar.monthrange(year, stamp.month)[1]))


def _naive(time: datetime) -> datetime:
    return min(time.astimezone(UTC).replace(tzinfo=None), datetime(2999, 1, 1))
