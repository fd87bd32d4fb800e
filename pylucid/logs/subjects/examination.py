"""Deciding every subject of some sources, each distinct sequence of events once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import inf
from typing import Literal, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.errors import LimitError
from pylucid.logs.options import Options, option
from pylucid.logs.reading.reader import Reading
from pylucid.logs.reading.schema import CUT, LINE, SCOPE, TIME
from pylucid.logs.records import Source
from pylucid.logs.subjects.lifecycle import Lifecycle, Reach
from pylucid.logs.subjects.rows import Events, Flags, Indices, Rows
from pylucid.logs.subjects.sources import Placement
from pylucid.logs.subjects.splitting import Identity, split
from pylucid.logs.subjects.timeline import (
    SECOND,
    SEGMENT,
    SOURCE,
    TIED,
    WITNESS,
    Timeline,
    timeline,
)
from pylucid.logs.subjects.witnesses import Order, Tangle, Testimony, merged

EXPLAINED, GAP, CONTRADICTION = range(3)


class Shape(NamedTuple):
    """All that the model sees of a subject."""

    events: Events
    reach: Reach
    tangle: Tangle | None = None
    """The other orders that its records allow. If none is part of a run, its rows are these."""
    is_reordered: bool = False


@dataclass(frozen=True)
class Part:
    sources: dict[int, Source]
    records: pl.DataFrame
    """Subject by subject."""
    subjects: pl.DataFrame
    """Each one's `start` and `size` in the records, `shape`, `status`, `source` and `line`."""
    shapes: list[Shape]


def examine(
    readings: Sequence[Reading],
    placements: Sequence[Placement],
    identity: Identity,
    lifecycle: Lifecycle,
    options: Options,
) -> Part:
    sources = sorted(zip(placements, readings, strict=True), key=lambda pair: pair[0].rank)
    ranked = {placement.rank: reading.source for placement, reading in sources}
    if not any(source.records for source in ranked.values()):
        return Part(ranked, pl.DataFrame(), pl.DataFrame(), [])
    log = timeline(sources, options)
    rows = Rows(log.records, identity.subject)
    starts, clashes = split(rows, identity, lifecycle)
    which, shapes = _shapes(rows, starts, log, lifecycle)
    _Untangler(rows, identity.tolerance, lifecycle, ranked).revise(starts, which, shapes)
    statuses = _statuses(lifecycle, shapes)[which]
    subjects = {
        "start": starts,
        "size": rows.ends(starts) - starts,
        "shape": which,
        "status": np.where(clashes, CONTRADICTION, statuses),
        "source": rows[SOURCE][starts],
        "line": rows[LINE][starts],
    }
    kept = [c for c in log.records.columns if c not in (CUT, SCOPE, SEGMENT, TIED, WITNESS)]
    return Part(ranked, rows.arranged(kept), pl.DataFrame(subjects), shapes)


def _statuses(lifecycle: Lifecycle, shapes: Sequence[Shape]) -> NDArray[np.uint8]:
    costs = np.array([lifecycle.aligner.cost(s.events, *lifecycle.bounds(s.reach)) for s in shapes])
    return np.select([costs == 0, costs < inf], [EXPLAINED, GAP], CONTRADICTION).astype(np.uint8)


def _shapes(
    rows: Rows, starts: Indices, log: Timeline, lifecycle: Lifecycle
) -> tuple[Indices, list[Shape]]:
    """The distinct shapes, and which of them each subject has."""
    which, sequences = rows.sequences(starts)
    firsts, lasts = rows[TIME][starts], rows[TIME][rows.ends(starts) - 1]
    scopes = rows.frame[SCOPE][starts]
    opened = _nearest(log.openings, scopes, firsts, "backward")
    since = (firsts - opened) / SECOND
    # A name that another subject had earlier in the log was not in use before the log began.
    previous = np.roll(lasts, 1)
    since[~rows.is_new_name[starts] & (opened <= previous) & (previous <= firsts)] = inf
    until = (_nearest(log.closings, scopes, lasts, "forward") - lasts) / SECOND
    sizes = (len(sequences), len(lifecycle.lasting), len(lifecycle.lasting))
    numbers = np.ravel_multi_index((which, lifecycle.level(since), lifecycle.level(until)), sizes)
    distinct, which = np.unique(numbers, return_inverse=True)
    parts = zip(*(part.tolist() for part in np.unravel_index(distinct, sizes)), strict=True)
    return which, [Shape(sequences[n], Reach(before, after)) for n, before, after in parts]


