"""Zones: what is known of the differences between some instants. See Zones.thy."""

from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple, TypeAlias

NOW = 0
"""The instant of the event that comes next."""
MAX_INSTANTS = 100
GRAIN = 1024
"""`<= c` is the bound `c * GRAIN`, and `< c` is one less. So bounds add and compare as numbers:
the tightest is a sum of at most MAX_INSTANTS, whose ones never come to a whole GRAIN.
"""

Bounds: TypeAlias = tuple[tuple[int, int, int], ...]
"""Each `(x, y, bound)` says that instant x less instant y is within the bound."""


def bound(ticks: int, *, strict: bool) -> int:
    return ticks * GRAIN - strict


def meaning(limit: int) -> tuple[int, bool]:
    """The ticks of a bound, and whether it is strict."""
    return -(-limit // GRAIN), limit % GRAIN != 0


class Zone(NamedTuple):
    rows: list[list[float]]
    """The tightest bound that follows on each x less each y."""

    @staticmethod
    def of(size: int, bounds: Bounds) -> "Zone | None":
        return Zone([[0 if x == y else inf for y in range(size)] for x in range(size)]).meet(bounds)

    def meet(self, bounds: Iterable[tuple[int, int, int]]) -> "Zone | None":
        """The part in which these hold too, or None if there is none."""
        rows = self.rows
        for x, y, limit in bounds:
            if limit + rows[y][x] < 0:
                return None
            if limit < rows[x][y]:
                onward = rows[y]
                rows = [
                    row
                    if (via := row[x] + limit) >= row[y]
                    else [a if a <= via + b else via + b for a, b in zip(row, onward, strict=True)]
                    for row in rows
                ]
        return Zone(rows)

    def leads_into(self, bounds: Bounds, sources: Sequence[int]) -> bool:
        """Whether these hold after a step in which each instant takes the place of its source.

        No bound has NOW as its x, so they then hold however late the next event comes.
        """
        rows = self.rows
        return all(rows[sources[x]][sources[y]] <= limit for x, y, limit in bounds)


class Guess:
    """One way for tests of time to turn out. It notes each other way, to be tried in its turn."""

    def __init__(self, others: list[dict[tuple[int, int], int]]) -> None:
        self._made, self._others = others.pop(), others

    def passes(self, instant: int, limit: int) -> bool:
        beyond = -limit - 1
        if self._made.get((instant, NOW), inf) <= beyond:
            return False
        if self._made.get((NOW, instant), inf) > limit:
            self._others.append(self._made | {(instant, NOW): beyond})
            self._made[NOW, instant] = limit
        return True

    @property
    def bounds(self) -> Bounds:
        return tuple((x, y, limit) for (x, y), limit in self._made.items())
