"""A table of records as a story: rows with times, and what cannot have happened between them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise
from math import inf
from typing import Any, NamedTuple

from pylucid.reconstruction.questions.automaton import Automaton, Values
from pylucid.reconstruction.questions.periods import Dial, Period, Watched
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.timers import Exact, common_unit


class Kind(NamedTuple):
    """What some rows say: that an event of their own happened, or else that a state held."""

    property: Formula
    on_event: bool


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """Rows in groups. The groups come in order, and the rows of one group in any order.

    Positions count the gaps and the groups in turn: 0 is before the first group, 1 within it, 2
    after it. An event that is no row must not be one that its position bars.
    """

    kinds: tuple[Kind, ...]
    rows: Sequence[int]
    """Each row's place in `kinds`."""
    earliest: Sequence[Exact]
    latest: Sequence[Exact]
    starts: Sequence[int]
    """The first row of each group, and then the number of rows."""
    clock: Dial | None = None
    barred: Formula | None = None
    exceptions: Mapping[int, Formula | None] = field(default_factory=dict)
    """The positions that bar something else."""
    during: Period | None = None
    """Outside it nothing is barred."""

    @property
    def groups(self) -> int:
        return len(self.starts) - 1

    @property
    def has_times(self) -> bool:
        return bool(self.rows) and self.latest[0] != inf

    @cached_property
    def grid(self) -> tuple[Exact, Exact, Exact]:
        """Its first and last time, and the largest step by which all of its times are reached."""
        first = min(self.earliest)
        steps = [time - first for times in (self.earliest, self.latest) for time in times]
        return first, max(self.latest), common_unit(steps)

    def has_ties(self, most: int) -> bool:
        """Whether some group has more rows than this."""
        return self.groups < len(self.rows) and any(b - a > most for a, b in pairwise(self.starts))

    def barred_at(self, position: int) -> Formula | None:
        return self.exceptions.get(position, self.barred)

    def group_of(self, row: int) -> int:
        return bisect_right(self.starts, row) - 1

    def period(self, row: int) -> Period:
        return Period(self.clock, self.earliest[row], self.latest[row])

    def properties(self) -> Iterator[Formula]:
        yield from (kind.property for kind in self.kinds)
        yield from filter(None, [self.barred, *self.exceptions.values()])


class Progress(NamedTuple):
    """The group that is next, and how many of each of its distinct rows are done."""

    group: int
    done: tuple[int, ...] = ()


class Alike(NamedTuple):
    """Rows of one group that say the same."""

    kind: Kind
    period: Period
    rows: list[int]


Reader = Callable[[Watched], Any]


class Recital(Automaton[Progress]):
    """Some groups of a table. A step takes any number of rows about its state, then its event's."""

    def __init__(
        self, table: Table, groups: range | None = None, clock: Dial | None = None
    ) -> None:
        """`clock` stands in for the table's own."""
        self._table, self._clock = table, clock or table.clock
        self._groups = range(table.groups) if groups is None else groups
        self._during = table.during and table.during._replace(clock=self._clock)
        self.start = Progress(self._groups.start)
        self.alike = lru_cache(1024)(self._alike)

    def watched(self, state: Progress) -> tuple[Watched, ...]:
        watched: list[Watched | None] = []
        for group in range(state.group, self._groups.stop + 1):
            watched += map(self._table.barred_at, (2 * group, 2 * group + 1))
            for kind, period, _ in self.alike(group):
                watched += [kind.property, period.too_early, period.in_time]
            if group > state.group and any(row.kind.on_event for row in self.alike(group)):
                break
        if self._during:
            watched += [self._during.too_early, self._during.in_time]
        watched.append(Period(self._clock).in_time)
        return tuple(dict.fromkeys(filter(None, watched)))

    def moves(self, state: Progress, values: Values) -> Sequence[Progress]:
        value = dict(zip(self.watched(state), values, strict=True)).__getitem__
        return list(dict.fromkeys(self.follow(state, value)))

    def accepts(self, state: Progress) -> bool:
        return state.group == self._groups.stop

    def follow(self, state: Progress, value: Reader) -> Iterator[Progress]:
        """Where a step leads. It asks only for the values that it needs."""
        has_event = value(Period(self._clock).in_time) is not None
        reached, seen = [state], {state}
        for current in reached:
            pending = list(self._pending(current))
            on_time = has_event and all(value(row.period.in_time) for row, _ in pending)
            if not has_event or (on_time and not self._bars(current, value)):
                yield current
            for (kind, period, _), after in pending:
                fits = (on_time or not kind.on_event) and not value(period.too_early)
                if fits and value(kind.property):
                    if kind.on_event:
                        yield after
                    elif after not in seen:
                        seen.add(after)
                        reached.append(after)

    def rows_between(self, before: Progress, after: Progress) -> Iterator[int]:
        """The rows that are done in one state and not in an earlier one."""
        for group in range(before.group, after.group + bool(after.done)):
            for index, (_, _, rows) in enumerate(self.alike(group)):
                first = before.done[index] if group == before.group and before.done else 0
                yield from rows[first : after.done[index] if group == after.group else None]

    def _bars(self, state: Progress, value: Reader) -> bool:
        barred = self._table.barred_at(2 * state.group + bool(state.done))
        during = self._during
        applies = not during or (value(during.in_time) and not value(during.too_early))
        return bool(barred and applies and value(barred))

    def _pending(self, state: Progress) -> Iterator[tuple[Alike, Progress]]:
        """The rows that may come next, each with the state that it leads to."""
        rows = self.alike(state.group)
        done = state.done or (0,) * len(rows)
        is_last = sum(done) + 1 == sum(len(row.rows) for row in rows)
        for index, row in enumerate(rows):
            if done[index] < len(row.rows):
                more = (*done[:index], done[index] + 1, *done[index + 1 :])
                yield row, Progress(state.group + 1) if is_last else Progress(state.group, more)

    def _alike(self, group: int) -> tuple[Alike, ...]:
        if group not in self._groups:
            return ()
        table = self._table
        rows: dict[tuple[int, Exact, Exact], list[int]] = {}
        for row in range(table.starts[group], table.starts[group + 1]):
            rows.setdefault((table.rows[row], table.earliest[row], table.latest[row]), []).append(
                row
            )
        return tuple(
            Alike(table.kinds[kind], Period(self._clock, earliest, latest), alike)
            for (kind, earliest, latest), alike in rows.items()
        )
