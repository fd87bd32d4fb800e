"""A log model's states and events as numbers, and the way back from numbers to conditions."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import timedelta
from functools import cache, cached_property, lru_cache, reduce
from numbers import Real
from operator import and_, or_
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pylucid.contexts import Context, Dimension, trusted_context
from pylucid.contexts.spelling import tag_text
from pylucid.errors import LimitError, LucidTypeError, LucidValueError
from pylucid.expressions.equations import FALSE, TRUE
from pylucid.expressions.nodes import Tag
from pylucid.forensic import Model, ObservationSequence, properties
from pylucid.forensic.rules import Deadline
from pylucid.logs.model import LogModel, sentences
from pylucid.logs.subjects.lifecycle import Lifecycle
from pylucid.logs.tabulation import automaton_of, tabulated, without_time
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.inferences.alignment import Aligner, States
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.system import Numbering
from pylucid.streams import Stream, as_node

MAX_STATES = 100_000

Situation: TypeAlias = tuple[int, int]
"""A state, and the outcome of the tests on time, which is 0 if there are none."""


class Machine:
    def __init__(self, model: LogModel) -> None:
        self._model, self._system = model, model.model.system
        if len(self._system.events.dimensions) > 1:
            raise LucidValueError("a record is one event, so the model needs one event dimension")
        if self._system.states.size > MAX_STATES:
            raise LimitError(
                f"the model has {self._system.states.size:,} states, and a log's model may have"
                f" {MAX_STATES:,}; model one subject, not the whole system"
            )
        [self.event] = self._system.events.dimensions
        self.tags: Sequence[Any] = list(self.event.tags or ())
        self.names = tuple(map(tag_text, self.tags))
        self.logins = self._positions(model.login)
        self.is_timed = bool(self._system.tests)
        self._outcomes = Numbering(self._system.tests)
        self._rules = [(sentence, self._formula(rule)) for sentence, rule in sentences(model)]
        self.lifecycle = self._lifecycle()
        self.happens = cache(self._happens)
        self._among = cache(self._among_flags)

    @cached_property
    def login_aligner(self) -> Aligner:
        """One for which only a missing login counts."""
        others = [event for event in range(len(self.tags)) if event not in self.logins]
        return Aligner(self.lifecycle.aligner.successors, others)

    @cached_property
    def timeless(self) -> Model[Any]:
        """The model in which each test on time can go either way."""
        return without_time(self._system) if self.is_timed else self._model.model

    def measures_time(self, claim: ObservationSequence) -> bool:
        """Whether the claim itself has a `since`."""
        formulas = (self._model.model.formulas[observation.property] for observation in claim)
        return bool(self._system.vocabulary.tests_of(list(formulas)))

    def after(self, states: Sequence[int], event: int) -> list[int]:
        """The states that an event can lead to from these."""
        aligner = self.lifecycle.aligner
        return list({head for state in states for head in aligner.after(state, event)})

    def at_any_time(self, states: Sequence[int]) -> list[Situation]:
        return [(state, outcome) for state in states for outcome in range(self._outcomes.size)]

    def forbidding(self, situations: Sequence[Situation], event: int) -> dict[str, set[Situation]]:
        """For each rule's sentence, those of the situations in which it forbids the event."""
        found = defaultdict[str, set[Situation]](set)
        for situation in situations:
            step = self._step(situation, event)
            for sentence, rule in self._rules:
                if not rule.in_step(step):
                    found[sentence].add(situation)
        return {sentence: found[sentence] for sentence, _ in self._rules if sentence in found}

    def reading(self, tests: Collection[int]) -> list[str]:
        """The sentences of the rules that read any of these tests."""
        read, words = {self._system.tests[test] for test in tests}, self._system.vocabulary
        return [name for name, rule in self._rules if not read.isdisjoint(words.tests_of([rule]))]

    def deadlines(self, states: Collection[int]) -> list[str]:
        """The sentences of those that run in any of these states."""
        rules = (rule for rule in self._model.model.rules if isinstance(rule, Deadline))
        running = (r for r in rules if self._states("deadline", r.when)[list(states)].any())
        return [rule.name or f"In the model, {rule.text}." for rule in running]

    def among(self, states: States) -> Stream[bool]:
        """The condition that the state is one of these, on just the dimensions that tell."""
        return self._among(states.tobytes())

    def _among_flags(self, flags: bytes) -> Stream[bool]:
        numbering = self._system.states
        table = np.frombuffer(flags, np.bool_).reshape(list(map(len, numbering.tags)))
        return _condition(table, numbering.dimensions)

    def _happens(self, events: frozenset[int]) -> Stream[bool]:
        return _one_of(self.event, sorted(events))

    def _step(self, situation: Situation, event: int) -> Context:
        system, (state, outcome) = self._system, situation
        step = system.step(system.states.context(state), system.events.context(event))
        return trusted_context({**step, **self._outcomes.context(outcome)})

    def _positions(self, given: Any) -> list[int]:
        """Of one event, or of several."""
        is_several = isinstance(given, list | set | frozenset | tuple) and given not in self.tags
        several = given if is_several else [given]
        return sorted(self.event.position(tag) for tag in several if tag is not None)

    def _lifecycle(self) -> Lifecycle:
        model, system = self._model, self._system
        automaton = automaton_of(system) if self.is_timed else None
        with Meter(Budget()) as meter:
            table = (
                automaton.successors
                if automaton
                else model.model.engines.explicit.transitions(meter)
            )
        lasts = system.vocabulary.formula(system.flatten(as_node(model.lasts)))
        seconds = np.array(list(map(_seconds, self._by_state("lasts", lasts))))
        start, end = self._states("start", model.start), self._states("end", model.end)
        unlogged = self._positions(model.unlogged)
        lifecycle = Lifecycle(table.astype(np.int32), unlogged, start, end, seconds, automaton)
        if not lifecycle.has_run():
            raise LucidValueError("no run of the model leads from a state of start= to one of end=")
        return lifecycle

    def _formula(self, stated: object) -> Formula:
        return self._model.model.formulas[properties.checked(stated)]

    def _states(self, keyword: str, stated: object) -> States:
        # A dimension at a time is quicker than all their combinations.
        parts: list[object] = (
            [{d: t} for d, t in stated.items()] if isinstance(stated, dict) else []
        )
        flags = [self._by_state(keyword, self._formula(part)) for part in parts or [stated]]
        return np.asarray(np.array(flags, np.bool_).all(axis=0))

    def _by_state(self, keyword: str, formula: Formula) -> NDArray[Any]:
        dimensions = self._system.states.dimensions
        if not formula.is_local or any(d not in dimensions for d in formula.reads):
            raise LucidValueError(f"{keyword}= speaks of one state, not of events or other steps")
        return tabulated(formula, dimensions)


