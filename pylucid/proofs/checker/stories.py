"""Stories, read step by step in every way at once: `following` in Certificate.thy."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, product
from math import inf, prod
from typing import NamedTuple

from pylucid.proofs.checker.contents import Observation, Place, Position, Stories, Story
from pylucid.proofs.checker.runs import Judge, Machine
from pylucid.proofs.checker.terms import Effort, Values


class Move(NamedTuple):
    """One way for a story to take one more step."""

    place: Place
    since: float
    """It is at least this late, by the observations that begin with the step."""
    until: float
    """It is at most this late, by those that have yet to begin."""


class Telling:
    def __init__(self, story: Story, effort: Effort) -> None:
        self._story, self._effort = story.observations, effort
        latest = (seen.period[1] if seen.period else inf for seen in reversed(self._story))
        self._until = list(accumulate(latest, min, initial=inf))[::-1]

    def moves(self, place: Place, judge: Judge) -> Iterator[Move]:
        since = -inf
        for index, covered, seen in self._onward(place):
            if seen.period and not covered:
                since = max(since, seen.period[0])
            if (seen.most is None or covered < seen.most) and judge(seen.property):
                yield Move(_advance(seen, index, covered), since, self._until[index + 1])
            if not _allows(seen, covered):
                return

    def may_end(self, place: Place) -> bool:
        return all(_allows(seen, covered) for _, covered, seen in self._onward(place))

    def _onward(self, place: Place) -> Iterator[tuple[int, int, Observation]]:
        first, covered = place
        for index in range(first, len(self._story)):
            self._effort.spend(5)
            yield index, covered if index == first else 0, self._story[index]


def _allows(seen: Observation, covered: int) -> bool:
    return seen.least <= covered and (seen.most is None or covered <= seen.most)


def _advance(seen: Observation, index: int, covered: int) -> Place:
    if seen.most is None:
        # Counting stops once it shows that the stretch has begun and may end.
        return index, min(covered + 1, max(seen.least, 1 if seen.period else 0))
    return (index + 1, 0) if covered + 1 == seen.most else (index, covered + 1)


class Hearing:
    """Stories told side by side."""

    def __init__(self, stories: Stories, effort: Effort) -> None:
        self._tellings, self._effort = [Telling(story, effort) for story in stories], effort
        self.start: Position = ((0, 0),) * len(stories)

    def following(self, position: Position, judge: Judge) -> Iterator[Position]:
        """Nothing may begin while something certainly earlier has yet to."""
        choices = [list(t.moves(p, judge)) for t, p in zip(self._tellings, position, strict=True)]
        self._effort.spend(prod(map(len, choices)) * (20 + 10 * len(choices)))
        for moves in product(*choices):
            since = max((move.since for move in moves), default=-inf)
            if all(since <= move.until for move in moves):
                yield tuple(move.place for move in moves)

    def spread(self, positions: Iterable[Position], judge: Judge) -> frozenset[Position]:
        return frozenset(after for at in positions for after in self.following(at, judge))

    def accepts(self, position: Position) -> bool:
        return all(t.may_end(p) for t, p in zip(self._tellings, position, strict=True))


def replays(machine: Machine, stories: Stories, steps: Sequence[Values]) -> bool:
    """Whether there is any way to cut the run so that it explains the stories."""
    hearing = Hearing(stories, machine.effort)
    positions = frozenset([hearing.start])
    for index in range(len(steps)):
        positions = hearing.spread(positions, machine.judge(steps, index))
    return any(map(hearing.accepts, positions))
