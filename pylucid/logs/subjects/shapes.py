"""All that the model sees of a subject. Subjects of one shape are decided once."""

from collections.abc import Sequence
from enum import Enum, auto
from math import inf, prod
from typing import Literal, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.logs.subjects.courses import Course
from pylucid.logs.subjects.lifecycle import Lifecycle, Reach
from pylucid.logs.subjects.rows import Events, Indices, Rows
from pylucid.logs.subjects.timeline import SECOND, Timeline
from pylucid.logs.subjects.witnesses import Tangle
from pylucid.sources.frames import pieces, varies
from pylucid.sources.schema import SCOPE, TIME

EXPLAINED, GAP, CONTRADICTION = range(3)


class Ordering(Enum):
    BY_CLOCK = auto()
    BY_MODEL = auto()
    """Another order that the clocks allow explains the records better."""
    UNTRIED = auto()
    """By clock, because the other orders are too many."""


class Timed(NamedTuple):
    """Of a subject whose times had to be searched."""

    course: Course
    cost: float


class Shape(NamedTuple):
    events: Events
    reach: Reach
    ordering: Ordering = Ordering.BY_CLOCK
    tangle: Tangle | None = None
    """The orders that its records allow. If none is part of a run, its rows are the tangle's."""
    timed: Timed | None = None


class Edges(NamedTuple):
    """For each subject, the nearest times at which the log begins and ends."""

    opened: NDArray[np.int64]
    closed: NDArray[np.int64]


def edges_of(rows: Rows, starts: Indices, log: Timeline) -> Edges:
    scopes, times = rows.frame.select(SCOPE)[starts], rows[TIME]
    return Edges(
        _nearest(log.openings, scopes, times[starts], "backward"),
        _nearest(log.closings, scopes, times[rows.ends(starts) - 1], "forward"),
    )


def shapes_of(
    rows: Rows, starts: Indices, edges: Edges, lifecycle: Lifecycle
) -> tuple[Indices, list[Shape]]:
    """The distinct shapes, and which of them each subject has."""
    which, sequences = rows.sequences(starts, rows.ends(starts))
    times, ends = rows[TIME], rows.ends(starts)
    sizes = (len(sequences), len(lifecycle.lasting), len(lifecycle.lasting))
    is_used = np.zeros(prod(sizes), np.bool_)
    for piece in pieces(len(starts)):
        own, opened = starts[piece], edges.opened[piece]
        firsts, previous = times[own], times[own - 1]
        since = (firsts - opened) / SECOND
        # A name that another subject had earlier in the log was not in use before the log began.
        since[~rows.is_new_name[own] & (opened <= previous) & (previous <= firsts)] = inf
        until = (edges.closed[piece] - times[ends[piece] - 1]) / SECOND
        levels = which[piece], lifecycle.level(since), lifecycle.level(until)
        which[piece] = np.ravel_multi_index(levels, sizes)
        is_used[which[piece]] = True
    distinct = np.flatnonzero(is_used)
    which = np.searchsorted(distinct, which)
    parts = zip(*(part.tolist() for part in np.unravel_index(distinct, sizes)), strict=True)
    return which, [Shape(sequences[n], Reach(before, after)) for n, before, after in parts]


def _nearest(
    edges: pl.DataFrame,
    scopes: pl.DataFrame,
    times: NDArray[np.int64],
    side: Literal["backward", "forward"],
) -> NDArray[np.int64]:
    if len(edges) == 1 and not varies(scopes, SCOPE) and scopes.head(1).equals(edges.select(SCOPE)):
        return np.asarray((np.minimum if side == "backward" else np.maximum)(times, edges[TIME][0]))
    asked = scopes.with_columns(pl.Series(TIME, times)).with_row_index().sort(TIME)
    edges = edges.with_columns(edge=TIME)
    found = asked.join_asof(edges, on=TIME, by=SCOPE, strategy=side, check_sortedness=False)
    nearest = np.empty_like(times)
    nearest[found["index"].to_numpy()] = found["edge"].fill_null(found[TIME]).to_numpy()
    return nearest


def statuses_of(lifecycle: Lifecycle, shapes: Sequence[Shape]) -> NDArray[np.uint8]:
    def cost(shape: Shape) -> float:
        if lifecycle.automaton:  # What had to be searched has its cost, and all else fits.
            return shape.timed.cost if shape.timed else 0
        return lifecycle.aligner.cost(shape.events, *lifecycle.bounds(shape.reach))

    costs = np.array(list(map(cost, shapes)))
    return np.select([costs == 0, costs < inf], [EXPLAINED, GAP], CONTRADICTION).astype(np.uint8)
