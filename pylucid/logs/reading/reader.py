"""One source, from its bytes to a model's records."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import polars as pl

from pylucid.logs.reading.batches import Batch, Batches, batches_of, in_parallel, is_text_log
from pylucid.logs.reading.columns import Columns
from pylucid.logs.reading.copies import without_copies
from pylucid.logs.reading.layout import Layout
from pylucid.logs.reading.refusals import refusal
from pylucid.logs.reading.run_ons import about_run_on
from pylucid.logs.reading.sorting import Sorted, no_rows, sifted, sorted_out
from pylucid.logs.reading.timing import timed
from pylucid.logs.records import Source
from pylucid.sources import formats
from pylucid.sources.files import File
from pylucid.sources.formats import Contents
from pylucid.sources.frames import Pile
from pylucid.sources.messages.repeats import Repeats
from pylucid.sources.options import Options
from pylucid.sources.schema import CUT, EVENT, LINE, TIME, UNREAD
from pylucid.sources.text import Text

Advance = Callable[[float], None]


@dataclass(frozen=True)
class Reading:
    source: Source
    rows: pl.DataFrame
    """The model's records, the lines that are `UNREAD`, and enough others to tell the log's span.
    Only records have an event."""
    is_table: bool
    """Whether the rows' order is less to be trusted than their times."""
    refusal: str = ""
    """Why it gave no record, if it gave none and is not empty."""


def read(
    log: File, layout: Layout, options: Options, room: int, advance: Advance | None
) -> Reading:
    """`room` is for its `Text`; `advance` is told each share of the source that is done."""
    return read_for(log, [layout], options, room, advance)[0]


def read_for(
    log: File,
    layouts: Sequence[Layout],
    options: Options,
    room: int,
    advance: Advance | None,
    sieves: Sequence[pl.Expr | None] = (),
) -> list[Reading]:
    """`read` for each of several models. The headers of a text log are split just once.

    A model's sieve is a quick test of a text log's lines, which tells no digit from another. It
    need not be shown those that fail. The first model is shown all.
    """
    first, *others = layouts
    fit = Columns(first, options).fit
    wanted = None if first.reads is None else frozenset(first.reads)
    contents = formats.read(log, options, fit=fit, room=room, wanted=wanted)
    is_shared = all(layout.program and is_text_log(contents, layout) for layout in layouts)
    together, apart = (layouts, []) if is_shared else ([first], others)
    return [
        *readings_of(contents, together, options, advance, sieves[: len(together)]),
        *(read(log, layout, options, room, None) for layout in apart),
    ]


def readings_of(
    contents: Contents,
    layouts: Sequence[Layout],
    options: Options,
    advance: Advance | None = None,
    sieves: Sequence[pl.Expr | None] = (),
) -> list[Reading]:
    """For one model; or for several of programs, if it has nothing but messages and senders."""
    first, sieves = layouts[0], sieves or [None] * len(layouts)
    needed = (pl.lit(True) if sieve is None else sieve for sieve in sieves[1:])
    batches = batches_of(contents, first, options, pl.any_horizontal(False, *needed))
    repeats = [Repeats(contents.name) for _ in layouts]

    def sort(batch: Batch) -> list[Sorted]:
        shown = [batch, *sifted(batch, first, sieves[1:])]
        return list(map(sorted_out, layouts, repeats, shown))

    piles, others_lines, done = [Pile() for _ in layouts], [0] * len(layouts), 0
    for part in in_parallel(sort, batches.frames):
        for index, (rows, other, _, run_on) in enumerate(part):
            piles[index].add(rows)
            others_lines[index] += other
            if run_on:
                batches.notes.setdefault("run-on", about_run_on(run_on))
        if advance and part[0].last_line > done:
            advance((part[0].last_line - done) / contents.lines.count)
            done = part[0].last_line
    return [
        _reading(contents, batches, *own) for own in zip(layouts, piles, others_lines, strict=True)
    ]


def unread(name: str, reason: str, layout: Layout) -> Reading:
    """Stands for a file of a collection that could not be read, so that the result shows it."""
    rows, _ = timed(name, no_rows(layout), Batches((), Options()), may_turn=False)
    note = f"It could not be read: {reason}."
    source = Source(name, "", 0, 0, (), (note,), Text(), (f"{name} could not be read",))
    return Reading(source, rows, False, note)


def _reading(
    contents: Contents, batches: Batches, layout: Layout, pile: Pile, other: int
) -> Reading:
    name = contents.name
    other += batches.passed_over
    if (rows := pile.taken()) is None:
        rows = no_rows(layout)
    if damaged := contents.records.unread:
        blank = pl.DataFrame({LINE: damaged, CUT: False, UNREAD: ""}).cast({LINE: pl.UInt32})
        rows = pl.concat([rows, blank], how="diagonal").sort(LINE, maintain_order=True)
    rows, notes = timed(name, rows, batches, may_turn=not layout.is_ordered)
    records = _distinct(rows.select(LINE, EVENT).drop_nulls()[LINE])
    rows, doubled = without_copies(rows, layout)
    unread = rows.select(LINE, UNREAD).drop_nulls()[LINE].unique().sort()
    reason, doubts = "", []
    if not records:
        reason = refusal(contents, batches, layout, rows) if other + len(unread) else ""
        doubts.append(f"{name} gave no record" if reason else f"{name} is empty")
    elif not rows[TIME].count():
        doubts.append(f"no times were read in {name}")
    source = Source(
        path=name,
        sha256=contents.sha256,
        records=records,
        other=other,
        unrecognised=tuple(unread),
        notes=(*contents.notes, *notes, *doubled, *([reason] if reason and len(unread) else [])),
        _text=contents.lines,
        doubts=tuple(doubts),
    )
    rows = _with_whole_lines(rows, layout, contents) if records and len(unread) else rows
    return Reading(source, rows, batches.is_table, reason)


def _distinct(lines: pl.Series) -> int:
    return (lines.set_sorted() if lines.is_sorted() else lines).n_unique()


def _with_whole_lines(rows: pl.DataFrame, layout: Layout, contents: Contents) -> pl.DataFrame:
    """An unread line whose subject is unknown is kept whole, since it may name one anywhere."""
    is_unnamed = pl.any_horizontal(False, *(pl.col(field).is_null() for field in layout.named))
    is_wanted = (is_unnamed | (pl.col(UNREAD) == "")) & pl.col(UNREAD).is_not_null()
    lines = contents.lines.at(rows.filter(is_wanted)[LINE].unique().sort().to_list())
    whole = pl.col(LINE).replace_strict(lines, default="", return_dtype=pl.String)
    return rows.with_columns(pl.when(is_wanted).then(whole).otherwise(UNREAD).alias(UNREAD))
