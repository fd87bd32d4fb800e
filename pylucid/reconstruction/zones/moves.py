"""One step of the product of a model, an automaton and the clocks, from many nodes at once."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, NamedTuple, NoReturn

import numpy as np

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import (
    FAILED,
    Array,
    Column,
    distinct,
    numbers,
    truths,
)
from pylucid.reconstruction.explicit.space import BLOCKED, Batch, Space
from pylucid.reconstruction.questions.automaton import Automaton, Values
from pylucid.reconstruction.questions.periods import Watched, formulas_in
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.zones.cases import Bounds, Case, Outcomes, Splitter, timeless_parts
from pylucid.reconstruction.zones.clocks import Clocks
from pylucid.reconstruction.zones.matrices import Matrices

FAULT = -1
"""In place of the automaton's next state, where a property raises."""


class Nodes(NamedTuple):
    """The model's state, the automaton's, and the values that the clocks can have at the event."""

    states: Array
    places: Array
    zones: Array

    def take(self, which: Array) -> "Nodes":
        return Nodes(self.states[which], self.places[which], self.zones.take(which, axis=2))


def joined(some: list[Nodes]) -> Nodes:
    return Nodes(*(np.concatenate(arrays, axis=-1) for arrays in zip(*some, strict=True)))


class Step(NamedTuple):
    """One event of a run, with what it asks of the clocks."""

    state: int
    event: int
    bounds: Bounds
    resets: tuple[bool, ...]


@dataclass
class Edges:
    parents: Array
    events: Array
    boxes: Array
    """What the clocks' values must be."""
    resets: Array
    """For each condition that has timers: whether it holds."""

    def take(self, which: Array) -> "Edges":
        boxes, resets = self.boxes.take(which, axis=1), self.resets.take(which, axis=1)
        return Edges(self.parents[which], self.events[which], boxes, resets)


class Ground:
    """What all searches for one question share."""

    def __init__(self, space: Space, clocks: Clocks, matrices: Matrices, meter: Meter) -> None:
        self.space, self.clocks, self.matrices, self.meter = space, clocks, matrices, meter
        system, words = space.system, space.system.vocabulary
        self.parts = cache(partial(timeless_parts, words))
        conditions = system.conditions()
        self.guards = [c for c in conditions if words.tests_of([c])]
        self.timeless = tuple(c for c in conditions if c not in self.guards)
        valued = (*system.equations.values(), *clocks.timers)
        self.valued = [formula for formula in valued if words.tests_of([formula])]
        """Formulas whose value hangs on the time, so that a step has to be split for them."""
        self.cases: dict[Hashable, list[Case]] = {}
        self._values: list[Any] = []

    def no_nodes(self) -> Nodes:
        zones = np.zeros((self.clocks.count, self.clocks.count, 0), dtype=self.matrices.dtype)
        return Nodes(np.zeros(0, dtype=self.space.dtype), np.zeros(0, dtype=np.int64), zones)

    def telling_apart(self, values: Values) -> list[int]:
        """A number for each distinct value of a formula."""
        if (typed := (type(values[0]), values[0])) not in self._values:
            self._values.append(typed)
        return [self._values.index(typed)]


