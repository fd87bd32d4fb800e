"""For each state, the largest constants that each clock can meet before it is next reset.

Zones that differ only beyond those are alike, and a clock with none is forgotten. They are worked
out for each state dimension alone, with the others unknown. Each such answer is safe, so a state
takes the least.
"""

from collections.abc import Iterable, Iterator
from functools import reduce
from math import inf
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pylucid.contexts import Context, Dimension
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import Array
from pylucid.reconstruction.explicit.space import Batch
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.system import System
from pylucid.reconstruction.zones.clocks import Clocks
from pylucid.reconstruction.zones.matrices import Matrices, bound
from pylucid.reconstruction.zones.partial import Open, Partial

MAX_TRIALS = 20_000
"""Events times tags. A dimension that would take more is not looked at."""

Need: TypeAlias = tuple[Dimension, int, bool]
"""A test that may yet be made: on which of its condition's timers now, and hoping for what."""


class _Move(NamedTuple):
    """What one event may do at one tag."""

    needs: frozenset[Need]
    targets: tuple[int, ...]
    resets: frozenset[Formula]
    keeps: frozenset[Formula]


class Relevance:
    """The tests that a model may yet make, at each tag of the dimensions that tell."""

    def __init__(self, system: System, meter: Meter) -> None:
        self._system, self._words = system, system.vocabulary
        self._tests = {d: self._words.tests[d] for d in system.tests}
        self._conditions = list(dict.fromkeys(test.condition for test in self._tests.values()))
        self._guards = system.conditions()
        self._valued = [*system.equations.values(), *self._conditions]
        """Formulas whose value matters, where of a condition only its truth does."""
        self.anywhere = frozenset(
            (d, nth, hoped)
            for d, test in self._tests.items()
            for nth in range(test.count)
            for hoped in (False, True)
        )
        self.by_tag: dict[Dimension, list[frozenset[Need]]] = {}
        trials = MAX_TRIALS // system.events.size if self._tests and not system.function else 0
        looked = [d for d in system.states.dimensions if len(d.tags or ()) <= trials]
        moves: dict[Dimension, list[set[_Move]]] = {
            d: [set() for _ in d.tags or ()] for d in looked[: trials // 2]
        }
        for event in system.events if moves else ():
            meter.tick()
            self._add_moves(event, moves)
        for dimension, leaving in moves.items():
            self.by_tag[dimension] = self._settled(leaving)

    def _add_moves(self, event: Context, moves: dict[Dimension, list[set[_Move]]]) -> None:
        words = self._words
        given = {words.tag(d): tag for d, tag in event.items()}
        anywhere = Partial(words, dict(given))
        formulas = [*self._guards, *self._valued]
        values = {formula: anywhere.value(formula.node) for formula in formulas}
        for dimension, leaving in moves.items():
            telling = [f for f, v in values.items() if isinstance(v, Open) and dimension in f.reads]
            for position, tag in enumerate(dimension.tags or ()):
                here = Partial(words, given | {words.tag(dimension): tag})
                known = values | {formula: here.value(formula.node) for formula in telling}
                if all(known[condition] is not False for condition in self._guards):
                    leaving[position].add(self._move(known, self._targets(dimension, tag, here)))

    def _targets(self, dimension: Dimension, tag: Any, here: Partial) -> tuple[int, ...]:
        equation = self._system.equations.get(dimension)
        ends = here.outcomes(equation.node) if equation else [tag]
        if any(isinstance(end, Open) for end in ends):
            return tuple(range(len(dimension.tags or ())))
        return tuple(dimension.position(end) for end in ends if dimension.has(end))

    def _move(self, known: dict[Formula, Any], targets: tuple[int, ...]) -> _Move:
        def opens(formulas: Iterable[Formula]) -> Iterator[Open]:
            return (v for v in map(known.__getitem__, formulas) if isinstance(v, Open) and v.helps)

        hopes = [*opens(self._guards), *(v.either_way for v in opens(self._valued))]
        return _Move(
            frozenset((d, self._tests[d].count - 1, v) for hope in hopes for d, v in hope.helps),
            targets,
            resets=frozenset(c for c in self._conditions if known[c] is not False),
            keeps=frozenset(c for c in self._conditions if known[c] is not True),
        )

    def _settled(self, leaving: list[set[_Move]]) -> list[frozenset[Need]]:
        needs = [frozenset[Need]() for _ in leaving]
        while True:
            grown = [
                frozenset(need for move in moves for need in self._before(move, needs))
                for moves in leaving
            ]
            if grown == needs:
                return needs
            needs = grown

    def _before(self, move: _Move, needs: list[frozenset[Need]]) -> Iterator[Need]:
        yield from move.needs
        for test, nth, hoped in frozenset().union(*(needs[target] for target in move.targets)):
            if self._tests[test].condition in move.keeps:
                yield test, nth, hoped
            if nth and self._tests[test].condition in move.resets:
                yield test, nth - 1, hoped


class Horizons:
    """The same as boxes of constants, with those that a question's stories add.

    `in_stories` are their tests, and `last` is the latest reading that a dial can be compared with.
    With `symmetric`, zones are alike only if they pass and fail the same tests.
    """

    def __init__(
        self,
        relevance: Relevance,
        clocks: Clocks,
        matrices: Matrices,
        in_stories: Iterable[Dimension],
        *,
        symmetric: bool = False,
    ) -> None:
        self._clocks, self._matrices, self._symmetric = clocks, matrices, symmetric
        self._in_stories = [
            (d, nth, hoped)
            for d in in_stories
            for nth in range(clocks.tests[d].count)
            for hoped in (False, True)
        ]
        self._anywhere = self._boxes([relevance.anywhere])
        self._by_tag = {d: self._boxes(needs) for d, needs in relevance.by_tag.items()}
        self._dials = [row + half for row in clocks.dials.values() for half in (0, clocks.count)]

    def at(self, batch: Batch, last: int) -> Array:
        """A box for each of these states."""
        tables = (t.take(batch.positions[d][0], axis=1) for d, t in self._by_tag.items())
        boxes: Array = reduce(np.minimum, tables, self._anywhere.repeat(len(batch.states), axis=1))
        boxes[self._dials] = self._matrices.array([bound(last)])
        return boxes

    def _boxes(self, each: list[frozenset[Need]]) -> Array:
        clocks = self._clocks
        boxes = [[-inf] * len(each) for _ in range(2 * clocks.count)]
        boxes[0] = boxes[clocks.count] = [0] * len(each)
        for column, needs in enumerate(each):
            for dimension, nth, hoped in (*needs, *self._in_stories):
                test = clocks.tests[dimension]
                for is_upper in {hoped, hoped ^ self._symmetric}:
                    box = boxes[clocks.timers[test.condition][nth] + clocks.count * (not is_upper)]
                    box[column] = max(box[column], bound(clocks.ticks(test.bound)))
        return self._matrices.array(boxes)
