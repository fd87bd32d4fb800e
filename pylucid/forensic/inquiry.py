"""The go-between of a case and the engines: it turns stories into questions, and asks them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import TYPE_CHECKING, TypeAlias

from pylucid.contexts import Context
from pylucid.forensic.doubts import check_ending
from pylucid.forensic.model import Machine
from pylucid.forensic.observations import Observation, ObservationSequence
from pylucid.forensic.times import comparable, ends
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.engines import Answer, EngineChoice
from pylucid.reconstruction.questions import replay
from pylucid.reconstruction.questions.question import (
    Question,
    Run,
    Story,
    Stretch,
    accounts_of,
    is_timed,
)

if TYPE_CHECKING:
    from pylucid.reconstruction.explicit import ExplicitEngine

TALLY_STATES = 2**20

Testimony: TypeAlias = tuple[ObservationSequence, ...]
"""Stories whose times are read on one clock."""


class Inquiry:
    def __init__(self, model: Machine, engine: EngineChoice, budget: Budget) -> None:
        self.model, self.choice, self.budget = model, engine, budget
        self.engines, self.formulas = model.engines, model.formulas
        self._stories: dict[ObservationSequence, Story] = {}
        self._answers: dict[Question, Answer] = {}

    def meter(self) -> Meter:
        return Meter(self.budget)

    def story(self, told: ObservationSequence) -> Story:
        if told not in self._stories:
            self._stories[told] = tuple(self._stretch(o, told) for o in told)
            check_ending(self.model.system, self._stories[told], told)
        return self._stories[told]

    def question(self, testimony: Sequence[Testimony]) -> Question:
        return Question(tuple(a for part in testimony for a in accounts_of(map(self.story, part))))

    def answer(self, question: Question, meter: Meter) -> Answer:
        if question not in self._answers:
            self._answers[question] = self.engines.shortest(question, self.choice, meter)
        return self._answers[question]

    def exists(self, question: Question, meter: Meter) -> bool:
        return self.answer(question, meter).run is not None

    def runs(self, question: Question) -> Iterator[Run]:
        """The run that a verdict shows, and then the others."""
        with self.meter() as meter:
            first = self.answer(question, meter).run
        if first is None:
            return
        yield first
        others = self._lister(question, "listing explanations").runs(
            question, len(first) - 1, meter
        )
        while True:
            with meter:
                run = next(others, None)
            if run is None:
                return
            if run != first:
                yield run

    def count(self, question: Question, fewest: int, most: float) -> int | float:
        with self.meter() as meter:
            return self._lister(question, "counting").count(question, fewest, most, meter)

    def final_states(self, question: Question, meter: Meter) -> list[Context]:
        return self._lister(question, "listing final states").final_states(question, meter)

    def outcomes(self, question: Question, stories: Sequence[Story]) -> set[int]:
        """Only a trial: the search may grow with every story, and there is another way."""
        trial = replace(self.budget, states=min(self.budget.states, TALLY_STATES))
        with Meter(trial) as meter:
            return self.engines.explicit.outcomes(question, stories, meter)

    def cuts(self, testimony: Testimony, run: Run) -> dict[ObservationSequence, replay.Cut]:
        # `accounts_of` puts the timed stories last.
        ordered = iter(sorted(testimony, key=lambda told: is_timed(self.story(told))))
        cuts = {}
        for account in accounts_of(map(self.story, testimony)):
            found = replay.cuts(account, run)
            if found is None:
                raise AssertionError("an engine gave a run that does not explain the stories")
            cuts.update({next(ordered): cut for cut in found})
        return {told: cuts[told] for told in testimony}

    def _lister(self, question: Question, purpose: str) -> ExplicitEngine:
        known = self._answers.get(question)
        return self.engines.listing(known.engine if known else self.choice, purpose)

    def _stretch(self, observation: Observation, told: ObservationSequence) -> Stretch:
        try:
            formula = self.formulas[observation.property]
        except Exception as error:
            place = told.index(observation) + 1
            error.add_note(f"in observation {place} of {told.name or 'an unnamed story'}")
            raise
        most = None if observation.opt == inf else observation.min + int(observation.opt)
        if observation.time is None:
            return Stretch(formula, observation.min, most)
        earliest, latest = map(comparable, ends(observation.time))
        return Stretch(formula, observation.min, most, (earliest, latest))
