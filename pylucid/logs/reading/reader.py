"""One source, from its bytes to the model's records."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import NamedTuple, TypeVar

import polars as pl

from pylucid.errors import InputError
from pylucid.logs.reading.columns import Columns
from pylucid.logs.reading.layout import Layout
from pylucid.logs.records import Source
from pylucid.sources import formats
from pylucid.sources.files import File
from pylucid.sources.messages import syslog
from pylucid.sources.options import Options
from pylucid.sources.schema import (
    CLOCK,
    CUT,
    EVENT,
    FOREIGN,
    LINE,
    NO_TEXT,
    SCOPE,
    STAMP,
    TIME,
    UNIT,
    ZONE,
)
from pylucid.sources.tables.cells import as_text, plain
from pylucid.sources.text import Text
from pylucid.sources.times.stamps import read_header_times, with_times
from pylucid.sources.times.years import count_years
from pylucid.sources.times.zones import in_own_zones

T = TypeVar("T")

_MAX_THREADS = 4


@dataclass(frozen=True)
class Reading:
    source: Source
    rows: pl.DataFrame
    """The model's records, and enough other lines, without an event, to tell the log's span."""
    is_table: bool
    """Whether the rows' order is less to be trusted than their times."""


@dataclass(frozen=True)
class _Form:
    batches: Iterator[pl.DataFrame]
    options: Options
    is_table: bool = False


class _Sorted(NamedTuple):
    rows: pl.DataFrame
    unrecognised: pl.Series
    other: int
    last_line: int


def read(
    log: File, layout: Layout, options: Options, room: int, advance: Callable[[float], None] | None
) -> Reading:
    """`room` is for its `Text`; `advance` is told each share of the source that is done."""
    columns = Columns(layout, options)
    contents = formats.read(log, options, fit=columns.fit, room=room)
    form = _form(contents, columns, layout, options)
    parts, done = [], 0
    for part in _in_parallel(partial(_sorted_out, layout), form.batches):
        parts.append(part)
        if advance and part.last_line > done:
            advance((part.last_line - done) / contents.lines.count)
            done = part.last_line
    rows = pl.concat(part.rows for part in parts) if parts else _no_rows(layout)
    rows = rows if TIME in rows else with_times(log.name, rows, form.options).drop(UNIT)
    rows, untimed = _timed(rows)
    rows, doubts = in_own_zones(log.name, _oldest_first(count_years(rows), form.is_table))
    damaged = pl.Series(LINE, contents.records.unread, pl.UInt32)
    source = Source(
        path=log.name,
        sha256=contents.sha256,
        records=rows.drop_nulls(EVENT)[LINE].n_unique(),
        other=sum(part.other for part in parts),
        unrecognised=tuple(
            pl.concat([*(part.unrecognised for part in parts), untimed, damaged]).unique().sort()
        ),
        notes=(*contents.notes, *doubts),
        _text=contents.lines,
    )
    return Reading(source, rows, form.is_table)


def _in_parallel(work: Callable[[pl.DataFrame], T], batches: Iterator[pl.DataFrame]) -> Iterator[T]:
    """`map` on a few threads, with only as many batches in memory."""
    threads = min(_MAX_THREADS, pl.thread_pool_size())
    with ThreadPoolExecutor(threads) as pool:
        pending: deque[Future[T]] = deque()
        for batch in batches:
            pending.append(pool.submit(work, batch))
            if len(pending) > threads:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)


def _form(contents: formats.Contents, columns: Columns, layout: Layout, options: Options) -> _Form:
    name, text = contents.name, contents.records.text
    if text and not text.head().strip(b" \t\n\0"):
        return _Form(iter(()), options)
    if text and contents.records.is_lines and layout.patterns:
        if layout.program:
            return _Form(_syslog(name, text, layout.program, options), options)
        plain_lines = (
            batch.with_columns(NO_TEXT.alias(STAMP), pl.lit(False).alias(FOREIGN))
            for batch in syslog.lines(text)
        )
        return _Form(plain_lines, options)
    frames = map(as_text, contents.frames())
    first = next(frames, None)
    if first is None:
        if contents.records.is_lines:
            raise InputError(f"{name} is not a table: no line near its top names the columns")
        return _Form(iter(()), options)
    columns.require(name, first.columns)
    header = set(map(plain, first.columns))
    if "macb" in header:  # log2timeline's CSV always puts the month first.
        options = replace(options, day_first=False)
    batches = map(partial(columns.select, name), chain([first], frames))
    if layout.program:
        batches = map(syslog.Repeats(name).unfold, batches)
    is_ordered = contents.records.is_ordered or "realtimetimestamp" in header
    return _Form(batches, options, is_table=not is_ordered)


def _syslog(name: str, text: Text, program: str, options: Options) -> Iterator[pl.DataFrame]:
    repeats = syslog.Repeats(name)
    for lines in syslog.lines(text):
        batch = syslog.of_program(repeats.restore(syslog.split_headers(lines)), program)
        yield repeats.unfold(batch.hstack(read_header_times(batch[STAMP], options)))


def _sorted_out(layout: Layout, batch: pl.DataFrame) -> _Sorted:
    batch = layout.classify(batch)
    is_kept = is_record = pl.col(EVENT).is_not_null()
    if TIME in batch:
        time: list[pl.Expr] = [pl.col(TIME, CLOCK)]
        if batch[EVENT].has_nulls():
            scope, date = pl.when(pl.col(TIME).is_not_null()).then(SCOPE), pl.col(TIME).dt.date()
            is_mark = scope.is_first_distinct() | scope.is_last_distinct() | (date != date.shift())
            is_kept = is_record | (is_mark & scope.is_not_null())
    else:
        captured = pl.col(layout.time_group) if layout.time_group in layout.captured else NO_TEXT
        time = [pl.coalesce(captured, STAMP).alias(STAMP)]
    named = (SCOPE, *layout.fields, *([ZONE] if ZONE in batch else []))
    fields = (pl.col(name).cast(pl.Categorical) for name in named)
    rows = batch.filter(is_kept).select(LINE, EVENT, CUT, *time, *fields)
    strange = batch.filter(~is_record & ~pl.col(FOREIGN))[LINE]
    last_line = batch[LINE][-1] if len(batch) else 0
    return _Sorted(rows, strange, int(batch[FOREIGN].sum()), last_line)


def _no_rows(layout: Layout) -> pl.DataFrame:
    fields = dict.fromkeys((SCOPE, *layout.fields), pl.Categorical)
    return pl.DataFrame(
        schema={LINE: pl.UInt32, EVENT: pl.UInt32, CUT: pl.Boolean, STAMP: pl.String, **fields}
    )


def _timed(rows: pl.DataFrame) -> tuple[pl.DataFrame, pl.Series]:
    """Where a source has times, a record without one has no place, and is not recognised."""
    if rows[TIME].null_count() in (0, len(rows)):
        return rows, rows[LINE].clear()
    return rows.drop_nulls(TIME), rows.filter(pl.col(TIME).is_null())[LINE]


def _oldest_first(rows: pl.DataFrame, is_table: bool) -> pl.DataFrame:
    """Turns round a table or a `journalctl --reverse` that begins with its newest record."""
    steps = rows[TIME].diff().dt.total_microseconds()
    back, forward = (steps < 0).sum(), (steps > 0).sum()
    is_reversed = back > forward if is_table else back > 2 + 10 * forward
    return rows.reverse() if is_reversed else rows
