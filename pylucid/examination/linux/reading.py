"""Linux's files as exhibits, and their records as one frame."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import polars as pl

from pylucid.errors import InputError
from pylucid.examination.exhibits import Exhibit, Period
from pylucid.examination.hosts import Host
from pylucid.sources import formats, linux
from pylucid.sources.collection.members import Member
from pylucid.sources.linux.journal_export import JOURNAL_JSON
from pylucid.sources.linux.utmp import UTMP
from pylucid.sources.options import Options
from pylucid.sources.protocol import Format
from pylucid.sources.schema import LINE
from pylucid.sources.tables.cells import Cells
from pylucid.sources.text import Text

FORMATS = (*(form for form in linux.FORMATS if form is not UTMP), JOURNAL_JSON)
"""utmp says only who is logged in now, and sudo and screen copy its records."""

_MESSAGES = ("number", "time", "host", "program", "pid", "message")


@dataclass(frozen=True)
class Content:
    rows: pl.DataFrame
    unread: Sequence[int]


def read(member: Member, form: Format) -> Exhibit:
    contents = formats.read(member.file, Options(), form)
    frames = list(contents.frames())
    if not frames:
        raise InputError(f"{member.path} has no record that can be read")
    rows = pl.concat(frames).rename({LINE: "number"}).cast({"number": pl.UInt64})
    first, last = rows.select(first=pl.min("time"), last=pl.max("time")).row(0)
    lines = contents.lines
    return Exhibit(
        path=member.path,
        kind=form.name,
        sha256=contents.sha256 or None,
        records=len(rows),
        period=first and Period(first, last),
        notes=contents.notes,
        is_whole=not contents.records.unread,
        unit="line" if isinstance(lines, Text) else "entry" if form.has_messages else "record",
        text=partial(_line, lines),
        content=Content(rows, contents.records.unread),
        messages=rows.select(_MESSAGES) if form.has_messages else None,
    )


def _line(lines: Text | Cells, number: int) -> str:
    return lines.between(number, number)[number]


def files_of(host: Host, *kinds: str) -> list[int]:
    """The positions of the sources of these kinds that have records, the oldest first."""
    found = [n for n, source in enumerate(host.sources) if source.kind in kinds and source.records]

    def latest(position: int) -> tuple[bool, object]:
        times = host.sources[position].content.rows["time"].drop_nulls()
        return (True, times[-1]) if len(times) else (False, 0)

    return sorted(found, key=latest)


def rows_of(host: Host, positions: Sequence[int]) -> pl.DataFrame:
    """Their records, with `source`, and a `stretch` that changes where some could not be read."""
    parts = []
    for position in positions:
        content: Content = host.sources[position].content
        unread = pl.Series(sorted(content.unread), dtype=pl.UInt64)
        stretch = unread.search_sorted(content.rows["number"])
        parts.append(content.rows.with_columns(source=pl.lit(position, pl.UInt32), stretch=stretch))
    return pl.concat(parts, how="diagonal")
