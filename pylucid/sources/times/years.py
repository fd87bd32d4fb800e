"""Years for stamps that have none.

A source counts its own years first: the k-th after its first is kept as the k-th leap year after
2000, where every date exists. Then the sources are placed against each other, and on the calendar.
"""

import calendar
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from typing import NamedTuple

import numpy as np
import polars as pl

from pylucid.errors import InputError
from pylucid.sources.frames import pieces, streamed
from pylucid.sources.options import option
from pylucid.sources.schema import CLOCK, LINE, TIME, YEARLESS
from pylucid.sources.times.spellings import LEAP_YEAR

_YEAR = timedelta(days=366)
_LEAP_CYCLE = 4 * 365 + 1
_IS_YEARLESS = pl.col(CLOCK) == YEARLESS
_TIME = pl.col(TIME)
_DAY = pl.when(_IS_YEARLESS).then(_TIME.dt.date())


class Season(NamedTuple):
    """Where a source's stamps without a year begin and end, and which years have 29 February."""

    first: datetime
    last: datetime
    leap_years: tuple[int, ...]


def count_years(rows: pl.DataFrame) -> pl.DataFrame:
    """Takes each stamp to lie in the year of the one before, unless New Year is a short way off.

    A log runs forward, so it crosses New Year backwards only by a shorter step.
    """
    step = pl.when(_IS_YEARLESS).then(TIME).forward_fill().diff()
    turns = (step < -_YEAR / 2).cast(pl.Int32) - (step > _YEAR * 3 / 4).cast(pl.Int32)
    if not rows.select(_IS_YEARLESS.any()).item() or not streamed(rows, (turns != 0).any()).item():
        return rows
    years = rows.select(turns.fill_null(0).cum_sum().clip(-24, 24)).to_series()
    leap_cycles = pl.duration(days=pl.lit(years) * _LEAP_CYCLE)
    return rows.with_columns(pl.when(_IS_YEARLESS).then(_TIME + leap_cycles).otherwise(_TIME))


def season_of(rows: pl.DataFrame) -> Season | None:
    if not rows.select(_IS_YEARLESS.any()).item():
        return None
    time = pl.when(_IS_YEARLESS).then(TIME)
    first, last = streamed(rows, first=time.min(), last=time.max()).row(0)
    leap_years = [_counted(day) for day in _days(rows) if (day.month, day.day) == (2, 29)]
    return Season(first, last, tuple(leap_years))


def first_years(seasons: Sequence[Season], year: int | None, near: datetime | None) -> list[int]:
    """The calendar year of each source's first stamp.

    The evidence begins in `year`, or else lies as close as it can to the dated time `near`. With
    neither, any year will do that has a 29 February just where the evidence has one.
    """
    begins = min(seasons, key=lambda begins: (_span(seasons, begins), _in_year(begins.first)))
    offsets = [_offset(season, begins) for season in seasons]
    if year is None and near is not None:
        middle = _in_year(begins.first) + _span(seasons, begins) / 2
        year = round(near.year + (near - datetime(near.year, 1, 1) - middle) / _YEAR)
    if year is None:
        leaps = [
            o + k for o, season in zip(offsets, seasons, strict=True) for k in season.leap_years
        ]
        year = LEAP_YEAR - min(leaps, default=-1)
    return [year + offset for offset in offsets]


def on_calendar(name: str, rows: pl.DataFrame, first_year: int) -> pl.DataFrame:
    shifts = {}
    for day in _days(rows):
        year = first_year + _counted(day)
        if (day.month, day.day) == (2, 29) and not calendar.isleap(year):
            raise InputError(
                f"{name}, line {rows.filter(day == _DAY)[LINE][0]}: 29 February falls in {year},"
                f" which is no leap year; give the year of the earliest line with {option('year')}"
            )
        shifts[day] = day.replace(year=year) - day
    shift = _DAY.replace_strict(shifts, default=timedelta(), return_dtype=pl.Duration("us"))
    if rows[TIME].has_nulls():
        return rows.with_columns(_TIME + shift)
    times = np.empty(len(rows), np.int64)
    for piece in pieces(len(rows)):
        times[piece] = rows[piece].select(_TIME + shift).to_series().to_physical().to_numpy()
    return rows.with_columns(pl.Series(TIME, times).cast(pl.Datetime("us")))


def _days(rows: pl.DataFrame) -> list[date]:
    """Those of the stamps that have no year."""
    return streamed(rows, _DAY.unique()).to_series().drop_nulls().sort().to_list()


def _in_year(time: datetime) -> timedelta:
    return time - datetime(time.year, 1, 1)


def _counted(time: date) -> int:
    return (time.year - LEAP_YEAR) // 4


def _offset(season: Season, begins: Season) -> int:
    """The year of a source's first stamp, counted from the year in which the evidence begins."""
    return (_in_year(season.first) < _in_year(begins.first)) - _counted(season.first)


def _span(seasons: Sequence[Season], begins: Season) -> timedelta:
    """How long the evidence lasts if it begins with this source."""
    ends = ((_offset(s, begins) + _counted(s.last)) * _YEAR + _in_year(s.last) for s in seasons)
    return max(ends) - _in_year(begins.first)
