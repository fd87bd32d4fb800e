"""Stories, read step by step in every way at once: `following` in Timed_Certificate.thy."""

from collections.abc import Iterable, Iterator
from itertools import accumulate, product
from math import inf, prod
from typing import NamedTuple

from pylucid.proofs.checker.contents import Group, Observation, Place, Position, Stories, Story
from pylucid.proofs.checker.machine import Judge
from pylucid.proofs.checker.terms import Effort

_ANY_TIME = -inf, inf


class Move(NamedTuple):
    """One way for a story to take one more step."""

    place: Place
    since: float
    """It is at least this late, by the observations that begin with the step."""
    until: float
    """It is at most this late, by those that have yet to begin."""


class Telling:
    def __init__(self, story: Story, effort: Effort) -> None:
        self._story, self._zero, self._effort = story.observations, story.zero, effort
        latest = (_latest(seen, 0) for seen in reversed(self._story))
        self._until = list(accumulate(latest, min, initial=inf))[::-1]
        periods = [o.period for o in self._story if isinstance(o, Observation) and o.period]
        begun = accumulate((earliest for earliest, _ in periods), max)
        self._runs_backwards = any(p[1] < since for since, p in zip(begun, periods, strict=True))

    def moves(self, place: Place, judge: Judge) -> list[Move]:
        if self._zero is None:
            return list(self._moves(place, judge))
        moves = () if self._runs_backwards else self._moves(place, judge)
        timely = {m.place for m in moves if judge.is_within(self._zero, m.since, m.until)}
        return [Move(place, *_ANY_TIME) for place in sorted(timely)]

    def _moves(self, place: Place, judge: Judge) -> Iterator[Move]:
        waiting, tried = [(*place, -inf)], set()
        while waiting:
            self._effort.spend(20)
            index, done, since = start = waiting.pop()
            if index >= len(self._story) or start in tried:
                continue
            tried.add(start)
            seen = self._story[index]
            if isinstance(seen, Group):
                if judge.holds(seen.between if done else seen.before):
                    yield Move((index, done), since, self._pending((index, done)))
                for row, taken in self._untaken(seen, done):
                    after = (index + 1, 0) if taken + 1 == 1 << len(seen.rows) else (index, taken)
                    earliest, latest = row.period or _ANY_TIME
                    if not row.on_event and judge.holds(row.property):
                        waiting.append((*after, max(since, earliest)))
                    elif row.on_event and judge.has_event and judge.holds(row.property):
                        yield Move(after, max(since, earliest), min(latest, self._pending(after)))
                continue
            earliest, latest = (None if done else seen.period) or _ANY_TIME
            at_event = seen.on_event and seen.period and not done
            has_room = seen.most is None or done < seen.most
            if has_room and (not at_event or judge.has_event) and judge.holds(seen.property):
                until = min(latest if at_event else inf, self._until[index + 1])
                yield Move(_advance(seen, index, done), max(since, earliest), until)
            if _allows(seen, done):
                waiting.append((index + 1, 0, max(since, earliest)))

    def _untaken(self, group: Group, done: int) -> Iterator[tuple[Observation, int]]:
        """Of rows that say the same, only the first."""
        self._effort.spend(10 * len(group.rows) * (1 + len(group.rows) // 10))
        said = set()
        for number, row in enumerate(group.rows):
            if not done >> number & 1 and (says := row._replace(record=None)) not in said:
                said.add(says)
                yield row, done | 1 << number

    def _pending(self, place: Place) -> float:
        index, done = place
        here = _latest(self._story[index], done) if index < len(self._story) else inf
        return min([here, *self._until[index + 1 : index + 2]])

    def may_end(self, place: Place) -> bool:
        first, done = place
        for index in range(first, len(self._story)):
            self._effort.spend(5)
            seen = self._story[index]
            if isinstance(seen, Group) or not _allows(seen, done if index == first else 0):
                return False
        return True


def _latest(seen: Observation | Group, done: int) -> float:
    rows = seen.rows if isinstance(seen, Group) else [seen]
    ends = (row.period[1] for n, row in enumerate(rows) if row.period and not done >> n & 1)
    return min(ends, default=inf)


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
        """In format 1, nothing may begin while something certainly earlier has yet to."""
        choices = [t.moves(p, judge) for t, p in zip(self._tellings, position, strict=True)]
        self._effort.spend(prod(map(len, choices)) * (20 + 10 * len(choices)))
        for moves in product(*choices):
            since = max((move.since for move in moves), default=-inf)
            if all(since <= move.until for move in moves):
                yield tuple(move.place for move in moves)

    def spread(self, positions: Iterable[Position], judge: Judge) -> frozenset[Position]:
        return frozenset(after for at in sorted(positions) for after in self.following(at, judge))

    def accepts(self, position: Position) -> bool:
        return all(t.may_end(p) for t, p in zip(self._tellings, position, strict=True))
