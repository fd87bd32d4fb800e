"""A log model made ready to run: its graph numbered, and the rest as data that workers can take."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from numbers import Real
from typing import Any

import numpy as np

from pylucid.contexts import Context, trusted_context
from pylucid.errors import LimitError, LucidTypeError, LucidValueError
from pylucid.forensic import ObservationSequence, properties
from pylucid.logs.model import LogModel, names
from pylucid.logs.reading.layout import Layout
from pylucid.logs.subjects.lifecycle import Lifecycle
from pylucid.logs.subjects.splitting import Identity
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.inferences.alignment import States
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.streams import as_node

MAX_STATES = 100_000
FRAME_COLUMNS = ("status", "source", "line", "time", "records", "missing")

_MICROSECOND = timedelta(microseconds=1)


class Plan:
    def __init__(
        self, model: LogModel, tolerance: timedelta, claims: Sequence[ObservationSequence]
    ) -> None:
        self.model, self._system = model, model.model._system
        if len(self._system.events.dimensions) > 1:
            raise LucidValueError("a record is one event, so the model needs one event dimension")
        if self._system.states.size > MAX_STATES:
            raise LimitError(
                f"the model has {self._system.states.size:,} states, and a log's model may have"
                f" {MAX_STATES:,}; model one subject, not the whole system"
            )
        if not isinstance(tolerance, timedelta) or tolerance < timedelta():
            raise LucidValueError(f"tolerance is a timedelta of zero or more, got {tolerance!r}")
        [self._dimension] = self._system.events.dimensions
        self.tags: Sequence[Any] = list(self._dimension.tags or ())
        self.login = None if model.login is None else self._dimension.position(model.login)
        self.layout = self._layout()
        self.claims = _named(claims, taken=(*FRAME_COLUMNS, *self.layout.subject))
        self.identity = Identity(
            self.layout.subject,
            {field: model.normalise.get(field) for field in self.layout.same},
            model.unique,
            None if model.reuse is None else model.reuse // _MICROSECOND,
            tolerance // _MICROSECOND,
        )
        self._rules = {sentence: self._formula(rule) for sentence, rule in model.rules.items()}
        self.lifecycle = self._lifecycle()

    def state(self, number: int) -> Context:
        return self._system.states.context(number)

    def event(self, number: int) -> Context:
        return self._system.events.context(number)

    def step(self, state: int, event: int) -> Context:
        return trusted_context({**self.state(state), **self.event(event)})

    def broken_rules(self, states: Sequence[int], event: int) -> list[str]:
        """The rules that forbid an event in every one of these states."""
        return [
            sentence
            for sentence, rule in self._rules.items()
            if not any(rule.in_step(self.step(state, event)) for state in states)
        ]

    def _layout(self) -> Layout:
        model = self.model
        patterns = model.event if isinstance(model.event, Mapping) else {}
        return Layout(
            subject=names(model.subject),
            same=names(model.same),
            time=model.time,
            program=model.program,
            only=model.only,
            column=model.event if isinstance(model.event, str) else None,
            events=tuple(map(str, self.tags)),
            patterns=tuple(
                (self._dimension.position(tag), pattern)
                for tag, given in patterns.items()
                for pattern in names(given)
            ),
        )

    def _lifecycle(self) -> Lifecycle:
        with Meter(Budget()) as meter:
            successors = self.model.model._engines.explicit.transitions(meter).astype(np.int32)
        lasts = self._system.vocabulary.formula(self._system.flatten(as_node(self.model.lasts)))
        seconds = np.array([_seconds(value) for value in self._by_state("lasts", lasts)])
        start, end = self._states("start", self.model.start), self._states("end", self.model.end)
        lifecycle = Lifecycle(successors, start, end, seconds)
        if not (lifecycle.anywhere & end).any():
            raise LucidValueError("no run of the model leads from a state of start= to one of end=")
        return lifecycle

    def _formula(self, stated: object) -> Formula:
        return self.model.model._formulas[properties.checked(stated)]

    def _states(self, keyword: str, stated: object) -> States:
        return np.array(self._by_state(keyword, self._formula(stated)), np.bool_)

    def _by_state(self, keyword: str, formula: Formula) -> list[Any]:
        if not formula.is_local or self._dimension in formula.reads:
            raise LucidValueError(f"{keyword}= speaks of one state, not of events or other steps")
        return list(map(formula.in_step, self._system.states))


def _named(
    claims: Sequence[ObservationSequence], taken: Sequence[str]
) -> dict[str, ObservationSequence]:
    found: dict[str, ObservationSequence] = {}
    for number, claim in enumerate(claims, start=1):
        if not isinstance(claim, ObservationSequence):
            raise LucidTypeError(f"claims= is a list of ObservationSequence, got {claim!r} in it")
        name = claim.name or f"claim {number}"
        if name in found or name in taken:
            raise LucidValueError(f"the name {name!r} is taken; give that claim another")
        found[name] = claim
    return found


def _seconds(value: object) -> float:
    seconds = value.total_seconds() if isinstance(value, timedelta) else value
    if isinstance(seconds, bool) or not isinstance(seconds, Real) or not float(seconds) >= 0:
        raise LucidTypeError(f"lasts= gives a timedelta or seconds, not negative; got {value!r}")
    return float(seconds)
