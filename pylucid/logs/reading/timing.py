"""Giving each of a source's rows its time, and putting the oldest first."""

import polars as pl

from pylucid.logs.reading.batches import Batches
from pylucid.sources.frames import streamed
from pylucid.sources.schema import (
    CARRIED,
    CARRIED_CLOCK,
    CLOCK,
    EVENT,
    LINE,
    STAMP,
    TIME,
    UNIT,
    UNREAD,
)
from pylucid.sources.times.carriers import settled
from pylucid.sources.times.stamps import with_times
from pylucid.sources.times.years import count_years
from pylucid.sources.times.zones import in_own_zones

_IS_RECORD = pl.col(EVENT).is_not_null()
_IS_UNREAD = pl.col(UNREAD).is_not_null()
_HAS_TIME = pl.col(TIME).is_not_null()


def timed(
    name: str, rows: pl.DataFrame, batches: Batches, may_turn: bool
) -> tuple[pl.DataFrame, list[str]]:
    """The rows, and what was in doubt."""
    if TIME not in rows:
        rows = _read(name, rows, batches)
    rows, late = settled(rows)
    rows = count_years(_all_or_none(rows))
    rows, doubts = in_own_zones(name, _oldest_first(rows, batches.is_table) if may_turn else rows)
    return rows, [*batches.notes.values(), *late, *doubts]


def _read(name: str, rows: pl.DataFrame, batches: Batches) -> pl.DataFrame:
    """A table's stamps are read together, since one date may tell how all are spelled."""
    if CARRIED not in rows:
        return with_times(name, rows, batches.options, batches.notes, _IS_RECORD)
    stamps = rows.select(LINE, EVENT, pl.col(CARRIED).alias(STAMP))
    carried = with_times(name, stamps, batches.options, batches.notes, _IS_RECORD)
    rows = rows.with_columns(carried[TIME].alias(CARRIED), carried[CLOCK].alias(CARRIED_CLOCK))
    is_only = _IS_RECORD & pl.col(CARRIED).is_null()
    return with_times(name, rows, batches.options, batches.notes, is_only)


def _all_or_none(rows: pl.DataFrame) -> pl.DataFrame:
    """Where records have times, one without has no place, and is unread.

    An unread line without a time gets that of its neighbour, with a unit of zero.
    """
    if not rows[TIME].has_nulls():
        return rows
    times = pl.col(TIME, CLOCK, UNIT)
    if rows.select(_IS_RECORD.any() & ~(_IS_RECORD & _HAS_TIME).any()).item():
        return rows.filter(_IS_RECORD | _IS_UNREAD).with_columns(pl.when(False).then(times))
    rows = rows.with_columns(
        pl.when(_HAS_TIME).then(EVENT),
        pl.when(_IS_RECORD & ~_HAS_TIME).then(pl.lit("")).otherwise(UNREAD).alias(UNREAD),
    )
    unit = pl.when(_HAS_TIME).then(UNIT).otherwise(pl.lit(0).cast(rows.schema[UNIT]))
    filled = pl.col(TIME, CLOCK).forward_fill().backward_fill()
    return rows.filter(_HAS_TIME | _IS_UNREAD).with_columns(filled, unit)


def _oldest_first(rows: pl.DataFrame, is_table: bool) -> pl.DataFrame:
    """Turns round a table or a `journalctl --reverse` that begins with its newest record."""
    steps = pl.col(TIME).to_physical().diff()
    back, forward = streamed(rows, back=(steps < 0).sum(), forward=(steps > 0).sum()).row(0)
    is_reversed = back > forward if is_table else back > 2 + 10 * forward
    return rows.reverse() if is_reversed else rows
