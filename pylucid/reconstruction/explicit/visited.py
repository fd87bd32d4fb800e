"""A set of integers that is asked and added to in arrays."""

import numpy as np

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import Array

BITMAP_KEYS = 2**31
"""Keys below this take a bit each, seen or not; the others take eight bytes once seen."""


class Visited:
    def __init__(self, meter: Meter) -> None:
        self.count = 0
        self._meter = meter
        self._bits = np.zeros(0, dtype=np.uint8)
        self._sorted: list[Array] = []

    def add(self, keys: Array) -> Array:
        """Add the keys, and give the place of the first occurrence of each that is new."""
        if not len(keys):
            return keys
        highest = int(keys.max())
        if highest < BITMAP_KEYS:
            places = self._add_small(keys, highest)
        else:
            small, large = np.flatnonzero(keys < BITMAP_KEYS), np.flatnonzero(keys >= BITMAP_KEYS)
            places = large[self._add_large(keys[large])]
            if len(small):
                fresh = self._add_small(keys[small], int(keys[small].max()))
                places = np.concatenate([small[fresh], places])
        self.count += len(places)
        return places

    def _add_small(self, keys: Array, highest: int) -> Array:
        if highest >> 3 >= len(self._bits):
            size = min(2 * (highest >> 3) + 1, BITMAP_KEYS >> 3)
            self._meter.reserve(size)
            self._bits = np.concatenate([self._bits, np.zeros(size - len(self._bits), np.uint8)])
        unseen = np.flatnonzero(self._bits.take(keys >> 3) & _bit(keys) == 0)
        # Sorting each key with its place packed behind it is much faster than argsort.
        packed = np.sort(keys[unseen] << 32 | unseen)
        first = np.diff(packed >> 32, prepend=-1) != 0
        fresh = packed[first]
        np.add.at(self._bits, fresh >> 35, _bit(fresh >> 32))
        places: Array = fresh & 0xFFFFFFFF
        return places

    def _add_large(self, keys: Array) -> Array:
        fresh, places = np.unique(keys, return_index=True)
        for known in self._sorted:
            unseen = known.take(np.searchsorted(known, fresh), mode="clip") != fresh
            fresh, places = fresh[unseen], places[unseen]
        # Arrays of like size are merged, so there are only logarithmically many to search.
        while self._sorted and len(self._sorted[-1]) <= 2 * len(fresh):
            self._meter.reserve(2 * (self._sorted[-1].nbytes + fresh.nbytes))
            fresh = np.sort(np.concatenate([self._sorted.pop(), fresh]), kind="stable")
        if len(fresh):
            self._sorted.append(fresh)
        return places


def _bit(keys: Array) -> Array:
    return np.uint8(1) << (keys.astype(np.uint8) & 7)
