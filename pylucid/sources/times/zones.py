"""Putting local times on the one clock of UTC."""

import re
from datetime import timedelta
from functools import cache
from zoneinfo import available_timezones

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.schema import CLOCK, JITTER, LINE, LOCAL, SCOPE, TIME, ZONE, ZONED
from pylucid.sources.times.words import ZONES

_TIME = pl.col(TIME)
_IS_LOCAL = pl.col(CLOCK) == LOCAL
_zone_names = cache(available_timezones)  # It opens every zone's file.
_OFFSET = re.compile(r"(?:UTC|GMT|Z)?(?:([+-])(0?[0-9]|1[0-4])(?::?([0-5][0-9]))?)?", re.IGNORECASE)


def in_utc(
    rows: pl.DataFrame, zone: str, among: pl.Expr = _IS_LOCAL
) -> tuple[pl.DataFrame, list[str]]:
    """The rows with their local times taken to be in this zone, and a note if any was in doubt."""

    def utc(time: pl.Expr, ambiguous: str) -> pl.Expr:
        there = time.dt.replace_time_zone(zone, ambiguous=pl.lit(ambiguous), non_existent="null")
        return there.dt.convert_time_zone("UTC").dt.replace_time_zone(None)

    hour, low, high = timedelta(hours=1), *rows.select(_TIME.min(), high=_TIME.max()).row(0)
    if low is not None and (high - low) / hour * 10 < len(rows):
        # If the clocks were not changed in any of its hours, one offset serves for all rows.
        hours = pl.datetime_range(_TIME.min() - hour, _TIME.max() + 2 * hour, hour)
        offsets = rows.select(hours.alias(TIME)).select(_TIME - utc(_TIME, "null"))[TIME]
        if offsets.n_unique() == 1:
            return _moved(rows, among, _TIME - offsets[0]), []
    # A time that summer time skips is read on the clock of the hour before.
    first, second = rows.select(
        first=pl.coalesce(utc(_TIME, "earliest"), utc(_TIME - hour, "earliest") + hour),
        second=utc(_TIME, "latest"),
    )
    came_twice = rows.select(among & (first != second)).to_series().fill_null(False)
    if not came_twice.any():
        return _moved(rows, among, pl.lit(first)), []
    steps_back = (_TIME.diff() < -JITTER).fill_null(False)
    is_twice = pl.col("#twice")  # A window takes columns only.
    is_second = is_twice & (steps_back.sum() == 1) & (steps_back & is_twice).cum_max()
    day = [_TIME.dt.date(), *([SCOPE] if SCOPE in rows else [])]
    seconds = rows.with_columns(came_twice.alias("#twice")).select(is_second.over(day)).to_series()
    chosen = pl.when(seconds).then(second).otherwise(first)
    note = (
        f"Line {rows.filter(came_twice)[LINE][0]} is in the hour that came twice in {zone}. Such a"
        " time is taken as the first, unless the lines before it show the clock being put back."
    )
    return _moved(rows, among, chosen), [note]


def in_own_zones(name: str, rows: pl.DataFrame) -> tuple[pl.DataFrame, list[str]]:
    """`in_utc`, for a table with a column that names the zone of each time."""
    if ZONE not in rows:
        return rows, []
    named = rows.filter(_IS_LOCAL).drop_nulls(ZONE).unique(ZONE, keep="first").sort(LINE)
    notes = []
    for line, zone in named.select(LINE, ZONE).rows():
        among = _IS_LOCAL & (pl.col(ZONE) == zone).fill_null(False)
        if offset := _OFFSET.fullmatch(zone):
            sign, hours, minutes = offset.groups("0")
            east = timedelta(hours=int(hours), minutes=int(minutes))
            rows = _moved(rows, among, _TIME + east if sign == "-" else _TIME - east)
        elif zone.lower() in ZONES and zone not in _zone_names():
            rows = _moved(rows, among, _TIME - timedelta(minutes=ZONES[zone.lower()]))
        elif zone in _zone_names():
            rows, doubts = in_utc(rows, zone, among)
            notes += doubts
        else:
            raise InputError(
                f"{name}, line {line}: its time is in the zone {zone[:80]!r}, which is not a name"
                " such as Europe/Paris or an offset such as +01:00; mend that column in a copy"
            )
    return rows.drop(ZONE), notes


def _moved(rows: pl.DataFrame, among: pl.Expr, utc: pl.Expr) -> pl.DataFrame:
    return rows.with_columns(
        pl.when(among).then(utc).otherwise(TIME).alias(TIME),
        pl.when(among).then(ZONED).otherwise(CLOCK).cast(pl.UInt8).alias(CLOCK),
    )
