"""What testing a claim finds."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from html import escape
from typing import Generic, NamedTuple

from pylucid.contexts import ContextSet
from pylucid.errors import LimitError, LucidTypeError, LucidValueError, TotalConflictError
from pylucid.forensic.explanations import E_co, Explanation, Explanations
from pylucid.forensic.grounds import excerpted, needed_rules, needed_stories
from pylucid.forensic.inquiry import Inquiry
from pylucid.forensic.observations import Observation, ObservationSequence, labels
from pylucid.forensic.records import Testimony
from pylucid.forensic.rules import Rule
from pylucid.forensic.status import Answered, Status
from pylucid.forensic.timing import Timing
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.engines import EngineName
from pylucid.reconstruction.questions.question import Question, Run, opposing, supporting

MAX_LINES = 12

_MEANINGS = {
    Status.NECESSARY: "It must be true: it holds in every history that explains the evidence.",
    Status.POSSIBLE: "It may be true: it holds in only some histories that explain the evidence.",
    Status.REFUTED: "It cannot be true: it holds in no history that explains the evidence.",
    Status.INCONSISTENT: "No history explains the evidence: it contradicts itself or the model.",
}


class Settlement(NamedTuple):
    """Facts about the final state, any one of which would decide a possible claim."""

    necessary: ContextSet
    refuted: ContextSet


class Decision(Answered, Generic[E_co]):
    """All of a `Verdict` but the way back to its case."""

    def __init__(
        self,
        inquiry: Inquiry,
        evidence: Iterable[ObservationSequence],
        claim: ObservationSequence | None,
    ) -> None:
        self._inquiry, self._evidence, self._claim = inquiry, tuple(evidence), claim
        self._stories = self._evidence if claim is None else (*self._evidence, claim)
        self._supporting = self._inquiry.question(self._stories)
        self._engines: dict[EngineName, None] = {}
        self._witness: Run | None = None
        self._counterexample: Run | None = None
        self._reason: str | None = None
        self.is_shortest = True
        """Whether the histories shown are known to be shortest: along a long table, not always."""
        with self._inquiry.meter() as meter:
            try:
                self._status = self._decide(meter)
            except LimitError as limit:
                self._status, self._reason = Status.UNKNOWN, str(limit)
        inquiry.model.check_function()

    def _decide(self, meter: Meter) -> Status:
        self._witness = self._search(self._supporting, meter)
        if self._witness is None:
            consistent = self._search(self._inquiry.question(self._evidence), meter)
            return Status.REFUTED if consistent else Status.INCONSISTENT
        if self._claim is not None:
            self._counterexample = self._search(self._opposing, meter)
        return Status.POSSIBLE if self._counterexample else Status.NECESSARY

    def _search(self, question: Question, meter: Meter) -> Run | None:
        found, engine = self._inquiry.answer(question, meter)
        self._engines[engine] = None
        self.is_shortest &= found.is_shortest
        return found.run

    @property
    def _opposing(self) -> Question:
        *evidence, claim = map(self._inquiry.story, self._stories)
        return opposing(evidence, claim)

    @property
    def status(self) -> Status:
        """For the evidence alone it is `necessary` if that is consistent."""
        return self._status

    @property
    def _decided(self) -> Status:
        """The status, unless neither yes nor no would be a true answer."""
        if self.status is Status.UNKNOWN:
            raise LimitError(f"the verdict on {title(self)!r} is unknown: {self.reason}")
        if self.status is Status.INCONSISTENT:
            raise TotalConflictError(
                f"the evidence is inconsistent, so it decides no claim. {conflict_text(self)}"
            )
        return self.status

    @property
    def evidence(self) -> tuple[ObservationSequence, ...]:
        return self._evidence

    @property
    def claim(self) -> ObservationSequence | None:
        """None for the evidence alone."""
        return self._claim

    @property
    def engine(self) -> str | None:
        """`"explicit"`, `"symbolic"`, `"zones"`, or some with `and`; None if no search finished."""
        return " and ".join(sorted(self._engines)) or None

    @property
    def reason(self) -> str | None:
        """Why the status is `unknown`: the limit that was reached, and how far the search got."""
        return self._reason

    @cached_property
    def witness(self) -> Explanation[E_co] | None:
        """A shortest run that explains the evidence and the claim."""
        return self._shown(self._witness, self._stories, self._supporting)

    @cached_property
    def counterexample(self) -> Explanation[E_co] | None:
        """For a `possible` claim, a shortest run that explains the evidence and not the claim."""
        if self._counterexample is None:
            return None
        return self._shown(self._counterexample, self._evidence, self._opposing)

    @cached_property
    def explanations(self) -> Explanations[E_co]:
        """Every run that explains the evidence and the claim, beginning with the witness."""
        return Explanations(self._inquiry, self._stories)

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
        return needed_stories(self._inquiry, self._evidence, claim) + claim

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        """Named rules whose `needs` the verdict rests on, none of which can be dropped.

        It is empty unless the claim is `necessary` or `refuted`, or the evidence `inconsistent`.
        Where there are `rows`, these are the rules by which those rows decide it. Finding them
        takes further searches, which may raise `LimitError`.
        """
        inquiry, stories = self._inquiry, self._evidence
        if any(isinstance(story, Testimony) for story in stories) and self.rows:
            stories = self.needed_evidence
        evidence = list(map(inquiry.story, stories))
        claim = None if self._claim is None else inquiry.story(self._claim)
        match self.status:
            case Status.NECESSARY if claim is not None:
                return needed_rules(inquiry, opposing(evidence, claim))
            case Status.REFUTED:
                return needed_rules(inquiry, supporting(evidence, claim))
            case Status.INCONSISTENT:
                return needed_rules(inquiry, supporting(evidence))
        return ()

    @cached_property
    def needed_evidence(self) -> tuple[ObservationSequence, ...]:
        """The evidence that the verdict rests on, with each source cut down to the rows needed.

        It is empty where `rules` is. For a conflict, it has only the stories of that.
        """
        inquiry, claim = self._inquiry, self._stories[len(self._evidence) :]
        if self.status is Status.NECESSARY and claim:
            return excerpted(inquiry, self._evidence, opposing([], inquiry.story(claim[0])))
        rest = inquiry.question(claim if self.status is Status.REFUTED else ())
        stories = self.conflict[: len(self.conflict) - len(rest.accounts)]
        return excerpted(inquiry, stories, rest)

    @property
    def rows(self) -> tuple[Observation, ...]:
        """The rows of sources that the verdict rests on, none of which can be dropped.

        Each is an observation whose `record` has its file, line and text. Finding them takes
        further searches, which may raise `LimitError`.
        """
        return tuple(o for s in self.needed_evidence if isinstance(s, Testimony) for o in s)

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
        return Settlement(*self._inquiry.telling_facts(self._supporting, self._opposing))

    def _shown(
        self, run: Run | None, stories: tuple[ObservationSequence, ...], question: Question
    ) -> Explanation[E_co] | None:
        if run is None:
            return None
        return Explanation(
            self._inquiry, run, stories, Timing(self._inquiry, question, run, self._stories)
        )

    def __bool__(self) -> bool:
        if self.status is Status.UNKNOWN:
            raise LimitError(f"an unknown verdict is neither true nor false: {self.reason}")
        return self._witness is not None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, str):
            raise LucidTypeError(f"a verdict never equals {str(other)!r}; compare its .status")
        return self is other

    __hash__ = object.__hash__

    def __str__(self) -> str:
        """The verdict in a plain sentence."""
        if self.status is Status.UNKNOWN:
            return f"Nothing is decided: {self.reason}"
        if self.claim is None and self:
            return "The evidence is consistent: some history explains all of it."
        return _MEANINGS[self.status]

    def __repr__(self) -> str:
        return f"<Verdict on {title(self)!r}: {self.status}>"

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{escape(title(self))}: {self.status}.</b> {escape(str(self))}</p>"]
        for caption, run in shown_runs(self):
            parts.append(f"<p>{escape(caption)}</p>{run._repr_html_()}")
        parts += (f"<p>{escape(t)}</p>" for t in (conflict_text(self), rules_text(self)) if t)
        return "".join(parts)


def title(verdict: Decision) -> str:
    return "the evidence" if verdict.claim is None else verdict.claim.name or str(verdict.claim)


def story_names(verdict: Decision) -> dict[ObservationSequence, str]:
    return labels([*verdict.evidence, *([] if verdict.claim is None else [verdict.claim])])


def shown_runs(verdict: Decision) -> list[tuple[str, Explanation]]:
    """The witness and the counter-example, where there are any, each with its caption."""
    subject = "that explains it" if verdict.claim is None else "in which it holds"
    runs = {subject: verdict.witness, "in which it does not hold": verdict.counterexample}
    history = "A shortest history" if verdict.is_shortest else "A history"
    return [
        (f"{history} {what} ({len(run.events):,} event{'s' * (len(run) != 2)}):", run)
        for what, run in runs.items()
        if run is not None
    ]


def conflict_text(verdict: Decision, *, lines: bool = True) -> str:
    """The conflict in a sentence, or nothing if there is none. `lines` may take a search."""
    try:
        names = [story_names(verdict)[story] for story in verdict.conflict]
        for place, story in enumerate(verdict.needed_evidence if names and lines else ()):
            if isinstance(story, Testimony):
                names[place] += f" ({lines_text(story)})"
    except LimitError as limit:
        return f"Which stories conflict was not found: {limit}"
    if len(names) == 1:
        return f"The model alone rules out: {names[0]}."
    return f"These cannot all be true: {'; '.join(names)}." if names else ""


def lines_text(story: Testimony) -> str:
    lines = [str(story.data.lines[row]) for row in story.kept[:MAX_LINES]]
    more = f" and {len(story) - MAX_LINES:,} more" * (len(story) > MAX_LINES)
    return f"line{'s' * (len(lines) > 1)} {', '.join(lines)}{more}" if lines else "no such row"


def rules_text(verdict: Decision) -> str:
    """The rules that the verdict rests on in a sentence, or nothing if there are none."""
    try:
        names = [f'"{name}"' for name in dict.fromkeys(rule.name for rule in verdict.rules)]
    except LimitError as limit:
        return f"Which rules it rests on was not found: {limit}"
    return f"It rests on the rule{'s' * (len(names) > 1)} {' and '.join(names)}" if names else ""
