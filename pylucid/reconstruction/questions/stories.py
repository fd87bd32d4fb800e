"""Stories as finite automata that read a run, step by step.

An automaton is in several states at once where a run can be cut in several ways. In each state
it watches a few formulas, and moves by their values in the step that it reads.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import accumulate, groupby
from math import inf
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from pylucid.reconstruction.questions.question import Account, Story, Stretch
from pylucid.reconstruction.systems.formulas import Formula

S = TypeVar("S", bound=Hashable)

FEW_PLACES = 8

Values: TypeAlias = tuple[Any, ...]


class Automaton(ABC, Generic[S]):
    start: S

    @abstractmethod
    def watched(self, state: S) -> tuple[Formula, ...]: ...

    @abstractmethod
    def moves(self, state: S, values: Values) -> Sequence[S]:
        """The states after a step in which the watched formulas have these values."""

    @abstractmethod
    def accepts(self, state: S) -> bool:
        """Whether the run may end with the step that was read last."""

    def is_certain(self, state: S) -> bool:
        """True only if it accepts however the run goes on."""
        return False

    def strongest(self, states: Iterable[S]) -> Iterable[S]:
        """Some of these states, which together accept whatever all of them do."""
        return states


class Place(NamedTuple):
    """The stretch that covers the step read last, and how many steps it has covered."""

    stretch: int
    covered: int
    """Not counted past `least` in a stretch that has no bound."""


class Telling(Automaton[Place]):
    """One story, with a path for every way to cut a run."""

    start = Place(-1, 0)

    def __init__(self, story: Story) -> None:
        self.story = story
        self._last_needed = max((i for i, s in enumerate(story) if s.least), default=-1)

    def watched(self, state: Place) -> tuple[Formula, ...]:
        return tuple(self.story[place.stretch].property for place in self._ahead(state))

    def moves(self, state: Place, values: Values) -> Sequence[Place]:
        return [place for place, holds in zip(self._ahead(state), values, strict=True) if holds]

    def accepts(self, state: Place) -> bool:
        return self.may_leave(state) and state.stretch >= self._last_needed

    def may_leave(self, state: Place) -> bool:
        return state.stretch < 0 or state.covered >= self.story[state.stretch].least

    def _ahead(self, state: Place) -> Iterator[Place]:
        """Where the next step can fall, if the property there holds."""
        index, covered = state
        if index >= 0 and covered != self.story[index].most:
            yield self._place(index, covered + 1)
        if self.may_leave(state):
            for later in range(index + 1, len(self.story)):
                if self.story[later].most != 0:
                    yield self._place(later, 1)
                if self.story[later].least:
                    break

    def _place(self, index: int, covered: int) -> Place:
        stretch = self.story[index]
        return Place(index, min(covered, stretch.least) if stretch.most is None else covered)


class Reading(Telling):
    """One story where only the verdict matters: it drops the ways to cut that add nothing.

    That keeps a long story, and a large `min` or `opt`, linear in cost even when it is denied.
    """

    def __init__(self, story: Story) -> None:
        super().__init__(_simplified(story))

    @property
    def has_few_subsets(self) -> bool:
        """Whether it is sure to stay small when it is made deterministic.

        Between two `ANY`, it is in at most one place of a lone stretch, or in some of a few places.
        """
        passages = (
            list(group) for gap, group in groupby(self.story, Stretch.is_anything) if not gap
        )
        return all(
            len(passage) == 1 or sum(s.most or s.least or 1 for s in passage) <= FEW_PLACES
            for passage in passages
        )

    def moves(self, state: Place, values: Values) -> Sequence[Place]:
        return self.strongest(map(self._settled, super().moves(state, values)))

    def is_certain(self, state: Place) -> bool:
        return self._absorbs(state) and self.accepts(state)

    def strongest(self, states: Iterable[Place]) -> list[Place]:
        kept: list[Place] = []
        for place in sorted(set(states)):
            if self._absorbs(place):
                kept.clear()
            elif kept and kept[-1].stretch == place.stretch:
                if self.story[place.stretch].most is None:
                    kept.pop()  # with no bound, to have covered more is never worse
                elif self.may_leave(kept[-1]):
                    continue  # once it may end, to have covered less leaves more room
            kept.append(place)
        return kept

    def _absorbs(self, place: Place) -> bool:
        """Whether it can wait here for any number of steps, and so catch up with earlier places."""
        return (
            place.stretch >= 0 and self.story[place.stretch].is_anything() and self.may_leave(place)
        )

    def _settled(self, place: Place) -> Place:
        """A stretch that may end before an `ANY` is as good as that `ANY`."""
        following = self.story[place.stretch + 1 : place.stretch + 2]
        if following and following[0].is_anything() and self.may_leave(place):
            return place if following[0].least else Place(place.stretch + 1, 0)
        return place


def _simplified(story: Story) -> Story:
    """The same runs explain this story. Beside an `ANY`, a stretch needs no upper bound."""
    kept: list[Stretch] = []
    for stretch in story:
        if stretch.is_anything():
            while kept and not kept[-1].least:
                kept.pop()
            if kept:
                kept[-1] = kept[-1]._replace(most=None)
        elif kept and kept[-1].is_anything():
            if not stretch.least:
                continue
            stretch = stretch._replace(most=None)
        kept.append(stretch)
    return tuple(kept)


class Hearing(Automaton[tuple[Place, ...]]):
    """The stories of an account told side by side, in the order that their times demand."""

    def __init__(self, account: Account) -> None:
        self._tellings = [Telling(story) for story in account.stories]
        self._strictly = account.strictly
        self.start = tuple(telling.start for telling in self._tellings)
        times = sorted({t for story in account.stories for s in story for t in s.time or ()})
        ranks = {time: rank for rank, time in enumerate(times)}
        self._clocks = [_clock(story, ranks) for story in account.stories]

    def watched(self, state: tuple[Place, ...]) -> tuple[Formula, ...]:
        pairs = zip(self._tellings, state, strict=True)
        return tuple(formula for telling, place in pairs for formula in telling.watched(place))

    def moves(self, state: tuple[Place, ...], values: Values) -> Sequence[tuple[Place, ...]]:
        # Story by story, dropping at once each choice that leaves no time at which the step can be.
        choices: list[tuple[tuple[Place, ...], float, float]] = [((), -inf, inf)]
        for telling, clock, place in zip(self._tellings, self._clocks, state, strict=True):
            own = len(telling.watched(place))
            moves = [(move, *clock[move.stretch]) for move in telling.moves(place, values[:own])]
            choices = [
                ((*chosen, move), max(since, earliest), min(until, latest))
                for chosen, since, until in choices
                for move, earliest, latest in moves
                if max(since, earliest) <= min(until, latest)
            ]
            values = values[own:]
        return [after for after, _, _ in choices if self._is_strict(state, after)]

    def accepts(self, state: tuple[Place, ...]) -> bool:
        if self._strictly and not _passed(state, *self._strictly[0]):
            return False
        return all(t.accepts(place) for t, place in zip(self._tellings, state, strict=True))

    def _is_strict(self, before: tuple[Place, ...], after: tuple[Place, ...]) -> bool:
        if self._strictly is None:
            return True
        first, second = self._strictly
        return _passed(before, *first) or not _passed(after, *second)


def _passed(state: tuple[Place, ...], story: int, stretch: int) -> bool:
    return state[story].stretch >= stretch


def _clock(story: Story, ranks: dict[Any, int]) -> list[tuple[float, float]]:
    """For each stretch: how late the ones begun say that it is, and the ones to come allow."""
    since = accumulate((ranks[s.time[0]] if s.time else -inf for s in story), max)
    to_come = (ranks[s.time[1]] if s.time else inf for s in reversed(story[1:]))
    until = list(accumulate(to_come, min, initial=inf))
    return list(zip(since, reversed(until), strict=False))
