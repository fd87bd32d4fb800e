"""Stories without times, as automata."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from pylucid.reconstruction.questions.automaton import Automaton, Values
from pylucid.reconstruction.questions.periods import Limit, Watched
from pylucid.reconstruction.questions.question import Story, Stretch

FEW_PLACES = 8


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

    def watched(self, state: Place) -> tuple[Watched, ...]:
        return tuple(self.story[place.stretch].property for place in self._ahead(state))

    def moves(self, state: Place, values: Values) -> Sequence[Place]:
        return [place for place, holds in zip(self._ahead(state), values, strict=True) if holds]

    def accepts(self, state: Place) -> bool:
        return self.may_leave(state) and state.stretch >= self._last_needed

    def limits(self) -> Iterable[Limit]:
        """All that it ever watches of the time."""
        return ()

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
