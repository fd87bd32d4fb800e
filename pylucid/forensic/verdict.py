"""What testing a claim finds."""

from __future__ import annotations

from enum import StrEnum
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, NamedTuple

from pylucid.contexts import ContextSet
from pylucid.errors import LimitError, LucidValueError
from pylucid.forensic.explanations import Explanation, Explanations
from pylucid.forensic.observations import ObservationSequence, labels
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.engines import EngineName
from pylucid.reconstruction.inferences.settling import telling_facts
from pylucid.reconstruction.questions.question import Question, Run, opposing

if TYPE_CHECKING:
    from pylucid.forensic.case import Case


class Status(StrEnum):
    """What the runs that explain the evidence say of a claim.

    >>> Status.REFUTED == "refuted"
    True
    """

    NECESSARY = "necessary"
    """There are such runs, and all explain the claim."""
    POSSIBLE = "possible"
    """Some explain the claim and some do not."""
    REFUTED = "refuted"
    """There are such runs, and none explains the claim."""
    INCONSISTENT = "inconsistent"
    """There are none: the evidence contradicts itself or the model."""
    UNKNOWN = "unknown"
    """A limit was reached first."""


_MEANINGS = {
    Status.NECESSARY: "It must be true: it holds in every history that explains the evidence.",
    Status.POSSIBLE: "It may be true: it holds in only some histories that explain the evidence.",
    Status.REFUTED: "It cannot be true: it holds in no history that explains the evidence.",
    Status.INCONSISTENT: "No history explains the evidence: it contradicts itself or the model.",
}
_ONLY_ORDER = " Only the order that its times imply was tested, not the times themselves."


class Settlement(NamedTuple):
    """Facts about the final state, any one of which would decide a possible claim."""

    necessary: ContextSet
    refuted: ContextSet


