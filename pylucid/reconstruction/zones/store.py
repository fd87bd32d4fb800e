"""The zones that a search has met, of which none covers another with the same states."""

from collections.abc import Hashable, Sequence

import numpy as np

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import Array
from pylucid.reconstruction.zones.matrices import Matrices
from pylucid.reconstruction.zones.moves import Nodes

EMPTY = -1

COMPARED_ENTRIES = 2**22
"""Of the matrices that are compared at once."""


class Store:
    """Zones are numbered as they are added. Those of one pair of states share a shelf."""

    def __init__(self, matrices: Matrices, meter: Meter) -> None:
        self.count = 0
        self._meter = meter
        self._shelves: dict[tuple[int, int], int] = {}
        self._slots = np.full((16, 1), EMPTY, dtype=np.int32)
        self._zones = np.zeros((16, matrices.clocks**2), dtype=matrices.dtype)
        self._demands = self._zones.copy()
        self._is_alive = np.zeros(16, dtype=bool)

    def alive_from(self, first: int) -> Array:
        """Which zones from this number on are still uncovered, counted from it."""
        return np.flatnonzero(self._is_alive[first : self.count])

    def add(self, nodes: Nodes, demands: Array) -> Array:
        """Add the zones that none covers, and give their places in the order of their numbers."""
        shelves, demands = self._shelves_of(nodes), _rows(demands)
        is_new = np.ones(len(shelves), dtype=bool)
        places, _, stored = self._pairs(shelves)
        is_new[places[self._covers(self._zones, stored, demands, places)]] = False
        waiting = np.flatnonzero(is_new)
        waiting = waiting[np.argsort(shelves[waiting], kind="stable")]
        added = [waiting[:0]]
        # Each round shelves one zone for each pair of states, and drops the others that it covers.
        while len(waiting):
            self._meter.tick()
            is_first = np.diff(shelves[waiting], prepend=EMPTY) != 0
            firsts, rest = waiting[is_first], waiting[~is_first]
            rivals = (self.count - 1 + is_first.cumsum())[~is_first]
            self._shelve(shelves[firsts], _rows(nodes.zones.take(firsts, axis=2)), demands[firsts])
            added.append(firsts)
            waiting = rest[~self._covers(self._zones, rivals, demands, rest)]
        return np.concatenate(added)

    def _shelve(self, shelves: Array, zones: Array, demands: Array) -> None:
        places, slots, stored = self._pairs(shelves)
        covered = self._covers(zones, places, self._demands, stored)
        self._slots[shelves[places[covered]], slots[covered]] = EMPTY
        self._is_alive[stored[covered]] = False
        if (self._slots[shelves].min(axis=1) != EMPTY).any():
            self._slots = np.hstack([self._slots, np.full_like(self._slots, EMPTY)])
        numbers = np.arange(self.count, self.count + len(shelves))
        self.count += len(shelves)
        self._slots[shelves, self._slots[shelves].argmin(axis=1)] = numbers
        self._zones, self._demands, self._is_alive = (
            self._grown(array, self.count, 0)
            for array in (self._zones, self._demands, self._is_alive)
        )
        self._zones[numbers], self._demands[numbers], self._is_alive[numbers] = zones, demands, True

    def _shelves_of(self, nodes: Nodes) -> Array:
        shelves = self._shelves
        pairs = zip(nodes.states.tolist(), nodes.places.tolist(), strict=True)
        found = np.array([shelves.setdefault(pair, len(shelves)) for pair in pairs], dtype=np.intp)
        self._slots = self._grown(self._slots, len(shelves), EMPTY)
        return found

    def _pairs(self, shelves: Array) -> tuple[Array, Array, Array]:
        """Each zone on these shelves: the shelf's place among them, its slot, and its number."""
        slots = self._slots[shelves]
        places, columns = np.nonzero(slots != EMPTY)
        return places, columns, slots[places, columns]

    def _covers(self, zones: Array, these: Array, demands: Array, those: Array) -> Array:
        size = max(1, COMPARED_ENTRIES // zones.shape[1])
        covers = np.empty(len(these), dtype=bool)
        for part in (slice(start, start + size) for start in range(0, len(these), size)):
            reaches = zones.take(these[part], axis=0) >= demands.take(those[part], axis=0)
            covers[part] = reaches.all(axis=1)
        return covers

    def _grown(self, array: Array, length: int, filler: int) -> Array:
        if length <= len(array):
            return array
        shape = (max(length, 2 * len(array)), *array.shape[1:])
        self._meter.reserve(array.nbytes * shape[0] // len(array))
        grown = np.full(shape, filler, dtype=array.dtype)
        grown[: len(array)] = array
        return grown


def uncovered(
    nodes: Nodes,
    demands: Array,
    members: Sequence[int],
    matrices: Matrices,
    depths: Sequence[int] | None = None,
) -> tuple[list[int], Hashable]:
    """Those of a few nodes that no other at most as deep covers, and a name for them all."""
    shelves: dict[tuple[int, int], list[int]] = {}
    depth = dict(zip(members, depths or [0] * len(members), strict=True))

    def covers(this: int, that: int) -> bool:
        reaches = nodes.zones[..., this] >= demands[..., that]
        return depth[this] <= depth[that] and bool(reaches.all())

    for new in members:
        shelf = shelves.setdefault((int(nodes.states[new]), int(nodes.places[new])), [])
        if not any(covers(old, new) for old in shelf):
            shelf[:] = [*(old for old in shelf if not covers(new, old)), new]

    def name(index: int) -> tuple[int, ...]:
        entries = np.maximum(demands[..., index], -matrices.infinity // 2)
        return depth[index], *entries.ravel().tolist()

    named = sorted(((pair, name(index)), index) for pair, on in shelves.items() for index in on)
    return [index for _, index in named], tuple(key for key, _ in named)


def _rows(zones: Array) -> Array:
    """One row for each matrix, which is quicker to pick out."""
    return np.ascontiguousarray(zones.reshape(-1, zones.shape[2]).T)
