"""Instants for the events of a run, from what each asks of the clocks.

Each demand bounds the difference of two unknowns, so they are solved by shortest paths. A strict
bound falls short by an infinitesimal, which is given a size at the end.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import inf
from typing import Any, TypeAlias

from pylucid.reconstruction.questions.periods import Period, Skew
from pylucid.reconstruction.questions.question import History, Run
from pylucid.reconstruction.systems.timers import Exact, whole
from pylucid.reconstruction.zones.clocks import Clocks
from pylucid.reconstruction.zones.matrices import decoded
from pylucid.reconstruction.zones.moves import Step

Edge: TypeAlias = tuple[int, int, int]
"""`(a, b, most)`: b less a is at most so much."""

ROUND_MICROSECONDS = (60_000_000, 1_000_000)
"""Sizes for the infinitesimal that are tried before the powers of ten, if the constants suit."""


def history_of(run: Run, steps: Sequence[Step], clocks: Clocks) -> History:
    """Each event is as early as it can be, with each clock as nearly right as it can be."""
    return _Schedule(steps, clocks).history(run)


class _Schedule:
    """The unknowns are when each dial read zero, beginning with true time; then the events."""

    def __init__(self, steps: Sequence[Step], clocks: Clocks) -> None:
        self._clocks = clocks
        self._zeros = {row: number for number, row in enumerate(clocks.dials.values())}
        self._first = max(1, len(self._zeros))
        self._size = self._first + len(steps)
        self._scale = 4 * self._size
        """Infinitesimals in one tick: more than any path can gather."""
        self._edges = [*self._of_offsets(), *self._of_steps(steps)]

    def history(self, run: Run) -> History:
        clocks = self._clocks
        lows, highs = self._lows(), self._highs()
        windows = [
            (self._rounded(low), self._rounded(high)) for low, high in zip(lows, highs, strict=True)
        ]
        dials = [(dial, self._zeros[row]) for dial, row in clocks.dials.items() if dial]
        for _, zero in dials:
            chosen = min(max(0, lows[zero]), highs[zero])
            self._edges += [(0, zero, chosen), (zero, 0, -chosen)]
            lows, highs = self._lows(), self._highs()
        top = max(bound for bound in (*lows, *highs) if abs(bound) != inf)
        values = self._sized(_lowered([top if low == -inf else low for low in lows], self._edges))
        events = values[self._first :]
        shift = clocks.instant(0) if clocks.dials else -min(events, default=0)
        return History(
            run,
            [value + shift for value in events],
            {dial: -values[zero] for dial, zero in dials},
            [Period(None, *map(clocks.instant, window)) for window in windows[self._first :]],
            {d: Skew(d, None, *(-clocks.duration(e) for e in windows[z][::-1])) for d, z in dials},
        )

    def _of_offsets(self) -> Iterator[Edge]:
        for row, other, most in self._clocks.leads():
            yield self._zeros[row], self._zeros[other], most * self._scale

    def _of_steps(self, steps: Iterable[Step]) -> Iterator[Edge]:
        count, timers = self._clocks.count, list(self._clocks.timers.values())
        started = dict(self._zeros)
        """For each clock, the unknown at which it read zero, if it ever did."""
        for event, step in enumerate(steps, self._first):
            if event > self._first:
                yield event, event - 1, 0
            for row, coded in step.bounds.items():
                if (start := started.get(row % count)) is not None:
                    constant, strict = decoded(coded)
                    most = constant * self._scale - strict
                    yield (start, event, most) if row < count else (event, start, most)
            for rows in (rows for rows, holds in zip(timers, step.resets, strict=True) if holds):
                earlier = [event, *(started[row] for row in rows if row in started)]
                started.update(zip(rows, earlier, strict=False))

    def _highs(self) -> list[Any]:
        return _lowered([0, *[inf] * (self._size - 1)], self._edges)

    def _lows(self) -> list[Any]:
        turned = [(b, a, most) for a, b, most in self._edges]
        return [-value for value in _lowered([0, *[inf] * (self._size - 1)], turned)]

    def _rounded(self, value: Any) -> Any:
        return value if abs(value) == inf else (value + self._scale // 2) // self._scale

    def _sized(self, values: list[int]) -> list[Exact]:
        """The values as durations, with the largest round infinitesimal that keeps every bound."""
        ticks = list(map(self._rounded, values))
        small = [value - tick * self._scale for value, tick in zip(values, ticks, strict=True)]
        room: Exact = 2 * self._clocks.unit
        for a, b, most in self._edges if any(small) else ():
            spare = self._rounded(most) - (ticks[b] - ticks[a])
            if spare > 0 and small[b] > small[a]:
                room = min(room, Fraction(spare * self._clocks.unit, small[b] - small[a]))
        size = _round_below(room)
        return [self._clocks.duration(t) + s * size for t, s in zip(ticks, small, strict=True)]


def _round_below(room: Exact) -> Exact:
    if size := next((size for size in ROUND_MICROSECONDS if size < room), None):
        return size
    power = Fraction(1)
    while power >= room:
        power /= 10
    return whole(power)


def _lowered(values: list[Any], edges: list[Edge]) -> list[Any]:
    """The greatest values, at most these, that keep every bound. Long paths take few sweeps."""
    forward = sorted(edge for edge in edges if edge[0] < edge[1])
    sweep = forward + sorted((edge for edge in edges if edge[0] > edge[1]), reverse=True)
    for _ in range(len(values) + 1):
        before = list(values)
        for a, b, most in sweep:
            if (value := values[a] + most) < values[b]:
                values[b] = value
        if values == before:
            return values
    raise AssertionError("the zone engine found a run whose instants cannot all hold")