machine_of = lru_cache(maxsize=8)(Machine)
"""A machine remembers what it has worked out, so a model keeps its own from check to check."""


def _condition(table: States, dimensions: Sequence[Dimension]) -> Stream[bool]:
    """True where the table is. Tags of the first dimension that need the same of the rest join."""
    if table.all() or not table.any():
        return Stream(TRUE if table.any() else FALSE)
    alike = defaultdict(list)
    for position, rest in enumerate(table):
        alike[rest.tobytes()].append(position)
    cases = []
    for positions in alike.values():
        if (rest := table[positions[0]]).any():
            parts = [_one_of(dimensions[0], positions)] if len(alike) > 1 else []
            parts += [] if rest.all() else [_condition(rest, dimensions[1:])]
            cases.append(reduce(and_, parts))
    return reduce(or_, cases)


def _one_of(dimension: Dimension, positions: Sequence[int]) -> Stream[bool]:
    tag, tags = Stream[Any](Tag(dimension)), dimension.tags or ()
    return tag.isin([tags[position] for position in positions])


def _seconds(value: object) -> float:
    seconds = value.total_seconds() if isinstance(value, timedelta) else value
    if isinstance(seconds, bool) or not isinstance(seconds, Real) or not float(seconds) >= 0:
        raise LucidTypeError(f"lasts= gives a timedelta or seconds, not negative; got {value!r}")
    return float(seconds)
