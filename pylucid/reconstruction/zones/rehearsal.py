"""Playing long tables through just as they are written, in the hope that this is a history.

Each row's event is given one instant within its stamp, and each clock is as right as it can be.
That takes numbers where a search takes zones. It proves that there is a history, never that there
is none.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from heapq import merge
from itertools import accumulate, chain, groupby, zip_longest
from math import inf
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pylucid.reconstruction.questions.automata import automaton_of
from pylucid.reconstruction.questions.automaton import Automaton, Values
from pylucid.reconstruction.questions.periods import Dial, Watched, likeliest_offset
from pylucid.reconstruction.questions.question import Question
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.timers import Exact
from pylucid.reconstruction.zones.cases import Bounds
from pylucid.reconstruction.zones.matrices import bound
from pylucid.reconstruction.zones.moves import Ground, Moves, Nodes, Step
from pylucid.reconstruction.zones.search import Way
from pylucid.reconstruction.zones.segments import timed_tables

WIDTH = 64
"""The most histories that are followed side by side."""

UNRECORDED = 3
"""The most events that are put in at a time that a story names, or before a row that needs them."""

Trail: TypeAlias = "tuple[Step, Bounds, Trail] | None"
"""The last step, the bounds of its stamp, and the steps before."""


class _Beat(NamedTuple):
    """Rows of one table with one stamp, in any order; or with no rows, a time that is named."""

    now: int
    """In true time."""
    table: int = 0
    kinds: tuple[int, ...] = ()
    stamp: Bounds = {}  # noqa: RUF012


class _Take(NamedTuple):
    """One history so far."""

    state: int
    place: int
    left: tuple[int, ...]
    """The kinds of the beat's rows that are still to come."""
    zeros: tuple[float, ...]
    """When each clock read zero."""
    events: int
    trail: Trail


