"""The go-between of a case and the engines: it turns stories into questions, and asks them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from pylucid.contexts import ContextSet
from pylucid.forensic.model import Machine
from pylucid.forensic.observations import ObservationSequence
from pylucid.forensic.translation import Translations
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.engines import Answer, EngineChoice
from pylucid.reconstruction.questions.question import History, Question, Run, Told, supporting

if TYPE_CHECKING:
    from pylucid.reconstruction.explicit import ExplicitEngine
    from pylucid.reconstruction.inferences.instants import Ask
    from pylucid.reconstruction.zones import ZoneEngine

TALLY_STATES = 2**20


class Inquiry:
    def __init__(self, model: Machine, engine: EngineChoice, budget: Budget) -> None:
        self.model, self.choice, self.budget = model, engine, budget
        self.engines, self.formulas = model.engines, model.formulas
        self.translations = Translations(model)
        self._answers: dict[Question, Answer] = {}

    def meter(self) -> Meter:
        return Meter(self.budget)

    def story(self, told: ObservationSequence) -> Told:
        return self.translations[told]

    def question(self, stories: Iterable[ObservationSequence]) -> Question:
        return supporting(map(self.story, stories))

    def answer(self, question: Question, meter: Meter) -> Answer:
        if question not in self._answers:
            self._answers[question] = self.engines.shortest(question, self.choice, meter)
        return self._answers[question]

    def exists(self, question: Question, meter: Meter) -> bool:
        return self.answer(question, meter).found.run is not None

    def history(self, question: Question, meter: Meter) -> History | None:
        """A shortest one that answers a question with times."""
        solve = self.answer(question, meter).found.history
        return solve() if solve else None

    def asking(self, meter: Meter) -> Ask:
        return partial(self.history, meter=meter)

    def runs(self, question: Question) -> Iterator[Run]:
        """The run that a verdict shows, and then the others."""
        with self.meter() as meter:
            found = self.answer(question, meter).found
        if (first := found.run) is None:
            return
        yield first
        fewest = len(first) - 1 if found.is_shortest else 0
        others = self._lister(question, "listing explanations").runs(question, fewest, meter)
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

    def telling_facts(self, one: Question, other: Question) -> tuple[ContextSet, ContextSet]:
        """The least facts that show a final state to be of only the one question; and the other."""
        from pylucid.reconstruction.inferences.settling import telling_facts

        listers = [self._lister(question, "listing final states") for question in (one, other)]
        with self.meter() as meter:
            these, those = (
                listers[0].final_states(one, meter),
                listers[1].final_states(other, meter),
            )
            return (
                ContextSet(telling_facts(listers[0].space, these, those, meter)),
                ContextSet(telling_facts(listers[0].space, those, these, meter)),
            )

    def outcomes(self, question: Question, stories: Sequence[Told]) -> set[int]:
        """Only a trial: the search may grow with every story, and there is another way."""
        with self.meter().trial(TALLY_STATES) as meter:
            return self.engines.explicit.outcomes(question, stories, meter)

    def _lister(self, question: Question, purpose: str) -> ExplicitEngine | ZoneEngine:
        known = self._answers.get(question)
        return self.engines.listing(question, known.engine if known else self.choice, purpose)
