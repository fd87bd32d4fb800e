"""A model's states and events by their numbers, and ψ on many states at once."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate
from operator import mul
from typing import NoReturn

import numpy as np

from pylucid.contexts import Context, Dimension
from pylucid.errors import LimitError
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import (
    Array,
    Codebook,
    Column,
    Sort,
    distinct,
    integer_type,
    numbers,
)
from pylucid.reconstruction.explicit.vectors import Program
from pylucid.reconstruction.formulas import Formula
from pylucid.reconstruction.system import Numbering, System

BLOCKED = -1
"""In place of the next state, where the event cannot happen."""

BATCH_STEPS = 2**17
"""Steps evaluated together: enough to hide Python's cost, few enough to stay in the cache."""

MAX_TAGS = 2**26
"""The most event tags in all (events times dimensions), and the most tags of one dimension."""


class Space:
    def __init__(self, system: System) -> None:
        states, events = system.states, system.events
        width = len(states.dimensions) + len(events.dimensions)
        if max(events.size * width, *map(len, states.tags)) > MAX_TAGS:
            raise LimitError(
                "the model is too large for the explicit engine, which lists every event and every"
                f" tag: events times dimensions, and the tags of one, are at most {MAX_TAGS:,}"
            )
        self.system, self.codebook = system, Codebook()
        self.states, self.events = states.size, events.size
        self.batch = max(1, BATCH_STEPS // self.events)
        self.dtype = np.int64 if self.states < 2**62 else object
        self.strides = _strides(states) | _strides(events)
        self.event = lru_cache(BATCH_STEPS)(events.context)
        self.state = lru_cache(BATCH_STEPS)(states.context)
        self._tags = {d: self.codebook.column(d.tags or ()) for d in self.strides}
        every_event = np.arange(self.events).reshape(-1, 1)
        self._event_tags = {d: self._column(d, every_event) for d in events.dimensions}
        self._program = lru_cache(64)(self._compiled)

    def values(self, formulas: tuple[Formula, ...], states: Array, *, last: bool) -> list[Column]:
        """Local formulas in every step from these states or, if `last`, in runs' last steps."""
        no_event = self.codebook.column([None]).take(np.zeros((1, 1), dtype=np.intp))

        def tags(dimension: Dimension) -> Column:
            if dimension in self._event_tags:
                return no_event if last else self._event_tags[dimension]
            return self._column(dimension, states.reshape(1, -1))

        return self._program(formulas).run(tags)

    def along(self, formula: Formula, dimension: Dimension) -> Column:
        """A formula that reads one dimension, at each of its tags."""
        tags = self._tags[dimension]
        row = tags.take(np.arange(len(tags.array)).reshape(1, -1))
        return self._program((formula,)).run(lambda _: row)[0]

    def successors(self, states: Array, meter: Meter) -> Array:
        """The next state, or `BLOCKED`, with a row for each event and a column for each state."""
        if self.system.function is not None:
            rows = [self._called(state, meter) for state in states.tolist()]
            return np.array(rows, dtype=self.dtype).T
        equations = self.system.equations
        allowed, *outcomes = self.values(
            (self.system.allowed, *equations.values()), states, last=False
        )
        kept = states - sum(self._positions(d, states) * self.strides[d] for d in equations)
        targets: Array = np.empty((self.events, len(states)), dtype=self._sum_type)
        targets[:] = kept
        for dimension, outcome in zip(equations, outcomes, strict=True):
            targets += self._contribution(dimension, outcome)
        if allowed.sort is not Sort.TRUTH:
            self.fail(states, self.failures(allowed))
        if targets.min() < 0 and (wrong := allowed.array & (targets < 0)).any():
            self.fail(states, wrong)
        return targets if allowed.array.all() else np.where(allowed.array, targets, BLOCKED)

    def all_states(self) -> Iterator[Array]:
        for start in range(0, self.states, self.batch):
            yield np.arange(start, min(start + self.batch, self.states))

    def failures(self, column: Column) -> Array:
        """Where a property is neither True nor False."""
        [entries], which = distinct([column])
        values = self.codebook.decoded(column, entries)
        return np.array([not isinstance(value, bool) for value in values]).take(which)

    def fail(self, states: Array, wrong: Array) -> NoReturn:
        """Let the reference evaluator raise its own error for the first wrong step."""
        event, column = np.argwhere(wrong)[0].tolist()
        step = self.step(int(states[column]), event)
        self.system.psi(step)
        raise AssertionError(f"the explicit engine and the reference evaluator differ at {step}")

    def step(self, state: int, event: int | None) -> Context:
        return self.system.step(self.state(state), None if event is None else self.event(event))

    def _compiled(self, formulas: Sequence[Formula]) -> Program:
        return Program([formula.node for formula in formulas], self.codebook)

    def _called(self, state: int, meter: Meter) -> list[int]:
        row = []
        for event in range(self.events):
            meter.tick()
            following = self.system.psi(self.step(state, event))
            row.append(BLOCKED if following is None else self.system.states.number(following))
        return row

    def _positions(self, dimension: Dimension, packed: Array) -> Array:
        above: Array = packed // self.strides[dimension]
        size = len(self._tags[dimension].array)
        return above - above // size * size  # NumPy's % is several times slower than its //

    def _column(self, dimension: Dimension, packed: Array) -> Column:
        return self._tags[dimension].take(self._positions(dimension, packed).astype(np.intp))

    @cached_property
    def _sum_type(self) -> type:
        return integer_type(self.states * (len(self.system.equations) + 1))

    def _contribution(self, dimension: Dimension, outcome: Column) -> Array:
        """What the new tag adds to the next state's number. A wrong tag makes the sum negative."""
        tags, stride = dimension.tags, self.strides[dimension]
        if isinstance(tags, range) and tags.step == 1 and outcome.sort is Sort.NUMBER:
            inside = tags.start <= outcome.array.min() and outcome.array.max() < tags.stop
            if inside:
                positions = numbers(outcome.array.astype(np.int64) - tags.start, 0, len(tags))
                return positions.array.astype(self._sum_type) * stride
        if outcome.high - outcome.low < 256:
            entries = np.arange(outcome.low, outcome.high + 1)
            which = np.subtract(outcome.array, outcome.low, dtype=np.intp)
        else:
            [entries], which = distinct([outcome])
        table = [
            dimension.position(tag) * stride if dimension.has(tag) else -self.states
            for tag in self.codebook.decoded(outcome, entries)
        ]
        return np.array(table, dtype=self._sum_type).take(which)


def _strides(numbering: Numbering) -> dict[Dimension, int]:
    sizes = [len(tags) for tags in reversed(numbering.tags)]
    return dict(
        zip(reversed(numbering.dimensions), accumulate(sizes, mul, initial=1), strict=False)
    )
