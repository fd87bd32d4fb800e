"""A model's states and events by their numbers, and ψ on many states at once."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import accumulate
from operator import mul
from types import MappingProxyType
from typing import NamedTuple, NoReturn

import numpy as np

from pylucid.contexts import Context, Dimension, trusted_context
from pylucid.errors import LimitError
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import (
    Array,
    Codebook,
    Column,
    Sort,
    distinct,
    integer_type,
)
from pylucid.reconstruction.explicit.vectors import Program
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.system import Numbering, System

BLOCKED = -1
"""In place of the next state, where the event cannot happen."""

BATCH_STEPS = 2**17
"""Steps evaluated together: enough to hide Python's cost, few enough to stay in the cache."""

MAX_TAGS = 2**26
"""The most event tags in all (events times dimensions), and the most tags of one dimension."""


class Batch(NamedTuple):
    """Some states, and the position of each state dimension in them."""

    states: Array
    positions: dict[Dimension, Array]
    given: Mapping[Dimension, Column] = MappingProxyType({})
    """Where each state has an event of its own: the tags of that, and of the tests on time."""


class Space:
    def __init__(self, system: System) -> None:
        states, events = system.states, system.events
        width = len(states.dimensions) + len(events.dimensions)
        if max([events.size * width, *map(len, states.tags)]) > MAX_TAGS:
            raise LimitError(
                "the model is too large for the explicit engine, which lists every event and every"
                f" tag: events times dimensions, and the tags of one, are at most {MAX_TAGS:,}"
            )
        self.system, self.codebook = system, Codebook()
        self.states, self.events = states.size, events.size
        self.batch_size = max(1, BATCH_STEPS // self.events)
        self.dtype = np.int64 if self.states < 2**62 else object
        self.strides = _strides(states)
        self.event = lru_cache(BATCH_STEPS)(events.context)
        self.state = lru_cache(BATCH_STEPS)(states.context)
        self._tags = {d: self.codebook.column(d.tags or ()) for d in system.vocabulary.dimensions}
        every_event = _positions(events, np.arange(self.events).reshape(-1, 1))
        self._event_tags = {d: self._tags[d].take(every_event[d]) for d in events.dimensions}
        self._no_event = self.codebook.constant(None)
        self._sum_type = integer_type(self.states * (len(system.equations) + 1))
        self._program = lru_cache(64)(self._compiled)
        self.along = lru_cache(1024)(self._along)
        """A formula that reads one dimension, at each of its tags."""
        self._shares_of_range = lru_cache(1024)(self._shares)

    def batch(self, states: Array) -> Batch:
        return Batch(states, _positions(self.system.states, states.reshape(1, -1)))

    def steps(self, states: Array, events: Array, tests: Mapping[Dimension, Column]) -> Batch:
        """A batch in which each state has one event, so that its columns have one row."""
        tags = {d: column.take(events.reshape(1, -1)) for d, column in self._event_tags.items()}
        return self.batch(states)._replace(given={**tags, **tests})

    def batches(self) -> Iterator[Batch]:
        """All states."""
        for start in range(0, self.states, self.batch_size):
            yield self.batch(np.arange(start, min(start + self.batch_size, self.states)))

    def step(self, state: int, event: int | None) -> Context:
        return self.system.step(self.state(state), None if event is None else self.event(event))

    def step_of(self, batch: Batch, row: int, column: int) -> Context:
        step = self.step(int(batch.states[column]), row)
        given = batch.given.items()
        tags = {d: self.codebook.decoded(c.sort, c.array[:, column])[0] for d, c in given}
        return trusted_context({**step, **tags})

    @staticmethod
    def raise_in(step: Context, formulas: Iterable[Formula]) -> NoReturn:
        """Let the reference evaluator raise its own error, where one of these failed on arrays."""
        for formula in formulas:
            formula.in_step(step)
        raise AssertionError(f"the arrays and the reference evaluator differ at {step}")

    def values(self, formulas: tuple[Formula, ...], batch: Batch, *, last: bool) -> list[Column]:
        """Local formulas in every step from these states or, if `last`, in runs' last steps."""

        def tags(dimension: Dimension) -> Column:
            if dimension in batch.given:
                return batch.given[dimension]
            if dimension in self.system.vocabulary.events:
                return self._no_event if last else self._event_tags[dimension]
            return self._tags[dimension].take(batch.positions[dimension])

        return self._program(formulas).run(tags)

    def _along(self, formula: Formula, dimension: Dimension) -> Column:
        tags = self._tags[dimension]
        row = tags.take(np.arange(len(tags.array)).reshape(1, -1))
        return self._compiled([formula]).run(lambda _: row)[0]

    def successors(self, batch: Batch, meter: Meter) -> Array:
        """The next state, or `BLOCKED`, with a row for each event and a column for each state."""
        height = 1 if batch.given else self.events
        if self.system.function is not None:
            rows = [self._called(batch, c, height, meter) for c in range(len(batch.states))]
            return np.array(rows, dtype=self.dtype).T
        equations = self.system.equations
        allowed, *outcomes = self.values(self.system.rules, batch, last=False)
        if allowed.sort is not Sort.TRUTH:
            self._fail(batch, self.codebook.failed(allowed))
        targets: Array = np.zeros((height, len(batch.states)), dtype=self._sum_type)
        for dimension, outcome in zip(equations, outcomes, strict=True):
            targets += self._share(dimension, outcome)
        for dimension, positions in batch.positions.items():
            if dimension not in equations:
                targets += positions.astype(self._sum_type) * self.strides[dimension]
        if targets.min() < 0 and (wrong := allowed.array & (targets < 0)).any():
            self._fail(batch, wrong)
        return targets if allowed.array.all() else np.where(allowed.array, targets, BLOCKED)

    def _fail(self, batch: Batch, wrong: Array) -> NoReturn:
        """Let the reference evaluator raise its own error for the first wrong step."""
        step = self.step_of(batch, *np.argwhere(wrong)[0].tolist())
        self.system.psi(step)
        raise AssertionError(f"the explicit engine and the reference evaluator differ at {step}")

    def _compiled(self, formulas: Sequence[Formula]) -> Program:
        return Program([formula.node for formula in formulas], self.codebook)

    def _called(self, batch: Batch, column: int, height: int, meter: Meter) -> list[int]:
        row = []
        for event in range(height):
            meter.tick()
            following = self.system.psi(self.step_of(batch, event, column))
            row.append(BLOCKED if following is None else self.system.states.number(following))
        return row

    def _share(self, dimension: Dimension, outcome: Column) -> Array:
        """What the new tag adds to the next state's number. A wrong tag makes the sum negative."""
        if outcome.high - outcome.low < 256:
            table = self._shares_of_range(
                dimension, outcome.sort, range(outcome.low, outcome.high + 1)
            )
            return table.take(np.subtract(outcome.array, outcome.low, dtype=np.intp))
        tags = dimension.tags
        if isinstance(tags, range) and tags.step == 1 and outcome.sort is Sort.NUMBER:
            low, high = int(outcome.array.min()), int(outcome.array.max())
            if low in tags and high in tags:
                positions = np.subtract(outcome.array, tags.start, dtype=np.int64)
                return positions.astype(self._sum_type) * self.strides[dimension]
        [entries], which = distinct([outcome])
        return self._shares(dimension, outcome.sort, entries.tolist()).take(which)

    def _shares(self, dimension: Dimension, sort: Sort, entries: Sequence[int]) -> Array:
        shares = [
            dimension.position(tag) * self.strides[dimension]
            if dimension.has(tag)
            else -self.states
            for tag in self.codebook.decoded(sort, np.array(entries))
        ]
        return np.array(shares, dtype=self._sum_type)


def _strides(numbering: Numbering) -> dict[Dimension, int]:
    strides = accumulate(map(len, reversed(numbering.tags)), mul, initial=1)
    return dict(zip(reversed(numbering.dimensions), strides, strict=False))


def _positions(numbering: Numbering, numbers: Array) -> dict[Dimension, Array]:
    positions = {}
    for dimension, tags in zip(
        reversed(numbering.dimensions), reversed(numbering.tags), strict=True
    ):
        above = numbers // len(tags)  # NumPy's // by one number is several times faster than its %
        positions[dimension] = (numbers - above * len(tags)).astype(np.intp, copy=False)
        numbers = above
    return positions
