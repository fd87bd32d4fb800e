"""A model, a case and a verdict. Each leads to the others, so their faces share a file."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar, get_args, overload

from pylucid.contexts import Context, ContextLike
from pylucid.errors import LucidTypeError, LucidValueError, TotalConflictError
from pylucid.forensic.credibility import Credibility, credibility
from pylucid.forensic.explanations import E_co, Explanation
from pylucid.forensic.inquiry import Inquiry
from pylucid.forensic.model import Machine, Step
from pylucid.forensic.observations import EvidentialStatement, Observation, ObservationSequence
from pylucid.forensic.properties import Condition
from pylucid.forensic.storyboard import Row, stories_of
from pylucid.forensic.times import Instant, comparable, ends, require_one_clock
from pylucid.forensic.verdict import Decision
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.engines import EngineChoice
from pylucid.reconstruction.inferences.precedence import Precedence
from pylucid.reconstruction.questions.question import Boundary, supporting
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
        return Explanation(Inquiry(self, "auto", Budget()), self._run(start, events), ())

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
        self._inquiry = self.inquiry
        self._stories = list(map(self.inquiry.story, self._evidence))

    @property
    def model(self) -> Model[E_co]:
        return self._model

    @property
    def evidence(self) -> EvidentialStatement:
        return self._evidence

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
        places = self._place(first), self._place(second)
        with self.inquiry.meter() as meter:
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
        with self.inquiry.meter() as meter:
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
        if not self.inquiry.exists(supporting(self._stories), meter):
            raise TotalConflictError(
                "the evidence is in total conflict, so it puts nothing in order;"
                " case.explain().conflict names stories that clash"
            )
        return Precedence(self._stories, lambda question: self.inquiry.exists(question, meter))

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