class Verdict:
    """The answer of `Case.test` or `Case.explain`. It is true if a run explains claim and evidence.

    >>> from pylucid import Case, Dimension, Model, finally_, happened, initially
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> model = Model(state=[lamp], event=act, step={lamp: ~lamp.tag})
    >>> case = Case(model, [initially(~lamp.tag), finally_(lamp.tag)])
    >>> verdict = case.test(happened({act: "flip"}))
    >>> str(verdict.status), verdict.witness
    ('necessary', <from [lamp:False]: flip>)
    """

    def __init__(self, case: Case, claim: ObservationSequence | None) -> None:
        self._case, self._claim, self._inquiry = case, claim, case._inquiry
        self._evidence = tuple(case.evidence)
        self._stories = self._evidence if claim is None else (*self._evidence, claim)
        self._supporting = self._inquiry.question([self._stories])
        self._engines: dict[EngineName, None] = {}
        self._witness: Run | None = None
        self._counterexample: Run | None = None
        self._reason: str | None = None
        with self._inquiry.meter() as meter:
            try:
                self._status = self._decide(meter)
            except LimitError as limit:
                self._status, self._reason = Status.UNKNOWN, str(limit)

    def _decide(self, meter: Meter) -> Status:
        self._witness = self._search(self._supporting, meter)
        if self._witness is None:
            consistent = self._search(self._inquiry.question([self._evidence]), meter)
            return Status.REFUTED if consistent else Status.INCONSISTENT
        if self._claim is not None:
            self._counterexample = self._search(self._opposing, meter)
        return Status.POSSIBLE if self._counterexample else Status.NECESSARY

    def _search(self, question: Question, meter: Meter) -> Run | None:
        run, engine = self._inquiry.answer(question, meter)
        self._engines[engine] = None
        return run

    @property
    def _opposing(self) -> Question:
        *evidence, claim = map(self._inquiry.story, self._stories)
        return opposing(evidence, claim)

    @property
    def status(self) -> Status:
        """For the evidence alone it is `necessary` if that is consistent."""
        return self._status

    @property
    def case(self) -> Case:
        return self._case

    @property
    def claim(self) -> ObservationSequence | None:
        """None for the evidence alone."""
        return self._claim

    @property
    def engine(self) -> str | None:
        """`"explicit"`, `"symbolic"` or `"explicit and symbolic"`; None if no search finished."""
        return " and ".join(sorted(self._engines)) or None

    @property
    def reason(self) -> str | None:
        """Why the status is `unknown`: the limit that was reached, and how far the search got."""
        return self._reason

    @cached_property
    def witness(self) -> Explanation | None:
        """A shortest run that explains the evidence and the claim."""
        return self._shown(self._witness, self._stories)

    @cached_property
    def counterexample(self) -> Explanation | None:
        """For a `possible` claim, a shortest run that explains the evidence and not the claim."""
        return self._shown(self._counterexample, self._evidence)

    @cached_property
    def explanations(self) -> Explanations:
        """Every run that explains the evidence and the claim, beginning with the witness."""
        return Explanations(self._inquiry, (self._stories,))

    def count(self, max_events: int | None = None, *, events: int | None = None) -> int | float:
        """The exact number of explanations: see `Explanations.count`."""
        return self.explanations.count(max_events, events=events)

    @cached_property
    def conflict(self) -> tuple[ObservationSequence, ...]:
        """Stories that cannot hold together, none of which can be dropped.

        It is empty unless the status is `refuted` or `inconsistent`. Finding it takes a search for
        each story, which may raise `LimitError`.
        """
        if self.status not in (Status.REFUTED, Status.INCONSISTENT):
            return ()
        claim = self._stories[len(self._evidence) :] if self.status is Status.REFUTED else ()
        needed = self._evidence
        with self._inquiry.meter() as meter:
            for story in self._evidence:
                rest = tuple(other for other in needed if other is not story)
                if not self._inquiry.exists(self._inquiry.question([rest + claim]), meter):
                    needed = rest
        return needed + claim

    def what_would_settle(self) -> Settlement:
        """The smallest facts about the final state that would make a possible claim certain.

        >>> from pylucid import Case, Dimension, Model, happened, initially
        >>> seal, act = Dimension("seal", ["whole", "torn"]), Dimension("act", ["open"])
        >>> model = Model(state=[seal], event=act, step={seal: "torn"})
        >>> verdict = Case(model, [initially({seal: "whole"})]).test(happened({act: "open"}))
        >>> verdict.what_would_settle()
        Settlement(necessary={[seal:'torn']}, refuted={[seal:'whole']})
        """
        if self.status is not Status.POSSIBLE:
            raise LucidValueError(f"only a possible claim can be settled; this is {self.status}")
        with self._inquiry.meter() as meter:
            with_claim = self._inquiry.final_states(self._supporting, meter)
            without = self._inquiry.final_states(self._opposing, meter)
            return Settlement(
                ContextSet(telling_facts(with_claim, without, meter)),
                ContextSet(telling_facts(without, with_claim, meter)),
            )

    def _shown(
        self, run: Run | None, stories: tuple[ObservationSequence, ...]
    ) -> Explanation | None:
        return None if run is None else Explanation(self._inquiry, run, (stories,))

    def __bool__(self) -> bool:
        if self.status is Status.UNKNOWN:
            raise LimitError(f"an unknown verdict is neither true nor false: {self.reason}")
        return self._witness is not None

    def __str__(self) -> str:
        """The verdict in a plain sentence."""
        if self.status is Status.UNKNOWN:
            return f"Nothing is decided: {self.reason}"
        if self.claim is None and self:
            return "The evidence is consistent: some history explains all of it."
        timed = self.claim is not None and any(o.time is not None for o in self.claim)
        return _MEANINGS[self.status] + (_ONLY_ORDER if timed and self else "")

    def __repr__(self) -> str:
        return f"<Verdict on {title(self)!r}: {self.status}>"

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{escape(title(self))}: {self.status}.</b> {escape(str(self))}</p>"]
        for caption, run in shown_runs(self):
            parts.append(f"<p>{escape(caption)}</p>{run._repr_html_()}")
        if text := conflict_text(self):
            parts.append(f"<p>{escape(text)}</p>")
        return "".join(parts)


def title(verdict: Verdict) -> str:
    return "the evidence" if verdict.claim is None else verdict.claim.name or str(verdict.claim)


def story_names(verdict: Verdict) -> dict[ObservationSequence, str]:
    return labels(verdict._stories)


def shown_runs(verdict: Verdict) -> list[tuple[str, Explanation]]:
    """The witness and the counter-example, where there are any, each with its caption."""
    subject = "that explains it" if verdict.claim is None else "in which it holds"
    runs = {subject: verdict.witness, "in which it does not hold": verdict.counterexample}
    return [
        (f"A shortest history {what} ({len(run.events):,} event{'s' * (len(run) != 2)}):", run)
        for what, run in runs.items()
        if run is not None
    ]


def conflict_text(verdict: Verdict) -> str:
    """The conflict in a sentence, or nothing if there is none."""
    try:
        names = [story_names(verdict)[story] for story in verdict.conflict]
    except LimitError as limit:
        return f"Which stories conflict was not found: {limit}"
    if len(names) == 1:
        return f"The model alone rules out: {names[0]}."
    return f"These cannot all be true: {'; '.join(names)}." if names else ""
