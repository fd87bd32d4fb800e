"""Choosing the engine that answers a question."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from pylucid.errors import LimitError, MissingExtraError, UnsupportedError
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.questions import Engine, Question, Run
from pylucid.reconstruction.system import System

if TYPE_CHECKING:
    from pylucid.reconstruction.explicit import ExplicitEngine

EngineName: TypeAlias = Literal["explicit", "symbolic"]
EngineChoice: TypeAlias = Literal["auto", "explicit", "symbolic"]

LISTABLE_STEPS = 2**32
"""A model with up to this many steps goes to the explicit engine first."""

TRIAL_TAGS, TRIAL_DIMENSIONS = 2**24, 1000
"""A larger one gets a short trial there, in case the evidence leaves it few states."""


class Answer(NamedTuple):
    run: Run | None
    engine: EngineName


class Engines:
    """The engines of one model. Each is loaded when first needed, and keeps what it learns."""

    def __init__(self, system: System) -> None:
        self.system = system

    @cached_property
    def explicit(self) -> ExplicitEngine:
        from pylucid.reconstruction.explicit import ExplicitEngine

        return ExplicitEngine(self.system)

    @cached_property
    def symbolic(self) -> Engine:
        from pylucid.reconstruction.symbolic import SymbolicEngine

        return SymbolicEngine(self.system)

    def shortest(self, question: Question, choice: EngineChoice, meter: Meter) -> Answer:
        """The first answer that an engine gives. If none does, `LimitError` says why not."""
        if choice != "auto":
            return self._ask(choice, question, meter)
        reasons: dict[EngineName, str] = {}
        for name, allowance in self._attempts(meter):
            try:
                return self._ask(name, question, allowance)
            except (LimitError, MissingExtraError, UnsupportedError) as error:
                reasons[name] = f"{name}: {error}"
        raise LimitError("\n".join(reasons.values()))

    def listing(self, engine: EngineChoice, purpose: str) -> ExplicitEngine:
        """The engine for what needs the states listed."""
        if engine == "symbolic":
            raise UnsupportedError(
                f"{purpose} needs the explicit engine: the symbolic one finds a shortest"
                " explanation and proves a status, but does not list states"
            )
        return self.explicit

    def _ask(self, name: EngineName, question: Question, meter: Meter) -> Answer:
        meter.events = None
        engine = self.explicit if name == "explicit" else self.symbolic
        return Answer(engine.shortest(question, meter), name)

    def _attempts(self, meter: Meter) -> Iterator[tuple[EngineName, Meter]]:
        states, events = self.system.states, self.system.events
        order: list[EngineName] = ["explicit"] if self.system.function else ["explicit", "symbolic"]
        if len(order) > 1 and states.size * events.size > LISTABLE_STEPS:
            order.reverse()
            width = len(self.system.vocabulary.dimensions)
            trial = TRIAL_TAGS // (events.size * width)
            if trial > 0 and width <= TRIAL_DIMENSIONS:
                budget = replace(meter.budget, states=min(trial, meter.budget.states))
                yield "explicit", Meter(budget)
        for number, name in enumerate(order):
            if not number or meter.seconds_left > 0:
                yield name, meter
