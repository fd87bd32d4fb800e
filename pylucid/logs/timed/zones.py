"""One zone at a time: the instants that are still open, as bounds on their differences.

`zone[i][j]` is the most by which instant i can be later than instant j, and is always as tight as
the others imply. The instants are time zero, the present, and the *marks*: when each timer's
condition last held, and the times before. The engine's matrices suit thousands of zones at once;
a subject has a few, which go backwards as well as forwards.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from math import inf
from operator import itemgetter, le
from typing import NamedTuple, TypeAlias

Zone: TypeAlias = tuple[tuple[float, ...], ...]
"""Whole numbers of ticks, or infinity."""

ZERO, NOW = 0, 1

TICKS = 1 << 20
"""In a microsecond. `<` is one tick less than `<=`, and no subject chains a million of them."""


class Bound(NamedTuple):
    later: int
    earlier: int
    most: float


def between(earliest: float, latest: float) -> tuple[Bound, Bound]:
    """The present is within these microseconds."""
    return Bound(ZERO, NOW, -earliest * TICKS), Bound(NOW, ZERO, latest * TICKS)


def anything(size: int) -> Zone:
    return tuple(tuple(0 if i == j else inf for j in range(size)) for i in range(size))


def bounded(zone: Zone, bounds: Iterable[tuple[int, int, float]]) -> Zone | None:
    """The part of a zone that keeps these bounds, if it has one."""
    for i, j, most in bounds:
        if zone[i][j] <= most:
            continue
        onward = zone[j]
        if onward[i] + most < 0:
            return None
        zone = tuple(
            [
                row
                if (via := row[i] + most) >= row[j]
                else tuple(
                    [a if a <= via + b else via + b for a, b in zip(row, onward, strict=True)]
                )
                for row in zone
            ]
        )
    return zone


def common(zone: Zone, other: Zone) -> Zone | None:
    return bounded(zone, ((i, j, m) for i, row in enumerate(other) for j, m in enumerate(row)))


def is_within(zone: Zone, other: Zone) -> bool:
    return all(map(le, chain.from_iterable(zone), chain.from_iterable(other)))


def renamed(zone: Zone, sources: Sequence[int]) -> Zone:
    """Each instant takes the value of its source."""
    pick = itemgetter(*sources)
    return tuple(map(pick, pick(zone)))


def or_later(zone: Zone, instant: int) -> Zone:
    row = (inf,) * instant + (0,) + (inf,) * (len(zone) - instant - 1)
    return (*zone[:instant], row, *zone[instant + 1 :])


def or_earlier(zone: Zone, instant: int, floors: Sequence[int] = ()) -> Zone:
    """The instant may be earlier, but not than any of the `floors`."""
    columns = list(zip(*zone, strict=True))
    column = [inf] * len(zone)
    for floor in floors:
        column = list(map(min, column, columns[floor]))
    column[instant] = 0
    columns[instant] = tuple(column)
    return tuple(zip(*columns, strict=True))


def at_any_time(zone: Zone) -> Zone:
    """With every shift of it."""
    return or_earlier(or_later(zone, ZERO), ZERO)


def long_past(zone: Zone, mark: int, age: float) -> Zone:
    """All that is known of the mark is that it is at least so old."""
    row = tuple([0 if j == mark else most - age for j, most in enumerate(zone[NOW])])
    return or_earlier((*zone[:mark], row, *zone[mark + 1 :]), mark)
