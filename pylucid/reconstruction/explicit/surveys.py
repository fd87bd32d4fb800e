"""Finding a product's nodes and edges breadth first: pair by pair, or a frontier at a time."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, Protocol

import numpy as np

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import Array
from pylucid.reconstruction.explicit.frontier import Frontier
from pylucid.reconstruction.explicit.product import Pair
from pylucid.reconstruction.explicit.visited import Visited

DIRECT_KEYS = 2**26
"""Pairs that are packed into less than this are numbered by a table with an entry for each."""

EDGE_BYTES = 40
"""About what an edge costs while a graph is put together."""


class Surveyed(NamedTuple):
    """Nodes are numbered from the starts on. Edges come by their sources, and then their events."""

    size: int
    sources: Array
    events: Array
    targets: Array
    finals: Array


class Survey(Protocol):
    @property
    def starts(self) -> Sequence[int] | Array:
        """The model's state at each of the first nodes."""
        ...

    @property
    def is_done(self) -> bool: ...

    def deepen(self, meter: Meter) -> None:
        """Find the edges of the nodes that were found last."""

    def found(self, meter: Meter) -> Surveyed: ...


class Pairs(Protocol):
    """A product, in which every run starts at the place 0."""

    def is_final(self, pair: Pair) -> bool: ...

    def edges(
        self, layer: list[Pair], meter: Meter
    ) -> Iterator[tuple[Pair, list[tuple[int, Pair]]]]: ...


class ByPairs:
    def __init__(self, product: Pairs, starts: Iterable[int]) -> None:
        self._product, self.starts = product, list(dict.fromkeys(starts))
        self._numbers = {(0, state): number for number, state in enumerate(self.starts)}
        self._layer: list[Pair] = list(self._numbers)
        self._sources, self._targets, self._finals = array("i"), array("i"), array("i")
        self._events: list[int] = []
        self.final_states: set[int] = set()

    @property
    def is_done(self) -> bool:
        return not self._layer

    def deepen(self, meter: Meter) -> None:
        numbers, known = self._numbers, len(self._numbers)
        for pair, leaving in self._product.edges(self._layer, meter):
            meter.tick(len(numbers))
            if self._product.is_final(pair):
                self._finals.append(numbers[pair])
                self.final_states.add(pair[1])
            self._sources.extend([numbers[pair]] * len(leaving))
            self._events += (event for event, _ in leaving)
            self._targets.extend(numbers.setdefault(after, len(numbers)) for _, after in leaving)
        self._layer = list(islice(reversed(numbers), len(numbers) - known))[::-1]

    def found(self, meter: Meter) -> Surveyed:
        sources, targets, finals = map(np.array, (self._sources, self._targets, self._finals))
        events = np.array(self._events, dtype=object)  # a zone's label may be of any size
        return Surveyed(len(self._numbers), sources, events, targets, finals)


class ByFrontiers:
    """For a deterministic automaton."""

    def __init__(self, frontier: Frontier, starts: Array, meter: Meter) -> None:
        self._frontier, self._visited, self.starts = frontier, Visited(meter), starts
        self._visited.add(starts)
        self._layers = [starts]
        nothing = np.zeros(0, dtype=np.int32)
        self._edges: list[tuple[Array, Array, Array]] = [(nothing, nothing, nothing)]
        self._finals: list[Array] = [nothing]
        self._expanded = 0

    @property
    def is_done(self) -> bool:
        return not len(self._layers[-1])

    def deepen(self, meter: Meter) -> None:
        layer, fresh = self._layers[-1], [self.starts[:0]]
        for offset, pairs in self._frontier.batches(layer):
            meter.tick(self._visited.count)
            first = self._expanded + offset
            self._finals.append(np.flatnonzero(self._frontier.finals(pairs)) + first)
            for following, is_edge in self._frontier.steps(pairs):
                sources, events = (a.astype(np.int32) for a in np.nonzero(is_edge.T))
                keys = following.T[is_edge.T]
                self._edges.append((sources + first, events, keys))
                fresh.append(keys[self._visited.add(keys)])
        self._expanded += len(layer)
        self._layers.append(np.concatenate(fresh))

    def found(self, meter: Meter) -> Surveyed:
        meter.reserve(EDGE_BYTES * sum(len(sources) for sources, _, _ in self._edges))
        sources, events, keys = map(np.concatenate, zip(*self._edges, strict=True))
        pairs, finals = np.concatenate(self._layers), np.concatenate(self._finals)
        if (highest := pairs.max(initial=0)) < DIRECT_KEYS:
            numbers = np.empty(highest + 1, dtype=np.int32)
            numbers[pairs] = np.arange(len(pairs))
            return Surveyed(len(pairs), sources, events, numbers[keys], finals)
        order = np.argsort(pairs)
        return Surveyed(len(pairs), sources, events, order[pairs[order].searchsorted(keys)], finals)