def _nearest(
    edges: pl.DataFrame,
    scopes: pl.Series,
    times: NDArray[np.int64],
    side: Literal["backward", "forward"],
) -> NDArray[np.int64]:
    asked = pl.DataFrame({SCOPE: scopes, TIME: times}).with_row_index().sort(TIME)
    edges = edges.with_columns(edge=TIME)
    found = asked.join_asof(edges, on=TIME, by=SCOPE, strategy=side, check_sortedness=False)
    nearest = np.empty_like(times)
    nearest[found["index"].to_numpy()] = found["edge"].to_numpy()
    return nearest


class _Untangler:
    """Gives the subjects whose records allow several orders the one that explains them best."""

    def __init__(
        self, rows: Rows, tolerance: int, lifecycle: Lifecycle, sources: dict[int, Source]
    ) -> None:
        self._rows, self._tolerance = rows, tolerance
        self._lifecycle, self._sources = lifecycle, sources
        self._best = cache(self._search)

    def revise(self, starts: Indices, which: Indices, shapes: list[Shape]) -> None:
        rows, numbers = self._rows, dict[Shape, int]()
        in_doubt = rows.are_shared(starts)
        if rows.frame[TIED].any():
            in_doubt |= self._have_ties(starts) & (_statuses(self._lifecycle, shapes)[which] > 0)
        ends = rows.ends(starts)
        for subject in np.flatnonzero(in_doubt).tolist():
            shape = self._revised(int(starts[subject]), int(ends[subject]), shapes[which[subject]])
            which[subject] = numbers.setdefault(shape, len(shapes) + len(numbers))
        shapes.extend(numbers)

    def _have_ties(self, starts: Indices) -> Flags:
        is_tied = self._rows.frame.select(
            pl.col(TIED) & (pl.col(TIME).diff() == 0).fill_null(False)
        )
        ties = is_tied.to_series().to_numpy() & ~self._rows.is_new_name
        return np.logical_or.reduceat(ties, starts)

    def _revised(self, start: int, end: int, shape: Shape) -> Shape:
        records: list[Testimony] = self._rows.testimonies(start, end)
        tangle = Tangle.of(records, self._tolerance)
        by_clock = merged(records, self._tolerance)
        try:
            order = self._best(tangle, tuple(by_clock), shape.reach)
        except LimitError as error:
            first = self._rows.frame.row(start, named=True)
            raise LimitError(
                f"the subject at {self._sources[first[SOURCE]].path}, line {first[LINE]}, has too"
                f" many records too close in time to try their orders ({error}); lower"
                f" {option('tolerance')}, or check the sources one by one"
            ) from None
        is_reordered = order not in (None, by_clock)
        order = order or [(index,) for index in range(len(records))]
        self._rows.arrange(start, order)
        return Shape(_events(tangle, order), shape.reach, tangle, is_reordered)

    def _search(
        self, tangle: Tangle, by_clock: Sequence[tuple[int, ...]], reach: Reach
    ) -> Order | None:
        aligner, bounds = self._lifecycle.aligner, self._lifecycle.bounds(reach)
        cost = aligner.cost(_events(tangle, by_clock), *bounds)
        best = tangle.best(aligner, *bounds) if cost else list(by_clock)
        if best is None or aligner.cost(_events(tangle, best), *bounds) < cost:
            return best
        return list(by_clock)


def _events(tangle: Tangle, order: Sequence[tuple[int, ...]]) -> Events:
    return tuple(tangle.events[step[0]] for step in order)
