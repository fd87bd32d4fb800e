"""A case: a model with its evidence, against which claims are tested."""

from __future__ import annotations

from collections.abc import Iterable
from typing import get_args

from pylucid.errors import LucidTypeError, LucidValueError, TotalConflictError
from pylucid.forensic.credibility import Credibility, credibility
from pylucid.forensic.inquiry import Inquiry
from pylucid.forensic.model import Model
from pylucid.forensic.observations import EvidentialStatement, Observation, ObservationSequence
from pylucid.forensic.times import Instant, comparable, ends, require_one_clock
from pylucid.forensic.verdict import Verdict
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.engines import EngineChoice
from pylucid.reconstruction.inferences.precedence import Precedence
from pylucid.reconstruction.questions.question import Boundary, supporting


class Case:
    """A model with its evidence. `engine` forces a search engine, and `budget` limits it.

    >>> from pylucid import ANY, Dimension, if_, never
    >>> door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
    >>> model = Model(state=[door], event=act, step={door: if_(act.tag == "push", "open", "shut")})
    >>> guard = ObservationSequence([Observation({door: "shut"}), ANY], name="guard", weight=0.9)
    >>> camera = ObservationSequence([ANY, Observation({door: "open"})], name="camera")
    >>> case = Case(model, [guard, camera])
    >>> untouched = never({act: "push"}, name="untouched")
    >>> case.test(untouched)
    <Verdict on 'untouched': refuted>
    >>> case.explain().count(max_events=3)
    7
    >>> case.credibility(untouched)
    Credibility(belief=0.0, plausibility=0.1, conflict=0.0)
    """

    def __init__(
        self,
        model: Model,
        evidence: Iterable[ObservationSequence],
        *,
        engine: EngineChoice = "auto",
        budget: Budget | None = None,
    ) -> None:
        if not isinstance(model, Model):
            raise LucidTypeError(f"a case takes a Model first, got {model!r}")
        if engine not in get_args(EngineChoice):
            raise LucidValueError(f"engine is one of {get_args(EngineChoice)}, got {engine!r}")
        if not isinstance(budget, Budget | None):
            raise LucidTypeError(f"budget is a Budget, got {budget!r}")
        self._evidence = (
            evidence if isinstance(evidence, EvidentialStatement) else EvidentialStatement(evidence)
        )
        self._inquiry = Inquiry(model, engine, budget or Budget())
        self._stories = list(map(self._inquiry.story, self._evidence))

    @property
    def model(self) -> Model:
        return self._inquiry.model

    @property
    def evidence(self) -> EvidentialStatement:
        return self._evidence

    def test(self, claim: ObservationSequence) -> Verdict:
        """Whether the claim must, may or cannot be true, for runs of any length."""
        return Verdict(self, self._checked(claim))

    def explain(self) -> Verdict:
        """The verdict on the evidence alone: its explanations, or the stories that conflict."""
        return Verdict(self, None)

    def credibility(self, claim: ObservationSequence) -> Credibility:
        """Belief and plausibility, by Dempster's rule, for up to 16 weights below 1.

        Weights in the claim itself play no part.
        """
        return credibility(self._inquiry, self.evidence, self._checked(claim))

    def precedes(self, first: Observation, second: Observation) -> bool:
        """Whether `first` ends no later than `second` begins, in every cut of every explanation."""
        places = self._place(first), self._place(second)
        with self._inquiry.meter() as meter:
            return self._precedence(meter).precedes(*places)

    def time_bounds(self, observation: Observation) -> tuple[Instant | None, Instant | None]:
        """The latest time of an observation before this one, and the earliest of one after it.

        >>> from pylucid import ANY, Dimension
        >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["switch on"])
        >>> model = Model(state=[lamp], event=act, step={lamp: True})
        >>> dark = Observation(~lamp.tag)
        >>> porter = ObservationSequence([ANY, dark, ANY])
        >>> photo = ObservationSequence([ANY, Observation(lamp.tag, time=21), ANY])
        >>> Case(model, [porter, photo]).time_bounds(dark)
        (None, 21)
        """
        place = self._place(observation)
        with self._inquiry.meter() as meter:
            order = self._precedence(meter)
            before = [earliest for earliest, _ in self._times(order.timed_before(place))]
            after = [latest for _, latest in self._times(order.timed_after(place))]
        return max(before, key=comparable, default=None), min(after, key=comparable, default=None)

    def _checked(self, claim: ObservationSequence) -> ObservationSequence:
        if not isinstance(claim, ObservationSequence):
            raise LucidTypeError(
                f"a claim is an ObservationSequence, such as happened(...) makes, got {claim!r}"
            )
        require_one_clock(o.time for story in (*self.evidence, claim) for o in story)
        return claim

    def _precedence(self, meter: Meter) -> Precedence:
        if not self._inquiry.exists(supporting(self._stories), meter):
            raise TotalConflictError(
                "the evidence is in total conflict, so it puts nothing in order;"
                " case.explain().conflict names stories that clash"
            )
        return Precedence(self._stories, lambda question: self._inquiry.exists(question, meter))

    def _place(self, observation: Observation) -> Boundary:
        places = [
            Boundary(number, index)
            for number, story in enumerate(self.evidence)
            for index, member in enumerate(story)
            if member is observation
        ]
        if not places:
            raise LucidValueError(f"the observation {observation!r} is not in the case")
        if len(places) > 1:
            times = "twice" if len(places) == 2 else f"{len(places)} times"
            raise LucidValueError(
                f"the observation {observation!r} is in the case {times}; make a separate"
                " Observation for each place"
            )
        return places[0]

    def _times(self, places: Iterable[Boundary]) -> list[tuple[Instant, Instant]]:
        times = (self.evidence[story][stretch].time for story, stretch in places)
        return [ends(time) for time in times if time is not None]

    def __repr__(self) -> str:
        return f"Case({self.model!r}, {list(self.evidence)!r})"
