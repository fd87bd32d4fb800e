"""The clocks that a question needs, and its times as whole numbers of one small unit."""

from collections.abc import Iterable, Iterator
from itertools import count, islice
from math import inf
from typing import Any

from pylucid.contexts import Dimension
from pylucid.reconstruction.questions.periods import Dial, Limit
from pylucid.reconstruction.questions.question import Question
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.system import System
from pylucid.reconstruction.systems.timers import Exact, Test, common_unit, whole
from pylucid.reconstruction.zones.matrices import bound, opposite


class Clocks:
    """Their rows in a matrix: zero, then the timers, then the dials.

    A timer shows the time since a condition last held; the next one, since the time before. A dial
    shows the time itself, and is never reset.
    """

    def __init__(self, system: System, question: Question, spare: Dial | None = None) -> None:
        words = system.vocabulary
        self.tests: dict[Dimension, Test] = {
            d: words.tests[d] for d in words.tests_of([*system.rules, *question.properties])
        }
        depths: dict[Formula, int] = {}
        for test in self.tests.values():
            depths[test.condition] = max(test.count, depths.get(test.condition, 0))
        rows = count(1)
        self.timers = {condition: list(islice(rows, n)) for condition, n in depths.items()}
        self.dials = {dial: next(rows) for dial in (*question.clocks, *filter(None, [spare]))}
        self.count = next(rows)
        self._skews = question.all_skews

        instants = {end for period in question.periods for end in period.ends()}
        grids = [table.grid for table in question.tables() if table.has_times]
        instants.update(end for first, last, _ in grids for end in (first, last))
        self._origin = min(instants, default=0)
        durations = [*(test.bound for test in self.tests.values()), *(step for *_, step in grids)]
        durations += (end for skew in self._skews for end in (skew.low, skew.high))
        durations += (instant - self._origin for instant in instants)
        self.unit = common_unit(durations) or 1
        self.last = self.reading(max(instants, default=0))
        """The latest reading that the question names."""
        self.longest_test = max((self.ticks(t.bound) for t in self.tests.values()), default=0)

    def ticks(self, duration: Exact) -> int:
        return int(duration // self.unit)

    def reading(self, instant: Exact) -> int:
        return self.ticks(instant - self._origin)

    def readings(self, instants: Iterable[Any]) -> list[int]:
        origin, (size, parts) = self._origin, self.unit.as_integer_ratio()
        if size == parts == 1 and isinstance(origin, int):
            return [instant - origin for instant in instants]
        return [(instant - origin) * parts // size for instant in instants]

    def duration(self, ticks: Exact) -> Exact:
        if isinstance(ticks, float):
            return ticks
        duration = ticks * self.unit
        return duration if isinstance(duration, int) else whole(duration)

    def instant(self, reading: Exact) -> Exact:
        return self.duration(reading) + self._origin

    def edge(self, test: Test | Limit) -> tuple[int, int]:
        """The clock that it reads, and the upper bound within which it is true."""
        if isinstance(test, Limit):
            return self.dials[test.clock], bound(self.reading(test.bound), test.strict)
        row = self.timers[test.condition][test.count - 1]
        return row, bound(self.ticks(test.bound), test.strict)

    def at_first(self) -> dict[tuple[int, int], int]:
        """Bounds on differences before a run: nothing has happened for longer than any test."""
        long_ago = opposite(bound(self.longest_test))
        first = {(0, row): long_ago for rows in self.timers.values() for row in rows}
        for row, other, most in self.leads():
            first[row, other] = min(bound(most), first.get((row, other), bound(most)))
        return first

    def leads(self) -> Iterator[tuple[int, int, int]]:
        """Two dials' rows, and the most ticks by which the first is ahead of the second."""
        for clock, other, low, high in self._skews:
            for a, b, most in ((clock, other, high), (other, clock, -low)):
                if most != inf:
                    yield self.dials[a], self.dials[b], self.ticks(most)
