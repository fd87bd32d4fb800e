"""The records as arrays, those under one name together, in an order that can still change."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import count
from typing import Any, TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.logs.subjects.grouping import STEADY
from pylucid.logs.subjects.timeline import TIED, WITNESS
from pylucid.logs.subjects.witnesses import Entry, Order
from pylucid.sources.frames import pieces, varies
from pylucid.sources.schema import EVENT, LINE, TIME, UNIT

Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
Events: TypeAlias = tuple[int, ...]

ECHO = "#echo"
"""Whether the record tells of the same event as the one before, from another witness."""

_NAME = "#name"


class Rows:
    """A stretch of rows is given by where it starts; it runs to the next start."""

    def __init__(self, frame: pl.DataFrame, is_new_name: Flags) -> None:
        """As `group` leaves them."""
        self.frame, self.is_new_name = frame, is_new_name
        self.has_witnesses = STEADY in frame
        self._events = self[EVENT]
        self._echo = np.zeros(len(frame), np.bool_)
        self._is_arranged = False

    @cached_property
    def _order(self) -> NDArray[np.uint32]:
        return np.arange(len(self), dtype=np.uint32)

    @cached_property
    def _columns(self) -> list[NDArray[np.int64]]:
        return [
            self._events,
            self[WITNESS],
            self[STEADY if self.has_witnesses else TIME],
            self[TIED],
            self[UNIT],
        ]

    def changes(self, column: str) -> Flags:
        """Where a value differs from the one before."""
        found = np.zeros(len(self), np.bool_)
        if varies(self.frame, column):
            np.not_equal(self[column][1:], self[column][:-1], out=found[1:])
        return found

    def __len__(self) -> int:
        return len(self.frame)

    def __getitem__(self, column: str) -> NDArray[np.int64]:
        return self.frame[column].to_physical().to_numpy()

    def ends(self, starts: Indices) -> Indices:
        return np.append(starts[1:], len(self))

    def are_shared(self, starts: Indices) -> Flags:
        """Whether each stretch has more than one witness."""
        if not self.has_witnesses:
            return np.zeros(len(starts), np.bool_)
        witnesses = self[WITNESS]
        return np.not_equal(
            np.minimum.reduceat(witnesses, starts), np.maximum.reduceat(witnesses, starts)
        )

    def entries(self, start: int, end: int) -> list[Entry]:
        return list(map(Entry, *(column[start:end].tolist() for column in self._columns)))

    def arrange(self, start: int, order: Order) -> None:
        """Puts a stretch's entries in this order."""
        rows = [start + index for step in order for index in step]
        self._order[start : start + len(rows)] = rows
        self._echo[start : start + len(rows)] = [n > 0 for step in order for n in range(len(step))]
        self._is_arranged = True

    def stamped(self, start: int, end: int) -> list[Entry]:
        """The entries with their times as they are written."""
        times, lines = (column[start:end].tolist() for column in self._stamps)
        told = zip(self.entries(start, end), times, lines, strict=True)
        return [entry._replace(time=time, line=line) for entry, time, line in told]

    def sequences(self, starts: Indices, ends: Indices) -> tuple[Indices, list[Events]]:
        """The distinct sequences of events, and which of them each stretch is."""
        return distinct(self._by_step(self._events), self._steps(starts), self._steps(ends))

    def steps(self, starts: Indices) -> tuple[NDArray[np.int64], NDArray[np.int64], Indices]:
        """Each event once, a time for it that never goes back, and where each stretch starts."""
        times, firsts = self._by_step(self._columns[2]), self._steps(starts)
        steps_back = np.diff(times, prepend=0) < 0
        steps_back[firsts] = False
        if steps_back.any():
            stretch = np.repeat(firsts, np.diff(firsts, append=len(times)))
            steady = pl.col(TIME).cum_max().over(_NAME)
            times = pl.DataFrame({TIME: times, _NAME: stretch}).select(steady)[TIME].to_numpy()
        return self._by_step(self._events), times, firsts

    @cached_property
    def _stamps(self) -> list[NDArray[np.int64]]:
        return [self[TIME], self[LINE]]

    def _by_step(self, column: NDArray[np.int64]) -> NDArray[np.int64]:
        return column[self._order][~self._echo] if self._is_arranged else column

    def _steps(self, rows: Indices) -> Indices:
        """How many events come before each of these rows."""
        return np.append(0, np.cumsum(~self._echo))[rows] if self._is_arranged else rows

    def arranged(self, columns: Sequence[str]) -> pl.DataFrame:
        """These columns in their final order, with `ECHO`."""
        frame = self.frame.select(columns)
        frame = frame[self._order] if self._is_arranged else frame
        return frame.with_columns(pl.Series(ECHO, self._echo))


def distinct(values: NDArray[Any], starts: Indices, ends: Indices) -> tuple[Indices, list[Events]]:
    """Which of the distinct sequences each stretch of the values is, and those."""
    numbers: defaultdict[bytes, int] = defaultdict(count().__next__)
    which = np.empty(len(starts), np.intp)
    for piece in pieces(len(starts)):
        low, high = starts[piece].min(), ends[piece].max()
        offsets = ((np.array([starts[piece], ends[piece]]) - low) * values.itemsize).tolist()
        spelled = map(values[low:high].tobytes().__getitem__, map(slice, *offsets))
        which[piece] = np.fromiter(map(numbers.__getitem__, spelled), np.intp)
    return which, [tuple(np.frombuffer(one, values.dtype).tolist()) for one in numbers]
