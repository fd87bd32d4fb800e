"""A log model's states and events as numbers, and the way back from numbers to conditions."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta
from functools import cache, cached_property, lru_cache
from itertools import product
from numbers import Real
from typing import Any

import numpy as np

from pylucid.contexts import ContextSet
from pylucid.contexts.spelling import tag_text
from pylucid.errors import LimitError, LucidTypeError, LucidValueError
from pylucid.forensic import properties
from pylucid.logs.model import LogModel, sentences
from pylucid.logs.subjects.lifecycle import Lifecycle
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.inferences.alignment import Aligner, States
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.streams import Stream, as_node

MAX_STATES = 100_000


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
        self._rules = [(sentence, self._formula(rule)) for sentence, rule in sentences(model)]
        self.timing = None
        self.lifecycle = self._lifecycle()
        self.happens = cache(self._happens)

    @cached_property
    def login_aligner(self) -> Aligner:
        """One for which only a missing login counts."""
        others = [event for event in range(len(self.tags)) if event not in self.logins]
        return Aligner(self.lifecycle.aligner.successors, others)

    def measures_time(self, claim: object) -> bool:
        return False

    def after(self, states: Sequence[int], event: int) -> list[int]:
        """The states that an event can lead to from these."""
        aligner = self.lifecycle.aligner
        return list({head for state in states for head in aligner.after(state, event)})

    def forbidding(self, states: Sequence[int], event: int) -> dict[str, set[int]]:
        """For each rule's sentence, those of the states in which it forbids the event."""
        system, found = self._system, defaultdict[str, set[int]](set)
        for state in states:
            step = system.step(system.states.context(state), system.events.context(event))
            for sentence, rule in self._rules:
                if not rule.in_step(step):
                    found[sentence].add(state)
        return {sentence: found[sentence] for sentence, _ in self._rules if sentence in found}

    def among(self, states: States) -> Stream[bool]:
        """The condition that the state is one of these, on just the dimensions that tell."""
        dimensions, tags = self._system.states.dimensions, self._system.states.tags
        flags = states.reshape(list(map(len, tags)))
        telling = [axis for axis in range(flags.ndim) if np.diff(flags, axis=axis).any()]
        flags = flags[tuple(slice(None) if a in telling else 0 for a in range(flags.ndim))]
        members = (
            {dimensions[axis]: tags[axis][n] for axis, n in zip(telling, row, strict=True)}
            for row in np.argwhere(flags).tolist()
        )
        return Stream(properties.node_of(ContextSet(members)))

    def _happens(self, events: frozenset[int]) -> Stream[bool]:
        members = ({self.event: self.tags[event]} for event in sorted(events))
        return Stream(properties.node_of(ContextSet(members)))

    def _positions(self, given: Any) -> list[int]:
        """Of one event, or of several."""
        is_several = isinstance(given, list | set | frozenset | tuple) and given not in self.tags
        several = given if is_several else [given]
        return sorted(self.event.position(tag) for tag in several if tag is not None)

    def _lifecycle(self) -> Lifecycle:
        model, system = self._model, self._system
        with Meter(Budget()) as meter:
            successors = model.model.engines.explicit.transitions(meter).astype(np.int32)
        lasts = system.vocabulary.formula(system.flatten(as_node(model.lasts)))
        seconds = np.array([_seconds(value) for value in self._by_state("lasts", lasts)])
        start, end = self._states("start", model.start), self._states("end", model.end)
        lifecycle = Lifecycle(successors, self._positions(model.unlogged), start, end, seconds)
        if not (lifecycle.anywhere & end).any():
            raise LucidValueError("no run of the model leads from a state of start= to one of end=")
        return lifecycle

    def _formula(self, stated: object) -> Formula:
        return self._model.model.formulas[properties.checked(stated)]

    def _states(self, keyword: str, stated: object) -> States:
        return np.array(self._by_state(keyword, self._formula(stated)), np.bool_)

    def _by_state(self, keyword: str, formula: Formula) -> list[Any]:
        numbering = self._system.states
        if not formula.is_local or any(d not in numbering.dimensions for d in formula.reads):
            raise LucidValueError(f"{keyword}= speaks of one state, not of events or other steps")
        read = [numbering.dimensions.index(dimension) for dimension in formula.reads]
        return [formula.value(tuple(tags[a] for a in read)) for tags in product(*numbering.tags)]


machine_of = lru_cache(maxsize=8)(Machine)
"""A machine remembers what it has worked out, so a model keeps its own from check to check."""


def _seconds(value: object) -> float:
    seconds = value.total_seconds() if isinstance(value, timedelta) else value
    if isinstance(seconds, bool) or not isinstance(seconds, Real) or not float(seconds) >= 0:
        raise LucidTypeError(f"lasts= gives a timedelta or seconds, not negative; got {value!r}")
    return float(seconds)
