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
from pylucid.logs.options import Options
from pylucid.logs.reading import syslog
from pylucid.logs.reading.columns import Columns, plain
from pylucid.logs.reading.files import Content, Given, load
from pylucid.logs.reading.layout import Layout
from pylucid.logs.reading.schema import (
    CLOCK,
    CUT,
    EVENT,
    FOREIGN,
    LINE,
    NO_TEXT,
    SCOPE,
    STAMP,
    TIME,
    ZONE,
)
from pylucid.logs.reading.stamps import read_header_times, with_times
from pylucid.logs.reading.tables import open_table
from pylucid.logs.reading.text import Text
from pylucid.logs.reading.years import count_years
from pylucid.logs.reading.zones import in_own_zones
from pylucid.logs.records import Source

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
    text: Text
    options: Options
    is_table: bool = False


class _Sorted(NamedTuple):
    rows: pl.DataFrame
    unrecognised: pl.Series
    other: int
    last_line: int


def read(
    log: Given, layout: Layout, options: Options, room: int, advance: Callable[[float], None] | None
) -> Reading:
    """`room` is for its `Text`; `advance` is told each share of the source that is done."""
    content, sha256 = load(log, options.encoding, room)
    form = _form(log.name, content, layout, options)
    parts, done = [], 0
    for part in _in_parallel(partial(_sorted_out, layout), form.batches):
        parts.append(part)
        if advance and part.last_line > done:
            advance((part.last_line - done) / form.text.count)
            done = part.last_line
    rows = pl.concat(part.rows for part in parts) if parts else _no_rows(layout)
    rows = rows if TIME in rows else with_times(log.name, rows, form.options)
    rows, untimed = _timed(rows)
    rows, doubts = in_own_zones(log.name, _oldest_first(count_years(rows), form.is_table))
    source = Source(
        path=log.name,
        sha256=sha256,
        records=rows.drop_nulls(EVENT)[LINE].n_unique(),
        other=sum(part.other for part in parts),
        unrecognised=tuple(
            pl.concat([*(part.unrecognised for part in parts), untimed]).unique().sort()
        ),
        notes=(*form.text.notes.values(), *doubts),
        _text=form.text,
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


def _form(name: str, content: Content, layout: Layout, options: Options) -> _Form:
    columns = Columns(layout, options)
    if isinstance(content, Text) and not content.head().strip(b" \t\n\0"):
        return _Form(iter(()), content, options)
    if table := open_table(name, content, columns.fit):
        first = next(table.batches, None)
        if first is None:
            return _Form(iter(()), table.text, options)
        columns.require(name, first.columns)
        header = set(map(plain, first.columns))
        if "macb" in header:  # log2timeline's CSV always puts the month first.
            options = replace(options, day_first=False)
        batches = map(partial(columns.select, name), chain([first], table.batches))
        if layout.program:
            batches = map(syslog.Repeats(name).unfold, batches)
        return _Form(batches, table.text, options, is_table="realtimetimestamp" not in header)
    assert isinstance(content, Text)
    if not layout.patterns:
        raise InputError(f"{name} is not a table: no line near its top names the columns")
    if layout.program:
        return _Form(_syslog(name, content, layout.program, options), content, options)
    plain_lines = (
        batch.with_columns(NO_TEXT.alias(STAMP), pl.lit(False).alias(FOREIGN))
        for batch in syslog.lines(content)
    )
    return _Form(plain_lines, content, options)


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
