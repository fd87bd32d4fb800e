"""The product in which each run has one path, so that runs can be counted and listed.

A run is in a set of places and zones at once: those that some choice of its instants leads to.
"""

from collections.abc import Hashable, Iterator

import numpy as np

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.product import Pair
from pylucid.reconstruction.zones.horizons import Horizons
from pylucid.reconstruction.zones.moves import Moves, Nodes, joined
from pylucid.reconstruction.zones.store import uncovered

BATCH = 256


class Possibilities:
    """A pair is such a set, by its number, and the model's state.

    Time may decide where an event leads, so an edge's label is both: `target * events + event`.
    """

    def __init__(self, moves: Moves, horizons: Horizons, first: Nodes) -> None:
        self._moves, self._horizons, self._ground = moves, horizons, moves.ground
        self._sets = [first]
        self._numbers: dict[Hashable, int] = {}
        self._finals: dict[Pair, bool] = {}

    def is_final(self, pair: Pair) -> bool:
        """Whether the run may end here. Its edges must have been asked for."""
        return self._finals.pop(pair)

    def edges(
        self, layer: list[Pair], meter: Meter
    ) -> Iterator[tuple[Pair, list[tuple[int, Pair]]]]:
        self._ground.meter = meter
        for start in range(0, len(layer), BATCH):
            yield from self._edges(layer[start : start + BATCH])

    def _edges(self, pairs: list[Pair]) -> Iterator[tuple[Pair, list[tuple[int, Pair]]]]:
        ground, space = self._ground, self._ground.space
        sets = [self._sets[number] for number, _ in pairs]
        owners = np.arange(len(pairs)).repeat([len(members.places) for members in sets])
        states = np.array([state for _, state in pairs], dtype=space.dtype)
        nodes = joined(sets)._replace(states=states[owners])
        finals = set(owners[self._moves.are_final(nodes)].tolist())
        edges, following = self._moves.successors(nodes)
        limits = self._horizons.at(space.batch(following.states), ground.clocks.last)
        demands = ground.matrices.demands(following.zones, limits)
        ground.matrices.check(following.zones)

        groups: list[dict[tuple[int, int], list[int]]] = [{} for _ in pairs]
        rows = zip(
            owners[edges.parents], edges.events.tolist(), following.states.tolist(), strict=True
        )
        for index, (owner, event, target) in enumerate(rows):
            groups[owner].setdefault((event, target), []).append(index)
        for owner, pair in enumerate(pairs):
            leaving = []
            for (event, target), members in sorted(groups[owner].items()):
                kept, key = uncovered(following, demands, members, ground.matrices)
                number = self._numbers.setdefault(key, len(self._sets))
                if number == len(self._sets):
                    self._sets.append(following.take(np.array(kept)))
                leaving.append((target * space.events + event, (number, target)))
            self._finals[pair] = owner in finals
            yield pair, leaving
