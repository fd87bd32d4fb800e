"""A subject's life as numbered states: how it begins, ends, and may lie outside the log."""

from collections.abc import Sequence
from itertools import product
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pylucid.logs.timed.automaton import Automaton
from pylucid.logs.timed.needs import Search
from pylucid.logs.timed.places import Place, Task
from pylucid.reconstruction.inferences.alignment import Aligner, Front, States


class Reach(NamedTuple):
    """How far a subject lies from the log's first and last line, as `Lifecycle.level` gives it."""

    before: int
    after: int


class Fit(NamedTuple):
    """The fewest missing events, and the least that must be assumed to need no more."""

    cost: float
    start: States
    end: States
    began_earlier: bool
    goes_on: bool
    needs_unread: bool = False
    """Whether more would be missing without the lines that were not read."""


class Lifecycle:
    def __init__(
        self,
        successors: NDArray[np.int32],
        unlogged: Sequence[int],
        start: States,
        end: States,
        lasts: NDArray[np.float64],
        automaton: Automaton | None = None,
    ) -> None:
        """With an automaton, `successors` and all that follows from it leave the times out."""
        self.automaton = automaton
        self.may_end: States = automaton.may_end if automaton else np.ones_like(start)
        self.start, self.end, self._lasts = start, end, lasts
        self.anywhere: States = np.zeros_like(start)
        self.anywhere[Aligner(successors).reached((), start)] = True
        successors = successors.copy()
        successors[~self.anywhere] = -1
        self.aligner = aligner = Aligner(successors, unlogged)
        kinds = range(aligner.unread + 1)
        self.can_begin = np.array([aligner.cost([e], start, self.anywhere) == 0 for e in kinds])
        """For each event, whether a subject can begin with it."""
        self._limits = np.unique(lasts[self.anywhere & (lasts > 0)])
        self.lasting: list[States] = [self.anywhere & (lasts >= limit) for limit in self._limits]
        """By level, the states that a subject can have kept from outside the log."""
        self.lasting.append(np.zeros_like(start))

    def has_run(self) -> bool:
        """Whether any leads from a start to an end."""
        if self.automaton is None:
            return bool((self.anywhere & self.end).any())
        every = frozenset(range(self.aligner.unread))
        task = Task([Place(0, 0, -inf, [])], self.start, self.end, None, None, every)
        return Search(self.automaton, task).afresh() < inf

    def level(self, seconds: NDArray[np.float64]) -> NDArray[np.intp]:
        """Sorts lengths of time by which states can last longer."""
        return np.searchsorted(self._limits, seconds, side="right")

    def lasts_for(self, level: int) -> States:
        """As `lasting`, but with the states that no run reaches, which makes it simpler to say."""
        return self._lasts >= self._limits[level] if level < len(self._limits) else self.lasting[-1]

    def going_on(self, level: int) -> States:
        """The states that may outlast the log: those that last, and ends whose deadline runs."""
        return self.lasting[level] | self.anywhere & self.end & ~self.may_end

    def bounds(self, reach: Reach) -> tuple[States, States]:
        """Every state that a subject can be in before its first record, and after its last."""
        return self.start | self.lasting[reach.before], self.end | self.lasting[reach.after]

    def fit(self, events: Sequence[int], reach: Reach) -> Fit:
        starts, ends = zip((self.start, self.end), self.bounds(reach), strict=True)
        least = self.aligner.cost(events, starts[1], ends[1])
        needs_unread = False
        if self.aligner.unread in events:
            needs_unread = self.aligner.cost(self.read(events), starts[1], ends[1]) > least
            events = events if needs_unread else self.read(events)
        for began_earlier, goes_on in product((False, True), repeat=2):
            start, end = starts[began_earlier], ends[goes_on]
            if least < inf and self.aligner.cost(events, start, end) == least:
                return Fit(least, start, end, began_earlier, goes_on, needs_unread)
        return Fit(inf, starts[1], ends[1], False, False)

    def read(self, events: Sequence[int]) -> list[int]:
        """The events without the lines that were not read."""
        return [event for event in events if event != self.aligner.unread]

    def after(self, life: Front | None, events: Sequence[int]) -> Front:
        """All that matters of a life once these events are added to it, or have begun it."""
        return self.aligner.follow(life or self.aligner.begin(self.start), events)[0]

    def continues(self, life: Front, events: Sequence[int], level: int) -> bool:
        """Whether events under the same name, after a pause, are better read as more of a life."""
        alone = self.aligner.cost(events, self.start, self.anywhere)
        joined = self.aligner.follow(life, events)[1]
        if self.aligner.finish(life, self.anywhere) == inf:
            return alone > 0
        if joined == alone == 0:
            return self.aligner.finish(life, self.lasting[level]) == 0
        return joined <= alone

    def completes(self, life: Front, events: Sequence[int]) -> bool:
        """Whether events are just what a life that cannot have ended was waiting for."""
        return 0 < self.aligner.finish(life, self.end) < inf and self.fits(life, events)

    def fits(self, life: Front, events: Sequence[int]) -> bool:
        """Whether events can go on from a life with none missing."""
        return self.aligner.follow(life, events)[1] == 0
