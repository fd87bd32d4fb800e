"""All records on one clock, with the witness that each belongs to and the edges of the log."""

import re
from dataclasses import dataclass
from pathlib import PurePath

import polars as pl

from pylucid.logs.reading.reader import Reading
from pylucid.logs.subjects.sources import Placement
from pylucid.sources.frames import Holding, streamed
from pylucid.sources.options import Options
from pylucid.sources.schema import (
    CLOCK,
    JITTER,
    LINE,
    LOCAL,
    SCOPE,
    TIME,
    UNIT,
    YEARLESS,
)
from pylucid.sources.times.years import on_calendar
from pylucid.sources.times.zones import in_utc

SOURCE = "#source"
WITNESS = "#witness"
"""A source, or the rotated files that continue each other."""
SEGMENT = "#segment"
"""Counts the times that the source's clock has stepped back by more than `BREAK`."""
TIED = "#tied"
"""Whether the source leaves records of the same time in no order."""

SECOND = 1_000_000
BREAK = 600 * SECOND
"""Past this, a step back or a hole between rotated files is an edge of the log."""


@dataclass(frozen=True)
class Timeline:
    records: Holding
    """The readings' rows, source by source. A time is in microseconds, 0 if there is none."""
    spans: pl.DataFrame
    """The `first` and `last` time of each source, scope and segment, with the kind of clock."""
    openings: pl.DataFrame
    closings: pl.DataFrame
    """For each scope, the times at which the log begins, and at which it ends."""
    notes: dict[int, list[str]]
    """By source, what is odd about its clock."""


@dataclass
class _Witness:
    number: int
    family: PurePath | None
    first: int
    last: int


def timeline(
    sources: list[tuple[Placement, Reading]], options: Options, is_ordered: bool
) -> Timeline:
    """Takes the sources out of the list, which has the oldest first.

    If they are ordered, a clock that steps back is no edge.
    """
    witnesses: dict[str, list[_Witness]] = {}
    openings: list[tuple[str, int]] = []
    closings: list[tuple[str, int]] = []
    parts, spans, notes = [], [], {}
    while sources:
        placement, reading = sources.pop(0)
        rows, notes[placement.rank] = _settled(reading, placement, options, is_ordered)
        rows = rows.with_columns(pl.lit(placement.rank, pl.UInt32).alias(SOURCE))
        spans.append(_spans(rows))
        numbers = {}
        for scope, firsts, lasts in spans[-1].group_by(SCOPE).agg("first", "last").rows():
            new = _Witness(placement.rank, _family(reading.source.path), min(firsts), max(lasts))
            witness = _continued(witnesses.setdefault(scope, []), new)
            if witness is not new and new.first - witness.last <= BREAK:
                firsts.remove(new.first)
                closings.remove((scope, witness.last))
            openings += [(scope, time) for time in firsts]
            closings += [(scope, time) for time in lasts]
            # Tables with like names may be of two systems, whose clocks differ.
            witness.last, numbers[scope] = new.last, (new if reading.is_table else witness).number
        parts.append(_labelled(rows, placement.rank, numbers))
    records = Holding(pl.concat(parts, how="diagonal"))
    return Timeline(records, pl.concat(spans), _edges(openings), _edges(closings), notes)


def _settled(
    reading: Reading, placement: Placement, options: Options, is_ordered: bool
) -> tuple[pl.DataFrame, list[str]]:
    rows, notes, time = reading.rows, list[str](), pl.col(TIME)
    if placement.first_year is not None:
        rows = on_calendar(reading.source.path, rows, placement.first_year)
    if placement.has_year:
        rows = rows.with_columns(pl.col(CLOCK).replace(YEARLESS, LOCAL))
        if options.timezone:
            rows, notes = in_utc(rows, options.timezone)
    rows = rows.sort(TIME, maintain_order=True) if reading.is_table else rows
    segment = pl.lit(0)
    if not is_ordered and streamed(rows, (time.cum_max() - time > JITTER).any()).item():
        segment = (time.cast(pl.Int64).diff() < -BREAK).fill_null(False).cum_sum().over(SCOPE)
        notes += _about_steps_back(rows)
    is_tied = pl.col(CLOCK).is_not_null() if reading.is_table else pl.lit(False)
    time = time.to_physical()
    rows = rows.with_columns(
        time.forward_fill().backward_fill().fill_null(0) if rows[TIME].has_nulls() else time,
        pl.col(UNIT).cast(pl.Int64).fill_null(1),
        segment.cast(pl.UInt32).alias(SEGMENT),
        is_tied.alias(TIED),
    )
    return rows, notes


def _about_steps_back(rows: pl.DataFrame) -> list[str]:
    step = pl.col(TIME).diff().over(SCOPE)
    steps = rows.select(LINE, step).filter(pl.col(TIME) < -JITTER)
    if steps.is_empty():
        return []
    line, back = steps.row(0)
    others = f" Such steps in all: {len(steps):,}." if len(steps) > 1 else ""
    return [f"Its clock steps back by {-back} at line {line}.{others}"]


def _spans(rows: pl.DataFrame) -> pl.DataFrame:
    time = pl.col(TIME)
    segments = rows.lazy().group_by(SOURCE, SCOPE, SEGMENT)
    spans = segments.agg(pl.col(CLOCK).max(), first=time.min(), last=time.max())
    return spans.collect().drop_nulls(SCOPE)


def _family(name: str) -> PurePath | None:
    """What the paths of a log's rotated files have in common; None for what has no path."""
    path = PurePath(name)
    stem = re.sub(r"\.(?:gz|bz2|xz|zstd?|old)$|[\W\d_]", "", path.name)
    return None if name == "-" or name.startswith("<") else path.parent / stem


def _continued(witnesses: list[_Witness], new: _Witness) -> _Witness:
    """The witness that a file is the next part of, or else its own."""
    for witness in witnesses:
        if (
            new.family
            and witness.family == new.family
            and witness.first < new.first >= witness.last
        ):
            return witness
    witnesses.append(new)
    return new


def _labelled(records: pl.DataFrame, source: int, witnesses: dict[str, int]) -> pl.DataFrame:
    witness = pl.lit(max(witnesses.values(), default=source))
    if len(set(witnesses.values())) > 1:
        witness = pl.col(SCOPE).cast(pl.String).replace_strict(witnesses, default=source)
    return records.with_columns(witness.cast(pl.UInt32).alias(WITNESS))


def _edges(edges: list[tuple[str, int]]) -> pl.DataFrame:
    schema = pl.Schema({SCOPE: pl.Categorical(), TIME: pl.Int64()})
    return pl.DataFrame(edges, schema, orient="row").sort(TIME)
