"""Choosing the engine that answers a question."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from pylucid.errors import LimitError, MissingExtraError, UnsupportedError
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.questions import replay
from pylucid.reconstruction.questions.question import Engine, Found, Question
from pylucid.reconstruction.systems.system import System

if TYPE_CHECKING:
    from pylucid.reconstruction.explicit import ExplicitEngine
    from pylucid.reconstruction.zones import ZoneEngine

EngineName: TypeAlias = Literal["explicit", "symbolic", "zones"]
EngineChoice: TypeAlias = Literal["auto", "explicit", "symbolic", "zones"]
"""The zone engine is the explicit one with time, and takes its place wherever there is any."""

LISTABLE_STEPS = 2**32
"""A model with up to this many steps goes to the explicit engine first."""

TRIAL_TAGS, TRIAL_DIMENSIONS = 2**24, 1000
"""A larger one gets a short trial there, in case the evidence leaves it few states."""

FAR = 100
"""An `opt` above this is first tried as if it had no bound."""


class Answer(NamedTuple):
    found: Found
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

    @cached_property
    def zones(self) -> ZoneEngine:
        from pylucid.reconstruction.zones import ZoneEngine

        return ZoneEngine(self.system)

    def needs_zones(self, question: Question) -> bool:
        """Whether the question is beyond the explicit engine: it has times, or a table."""
        tests = self.system.vocabulary.tests_of([*self.system.rules, *question.properties])
        return bool(tests or question.clocks or list(question.tables()))

    def shortest(self, question: Question, choice: EngineChoice, meter: Meter) -> Answer:
        """The first answer that an engine gives. If none does, `LimitError` says why not."""
        # A bound that is far off seldom matters, and counting up to it takes a state for each step.
        if not self.needs_zones(question) and (loose := question.loosened(FAR)) != question:
            answer = self._first_answer(loose, choice, meter)
            if answer.found.run is None or replay.answers(self.system, question, answer.found.run):
                return answer
        return self._first_answer(question, choice, meter)

    def listing(
        self, question: Question, engine: EngineChoice, purpose: str
    ) -> ExplicitEngine | ZoneEngine:
        """The engine for what needs the states listed."""
        if engine == "symbolic":
            raise UnsupportedError(
                f"{purpose} needs the explicit engine: the symbolic one finds a shortest"
                " explanation and proves a status, but does not list states"
            )
        return self.zones if engine == "zones" or self.needs_zones(question) else self.explicit

    def _first_answer(self, question: Question, choice: EngineChoice, meter: Meter) -> Answer:
        if choice != "auto":
            return self._ask(choice, question, meter)
        order = self._order(question)
        if order[0] == "symbolic":
            with suppress(LimitError):
                return self._trial(question, meter)
        reasons = []
        for name in order:
            try:
                return self._ask(name, question, meter)
            except (LimitError, MissingExtraError, UnsupportedError) as error:
                reasons.append(f"with the {name.removesuffix('s')} engine, {error}")
            if meter.seconds_left <= 0:
                break
        raise LimitError("; and ".join(reasons))

    def _ask(self, name: EngineName, question: Question, meter: Meter) -> Answer:
        meter.events = None
        if name == "symbolic":
            return Answer(self._symbolically(question, meter), name)
        if name == "zones" or self.needs_zones(question):
            return Answer(self.zones.search(question, meter), "zones")
        return Answer(Found(self.explicit.shortest(question, meter)), name)

    def _symbolically(self, question: Question, meter: Meter) -> Found:
        if not self.needs_zones(question):
            return Found(self.symbolic.shortest(question, meter))
        from pylucid.reconstruction.symbolic.phases import Phases

        phases = Phases(self.system, question)
        return phases.found(Engines(phases.system).symbolic.shortest(phases.question, meter))

    def _order(self, question: Question) -> list[EngineName]:
        lister: EngineName = "zones" if self.needs_zones(question) else "explicit"
        if self.system.function is not None:
            return [lister]
        listable = self.system.states.size * self.system.events.size <= LISTABLE_STEPS
        return [lister, "symbolic"] if listable else ["symbolic", lister]

    def _trial(self, question: Question, meter: Meter) -> Answer:
        width = len(self.system.vocabulary.dimensions)
        states = TRIAL_TAGS // (self.system.events.size * width)
        if not states or width > TRIAL_DIMENSIONS:
            raise LimitError("a single state is too much for a trial")
        with meter.trial(states) as trial:
            return self._ask("explicit", question, trial)
