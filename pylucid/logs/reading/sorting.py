"""Sorting a batch's lines into a model's records, other programs' lines, and the unread."""

from collections.abc import Sequence
from typing import NamedTuple

import polars as pl

from pylucid.logs.reading.batches import Batch
from pylucid.logs.reading.layout import Layout
from pylucid.logs.reading.run_ons import with_run_ons
from pylucid.logs.reading.senders import of_program
from pylucid.sources.messages.repeats import Repeats
from pylucid.sources.schema import (
    CARRIED,
    CARRIED_CLOCK,
    CLOCK,
    CUT,
    EVENT,
    FOREIGN,
    JITTER,
    LINE,
    MESSAGE,
    NO_TEXT,
    ORIGIN,
    REMARK,
    SCOPE,
    STAMP,
    TIME,
    UNIT,
    UNREAD,
    ZONE,
)

_IS_RECORD = pl.col(EVENT).is_not_null()


class Sorted(NamedTuple):
    rows: pl.DataFrame
    """The records, the unread lines, and enough others to tell the log's span."""
    other: int
    last_line: int
    run_on: int | None = None
    """The first record that holds a second header."""


def sorted_out(layout: Layout, repeats: Repeats, batch: Batch) -> Sorted:
    parts = [] if batch.lines is None else [_of_lines(layout, repeats, batch.lines)]
    if (records := batch.records) is not None:
        blank = no_rows(layout).schema
        lacking = (pl.lit(None, kind).alias(n) for n, kind in blank.items() if n not in records)
        rows = records.with_columns(lacking).drop(STAMP)
        parts.append(Sorted(rows, 0, records[LINE][-1] if len(records) else 0))
    rows = pl.concat((part.rows for part in parts), how="diagonal")
    rows = rows.sort(LINE, maintain_order=True) if len(parts) > 1 else rows
    return parts[0]._replace(rows=rows, last_line=max(part.last_line for part in parts))


def _of_lines(layout: Layout, repeats: Repeats, batch: pl.DataFrame) -> Sorted:
    if layout.program:
        batch = repeats.unfold(of_program(batch, layout))
    if REMARK in batch:
        batch = batch.with_columns(pl.col(FOREIGN) | pl.col(REMARK))
    batch = layout.classify(batch)
    batch, run_on = with_run_ons(batch, layout) if layout.program else (batch, None)
    is_kept = ~pl.col(FOREIGN)
    if batch[FOREIGN].any():
        is_kept |= _marks_span(batch, layout)
    if TIME in batch:
        time: list[pl.Expr] = [pl.col(TIME, CLOCK, UNIT)]
    else:
        captured = pl.col(layout.time_group) if layout.time_group in layout.captured else NO_TEXT
        time = [pl.coalesce(captured, STAMP).alias(STAMP)]
    time += (pl.col(name) for name in (CARRIED, CARRIED_CLOCK) if name in batch)
    named = (SCOPE, *layout.fields, *(name for name in (ZONE, ORIGIN) if name in batch))
    fields = (pl.col(name).cast(pl.Categorical) for name in named)
    unread = pl.when(~_IS_RECORD, ~pl.col(FOREIGN)).then(pl.col(MESSAGE).fill_null(""))
    rows = batch.filter(is_kept).select(LINE, EVENT, CUT, *time, *fields, unread.alias(UNREAD))
    return Sorted(rows, int(batch[FOREIGN].sum()), batch[LINE][-1] if len(batch) else 0, run_on)


def sifted(batch: Batch, layout: Layout, sieves: Sequence[pl.Expr | None]) -> list[Batch]:
    """For each sieve, the lines that pass it and those that show the log's span."""
    if not sieves:
        return []
    lines, records = batch
    if records is not None:
        is_mark = _marks_span(records, layout)
        records = records.filter(is_mark).select(LINE, CUT, TIME, CLOCK, UNIT, SCOPE)
    if lines is None:
        return [Batch(None, records)] * len(sieves)
    scope = pl.col("host").fill_null("-").alias(SCOPE)
    marks = lines.with_columns(scope).select(_marks_span(lines, layout)).to_series()
    return [Batch(lines if s is None else lines.filter(s | marks), records) for s in sieves]


def no_rows(layout: Layout) -> pl.DataFrame:
    fields = dict.fromkeys((SCOPE, *layout.fields), pl.Categorical)
    numbers = dict.fromkeys((LINE, EVENT), pl.UInt32)
    texts = dict.fromkeys((STAMP, UNREAD), pl.String)
    return pl.DataFrame(schema={**numbers, CUT: pl.Boolean, **texts, **fields})


def _marks_span(batch: pl.DataFrame, layout: Layout) -> pl.Expr:
    """Which of other programs' lines are needed to tell when each host's log begins and ends."""
    if not layout.program:
        return pl.lit(False)
    if STAMP not in batch or TIME not in batch:
        # A timeline also has rows that no program logged, such as the times of files.
        return pl.col("program").is_not_null()
    scope, date = pl.when(pl.col(TIME).is_not_null()).then(SCOPE), pl.col(TIME).dt.date()
    is_mark = scope.is_first_distinct() | scope.is_last_distinct() | (date != date.shift())
    steps_back = pl.col(TIME).diff() < -JITTER  # As at the end of summer time.
    is_mark |= steps_back | steps_back.shift(-1)
    return (is_mark & scope.is_not_null()).fill_null(False)
