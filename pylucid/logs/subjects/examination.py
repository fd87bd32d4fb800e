"""Deciding every subject of some sources, each distinct sequence of events once."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from pylucid.errors import InputError
from pylucid.logs.reading.reader import Reading
from pylucid.logs.records import Source
from pylucid.logs.subjects.extras import EXTRA, add_unread
from pylucid.logs.subjects.grouping import STEADY, group, numbered
from pylucid.logs.subjects.lifecycle import Lifecycle
from pylucid.logs.subjects.naming import Identity, names_of
from pylucid.logs.subjects.omissions import omissions
from pylucid.logs.subjects.rows import Indices, Rows
from pylucid.logs.subjects.shapes import CONTRADICTION, Shape, edges_of, shapes_of, statuses_of
from pylucid.logs.subjects.sources import Placement
from pylucid.logs.subjects.splitting import split
from pylucid.logs.subjects.timeline import SEGMENT, SOURCE, Timeline, timeline
from pylucid.logs.subjects.timing import Timekeeper
from pylucid.logs.subjects.untangling import Untangler
from pylucid.sources.frames import Holding, compact
from pylucid.sources.options import Options
from pylucid.sources.schema import CLOCK, CUT, EVENT, LINE, SCOPE, UNREAD


@dataclass(frozen=True)
class Part:
    sources: dict[int, Source]
    spans: pl.DataFrame
    unread: pl.DataFrame
    """The lines that were not recognised, and are not known to be of a subject that has records."""
    records: pl.DataFrame
    """Subject by subject, with the steps that are no record."""
    subjects: pl.DataFrame
    """Each one's `start` and `size` in those rows, the `first` that is a record, with its `source`
    and `line`, how many are `records`, its `shape` and `status`, and when the log around it
    `opened` and `closed`. They are in the order of those lines."""
    shapes: list[Shape]


def examine(
    sources: list[tuple[Placement, Reading]],
    identity: Identity,
    lifecycle: Lifecycle,
    options: Options,
) -> Part:
    """Empties the list, so that a reading's rows need not be kept beside the sorted ones."""
    sources.sort(key=lambda pair: pair[0].rank)
    ranked = {placement.rank: reading.source for placement, reading in sources}
    log = timeline(sources, options, identity.is_ordered)
    steps = log.records
    steps.keep(pl.col(EVENT).is_not_null() | pl.col(UNREAD).is_not_null())
    unread = steps.frame.filter(pl.col(EVENT).is_null()).drop(UNREAD)
    if not any(source.records for source in ranked.values()):
        return Part(ranked, log.spans, unread, pl.DataFrame(), pl.DataFrame(), [])
    steps.narrow(c for c in steps.frame.columns if c not in (SCOPE, *identity.subject))
    add_unread(steps, identity, lifecycle.aligner.unread)
    is_new = group(steps, numbered(names_of(steps.frame, identity, lifecycle)), identity.repeats)
    rows = Rows(steps.frame, is_new)

    def place(row: int) -> str:
        return f"{ranked[rows.frame[SOURCE][row]].path}, line {rows.frame[LINE][row]}"

    starts, clashes = split(rows, identity, lifecycle)
    edges = edges_of(rows, starts, log)
    which, shapes = shapes_of(rows, starts, edges, lifecycle)
    if lifecycle.automaton:
        _require_times(ranked, log)
        Timekeeper(rows, identity.tolerance, lifecycle, place).revise(starts, edges, which, shapes)
    else:
        Untangler(rows, identity.tolerance, lifecycle, place).revise(starts, which, shapes)
    statuses = np.where(clashes, CONTRADICTION, statuses_of(lifecycle, shapes)[which])
    subjects = Holding(pl.DataFrame({"shape": which, "status": statuses, **edges._asdict()}))
    del which, edges
    subjects.frame = compact(subjects.frame)
    subjects.frame = pl.concat([subjects.frame, _places(rows, starts)], how="horizontal")
    records = rows.arranged(
        [c for c in rows.frame.columns if c not in (CUT, SCOPE, SEGMENT, STEADY)]
    )
    noted = _noted(ranked, log, omissions(rows, ranked, identity.tolerance))
    if len(unread):
        has_records = np.repeat(subjects.frame["records"] > 0, subjects.frame["size"])
        placed = records.filter(has_records & records[EXTRA].to_numpy())
        unread = unread.join(placed, [SOURCE, LINE, *identity.subject], "anti")
    subjects.keep(pl.col("records") > 0)
    subjects.sort("source", "line")
    return Part(noted, log.spans, unread, records, subjects.frame, shapes)


def _require_times(sources: dict[int, Source], log: Timeline) -> None:
    timed = set(log.spans.drop_nulls(CLOCK)[SOURCE])
    for rank, source in sources.items():
        if source.records and rank not in timed:
            raise InputError(
                f"the model measures time with since(...), and {source.path} has no times; name"
                " their field with time= in the LogModel"
            )


def _places(rows: Rows, starts: Indices) -> pl.DataFrame:
    told = rows.arranged([SOURCE, LINE, EXTRA])
    extras = told[EXTRA].arg_true().to_numpy().astype(np.int32)
    start = starts.astype(np.int32)
    size = np.diff(start, append=np.int32(len(rows)))
    before = np.searchsorted(extras, start).astype(np.int32)
    records = size - np.diff(before, append=np.int32(len(extras)))
    # A subject's first record is the one with as many records before it as its start has.
    first = start - before
    first += np.searchsorted(extras - np.arange(len(extras), dtype=np.int32), first, "right")
    places = pl.DataFrame(
        {"start": start, "size": size, "first": first.clip(max=len(rows) - 1), "records": records}
    )
    return pl.concat(
        [places, told.select(source=SOURCE, line=LINE)[places["first"]]], how="horizontal"
    )


def _noted(
    sources: dict[int, Source], log: Timeline, lacking: dict[int, list[str]]
) -> dict[int, Source]:
    return {
        rank: replace(source, notes=(*source.notes, *log.notes[rank], *lacking.get(rank, ())))
        for rank, source in sources.items()
    }
