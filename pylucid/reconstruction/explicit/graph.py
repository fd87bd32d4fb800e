"""The reachable product as a graph, for counting and listing its runs."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count, islice
from math import inf
from typing import Protocol

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.product import Pair, Path


class Pairs(Protocol):
    """A product, in which every run starts at the place 0."""

    def is_final(self, pair: Pair) -> bool: ...

    def edges(
        self, layer: list[Pair], meter: Meter
    ) -> Iterator[tuple[Pair, list[tuple[int, Pair]]]]: ...


class Graph:
    """Nodes are numbered breadth first, and only as deep as a question needs.

    With a deterministic automaton, paths to a final node and runs match one to one.
    """

    def __init__(self, product: Pairs, starts: Iterable[int]) -> None:
        self._product = product
        self._numbers = {(0, state): n for n, state in enumerate(dict.fromkeys(starts))}
        self._starts = [state for _, state in self._numbers]
        self._layer: list[Pair] = list(self._numbers)
        self._depth = -1
        self._finals: dict[int, int] = {}
        self._offsets, self._events, self._targets = array("q", [0]), array("q"), array("q")
        self._distance: dict[int, int] = {}
        """From each node that can reach a final one, the fewest events that it takes."""

    def final_states(self, meter: Meter) -> set[int]:
        self._explore(inf, meter)
        return set(self._finals.values())

    def count(self, fewest: int, most: float, meter: Meter) -> int | float:
        """How many runs have from `fewest` to `most` events."""
        self._explore(most, meter)
        if most == inf and self._has_cycle():
            return inf
        ways = {node: 1 for node in range(len(self._starts)) if node in self._distance}
        total = length = 0
        while ways:
            if length >= fewest:
                total += sum(number for node, number in ways.items() if node in self._finals)
            length += 1
            current, ways = ways, {}
            for node, number in current.items():
                meter.tick()
                for _, target in self._leaving(node, most - length):
                    ways[target] = ways.get(target, 0) + number
        return total

    def paths(self, fewest: int, meter: Meter) -> Iterator[Path]:
        """Every run of `fewest` events or more, by length and then in the order of the tags."""
        dead: set[tuple[int, int]] = set()
        listed, total = 0, None
        for length in count(fewest):
            self._explore(length, meter)
            if total is None and not self._layer:
                total = self.count(0, inf, meter)
            if listed == total:
                return
            for start in range(len(self._starts)):
                for events in self._walks(start, length, dead, meter):
                    listed += 1
                    yield Path(self._starts[start], events)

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
            if not left and node in self._finals:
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

    def _leaving(self, node: int, left: float) -> Iterator[tuple[int, int]]:
        """The edges after which a run can end within `left` more events."""
        if left >= 0:
            for edge in range(self._offsets[node], self._offsets[node + 1]):
                target = self._targets[edge]
                if target in self._distance and self._distance[target] <= left:
                    yield self._events[edge], target

    def _explore(self, depth: float, meter: Meter) -> None:
        """Find the edges of every node that is at most `depth` events from a start."""
        if not self._layer or self._depth >= depth:
            return
        while self._layer and self._depth < depth:
            known = len(self._numbers)
            for pair, leaving in self._product.edges(self._layer, meter):
                meter.tick(len(self._numbers))
                if self._product.is_final(pair):
                    self._finals[self._numbers[pair]] = pair[1]
                for event, following in leaving:
                    self._events.append(event)
                    self._targets.append(self._numbers.setdefault(following, len(self._numbers)))
                self._offsets.append(len(self._targets))
            newest = islice(reversed(self._numbers), len(self._numbers) - known)
            self._layer = list(newest)[::-1]
            meter.events = self._depth = self._depth + 1
        self._measure(meter)

    def _measure(self, meter: Meter) -> None:
        sources = [array("q") for _ in self._numbers]
        for node in range(len(self._offsets) - 1):
            meter.tick()
            for target in self._targets[self._offsets[node] : self._offsets[node + 1]]:
                sources[target].append(node)
        self._distance = dict.fromkeys(self._finals, 0)
        queue = list(self._finals)
        for node in queue:
            for source in sources[node]:
                if source not in self._distance:
                    self._distance[source] = self._distance[node] + 1
                    queue.append(source)

    def _has_cycle(self) -> bool:
        """Whether some run can go round in a circle: then peeling off sources leaves nodes."""
        entering = Counter(t for node in self._distance for _, t in self._leaving(node, inf))
        peeled = [node for node in self._distance if not entering[node]]
        for node in peeled:
            for _, target in self._leaving(node, inf):
                entering[target] -= 1
                if not entering[target]:
                    peeled.append(target)
        return len(peeled) < len(self._distance)
