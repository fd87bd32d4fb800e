"""Placing the sources against each other, from a small survey of each."""

import calendar
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import polars as pl

from pylucid.errors import InputError
from pylucid.logs.reading.reader import Reading
from pylucid.sources.options import Options, option
from pylucid.sources.schema import CLOCK, LINE, LOCAL, SCOPE, TIME, YEARLESS, ZONED
from pylucid.sources.times.years import Season, first_years, season_of


@dataclass(frozen=True)
class Survey:
    name: str
    sha256: str
    records: int
    other: int
    unrecognised: int
    scopes: frozenset[str]
    clocks: dict[int, int]
    """The first line on each kind of clock. A source without records has none."""
    earliest: dict[int, datetime]
    """The earliest time on each kind of clock that has a year."""
    season: Season | None


@dataclass(frozen=True)
class Placement:
    rank: int
    """Its position among the sources, oldest first."""
    first_year: int | None
    has_year: bool
    """False if the years are stand-ins."""


def survey(reading: Reading) -> Survey:
    source, rows = reading.source, reading.rows
    timed = rows.drop_nulls(CLOCK) if source.records else rows.clear()
    clocks = timed.lazy().group_by(CLOCK).agg(pl.col(TIME, LINE).min()).collect().rows()
    return Survey(
        source.path,
        source.sha256,
        source.records,
        source.other,
        len(source.unrecognised),
        frozenset(rows.select(pl.col(SCOPE).unique()).to_series().drop_nulls()),
        {clock: line for clock, _, line in clocks},
        {clock: time for clock, time, _ in clocks if clock != YEARLESS},
        season_of(rows),
    )


def place(surveys: Sequence[Survey], options: Options) -> tuple[list[Placement], list[str]]:
    """Each source's placement, and what was assumed to find them."""
    _require_one_clock(surveys, options)
    dated = min((time for s in surveys for time in s.earliest.values()), default=None)
    seasons = {index: s.season for index, s in enumerate(surveys) if s.season}
    found = first_years(list(seasons.values()), options.year, dated) if seasons else []
    years = dict(zip(seasons, found, strict=True))
    zone = ZoneInfo(options.timezone or "UTC")

    def age(index: int) -> tuple[datetime, str, str]:
        source, earliest = surveys[index], dict(surveys[index].earliest)
        if index in seasons:
            earliest[YEARLESS] = _in(years[index], seasons[index].first)
        times = (t.replace(tzinfo=UTC if c == ZONED else zone) for c, t in earliest.items())
        return min(times, default=datetime.min.replace(tzinfo=UTC)), source.name, source.sha256

    order = {index: rank for rank, index in enumerate(sorted(range(len(surveys)), key=age))}
    has_year = options.year is not None or dated is not None
    placements = [Placement(order[i], years.get(i), has_year) for i in range(len(surveys))]
    if not any(source.clocks for source in surveys):
        return placements, ["No times were found, so records happened in the order of their lines."]
    if not seasons:
        return placements, []
    assumed = [
        "A stamp without a year is in the year of the one before it, unless crossing New Year puts"
        " it under six months later or under three months earlier."
    ]
    if options.year is None and dated:
        assumed.append(f"Stamps without a year begin in {min(found)}, next to the dated ones.")
    return placements, assumed


def groups(surveys: Sequence[Survey]) -> list[list[int]]:
    """The sources that must be checked together, because they speak of the same hosts."""
    found: list[tuple[frozenset[str], list[int]]] = []
    for index, source in enumerate(surveys):
        linked = [group for group in found if group[0] & source.scopes]
        found = [group for group in found if not group[0] & source.scopes]
        scopes = source.scopes.union(*(scopes for scopes, _ in linked))
        found.append((scopes, [index, *(member for _, members in linked for member in members)]))
    return [members for _, members in found]


def _in(year: int, time: datetime) -> datetime:
    day = min(time.day, calendar.monthrange(year, time.month)[1])
    return time.replace(year=year, day=day)


def _require_one_clock(surveys: Sequence[Survey], options: Options) -> None:
    def first_with(*clocks: int) -> str | None:
        places = (
            f"{s.name}, line {s.clocks[c]}," for s in surveys for c in clocks if c in s.clocks
        )
        return next(places, None)

    zoned, local = first_with(ZONED), first_with(LOCAL, YEARLESS)
    if zoned and local and options.timezone is None:
        raise InputError(
            f"{zoned} has a time with a zone and {local} has one without, so they cannot be"
            f" put in order; name the missing zone with {option('timezone')}"
        )
    untimed = next((s.name for s in surveys if s.records and not s.clocks), None)
    if untimed and (zoned or local):
        raise InputError(
            f"{zoned or local} has a time and {untimed} has none, so they cannot be put in order;"
            " name its column of times with --column time=NAME (columns= in Python)"
        )