class Moves:
    """`known` may be assumed of the clocks in every step, and `required` is."""

    def __init__(
        self,
        ground: Ground,
        automaton: Automaton[int],
        known: Bounds | None = None,
        required: Bounds | None = None,
    ) -> None:
        self.ground, self.automaton = ground, automaton
        self._space, self._matrices = ground.space, ground.matrices
        self._splitter = Splitter(ground.space.system.vocabulary, ground.clocks, known or {})
        self._box = ground.matrices.box(required or {})
        self._cases: dict[Hashable, list[Case]] = {}

    def successors(self, nodes: Nodes) -> tuple[Edges, Nodes]:
        ground, space = self.ground, self._space
        batch = space.batch(nodes.states)
        present = np.unique(nodes.places).tolist()
        watched = [w for place in present for w in self.automaton.watched(place)]
        formulas = (*ground.timeless, *self._parts([*ground.guards, *ground.valued, *watched]))
        columns = dict(zip(formulas, space.values(formulas, batch, last=False), strict=True))

        possible = np.ones((space.events, len(nodes.states)), dtype=bool)
        for condition in ground.timeless:
            possible &= space.codebook.may_hold(columns[condition])
        parents, events = np.nonzero(possible.T)
        boxes = self._box.repeat(len(events), axis=1)
        edges = Edges(parents, events, boxes, np.zeros((0, len(events)), dtype=bool))
        for formula in ground.guards:
            edges = self._by_formula(edges, formula, columns, _allowing)
        for formula in ground.valued:
            edges = self._by_formula(edges, formula, columns, ground.telling_apart)
        edges, places = self._by_automaton(edges, nodes.places, self._parts(watched), columns)

        zones, kept = self._matrices.constrained(
            nodes.zones.take(edges.parents, axis=2), edges.boxes
        )
        edges, places = edges.take(kept), places[kept]
        if not len(kept):
            return edges, Nodes(nodes.states[:0], places, zones)
        steps = self._steps(nodes, edges)
        states = space.successors(steps, ground.meter)[0].astype(space.dtype)
        if len(kept := np.flatnonzero(states != BLOCKED)) < len(states):  # by a step function
            edges, (states, places, zones) = (
                edges.take(kept),
                Nodes(states, places, zones).take(kept),
            )
            if not len(kept):
                return edges, Nodes(states, places, zones)
            steps = self._steps(nodes, edges)
        for index in np.flatnonzero(places == FAULT)[:1]:
            self._fail(self.automaton.watched(nodes.places[edges.parents[index]]), steps, index)
        edges.resets = self._restart(zones, steps)
        self._matrices.delay(zones)
        return edges, Nodes(states, places, zones)

    def step(self, state: int, edges: Edges, index: int) -> Step:
        """One of these edges. Its bounds leave out what is required of every step."""
        box = zip(edges.boxes[:, index].tolist(), self._box[:, 0].tolist(), strict=True)
        bounds = {row: most for row, (most, anywhere) in enumerate(box) if most != anywhere}
        return Step(state, int(edges.events[index]), bounds, tuple(edges.resets[:, index].tolist()))

    def are_final(self, nodes: Nodes) -> Array:
        """Where a run may end."""
        space, accepted = self._space, self.accepted(nodes.states, nodes.places, self.automaton)
        if space.system.may_end.is_true:
            return accepted
        [at_rest] = space.values((space.system.may_end,), space.batch(nodes.states), last=True)
        finals: Array = accepted & space.codebook.may_hold(at_rest)[0]
        return finals

    def accepted(self, states: Array, places: Array, automaton: Automaton[int]) -> Array:
        """Where the automaton accepts if this step is the last."""
        space, batch = self._space, self._space.batch(states)
        watched = (w for place in np.unique(places).tolist() for w in automaton.watched(place))
        formulas = formulas_in(watched)
        kinds, which = self._kinds([_places(places), *space.values(formulas, batch, last=True)])
        accepts = []
        for number, (place, *row) in enumerate(kinds):
            value: dict[Watched, Any] = dict(zip(formulas, row, strict=True))
            values = tuple(map(value.get, automaton.watched(place)))
            if any(value is FAILED for value in values):
                step = space.step(int(states[(which[0] == number).argmax()]), None)
                space.raise_in(step, formulas_in(automaton.watched(place)))
            accepts.append(any(map(automaton.accepts, automaton.moves(place, values))))
        accepted: Array = np.array(accepts).take(which[0])
        return accepted

    def _parts(self, watched: Iterable[Watched]) -> tuple[Formula, ...]:
        return formulas_in(part for f in formulas_in(watched) for part in self.ground.parts(f))

    def _kinds(self, columns: list[Column]) -> tuple[list[tuple[Any, ...]], Array]:
        """The distinct rows of values in these columns, and which one each step has."""
        entries, which = distinct(columns)
        values = map(self._space.codebook.decoded, (column.sort for column in columns), entries)
        return list(zip(*values, strict=True)) or [()], which

    def _by_formula(
        self, edges: Edges, formula: Formula, columns: dict[Formula, Column], outcomes: Outcomes
    ) -> Edges:
        parts = self.ground.parts(formula)
        kinds, which = self._kinds([columns[part] for part in parts])

        def cases(kind: tuple[Any, ...]) -> list[Case]:
            key = formula, outcomes, _key(kind)
            if key not in self.ground.cases:
                known = {part.node: value for part, value in zip(parts, kind, strict=True)}
                self.ground.cases[key] = self._splitter.cases([formula], known, outcomes)
            return self.ground.cases[key]

        return self._split(edges, kinds, which, cases)[0]

    def _by_automaton(
        self,
        edges: Edges,
        places: Array,
        parts: tuple[Formula, ...],
        columns: dict[Formula, Column],
    ) -> tuple[Edges, Array]:
        kinds, which = self._kinds([_places(places), *(columns[part] for part in parts)])

        def cases(kind: tuple[Any, ...]) -> list[Case]:
            place, value = kind[0], dict(zip(parts, kind[1:], strict=True))
            watched = self.automaton.watched(place)
            known = {part.node: value[part] for part in self._parts(watched)}
            key = place, _key(known.values())
            if key not in self._cases:
                self._cases[key] = self._splitter.cases(watched, known, partial(self._next, place))
            return self._cases[key]

        return self._split(edges, kinds, which, cases)

    def _next(self, place: int, values: Values) -> Iterable[int]:
        return [FAULT] if any(v is FAILED for v in values) else self.automaton.moves(place, values)

    def _split(
        self,
        edges: Edges,
        kinds: list[tuple[Any, ...]],
        which: Array,
        cases_of: Callable[[tuple[Any, ...]], list[Case]],
    ) -> tuple[Edges, Array]:
        """An edge for each case of each edge's kind, and the case's outcome."""
        height, width = which.shape
        kind = which.take(edges.events * (width * (height > 1)) + edges.parents * (width > 1))
        met = np.bincount(kind, minlength=len(kinds)).tolist()
        each = [cases_of(one) if used else [] for one, used in zip(kinds, met, strict=True)]
        cases = [case for some in each for case in some]
        counts = np.array(list(map(len, each)))
        chosen = (counts.cumsum() - counts).take(kind)
        if any(used and len(some) != 1 for some, used in zip(each, met, strict=True)):
            copies = counts.take(kind)
            source = np.arange(len(kind)).repeat(copies)
            chosen = np.arange(len(source)) + (chosen + copies - copies.cumsum()).take(source)
            edges = edges.take(source)
        for row in {row for case in cases for row in case.bounds}:
            bounds = self._matrices.array([case.bounds.get(row, np.inf) for case in cases])
            np.minimum(edges.boxes[row], bounds.take(chosen), out=edges.boxes[row])
        return edges, np.array([case.outcome for case in cases], dtype=np.int64).take(chosen)

    def _steps(self, nodes: Nodes, edges: Edges) -> Batch:
        """A test that a box does not make true is false in it, or else makes no difference."""
        clocks = self.ground.clocks
        limits = {dimension: clocks.edge(test) for dimension, test in clocks.tests.items()}
        tests = {d: truths(edges.boxes[row : row + 1] <= most) for d, (row, most) in limits.items()}
        return self._space.steps(nodes.states[edges.parents], edges.events, tests)

    def _restart(self, zones: Array, steps: Batch) -> Array:
        """Move the timers on where their conditions hold, and say where that is."""
        timers = self.ground.clocks.timers
        resets = np.zeros((len(timers), zones.shape[2]), dtype=bool)
        columns = self._space.values(tuple(timers), steps, last=False)
        for holds, column, (condition, rows) in zip(resets, columns, timers.items(), strict=True):
            if column.irregular:
                self._fail([condition], steps, int(self._space.codebook.failed(column).argmax()))
            holds[:] = column.array[0]
            if holds.any():
                for row, source in reversed(list(zip(rows, [0, *rows], strict=False))):
                    self._matrices.copy(zones, row, source, holds)
        return resets

    def _fail(self, watched: Iterable[Watched], steps: Batch, index: int) -> NoReturn:
        self._space.raise_in(self._space.step_of(steps, 0, index), formulas_in(watched))


def _places(places: Array) -> Column:
    return numbers(places.reshape(1, -1), int(places.min()), int(places.max()))


def _key(values: Iterable[Any]) -> Hashable:
    """Equal only for the same values: the codebook keeps one object for each."""
    return tuple(value if type(value) is int else (id(value),) for value in values)


def _allowing(values: Values) -> list[int]:
    """A step in which a condition raises goes on, for ψ to raise in if it is reached."""
    return [] if values[0] is False else [int(values[0] is FAILED)]
