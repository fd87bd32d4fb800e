"""The reachable product as a graph, for counting and listing its runs."""

from collections.abc import Iterator
from itertools import count
from math import inf

import numpy as np

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import Array
from pylucid.reconstruction.explicit.product import Path
from pylucid.reconstruction.explicit.surveys import Survey

NEVER = 2**31 - 1
"""The distance of a node from which no run can end."""


class Graph:
    """It is surveyed only as deep as a question needs.

    With a deterministic automaton, paths to a final node and runs match one to one.
    """

    def __init__(self, survey: Survey) -> None:
        self._survey, self._depth = survey, -1
        nothing: Array = np.zeros(0, dtype=np.intp)
        self._offsets = self._events = self._targets = self._distance = nothing
        """Of each node: where its edges begin, and the fewest events after which a run can end."""

    def count(self, fewest: int, most: float, meter: Meter) -> int | float:
        """How many runs have from `fewest` to `most` events."""
        self._explore(most, meter)
        if most == inf and self._has_cycle(meter):
            return inf
        distance, longest = self._distance, min(most, NEVER - 1)
        nodes = np.flatnonzero(distance[: len(self._survey.starts)] <= longest)
        ways: Array = np.ones(len(nodes), dtype=np.int64)
        total = length = 0
        while len(nodes):
            meter.tick()
            if length >= fewest:
                total += sum(ways[distance[nodes] == 0].tolist())
            length += 1
            owners, edges = _spread(self._offsets, nodes)
            targets = self._targets[edges]
            near = distance[targets] <= longest - length
            if int(ways.max()) * len(edges) >= 2**63:
                ways = ways.astype(object)
            nodes, ways = _summed(targets[near], ways[owners[near]])
        return total

    def paths(self, fewest: int, meter: Meter) -> Iterator[Path]:
        """Every run of `fewest` events or more, by length and then in the order of the tags."""
        dead: set[tuple[int, int]] = set()
        listed, total = 0, None
        for length in count(fewest):
            self._explore(length, meter)
            if total is None and self._survey.is_done:
                total = self.count(0, inf, meter)
            if listed == total:
                return
            starts = self._survey.starts
            for start in np.flatnonzero(self._distance[: len(starts)] <= length).tolist():
                for events in self._walks(start, length, dead, meter):
                    listed += 1
                    yield Path(int(starts[start]), events)

    def _walks(
        self, start: int, length: int, dead: set[tuple[int, int]], meter: Meter
    ) -> Iterator[tuple[int, ...]]:
        """Depth first. `dead` holds each node with a number of events in which it cannot end."""
        events: list[int] = []
        found = 0
        stack = [(start, self._leaving(start, length - 1), found)]
        while stack:
            meter.tick()
            node, untried, found_before = stack[-1]
            left = length - len(events)
            if not left and self._distance[node] == 0:
                found += 1
                yield tuple(events)
            for event, target in untried:
                if (target, left - 1) not in dead:
                    events.append(event)
                    stack.append((target, self._leaving(target, left - 2), found))
                    break
            else:
                if found == found_before:
                    dead.add((node, left))
                stack.pop()
                del events[-1:]

    def _leaving(self, node: int, left: int) -> Iterator[tuple[int, int]]:
        """The edges after which a run can end within `left` more events."""
        edges = slice(*self._offsets[node : node + 2])
        near = self._distance[self._targets[edges]] <= left
        events, targets = self._events[edges][near], self._targets[edges][near]
        return zip(events.tolist(), targets.tolist(), strict=True)

    def _explore(self, depth: float, meter: Meter) -> None:
        """Find the edges of every node that is at most `depth` events from a start."""
        if self._depth >= 0 and (self._survey.is_done or self._depth >= depth):
            return
        while True:
            self._survey.deepen(meter)
            meter.events = self._depth = self._depth + 1
            if self._survey.is_done or self._depth >= depth:
                break
        size, sources, self._events, self._targets, finals = self._survey.found(meter)
        self._offsets = _offsets(sources, size)
        entering = _offsets(self._targets, size)
        sources = np.sort(self._targets.astype(np.int64) << 32 | sources).astype(np.int32)
        self._distance = distance = np.full(size, NEVER, dtype=np.int32)
        for events in count():
            if not len(finals):
                return
            meter.tick()
            distance[finals] = events
            before = sources[_spread(entering, finals)[1]]
            finals = _distinct(before[distance[before] == NEVER])

    def _has_cycle(self, meter: Meter) -> bool:
        """Whether some run can go round in a circle: then peeling off sources leaves nodes."""
        is_useful = self._distance < NEVER
        entering = np.bincount(self._targets, minlength=len(is_useful)) * is_useful
        peeled = np.flatnonzero(is_useful & (entering == 0))
        while len(peeled):
            meter.tick()
            targets = self._targets[_spread(self._offsets, peeled)[1]]
            targets = targets[is_useful[targets]]
            np.subtract.at(entering, targets, 1)
            peeled = _distinct(targets[entering[targets] == 0])
        return bool(entering.any())


def _offsets(nodes: Array, size: int) -> Array:
    return np.concatenate([[0], np.bincount(nodes, minlength=size).cumsum()])


def _spread(offsets: Array, nodes: Array) -> tuple[Array, Array]:
    """For each edge of these nodes: its node's place among them, and its own number."""
    firsts = offsets[nodes]
    counts = offsets[nodes + 1] - firsts
    owners = np.arange(len(nodes)).repeat(counts)
    return owners, np.arange(len(owners)) + (firsts + counts - counts.cumsum())[owners]


def _distinct(nodes: Array) -> Array:
    nodes = np.sort(nodes)
    distinct: Array = nodes[np.diff(nodes, prepend=-1) != 0]
    return distinct


def _summed(nodes: Array, ways: Array) -> tuple[Array, Array]:
    """Each node once, with all its ways."""
    packed = np.sort(nodes.astype(np.int64) << 32 | np.arange(len(nodes)))
    firsts = np.flatnonzero(np.diff(packed >> 32, prepend=-1))
    return packed[firsts] >> 32, np.add.reduceat(ways[packed & 0xFFFFFFFF], firsts)