class Rehearsal:
    """Each row is as near to the true time `aim` as it can be. `reached` is how late it got."""

    def __init__(self, ground: Ground, question: Question, aim: Exact) -> None:
        tables = timed_tables(question)
        self._aim = aim if abs(aim) == inf else ground.clocks.reading(aim)
        self._ground, self._question, self._tables = ground, question, tables
        self._clocks, self._words = ground.clocks, ground.space.system.vocabulary
        self._rest = automaton_of(question.without(tables), self._words, deterministic=False)
        self._bars = [table.barred_at(0) for table in tables]
        self._steps, self._moves = cache(self._steps_from), cache(self._moves_for)
        self.reached = 0

    @staticmethod
    def suits(question: Question) -> bool:
        tables = timed_tables(question)
        return not question.skews and all(k.on_event for table in tables for k in table.kinds)

    def way(self, starts: Iterable[Nodes]) -> Way | None:
        zeros = [-inf] * self._clocks.count
        for dial, row in self._clocks.dials.items():
            zeros[row] = -self._ahead(dial)
        states = [state for nodes in starts for state in nodes.states[:WIDTH].tolist()]
        takes = [_Take(state, 0, (), tuple(zeros), 0, None) for state in states[:WIDTH]]
        done, beat = [0] * len(self._tables), _Beat(0)
        for beat in merge(self._named(), *map(self._beats, range(len(done))), key=itemgetter(0)):
            self._ground.meter.tick()
            self.reached = beat.now
            takes = self._played(takes, beat) or self._played(self._padded(takes, beat), beat)
            if not takes:
                return None
            table, rows = self._tables[beat.table], done[beat.table] + len(beat.kinds)
            done[beat.table], group = rows, table.group_of(rows)
            self._bars[beat.table] = table.barred_at(2 * group + (rows > table.starts[group]))
        return self._finished(takes) or self._finished(self._padded(takes, beat))

    def _ahead(self, dial: Dial | None) -> int:
        return self._clocks.ticks(likeliest_offset(dial))

    def _named(self) -> list[_Beat]:
        times = set(map(self._clocks.reading, self._question.named_times()))
        return list(map(_Beat, sorted(times)))

    def _beats(self, number: int) -> Iterator[_Beat]:
        table, clocks = self._tables[number], self._clocks
        ahead, row = self._ahead(table.clock), clocks.dials[table.clock]
        groups = np.arange(table.groups).repeat(np.diff(table.starts)).tolist()
        earliest, latest = map(clocks.readings, (table.earliest, table.latest))
        stamps = zip(groups, earliest, latest, strict=True)
        # A row may not be put so late that one after it is left no time.
        ends = reversed([*accumulate(reversed(latest), min)])
        for (_, first, last), alike in groupby(
            zip(stamps, table.rows, ends, strict=True), itemgetter(0)
        ):
            _, kinds, (end, *_) = zip(*alike, strict=True)
            stamp = {row: bound(last), row + clocks.count: bound(-first)}
            yield _Beat(int(max(first - ahead, min(self._aim, end - ahead))), number, kinds, stamp)

    def _played(self, takes: list[_Take], beat: _Beat) -> list[_Take]:
        if not beat.kinds:
            return self._padded(takes, beat)
        kinds = self._tables[beat.table].kinds
        bars = (*self._bars[: beat.table], *self._bars[beat.table + 1 :])

        def ways(take: _Take) -> Iterator[_Take]:
            for kind in dict.fromkeys(take.left):
                left = _without(take.left, kind)
                yield from self._after(take, beat, kinds[kind].property, bars, left)

        takes = [take._replace(left=beat.kinds) for take in takes]
        for _ in beat.kinds:
            self._ground.meter.tick()
            takes = _distinct(filter(None, chain.from_iterable(zip_longest(*map(ways, takes)))))
        return takes

    def _padded(self, takes: list[_Take], beat: _Beat) -> list[_Take]:
        """With those that go on by a few events that are no rows."""
        bars, unstamped = tuple(self._bars), _Beat(beat.now)
        for _ in range(UNRECORDED):
            more = [after for take in takes for after in self._after(take, unstamped, None, bars)]
            takes = _distinct(sorted(takes + more, key=lambda take: take.events))
        return takes

    def _after(
        self,
        take: _Take,
        beat: _Beat,
        said: Formula | None,
        bars: tuple[Formula | None, ...],
        left: tuple[int, ...] = (),
    ) -> Iterator[_Take]:
        now, count, zeros = beat.now, self._clocks.count, take.zeros
        for step, state, place in self._steps(take.state, take.place, said, bars):
            if all(
                4 * (now - zeros[row] if row < count else zeros[row - count] - now) <= most
                for row, most in step.bounds.items()
            ):
                trail = step, beat.stamp, take.trail
                yield _Take(
                    state, place, left, self._reset(zeros, step, now), take.events + 1, trail
                )

    def _reset(self, zeros: tuple[float, ...], step: Step, now: int) -> tuple[float, ...]:
        for rows, holds in zip(self._clocks.timers.values(), step.resets, strict=True):
            if holds:
                zeros = (*zeros[: rows[0]], now, *zeros[rows[0] : rows[-1]], *zeros[rows[-1] + 1 :])
        return zeros

    def _moves_for(self, said: Formula | None, bars: tuple[Formula | None, ...]) -> Moves:
        words = self._words
        parts = [said.node] if said else []
        parts += (words.op("not", bar.node) for bar in bars if bar)
        if not parts:
            return Moves(self._ground, self._rest)
        condition = words.formula(words.all_of(parts))
        return Moves(self._ground, _Provided(self._rest, condition))

    def _steps_from(
        self, state: int, place: int, said: Formula | None, bars: tuple[Formula | None, ...]
    ) -> list[tuple[Step, int, int]]:
        """Each step that fits at some time, with the state and the place that it leads to."""
        moves = self._moves(said, bars)
        edges, nodes = moves.successors(self._at_any_time([state], [place]))
        steps = (moves.step(state, edges, index) for index in range(len(nodes.states)))
        return list(zip(steps, nodes.states.tolist(), nodes.places.tolist(), strict=True))

    def _at_any_time(self, states: Sequence[int], places: Sequence[int]) -> Nodes:
        timers = (row for rows in self._clocks.timers.values() for row in rows)
        zone = self._ground.matrices.closed({(0, row): 0 for row in timers})
        return Nodes(
            np.array(states, dtype=self._ground.space.dtype),
            np.array(places),
            zone.repeat(len(states), axis=2),
        )

    def _finished(self, takes: list[_Take]) -> Way | None:
        states, places, *_ = zip(*takes, strict=True)
        for index in np.flatnonzero(
            self._moves(None, ()).are_final(self._at_any_time(states, places))
        ):
            steps, trail = [], takes[index].trail
            while trail:
                step, stamp, trail = trail
                steps.append((step, stamp))
            steps.reverse()
            is_shortest = len(steps) == len(self._tables[0].rows)
            return Way([s[:2] for s, _ in steps], states[index], _stamped(steps), is_shortest)
        return None


class _Provided(Automaton[int]):
    """Another automaton, which moves only in steps where a condition holds."""

    def __init__(self, inner: Automaton[int], condition: Formula) -> None:
        self._inner, self._condition, self.start = inner, condition, inner.start

    def watched(self, state: int) -> tuple[Watched, ...]:
        return self._condition, *self._inner.watched(state)

    def moves(self, state: int, values: Values) -> Sequence[int]:
        return self._inner.moves(state, values[1:]) if values[0] else ()

    def accepts(self, state: int) -> bool:
        return self._inner.accepts(state)


def _distinct(takes: Iterable[_Take]) -> list[_Take]:
    """The first of those that differ only in their past."""
    firsts: dict[tuple[Any, ...], _Take] = {}
    for take in takes:
        firsts.setdefault(take[:3], take)
        if len(firsts) == WIDTH:
            break
    return list(firsts.values())


def _without(kinds: tuple[int, ...], kind: int) -> tuple[int, ...]:
    place = kinds.index(kind)
    return kinds[:place] + kinds[place + 1 :]


def _stamped(steps: list[tuple[Step, Bounds]]) -> Callable[[], list[Step]]:
    def within(step: Step, stamp: Bounds) -> Step:
        tighter = {row: min(most, step.bounds.get(row, most)) for row, most in stamp.items()}
        return step._replace(bounds=step.bounds | tighter)

    return lambda: [within(step, stamp) for step, stamp in steps]
