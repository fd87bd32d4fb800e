"""Cutting the time of long tables into segments, at instants that no row or story speaks of."""

from bisect import bisect_left
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from math import inf
from typing import Any, NamedTuple

import numpy as np

from pylucid.reconstruction.explicit.columns import Array
from pylucid.reconstruction.questions.periods import Dial
from pylucid.reconstruction.questions.question import Question
from pylucid.reconstruction.questions.tables import Table
from pylucid.reconstruction.systems.timers import Exact
from pylucid.reconstruction.zones.clocks import Clocks

SHORT = 32
"""Tables with no more rows than this in all are searched whole."""

LANDMARK = -1
"""In place of a table's number, for a time that a story names."""


class Segment(NamedTuple):
    """Rows and named times that overlap, with the quiet time before them. Times are readings."""

    first: int
    cut: int
    pattern: Hashable
    """The same for segments that differ only in when they are."""
    is_tied: bool
    """Whether it reads anything but rows on the segments' own clock."""


def timed_tables(question: Question) -> list[Table]:
    """Those that must explain a run, the longest first."""
    tables = (t for t in question.accounts if isinstance(t, Table) and t.has_times)
    return sorted(tables, key=lambda table: -len(table.rows))


def long_tables(question: Question) -> list[Table]:
    """Those to be swept: none if the time cannot be cut."""
    tables = timed_tables(question)
    is_bounded = all(abs(end) != inf for c in question.clocks if c for end in (c.low, c.high))
    return tables if is_bounded and sum(len(table.rows) for table in tables) > SHORT else []


class Segments:
    """They are on the clock of the first table."""

    def __init__(self, tables: list[Table], question: Question, clocks: Clocks) -> None:
        self.tables, self.clock, self._clocks = tables, tables[0].clock, clocks
        parts = [self._rows(number, table) for number, table in enumerate(tables)]
        parts += (self._landmarks(p.clock, list(p.ends())) for p in question.periods)
        for other in (t for t in question.tables() if t.has_times and t not in tables):
            parts.append(self._landmarks(other.clock, [*other.earliest, *other.latest]))
        columns = list(map(np.concatenate, zip(*parts, strict=True)))
        order = np.argsort(columns[0], kind="stable")
        low, high, self._owners, kinds, is_special, is_foreign = (c[order] for c in columns)
        reach = np.maximum.accumulate(high)
        self._starts = starts = np.flatnonzero(np.append(True, low[1:] > reach[:-1]))
        ends = np.append(starts[1:], len(low))
        self._firsts = low[starts].tolist()
        self.cuts: list[int] = reach[ends - 1].tolist()
        origin = low[starts].repeat(ends - starts)
        # No pattern recurs across a special row or time, since what is allowed changes there.
        shapes = (is_special.cumsum(), self._owners, kinds, low - origin, high - origin)
        self._shapes = _numbered(*shapes, is_special)
        self._is_tied = np.logical_or.reduceat(is_foreign, starts).tolist()
        self._places = [np.flatnonzero(self._owners == n) for n in range(len(tables))]
        self.longest = max((b - a for a, b in pairwise(self.cuts)), default=0)

    def __iter__(self) -> Iterator[Segment]:
        spans = pairwise([*self._starts.tolist(), len(self._shapes)])
        patterns = (tuple(self._shapes[start:end]) for start, end in spans)
        return map(Segment, self._firsts, self.cuts, patterns, self._is_tied)

    def groups(self, index: int) -> Iterator[range]:
        """Each table's groups in a segment. One past the last has none."""
        span = np.append(self._starts[index : index + 2], [len(self._shapes)] * 2)[:2]
        for table, places in zip(self.tables, self._places, strict=True):
            yield range(*(bisect_left(table.starts, row) for row in places.searchsorted(span)))

    def lead(self, clock: Dial | None) -> tuple[int, int]:
        """The least and the most ticks by which a clock is ahead of the segments' own."""
        if clock is self.clock:
            return 0, 0
        (low, high), (own_low, own_high) = (
            (dial.low, dial.high) if dial else (0, 0) for dial in (clock, self.clock)
        )
        return self._clocks.ticks(low - own_high), self._clocks.ticks(high - own_low)

    def _rows(self, number: int, table: Table) -> tuple[Array, ...]:
        size, starts = len(table.rows), np.array(table.starts)
        kinds = 2 * np.array(table.rows)
        kinds[starts[:-1]] += 1
        is_special = np.zeros(size, dtype=bool)
        for position in (0, 2 * table.groups, *table.exceptions):
            beside = max(position - 1, 0) // 2, min(position // 2 + 1, table.groups)
            is_special[starts[beside[0]] : starts[beside[1]]] = True
        ends = self._widened(table.clock, table.earliest, table.latest)
        is_foreign = np.full(size, table.clock is not self.clock)
        return *ends, np.full(size, number), kinds, is_special, is_foreign

    def _landmarks(self, clock: Dial | None, times: list[Exact]) -> tuple[Array, ...]:
        owners, every = np.full(len(times), LANDMARK), np.ones(len(times), dtype=bool)
        return *self._widened(clock, times, times), owners, owners, every, every

    def _widened(
        self, clock: Dial | None, earliest: Sequence[Exact], latest: Sequence[Exact]
    ) -> tuple[Array, Array]:
        least, most = self.lead(clock)
        dtype: Any = np.int64 if self._clocks.last + most - least < 2**60 else object
        low, high = (np.array(self._clocks.readings(t), dtype=dtype) for t in (earliest, latest))
        return low - most, high - least


def _numbered(*columns: Array) -> list[int]:
    """A number for each row of these columns, the same for equal rows."""
    numbers: dict[tuple[int, ...], int] = {}
    rows = zip(*(column.tolist() for column in columns), strict=True)
    return [numbers.setdefault(row, len(numbers)) for row in rows]
