"""A source of any format as batches of one shape: a message and a stamp, beside the fields."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple, TypeVar

import polars as pl

from pylucid.errors import InputError, LucidTypeError
from pylucid.logs.reading.columns import Columns
from pylucid.logs.reading.layout import Layout
from pylucid.logs.reading.shortcut import Shortcut
from pylucid.sources import windows
from pylucid.sources.formats import Contents
from pylucid.sources.messages.headers import Headers
from pylucid.sources.messages.lines import lines, lines_of
from pylucid.sources.messages.repeats import Repeats, refers_back
from pylucid.sources.options import Options
from pylucid.sources.rows import typed
from pylucid.sources.schema import (
    CARRIED,
    CARRIED_CLOCK,
    CLOCK,
    FOREIGN,
    LINE,
    NO_TEXT,
    STAMP,
    TIME,
)
from pylucid.sources.tables.delimited import TEXT, evident_header
from pylucid.sources.text import OtherKindError, Text
from pylucid.sources.times.stamps import read_header_times

A = TypeVar("A")
T = TypeVar("T")

_MAX_THREADS = 4


class Batch(NamedTuple):
    lines: pl.DataFrame | None
    records: pl.DataFrame | None = None
    """What took the shortcut."""


@dataclass
class Batches:
    frames: Iterable[Batch]
    options: Options
    """The user's, with what the format itself settles."""
    is_table: bool = False
    """Whether the rows' order is less to be trusted than their times."""
    columns: list[str] | None = None
    """A table's header."""
    passed_over: int = 0
    """How many records the model's `prepare` left out."""
    notes: dict[str, str] = field(default_factory=dict)


def in_parallel(work: Callable[[A], T], batches: Iterable[A]) -> Iterator[T]:
    """`map` on a few threads, with only as many batches in memory."""
    threads = min(_MAX_THREADS, pl.thread_pool_size())
    with ThreadPoolExecutor(threads) as pool:
        pending: deque[Future[T]] = deque()
        for batch in batches:
            pending.append(pool.submit(work, batch))
            if len(pending) >= threads:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)


def is_text_log(contents: Contents, layout: Layout) -> bool:
    return contents.records.is_lines and bool(layout.patterns) and not layout.prepare


def batches_of(contents: Contents, layout: Layout, options: Options, needed: pl.Expr) -> Batches:
    """Lines that are `needed` by other models never take the shortcut."""
    text = contents.records.text
    if text and not text.head().strip(b" \t\n\0"):
        return Batches((), options)
    if not (text and is_text_log(contents, layout)):
        return _table(contents, layout, options)
    if layout.program:
        if contents.format is TEXT and (header := evident_header(text)):
            # As lines, its messages would run on into its other cells.
            Columns(layout, options).require(contents.name, header)
        is_plain = not (options.time_format or refers_back(text))
        return _syslog(
            contents.name, text, options, Shortcut(layout, text, needed) if is_plain else None
        )
    bare = NO_TEXT.alias(STAMP), pl.lit(False).alias(FOREIGN)
    return Batches((Batch(batch.with_columns(bare)) for batch in lines(text)), options)


def _syslog(name: str, text: Text, options: Options, shortcut: Shortcut | None) -> Batches:
    headers, notes, repeats = Headers(options.time_format), dict[str, str](), Repeats(name)

    def with_times(batch: pl.DataFrame) -> pl.DataFrame:
        try:
            if CARRIED in batch:
                carried = read_header_times(batch[CARRIED], options, notes)
                batch = batch.with_columns(
                    carried[TIME].alias(CARRIED), carried[CLOCK].alias(CARRIED_CLOCK)
                )
            return batch.hstack(read_header_times(batch[STAMP], options, notes))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None

    def split(block: tuple[int, bytes]) -> Batch:
        records, rest = shortcut.taken(*block) if shortcut else (None, lines_of(text, *block))
        rest = None if rest is None else headers.split(rest)
        if records is not None and rest is not None and CARRIED in rest:
            # It must be seen whether what was carried also came directly.
            records, rest = None, headers.split(lines_of(text, *block))
        return Batch(*(None if part is None else with_times(part) for part in (rest, records)))

    def restored(batch: Batch) -> Batch:
        return batch if batch.lines is None else batch._replace(lines=repeats.restore(batch.lines))

    return Batches(map(restored, in_parallel(split, text.blocks())), options, notes=notes)


def _table(contents: Contents, layout: Layout, options: Options) -> Batches:
    frames, passed_over, notes = contents.frames(), 0, dict[str, str]()
    first = next(frames, None)
    if first is None:
        if contents.records.is_lines:
            top = next(iter(contents.lines.between(1, 30).values()))
            raise OtherKindError(
                f"{contents.name} is not a table: no line near its top names the columns. It"
                f" begins {top[:120]!r}"
            )
        return Batches((), options)
    if layout.prepare:
        if layout.reads and not set(layout.reads) & set(first.columns):
            # The model may refuse it by its header, before prose fails to be read as a table.
            _prepared(
                contents.name,
                layout.prepare,
                first.drop("line", strict=False).rename({LINE: "line"}),
            )
        whole = pl.concat([first, *frames], how="diagonal_relaxed")
        given = whole if contents.records.is_ordered else typed(whole)
        given = given.drop("line", strict=False).rename({LINE: "line"})
        first = _prepared(contents.name, layout.prepare, given)
        notes = {note: note for note in layout.remarks(given)} if layout.remarks else {}
        passed_over = whole[LINE].n_unique() - first[LINE].n_unique()
    columns = Columns(layout, options).of(first.columns, contents.format.has_messages)
    has_messages = columns.found(first.columns)[0]
    if layout.program and not has_messages and contents.format in windows.FORMATS:
        raise OtherKindError(
            f"{contents.name} is a file of Windows's own ({contents.format.name}), not a log of"
            " messages; check it with the windows or the ntfs model"
        )
    columns.require(contents.name, first.columns)
    export = columns.export
    if export.day_first is not None:
        options = replace(options, day_first=export.day_first)
    return Batches(
        (Batch(columns.select(contents.name, frame)) for frame in chain([first], frames)),
        options,
        is_table=not (contents.records.is_ordered or export.is_ordered or layout.is_ordered),
        columns=[column for column in first.columns if column != LINE],
        passed_over=passed_over,
        notes=notes,
    )


def _prepared(
    name: str, prepare: Callable[[pl.DataFrame], pl.DataFrame], rows: pl.DataFrame
) -> pl.DataFrame:
    try:
        made = prepare(rows)
    except InputError as error:  # In a folder, a file that the model refuses is passed over.
        raise OtherKindError(f"{name}: {error}") from None
    if not isinstance(made, pl.DataFrame) or "line" not in made or made["line"].has_nulls():
        raise LucidTypeError(
            "prepare= must give a Polars frame, in which each row keeps its `line`"
        )
    return made.rename({"line": LINE}).cast({LINE: pl.UInt32})
