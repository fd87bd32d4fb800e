"""A model whose steps depend on tests of elapsed time, as tables and as edges between zones."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from pylucid.logs.timed import zones
from pylucid.logs.timed.zones import NOW, TICKS, Bound, Zone
from pylucid.reconstruction.inferences.alignment import States

T = TypeVar("T")


class Comparison(NamedTuple):
    """`since(timer's condition, count=depth) <= bound`, or `<` if strict. In microseconds."""

    timer: int
    depth: int
    bound: int
    strict: bool


class Edge(NamedTuple):
    tail: int
    event: int
    head: int
    guard: tuple[Bound, ...]
    timers: int
    """Those whose condition holds in the step, as bits."""


@dataclass(frozen=True, eq=False)
class Automaton:
    """An *outcome* is the values of all the tests, as bits. The first test's is the highest."""

    tests: Sequence[Comparison]
    successors: NDArray[np.int32]
    """By state, event and outcome; -1 where the event cannot happen."""
    timers: NDArray[np.int32]
    """Likewise, the timers whose condition holds, as bits."""
    may_end: States
    """The states without a deadline."""
    ignored: frozenset[int] = frozenset()
    """The tests that may have either outcome at any time."""

    def ignoring(self, tests: frozenset[int]) -> "Automaton":
        if tests not in self._variants:
            self._variants[tests] = replace(self, ignored=tests)
        return self._variants[tests]

    @cached_property
    def _variants(self) -> dict[frozenset[int], "Automaton"]:
        return {}

    @cached_property
    def marks(self) -> list[range]:
        """For each timer, the places of its marks in a zone, latest first."""
        depths: dict[int, int] = defaultdict(int)
        for test in self.tests:
            depths[test.timer] = max(test.depth, depths[test.timer])
        ends = accumulate((depths[timer] for timer in range(len(depths))), initial=NOW + 1)
        return [range(*pair) for pair in pairwise(ends)]

    @cached_property
    def anything(self) -> Zone:
        orders = (Bound(b, a, 0) for marks in self.marks for a, b in pairwise((NOW, *marks)))
        zone = zones.bounded(zones.anything(self.marks[-1].stop), orders)
        assert zone
        return zone

    @cached_property
    def afresh(self) -> list[Bound]:
        """No timer's condition has held for longer than any test asks."""
        return [Bound(marks[0], NOW, -age) for marks, age in self._ages]

    @cached_property
    def leaving(self) -> dict[int, list[Edge]]:
        found = defaultdict(list)
        for tail, event in np.argwhere((self.successors >= 0).any(axis=2)).tolist():
            effects = zip(*(t[tail, event].tolist() for t in self._tables), strict=True)
            for guard, (head, timers) in self._cases([e if e[0] >= 0 else None for e in effects]):
                found[tail].append(Edge(tail, event, head, guard, timers))
        return found

    @cached_property
    def entering(self) -> dict[int, list[Edge]]:
        found = defaultdict(list)
        for edges in list(self.leaving.values()):
            for edge in edges:
                found[edge.head].append(edge)
        return found

    def after(self, zone: Zone, edge: Edge, when: Sequence[Bound] = ()) -> Zone | None:
        """The zone at the instant of an edge's event, which happens in this one."""
        allowed = zones.bounded(zone, (*when, *edge.guard))
        if allowed is None or not edge.timers:
            return allowed
        sources = list(range(len(zone)))
        for marks in self._marked(edge):
            sources[marks.start : marks.stop] = NOW, *marks[:-1]
        return zones.renamed(allowed, sources)

    def before(self, zone: Zone, edge: Edge, when: Sequence[Bound] = ()) -> Zone | None:
        """Where an edge's event can happen, so as to lead into a zone."""
        marked = self._marked(edge)
        found = zones.bounded(zone, (*when, *((NOW, marks[0], 0) for marks in marked)))
        if found is None:
            return None
        if marked:
            sources = list(range(len(zone)))
            for marks in marked:
                sources[marks.start : marks.stop] = *marks[1:], marks[-1]
            found = zones.renamed(found, sources)
            for marks in marked:
                found = zones.or_earlier(found, marks[-1])
        return zones.bounded(found, edge.guard)

    def waited(self, zone: Zone) -> Zone:
        """Any time later. It forgets the marks that no test can tell from never."""
        for marks, age in self._ages:
            for mark in reversed(marks):
                if zone[mark][NOW] > -age:
                    break
                zone = zones.long_past(zone, mark, age)
        return zones.or_later(zone, NOW)

    def awaiting(self, zone: Zone) -> Zone:
        """Where waiting leads into a zone."""
        return zones.or_earlier(zone, NOW, [marks[0] for marks in self.marks])

    def outcomes(self, zone: Zone) -> list[int]:
        """Those that the tests can have in a zone."""
        cases = self._cases(list(range(self.successors.shape[2])))
        return [outcome for guard, outcome in cases if zones.bounded(zone, guard)]

    @property
    def _tables(self) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        return self.successors, self.timers

    @cached_property
    def _ages(self) -> list[tuple[range, int]]:
        """Each timer's marks, and the ticks after which all its tests fail."""
        return [
            (marks, max(test.bound for test in self.tests if test.timer == timer) * TICKS + 1)
            for timer, marks in enumerate(self.marks)
        ]

    def _marked(self, edge: Edge) -> list[range]:
        return [marks for timer, marks in enumerate(self.marks) if edge.timers >> timer & 1]

    def _cases(
        self, effects: Sequence[T | None], number: int = 0
    ) -> Iterator[tuple[tuple[Bound, ...], T]]:
        """The effect of each outcome, under guards on just the tests that make a difference."""
        if len(effects) == 1:
            yield from (((), effect) for effect in effects if effect is not None)
            return
        failing, passing = effects[: len(effects) // 2], effects[len(effects) // 2 :]
        if failing == passing:
            yield from self._cases(failing, number + 1)
            return
        timer, depth, bound, strict = self.tests[number]
        mark, most = self.marks[timer][depth - 1], bound * TICKS - strict
        for half, side in (
            (failing, Bound(mark, NOW, -most - 1)),
            (passing, Bound(NOW, mark, most)),
        ):
            for guard, effect in self._cases(half, number + 1):
                yield (guard if number in self.ignored else (side, *guard)), effect
