"""Breadth-first search over zones, which drops each that another at most as deep covers."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from pylucid.reconstruction.explicit.columns import Array
from pylucid.reconstruction.zones.horizons import Horizons
from pylucid.reconstruction.zones.moves import Edges, Moves, Nodes, Step, joined
from pylucid.reconstruction.zones.store import Store

BATCH_ENTRIES = 2**18
"""Of the matrices that take a step together."""


class Way(NamedTuple):
    """A run by its numbers."""

    pairs: Iterable[tuple[int, int]]
    """The state and the event of each step that has one."""
    last: int
    steps: Callable[[], list[Step]]
    is_shortest: bool = True


class _Kept(NamedTuple):
    """Nodes that were kept, numbered from `first`, and where they came from."""

    first: int
    states: Array
    origins: Edges | Array
    """Or the nodes' places in their batch of starts."""


class Search:
    """`last` is the latest reading that a dial can be compared with."""

    def __init__(self, moves: Moves, horizons: Horizons, last: int) -> None:
        self._moves, self._horizons, self._last = moves, horizons, last
        self._ground = ground = moves.ground
        self._store = Store(ground.matrices, ground.meter)
        self._size = max(1, min(ground.space.batch_size, BATCH_ENTRIES // ground.clocks.count**2))
        self._kept: list[_Kept] = []

    def layers(self, starts: Mapping[int, Iterable[Nodes]]) -> Iterator[tuple[int, Array, Nodes]]:
        """Batches of nodes, with their depth and numbers. A start counts as so many events deep."""
        layer: list[Nodes] = []
        depth = first = 0
        while layer or depth <= max(starts):
            for nodes in starts.get(depth, ()):
                layer.append(self._add(nodes, np.arange(len(nodes.states))))
            batches = list(self._batches(layer, first))
            yield from ((depth, *batch) for batch in batches)
            self._ground.meter.events = depth
            depth, first, layer = depth + 1, self._store.count, []
            for numbers, nodes in batches:
                edges, following = self._moves.successors(nodes)
                edges.parents = numbers[edges.parents]
                if len(edges.parents):
                    layer.append(self._add(following, edges))

    def first_final(self, starts: Mapping[int, Iterable[Nodes]]) -> tuple[int, int, int] | None:
        """The number, the depth and the model's state of the first node at which a run may end."""
        for depth, numbers, nodes in self.layers(starts):
            for index in np.flatnonzero(self._moves.are_final(nodes))[:1]:
                return int(numbers[index]), depth, int(nodes.states[index])
        return None

    def way_to(self, number: int) -> tuple[int, list[Step]]:
        """The place in its batch of the start that a node was reached from, and the steps."""
        steps = []
        found, index = self._find(number)
        while isinstance(edges := found.origins, Edges):
            found, parent = self._find(int(edges.parents[index]))
            steps.append(self._moves.step(int(found.states[parent]), edges, index))
            index = parent
        return int(edges[index]), steps[::-1]

    def _find(self, number: int) -> tuple[_Kept, int]:
        found = self._kept[bisect_right(self._kept, number, key=lambda f: f.first) - 1]
        return found, number - found.first

    def _add(self, nodes: Nodes, origins: Edges | Array) -> Nodes:
        ground, first = self._ground, self._store.count
        limits = self._horizons.at(ground.space.batch(nodes.states), self._last)
        kept = self._store.add(nodes, ground.matrices.demands(nodes.zones, limits))
        nodes = nodes.take(kept)
        ground.matrices.check(nodes.zones)
        ground.meter.tick(self._store.count)
        self._kept.append(_Kept(first, nodes.states, origins.take(kept)))
        return nodes

    def _batches(self, layer: list[Nodes], first: int) -> Iterator[tuple[Array, Nodes]]:
        """The layer without the nodes that later ones of it have covered."""
        alive = self._store.alive_from(first)
        if len(alive):
            nodes = joined(layer)
            for start in range(0, len(alive), self._size):
                some = alive[start : start + self._size]
                yield some + first, nodes.take(some)
