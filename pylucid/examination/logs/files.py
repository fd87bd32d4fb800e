"""One text log or journal, read once for both models."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import partial

import polars as pl

from pylucid.errors import InputError
from pylucid.examination.exhibits import Exhibit
from pylucid.examination.logs.dating import Dating, Undated, datings
from pylucid.examination.logs.models import SIEVES, plans
from pylucid.examination.systems import ASIDES
from pylucid.logs import Source
from pylucid.logs.reading.reader import Reading, read_for, readings_of
from pylucid.sources.collection.members import Member
from pylucid.sources.formats import Contents
from pylucid.sources.linux.journal import JOURNAL
from pylucid.sources.options import Options, option
from pylucid.sources.protocol import Records
from pylucid.sources.schema import CLOCK, LINE, LOCAL, TIME, YEARLESS
from pylucid.sources.tables.cells import Cells
from pylucid.sources.times.years import on_calendar, season_of

_ROOM = 128 << 20
_OF_JOURNALCTL = re.compile(r"^-- (?:Logs begin|Journal begins|Boot) |__CURSOR")


@dataclass(frozen=True)
class LogFile:
    exhibit: Exhibit
    readings: Sequence[Reading]
    """For sshd, for pam, and of the asides."""
    modified: datetime | None = None
    is_year_guessed: bool = False

    @property
    def is_journal(self) -> bool:
        """Whether it is the journal or is made from it, and so is no witness for syslog's files."""
        name = self.exhibit.path.rpartition("/")[2].lower()
        if "journal" in name or "journal" in self.exhibit.kind:
            return True
        first = "".join(self.readings[0].source.lines(1, 1).values())
        return bool(_OF_JOURNALCTL.search(first))

    @property
    def latest(self) -> datetime | None:
        """Of the stamps that have a year, but for their zone."""
        dated = self.readings[0].rows.filter(pl.col(CLOCK) != YEARLESS)
        latest: datetime | None = dated.select(pl.col(TIME).max()).item()
        return latest and latest.replace(tzinfo=UTC)

    @property
    def has_local_stamps(self) -> bool:
        return self.readings[0].rows[CLOCK].is_in([LOCAL, YEARLESS]).any()


def read_text(
    member: Member, kind: str, tolerance: timedelta, advance: Callable[[float], None] | None
) -> LogFile:
    layouts = [plan.layout for plan in plans(tolerance)]
    readings = read_for(member.file, layouts, Options(), _ROOM, advance, SIEVES)
    source = readings[0].source
    if any(reading.source.records and reading.rows[CLOCK].is_null().all() for reading in readings):
        raise InputError("the times of its records cannot be read")
    exhibit = Exhibit(
        path=member.path,
        kind=kind,
        sha256=source.sha256,
        records=max(reading.source.records for reading in readings),
        is_whole=not any(note.startswith("NUL") for note in source.notes),
        unit="line",
        text=partial(_line, source),
    )
    return LogFile(exhibit, readings, member.modified)


def read_journal(exhibit: Exhibit, tolerance: timedelta) -> LogFile:
    """Only the entries that may concern the models are read, and those that show its span."""
    assert exhibit.messages is not None
    time, host = pl.col("time"), pl.col("host")
    pattern = f"sshd|pam_unix|^(?:{ASIDES})$"
    concerns = [
        pl.col(name).cast(pl.String).str.contains(pattern) for name in ("program", "message")
    ]
    day = time.dt.date()
    is_edge = (
        host.is_first_distinct()
        | host.is_last_distinct()
        | (day != day.shift())
        | (day != day.shift(-1))
    )
    entries = exhibit.messages.filter(pl.any_horizontal(*concerns, is_edge))
    entries = entries.rename({"number": LINE}).cast({LINE: pl.UInt32})
    lines = Cells([entries], (), exhibit.text)
    contents = Contents(exhibit.path, JOURNAL, exhibit.sha256 or "", Records([entries]), lines)
    layouts = [plan.layout for plan in plans(tolerance)]
    return LogFile(exhibit, readings_of(contents, layouts, Options()))


def with_years(files: Sequence[LogFile], dated: datetime | None, year: int | None) -> list[LogFile]:
    """Puts the stamps that have no year on the calendar, and says in a note on what grounds.

    `year`, if the examiner gives it, is that of the earliest such stamp.
    """
    seasons = {f.exhibit.path: (season_of(f.readings[0].rows), f.modified) for f in files}
    found = datings({p: Undated(s, time) for p, (s, time) in seasons.items() if s}, dated)
    if year and found:
        shift = year - min(dating.year for dating in found.values())
        found = {
            path: Dating(dating.year + shift, "the year given") for path, dating in found.items()
        }
    placed = []
    for file in files:
        if dating := found.get(file.exhibit.path):
            note = (
                f"Its stamps have no year. The first is put in {dating.year}, by {dating.grounds}."
            )
            note += f" That is a guess; give the year with {option('year')}." * dating.is_guess
            readings = [_in_year(reading, dating.year) for reading in file.readings]
            exhibit = replace(file.exhibit, notes=(*file.exhibit.notes, note))
            file = replace(
                file, exhibit=exhibit, readings=readings, is_year_guessed=dating.is_guess
            )
        placed.append(file)
    return placed


def _in_year(reading: Reading, year: int) -> Reading:
    rows = on_calendar(reading.source.path, reading.rows, year)
    return replace(reading, rows=rows.with_columns(pl.col(CLOCK).replace(YEARLESS, LOCAL)))


def _line(source: Source, number: int) -> str:
    return source.lines(number, number)[number]
