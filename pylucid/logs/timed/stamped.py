"""Whether records fit with each event at the very time of its stamp. That needs no search.

A subject that does not fit so may still fit otherwise, which is for the search to say.
"""

from collections.abc import Iterator, Sequence
from math import inf
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from pylucid.logs.timed.automaton import Automaton
from pylucid.reconstruction.inferences.alignment import Aligner

_Marks: TypeAlias = tuple[tuple[float, ...], ...]
"""For each timer, when its condition held, latest first."""
_Moment: TypeAlias = tuple[int, _Marks, float]
"""A state, the marks, and the time of the last event."""

_MOST_MOMENTS = 16


class Columns:
    """Where each timer's condition is on the event alone, each test is one more column.

    A *letter* is an event with its outcome, and letters are read by a machine without time.
    """

    def __init__(self, automaton: Automaton, timers: NDArray[np.int32]) -> None:
        self._tests, self._timers = automaton.tests, np.append(timers, 0)
        states, _, self._outcomes = automaton.successors.shape
        # The letters of a line that was not read lead nowhere.
        table = np.pad(automaton.successors, ((0, 0), (0, 1), (0, 0)), constant_values=-1)
        self.aligner = Aligner(table.reshape(states, -1))

    @classmethod
    def of(cls, automaton: Automaton) -> "Columns | None":
        is_allowed = automaton.successors >= 0
        timers = np.where(is_allowed, automaton.timers, 0).max(axis=(0, 2))
        is_alike = (automaton.timers == timers[:, None])[is_allowed].all()
        return cls(automaton, timers) if is_alike else None

    def letters(
        self, events: NDArray[np.int64], times: NDArray[np.int64], starts: NDArray[np.intp]
    ) -> NDArray[np.uint32]:
        """For rows that are one event each, in subjects that begin at `starts`."""
        letters, timers = events.astype(np.uint32), self._timers[events]
        firsts = np.repeat(starts, np.diff(starts, append=len(events)))
        for timer, depth, bound, strict in self._tests:
            holds = timers >> timer & 1
            rows = np.concatenate([np.full(depth, -1), np.flatnonzero(holds)])
            marked = rows[holds.cumsum() - holds]
            letters <<= 1
            letters |= (marked >= firsts) & (times - times[marked] <= bound - strict)
        return letters


class Replay:
    """Any condition, a record at a time. An unlogged event is tried where a test turns."""

    def __init__(self, automaton: Automaton, free: Sequence[int]) -> None:
        self._automaton, self._free = automaton, free
        self._never = tuple((-inf,) * len(marks) for marks in automaton.marks)
        self._unread = automaton.successors.shape[1]

    def states(self, start: Sequence[int], records: Iterator[tuple[int, int]]) -> list[int]:
        """Some of the states in which these events, at these times, can leave a subject."""
        moments: list[_Moment] = [(state, self._never, -inf) for state in start[:_MOST_MOMENTS]]
        for event, time in records:
            if event == self._unread:
                continue
            following = [after for m in moments if (after := self._after(m, event, time))]
            if not following:
                unseen = self._unseen(moments, time)
                following = [after for m in unseen if (after := self._after(m, event, time))]
            if not following:
                return []
            moments = following if len(following) == 1 else list(dict.fromkeys(following))
        return [state for state, _, _ in (*moments, *self._unseen(moments, inf))]

    def _after(self, moment: _Moment, event: int, time: float) -> _Moment | None:
        (state, marks, _), automaton, outcome = moment, self._automaton, 0
        for timer, depth, bound, strict in automaton.tests:
            outcome = 2 * outcome + (time - marks[timer][depth - 1] <= bound - strict)
        if (head := automaton.successors.item(state, event, outcome)) < 0:
            return None
        if held := automaton.timers.item(state, event, outcome):
            marks = tuple([(time, *m[:-1]) if held >> n & 1 else m for n, m in enumerate(marks)])
        return head, marks, time

    def _unseen(self, moments: Sequence[_Moment], until: float) -> list[_Moment]:
        found = list(moments)
        for moment in found if self._free else ():
            _, marks, last = moment
            turns = (marks[t.timer][t.depth - 1] + t.bound for t in self._automaton.tests)
            near = (turn + shift for turn in turns if turn > -inf for shift in (0, -1, 1))
            times = [time for time in (until, *near) if last <= time <= until and time < inf]
            reached = (self._after(moment, event, time) for event in self._free for time in times)
            fresh = [after for after in dict.fromkeys(reached) if after and after not in found]
            found += fresh[: 2 * _MOST_MOMENTS - len(found)]
        return found[len(moments) :]
