"""Giving each subject whose records allow several orders the one that explains them best."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
import polars as pl

from pylucid.errors import LimitError
from pylucid.logs.subjects.lifecycle import Lifecycle, Reach
from pylucid.logs.subjects.rows import Events, Flags, Indices, Rows
from pylucid.logs.subjects.shapes import EXPLAINED, Ordering, Shape, statuses_of
from pylucid.logs.subjects.timeline import TIED
from pylucid.logs.subjects.witnesses import Order, Tangle, TooManyOrders, merged
from pylucid.sources.options import option
from pylucid.sources.schema import TIME, UNIT


class Untangler:
    def __init__(
        self, rows: Rows, tolerance: int, lifecycle: Lifecycle, place: Callable[[int], str]
    ) -> None:
        """`place` names a row for a message."""
        self._rows, self._tolerance = rows, tolerance
        self._lifecycle, self._place = lifecycle, place
        self._best = cache(self._search)

    def revise(self, starts: Indices, which: Indices, shapes: list[Shape]) -> None:
        """Adds to `shapes`, and points `which` at them."""
        shared, ends = self._rows.are_shared(starts), self._rows.ends(starts)
        unordered = shared | self._have_ties(starts)
        if not unordered.any():
            return
        is_finding = statuses_of(self._lifecycle, shapes)[which] != EXPLAINED
        numbers: dict[Shape, int] = {}
        for subject in np.flatnonzero(unordered & is_finding).tolist():
            start, shape = int(starts[subject]), shapes[which[subject]]
            shape = self._revised(start, int(ends[subject]), shape)
            if shape.ordering is Ordering.UNTRIED and shared[subject]:
                raise too_many_orders(self._place(start))
            which[subject] = numbers.setdefault(shape, len(shapes) + len(numbers))
        shapes.extend(numbers)

    def _have_ties(self, starts: Indices) -> Flags:
        if not self._rows.frame.select(pl.col(TIED).any()).item():
            return np.zeros(len(starts), np.bool_)
        is_tie = pl.col(TIED) & (pl.col(TIME).diff() == 0).fill_null(False)
        ties = self._rows.frame.select(is_tie).to_series().to_numpy() & ~self._rows.is_new_name
        return np.logical_or.reduceat(ties | (self._rows[UNIT] == 0), starts)

    def _revised(self, start: int, end: int, shape: Shape) -> Shape:
        records = self._rows.entries(start, end)
        by_clock = merged(records, self._tolerance)
        try:
            tangle = Tangle.of(records, self._tolerance)
            order = self._best(tangle, tuple(by_clock), shape.reach)
        except TooManyOrders:
            return shape._replace(ordering=Ordering.UNTRIED)
        ordering = Ordering.BY_CLOCK if order in (None, by_clock) else Ordering.BY_MODEL
        order = order or [(index,) for index in range(len(records))]
        self._rows.arrange(start, order)
        return Shape(_events(tangle, order), shape.reach, ordering, tangle)

    def _search(
        self, tangle: Tangle, by_clock: Sequence[tuple[int, ...]], reach: Reach
    ) -> Order | None:
        aligner, bounds = self._lifecycle.aligner, self._lifecycle.bounds(reach)
        cost = aligner.cost(_events(tangle, by_clock), *bounds)
        best = tangle.best(aligner, *bounds) if cost else list(by_clock)
        if best is None or aligner.cost(_events(tangle, best), *bounds) < cost:
            return best
        return list(by_clock)


def too_many_orders(place: str) -> LimitError:
    return LimitError(
        f"the subject at {place}, has too many records close in time to try their orders; lower"
        f" {option('tolerance')}, or check each source alone"
    )


def _events(tangle: Tangle, order: Sequence[tuple[int, ...]]) -> Events:
    return tuple(tangle.events[step[0]] for step in order)
