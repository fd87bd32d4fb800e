"""A model, a case and a verdict. Each leads to the others, so their faces share a file."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import timedelta
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar, get_args, overload

from pylucid.contexts import Context, ContextLike
from pylucid.errors import LucidTypeError, LucidValueError, TotalConflictError, UnsupportedError
from pylucid.forensic.clocks import Clock
from pylucid.forensic.credibility import Credibility, credibility
from pylucid.forensic.explanations import E_co, Explanation
from pylucid.forensic.inquiry import Inquiry
from pylucid.forensic.model import Machine, Step
from pylucid.forensic.observations import (
    ANY,
    EvidentialStatement,
    Observation,
    ObservationSequence,
    Throughout,
)
from pylucid.forensic.properties import Condition
from pylucid.forensic.records import Origin, Testimony, origins_of
from pylucid.forensic.status import Status
from pylucid.forensic.storyboard import Row, stories_of
from pylucid.forensic.times import Instant
from pylucid.forensic.timing import Timing
from pylucid.forensic.verdict import Decision
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.engines import EngineChoice
from pylucid.reconstruction.inferences.precedence import overlapping
from pylucid.reconstruction.questions.question import Boundary, Question, supporting
from pylucid.streams import Dimension

T = TypeVar("T")


class Model(Machine, Generic[E_co]):
    """Finite state and event dimensions, and the transition function ψ from a step to a state.

    `step` is a list of rules, which `on` makes; or a dict of equations, where a dimension left out
    keeps its tag; or a function of the step's context, which gives the changed tags, or None where
    the event cannot happen. `allowed` says where an event can happen.

    >>> from pylucid import Dimension, on
    >>> door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
    >>> rules = [on({act: "push"}, then={door: "open"}), on({act: "pull"}, then={door: "shut"})]
    >>> model = Model(state=[door], event=act, step=rules)
    >>> model.psi({door: "shut", act: "push"})
    [door:'open']
    >>> model.psi_inverse({door: "open"})
    {[door:'shut', act:'push'], [door:'open', act:'push']}
    """

    if TYPE_CHECKING:

        @overload
        def __init__(
            self: Model[T],
            state: Sequence[Dimension[Any]],
            event: Dimension[T],
            step: Step,
            allowed: Condition = True,
        ) -> None: ...
        @overload
        def __init__(
            self: Model[Context],
            state: Sequence[Dimension[Any]],
            event: Sequence[Dimension[Any]],
            step: Step,
            allowed: Condition = True,
        ) -> None: ...
        def __init__(self, *args: Any, **options: Any) -> None: ...

    def run(self, start: ContextLike, events: Iterable[object]) -> Explanation[E_co]:
        """The run from a state through these events: tags, or contexts if `event=` is a list."""
        inquiry, run = Inquiry(self, "auto", Budget()), self._run(start, events)
        return Explanation(inquiry, run, (), Timing(inquiry, Question(()), run, ()))

    def __matmul__(self, evidence: Iterable[Row]) -> Verdict[E_co]:
        """`Case(model, evidence).explain()`. A story may be a row `[final, ..., initial]`."""
        return Case(self, stories_of(evidence)).explain()


class Verdict(Decision[E_co]):
    """The answer of `Case.test` or `Case.explain`. It is true if a run explains claim and evidence.

    >>> from pylucid import Case, Dimension, Model, finally_, happened, initially
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> model = Model(state=[lamp], event=act, step={lamp: ~lamp.tag})
    >>> case = Case(model, [initially(~lamp.tag), finally_(lamp.tag)])
    >>> verdict = case.test(happened({act: "flip"}))
    >>> verdict.must, str(verdict.status), verdict.witness
    (True, 'necessary', <from [lamp:False]: flip>)
    """

    def __init__(self, case: Case[E_co], claim: ObservationSequence | None) -> None:
        self._case = case
        super().__init__(case.inquiry, case.evidence, claim)

    @property
    def case(self) -> Case[E_co]:
        return self._case

    @cached_property
    def reduced(self) -> Verdict[E_co]:
        """The verdict on the same claim from `needed_evidence` alone, or itself if that is none."""
        if not self.needed_evidence:
            return self
        case = self.case
        smaller = Case(case.model, self.needed_evidence, engine=case.engine, budget=case.budget)
        return Verdict(smaller, None if self.status is Status.INCONSISTENT else self.claim)


class Case(Generic[E_co]):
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
        model: Model[E_co],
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
        self._model = model
        self.inquiry = Inquiry(model, engine, budget or Budget())
        self._stories = list(map(self.inquiry.story, self._evidence))
        self._calendar = self.inquiry.translations.calendar(self._evidence)

    @property
    def model(self) -> Model[E_co]:
        return self._model

    @property
    def evidence(self) -> EvidentialStatement:
        return self._evidence

    @property
    def engine(self) -> EngineChoice:
        return self.inquiry.choice

    @property
    def budget(self) -> Budget:
        return self.inquiry.budget

    @property
    def clocks(self) -> tuple[Clock, ...]:
        """Those that the evidence is read on."""
        return tuple(dict.fromkeys(story.clock for story in self.evidence if story.clock))

    @property
    def sources(self) -> tuple[Origin, ...]:
        """The files that the evidence was read from or that it cites, each with its SHA-256."""
        return origins_of(self.evidence)

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What is taken for granted of those files, in sentences."""
        stated = (story.assumption for story in self.evidence if isinstance(story, Testimony))
        return tuple(filter(None, stated))

    def test(self, claim: ObservationSequence) -> Verdict[E_co]:
        """Whether the claim must, may or cannot be true, for runs of any length."""
        return Verdict(self, self._checked(claim))

    def explain(self) -> Verdict[E_co]:
        """The verdict on the evidence alone: its explanations, or the stories that conflict."""
        return Verdict(self, None)

    def credibility(self, claim: ObservationSequence) -> Credibility:
        """Belief and plausibility, by Dempster's rule, for up to 16 weights below 1.

        Weights in the claim itself play no part.
        """
        return credibility(self.inquiry, self.evidence, self._checked(claim))

    def precedes(self, first: Observation, second: Observation) -> bool:
        """Whether `first` ends no later than `second` begins, in every cut of every explanation."""
        a, b = self._place(first), self._place(second)
        if any(isinstance(self.evidence[place.story], Testimony) for place in (a, b)):
            raise UnsupportedError("precedes takes no row of a source; compare their time_bounds")
        with self.inquiry.meter() as meter:
            self._require_history(meter)
            is_told_so = a.story == b.story and a.stretch < b.stretch
            return is_told_so or not self.inquiry.exists(overlapping(self._stories, a, b), meter)

    def time_bounds(self, observation: Observation) -> tuple[Instant | None, Instant | None]:
        """The earliest and the latest true time of an observation, over all histories.

        An end is None where there is no bound. For a row of a source, they are those of any event
        or state that fits the row.

        >>> from pylucid import ANY, Dimension
        >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["switch on"])
        >>> model = Model(state=[lamp], event=act, step={lamp: True})
        >>> dark = Observation(~lamp.tag)
        >>> porter = ObservationSequence([ANY, dark, ANY])
        >>> photo = ObservationSequence([ANY, Observation(lamp.tag, time=21), ANY])
        >>> Case(model, [porter, photo]).time_bounds(dark)
        (None, 21)
        """
        from pylucid.reconstruction.inferences.instants import instant_bounds

        number, index = self._place(observation)
        told, others = self.evidence[number], list(self._stories)
        if isinstance(observation, Throughout):
            raise LucidValueError(f"{observation!r} is about a whole period, not an instant")
        if isinstance(told, Testimony):
            told, index = ObservationSequence([ANY, observation, ANY], clock=told.clock), 1
        else:
            del others[number]
        story = self.inquiry.story(told)
        assert isinstance(story, tuple)
        on_event = self.inquiry.translations.asks_about_event(observation.property)
        story = (*story[:index], story[index]._replace(on_event=on_event), *story[index + 1 :])
        with self.inquiry.meter() as meter:
            self._require_history(meter)
            if not supporting(self._stories).clocks:
                return None, None
            ask, system = self.inquiry.asking(meter), self.model.system
            _, earliest, latest = instant_bounds(system, supporting(others), story, index, ask)
        return self._calendar.instant(earliest), self._calendar.instant(latest)

    @overload
    def clock_bounds(self, clock: Clock[timedelta]) -> tuple[timedelta, timedelta]: ...
    @overload
    def clock_bounds(self, clock: Clock[float]) -> tuple[float, float]: ...
    @overload
    def clock_bounds(self, clock: Clock) -> tuple[Any, Any]: ...
    def clock_bounds(self, clock: Clock) -> tuple[Any, Any]:
        """The least and the most that a clock of the evidence is ahead, over all histories.

        >>> from pylucid import Clock, Dimension, exactly, happened
        >>> act, watch = Dimension("act", ["ring"]), Clock("watch", ahead=(-5, 5))
        >>> once = exactly(1, {act: "ring"})
        >>> bell = happened({act: "ring"}, time=(10, 11))
        >>> porter = happened({act: "ring"}, time=13, clock=watch)
        >>> Case(Model([], act, []), [once, bell, porter]).clock_bounds(watch)
        (2, 3)
        """
        from pylucid.reconstruction.inferences.instants import offset_bounds

        self._require_own(clock, "clock_bounds takes")
        with self.inquiry.meter() as meter:
            self._require_history(meter)
            question, ask = supporting(self._stories), self.inquiry.asking(meter)
            ahead = offset_bounds(self.model.system, question, clock.dial, ask)
        return self._calendar.duration(ahead.low), self._calendar.duration(ahead.high)

    def _checked(self, claim: ObservationSequence) -> ObservationSequence:
        if not isinstance(claim, ObservationSequence):
            raise LucidTypeError(
                f"a claim is an ObservationSequence, such as happened(...) makes, got {claim!r}"
            )
        if claim.clock is not None:
            self._require_own(claim.clock, "a claim is in true time or on")
        try:
            self.inquiry.translations.calendar((*self.evidence, claim))
        except LucidTypeError as error:
            error.add_note(f"in the claim {claim.name or str(claim)!r}")
            raise
        return claim

    def _require_own(self, clock: Clock, subject: str) -> None:
        if clock not in self.clocks:
            has = " and ".join(own.name for own in self.clocks) or "none"
            raise LucidValueError(
                f"{subject} a clock of the evidence, but no story is read on {clock!r}. The"
                f" evidence has {has}; pass the very object that a story was given"
            )

    def _require_history(self, meter: Meter) -> None:
        if not self.inquiry.exists(supporting(self._stories), meter):
            raise TotalConflictError(
                "the evidence is in total conflict, so it puts nothing in order;"
                " case.explain().conflict names stories that clash"
            )

    def _place(self, observation: Observation) -> Boundary:
        places = [
            Boundary(number, index)
            for number, story in enumerate(self.evidence)
            for index in story.places_of(observation)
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

    def __repr__(self) -> str:
        return f"Case({self.model!r}, {list(self.evidence)!r})"
