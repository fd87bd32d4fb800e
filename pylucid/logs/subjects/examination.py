"""Deciding every subject of some sources, each distinct sequence of events once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from pylucid.logs.options import Options
from pylucid.logs.reading.reader import Reading
from pylucid.logs.reading.schema import CUT, LINE, SCOPE
from pylucid.logs.records import Source
from pylucid.logs.subjects.lifecycle import Lifecycle
from pylucid.logs.subjects.omissions import omissions
from pylucid.logs.subjects.rows import Rows
from pylucid.logs.subjects.shapes import CONTRADICTION, Shape, shapes_of, statuses_of
from pylucid.logs.subjects.sources import Placement
from pylucid.logs.subjects.splitting import Identity, split
from pylucid.logs.subjects.timeline import (
    SEGMENT,
    SOURCE,
    TIED,
    WITNESS,
    timeline,
)
from pylucid.logs.subjects.untangling import Untangler


@dataclass(frozen=True)
class Part:
    sources: dict[int, Source]
    records: pl.DataFrame
    """Subject by subject."""
    subjects: pl.DataFrame
    """Each one's `start` and `size` in the records, `shape`, `status`, `source` and `line`."""
    shapes: list[Shape]


def examine(
    sources: Sequence[tuple[Placement, Reading]],
    identity: Identity,
    lifecycle: Lifecycle,
    options: Options,
    for_claims: bool,
) -> Part:
    sources = sorted(sources, key=lambda pair: pair[0].rank)
    ranked = {placement.rank: reading.source for placement, reading in sources}
    if not any(source.records for source in ranked.values()):
        return Part(ranked, pl.DataFrame(), pl.DataFrame(), [])
    log = timeline(sources, options)
    rows = Rows(log.records, identity.subject)
    starts, clashes = split(rows, identity, lifecycle)
    which, shapes = shapes_of(rows, starts, log, lifecycle)

    def place(row: int) -> str:
        return f"{ranked[rows.frame[SOURCE][row]].path}, line {rows.frame[LINE][row]}"

    Untangler(rows, identity.tolerance, lifecycle, place).revise(starts, which, shapes, for_claims)
    statuses = statuses_of(lifecycle, shapes)[which]
    subjects = {
        "start": starts,
        "size": rows.ends(starts) - starts,
        "shape": which,
        "status": np.where(clashes, CONTRADICTION, statuses),
        "source": rows[SOURCE][starts],
        "line": rows[LINE][starts],
    }
    kept = [c for c in log.records.columns if c not in (CUT, SCOPE, SEGMENT, TIED, WITNESS)]
    lacking = omissions(rows, ranked, identity.tolerance)
    noted = {
        rank: replace(source, notes=(*source.notes, *log.notes[rank], *lacking.get(rank, ())))
        for rank, source in ranked.items()
    }
    return Part(noted, rows.arranged(kept), pl.DataFrame(subjects), shapes)
