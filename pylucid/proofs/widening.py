"""Widening zones, so that there are finitely many and few. Nothing here is trusted.

It is the extrapolation by lower and upper bounds of Behrmann, Bouyer, Larsen and Pelánek, with the
bounds taken for each product state from the steps that are known to lie ahead of it.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from math import inf
from typing import NamedTuple

from pylucid.proofs.checker.zones import NOW, Bounds, Zone, bound, meaning


class Horizon(NamedTuple):
    """For each instant, the longest time since it that a step needs at least, and at most."""

    least: list[float]
    most: list[float]


class Horizons:
    def __init__(self, size: int) -> None:
        self._size = size
        self._of: dict[Hashable, Horizon] = defaultdict(
            lambda: Horizon([-inf] * size, [-inf] * size)
        )
        self._before: dict[Hashable, set[tuple[Hashable, Sequence[int]]]] = defaultdict(set)

    def note(self, state: Hashable, guards: Iterable[Bounds]) -> None:
        least, most = self._of[state]
        for x, y, limit in {each for guard in guards for each in guard}:
            if x == NOW:
                most[y] = max(most[y], bound(meaning(limit)[0], strict=False))
            else:
                least[x] = max(least[x], bound(-meaning(limit)[0], strict=False))

    def link(self, state: Hashable, sources: Sequence[int], target: Hashable) -> None:
        self._before[target].add((state, sources))

    def spread(self) -> bool:
        """Give each state the horizons of those that it leads to. True if any grew."""
        waiting, has_grown = dict.fromkeys(self._before), False
        while waiting:
            target, _ = waiting.popitem()
            for state, sources in self._before.get(target, ()):
                for own, ahead in zip(self._of[state], self._of[target], strict=True):
                    for source, reach in zip(sources, ahead, strict=True):
                        if source != NOW and own[source] < reach:
                            own[source], waiting[state], has_grown = reach, None, True
        return has_grown

    def widened(self, state: Hashable, zone: Zone, sources: Sequence[int]) -> tuple[Bounds, Zone]:
        """The zone after a step, less all that no step ahead of the state can tell."""
        least, most = self._of[state]
        rows, bounds = zone.rows, []
        # The time since x is at least -passed[x].
        passed = [rows[source][NOW] for source in sources]
        lower = [y for y in range(1, self._size) if -passed[y] <= least[y] and least[y] > -inf]
        for x in range(1, self._size):
            if most[x] == -inf:
                continue
            if -passed[x] > most[x]:
                bounds.append((x, NOW, int(-most[x] - 1)))
                continue
            row = rows[sources[x]]
            # The time since a clock's zero may be negative, so x's least value counts too.
            ends = [
                (y, limit)
                for y in lower
                if y != x and (limit := row[sources[y]]) - passed[x] <= least[y]
            ]
            for y, limit in [*ends, (NOW, passed[x])]:
                if limit != inf:
                    ticks, is_strict = meaning(int(limit))
                    bounds.append((x, y, bound(ticks, strict=is_strict)))
        wide = Zone.of(self._size, tuple(bounds))
        assert wide is not None
        return tuple(bounds), wide
