"""Zones as difference-bound matrices, many at a time. Nothing here knows a model.

`zones[i, j, k]` bounds clock i less clock j in zone k; clock 0 is always zero. A bound is a whole
number: 4c for "at most c", and 4c - 1 for "less than c". Every zone is kept canonical, and exact:
none is extrapolated, since `demands` compares them as if they had been.

A box bounds each clock alone. Its first half holds the upper bounds, and its second half those of
the negated clocks.
"""

from typing import Any

import numpy as np

from pylucid.reconstruction.explicit.columns import Array

WIDTHS = (16, 32, 64, 256, 4096)
"""In bits. Past 64 the entries are Python's own integers."""


class TooNarrowError(Exception):
    """A bound has outgrown the integers in use, so the search needs wider ones."""


def bound(constant: int, strict: bool = False) -> int:
    return 4 * constant - strict


def opposite(upper: int) -> int:
    """The bound on -x that holds just where this bound on x fails."""
    return -upper - 1


def decoded(coded: int) -> tuple[int, bool]:
    return (coded + 1) // 4, bool(coded & 1)


class Matrices:
    def __init__(self, clocks: int, bits: int) -> None:
        self.clocks = clocks
        self.dtype: Any = np.dtype(f"int{bits}" if bits <= 64 else object)
        self.infinity = 1 << (bits - 4)
        self.largest = self.infinity // 8
        """No finite entry is larger, so that a sum of three is never taken for infinity."""

    def array(self, values: Any) -> Array:
        """Python's integers, or its infinities, in the type in use."""
        exact = np.array(values, dtype=object)
        is_finite = abs(exact) != float("inf")
        if (abs(exact[is_finite]) > self.largest).any():
            raise TooNarrowError
        array: Array = np.clip(exact, -self.infinity, self.infinity).astype(self.dtype)
        return array

    def box(self, bounds: dict[int, int]) -> Array:
        """One box, with these of its rows bounded."""
        rows = {0: 0, self.clocks: 0} | bounds
        return self.array([[rows.get(row, float("inf"))] for row in range(2 * self.clocks)])

    def closed(self, differences: dict[tuple[int, int], int]) -> Array:
        """The one zone with these bounds, or none if they cannot all hold."""
        span = range(self.clocks)
        zone = self.array(
            [[[differences.get((i, j), 0 if i == j else float("inf"))] for j in span] for i in span]
        )
        for via in span:
            self._shorten(zone, zone[:, via], zone[via])
        return zone[:, :, (zone[span, span] >= 0).all(axis=0)]

    def constrained(self, zones: Array, boxes: Array) -> tuple[Array, Array]:
        """The zones that meet their boxes, cut down to them, and which those are."""
        upper, lower = boxes[: self.clocks], boxes[self.clocks :]
        to_zero = (zones + upper[None]).min(axis=1)
        meets = (to_zero + lower).min(axis=0) >= 0
        kept = np.flatnonzero(meets)
        if len(kept) < len(meets):
            zones, to_zero = zones.take(kept, axis=2), to_zero.take(kept, axis=1)
            lower = lower.take(kept, axis=1) if lower.shape[1] > 1 else lower
        else:
            zones = zones.copy()
        self._shorten(zones, to_zero, (zones + lower[:, None]).min(axis=0))
        return zones, kept

    def tie(self, zones: Array, clock: int, other: int, difference: int) -> None:
        """Make a clock read so much more than another."""
        for side, sign in ((zones, 1), (zones.swapaxes(0, 1), -1)):
            side[clock] = self._moved(side[other], sign * difference)
        zones[clock, clock] = 0

    def free(self, zones: Array, clock: int) -> None:
        zones[clock] = zones[:, clock] = self.infinity
        zones[clock, clock] = 0

    def shift(self, zones: Array, clocks: list[int], amount: int) -> None:
        """Put these clocks forward."""
        for clock in clocks:
            self.tie(zones, clock, clock, amount)

    @staticmethod
    def copy(zones: Array, clock: int, source: int, where: Array) -> None:
        """Give a clock another's value in some zones. From clock 0, that resets it."""
        np.copyto(zones[clock], zones[source], where=where)
        np.copyto(zones[:, clock], zones[:, source], where=where)

    def delay(self, zones: Array) -> None:
        """Let any time pass."""
        zones[1:, 0] = self.infinity

    def demands(self, zones: Array, limits: Array) -> Array:
        """For each zone, a matrix that another must reach in every entry to do all that it can.

        `limits` are boxes of the largest constant that each clock can still be compared with, from
        above and from below. This is the test of Herbreteau, Srivathsan and Walukiewicz, "Better
        abstractions for timed automata", with all that depends on one zone worked out beforehand.
        """
        upper, lower = limits[: self.clocks], limits[self.clocks :]
        never = self.dtype.type(-2 * self.infinity)
        lowest = np.where(zones[0] >= -upper, (zones[0] & ~3) + 1, np.array(never, self.dtype))
        reach = np.where(lower > -self.infinity, lower, np.array(never, self.dtype))
        demands: Array = np.minimum(zones, lowest[None] + reach[:, None])
        return demands

    def check(self, zones: Array) -> None:
        """Raise `TooNarrowError` if one more step could overflow."""
        sizes = abs(zones)
        if ((sizes > self.largest) & (sizes != self.infinity)).any():
            raise TooNarrowError

    def _shorten(self, zones: Array, into: Array, out_of: Array) -> None:
        """Let paths go through one clock, given the bounds of those into it and out of it."""
        through = self._summand(into)[:, None] + self._summand(out_of)[None]
        through |= through >> 1 & 1
        np.minimum(zones, through, out=zones)

    def _summand(self, sums: Array) -> Array:
        """Sums of two bounds as bounds, with infinity so large that it stays so when added to."""
        bounds: Array = sums | sums >> 1 & 1
        bounds[sums > self.infinity // 2] = 2 * self.infinity
        return bounds

    def _moved(self, bounds: Array, amount: int) -> Array:
        moved = bounds + self.array([bound(amount)])
        moved[bounds == self.infinity] = self.infinity
        return moved
