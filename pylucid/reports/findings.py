"""All that a report says of a case, worked out once for every view of it."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum, auto
from functools import partial
from math import inf
from typing import TypeVar

from pylucid.contexts import ContextSet
from pylucid.forensic import (
    Case,
    Credibility,
    Observation,
    ObservationSequence,
    Rule,
    Status,
    Verdict,
)
from pylucid.forensic.credibility import is_weighted
from pylucid.forensic.model import step_count
from pylucid.forensic.times import Instant
from pylucid.forensic.verdict import Settlement
from pylucid.reports.allowance import Allowance

T = TypeVar("T")

SMALL_STEPS = 100_000
"""Counts, the last step and what would settle a claim need states listed: only up to this size."""

SMALL_EVIDENCE = 100
"""Observations, for the same and for time bounds."""

LENGTHS = 5
"""For how many lengths, from the shortest on, the explanations are counted."""


EXTRA_SECONDS, EXTRA_STATES = 2, 20_000
"""For all counts and settlements together, unless they were asked for."""

TIMING_SECONDS = 10
REASON_SECONDS = 3


class Depth(IntEnum):
    """How much is worked out beyond the verdicts."""

    VERDICTS = auto()
    BRIEF = auto()
    """Conflicts, rules and beliefs, as far as they are quick."""
    REPORT = auto()
    """Those in any case; and counts, settlements and time bounds, as far as they are quick."""
    FULL = auto()


@dataclass(frozen=True)
class ClaimFindings:
    verdict: Verdict
    conflict: tuple[ObservationSequence, ...] | None = None
    """None if a limit was reached before it was found. So too for `rules`."""
    rules: tuple[Rule, ...] | None = None
    credibility: Credibility | None = None
    settlement: Settlement | None = None
    omitted: tuple[str, ...] = ()
    """What could not be worked out, and why."""


@dataclass(frozen=True)
class TimeBound:
    story: ObservationSequence
    observation: Observation
    earliest: Instant | None
    latest: Instant | None


@dataclass(frozen=True)
class CaseFindings:
    case: Case
    evidence: ClaimFindings
    claims: tuple[ClaimFindings, ...]
    counts: dict[int, int] = field(default_factory=dict)
    """Explanations of the evidence, by their number of events."""
    last_steps: ContextSet | None = None
    """Ψ⁻¹ of the state in which the shortest explanation ends."""
    time_bounds: tuple[TimeBound, ...] = ()
    warnings: Sequence[str] = ()
    """Of slips, met while the case was loaded and tested."""


def examine(case: Case, claims: Iterable[ObservationSequence]) -> CaseFindings:
    """Test every claim, and find out what else a reader will want to know."""
    return findings_of(case, list(map(case.test, claims)), Depth.REPORT)


def findings_of(case: Case, verdicts: Sequence[Verdict], depth: Depth) -> CaseFindings:
    """The same, given the claims' verdicts. That on the evidence alone may be among them."""
    verdict = next((v for v in verdicts if v.claim is None), None)
    verdict = case.explain() if verdict is None else verdict
    extras = (
        Allowance(case) if depth is Depth.FULL else Allowance(case, EXTRA_SECONDS, EXTRA_STATES)
    )
    claims = tuple(claim_findings(v, depth, extras) for v in verdicts if v.claim is not None)
    evidence, witness = claim_findings(verdict, depth), verdict.witness
    if witness is None or depth < Depth.REPORT:
        return CaseFindings(case, evidence, claims)
    omitted = list(evidence.omitted)
    timing = Allowance(case, inf if depth is Depth.FULL else TIMING_SECONDS)
    bounds = timing.attempt(lambda: _time_bounds(case), "No time bounds are given", omitted)
    counts, last_steps = {}, None
    if _is_small(case):
        for length in range(len(witness.events), len(witness.events) + LENGTHS):
            find = partial(verdict.count, events=length)
            count = extras.attempt(find, f"Histories of {length} events were not counted", omitted)
            if count is None:
                break
            counts[length] = int(count)
        if not case.model.system.tests:  # Ψ⁻¹ knows no time
            last_steps = case.model.psi_inverse(witness.states[-1])
    evidence = replace(evidence, omitted=tuple(omitted))
    return CaseFindings(case, evidence, claims, counts, last_steps, bounds or ())


def claim_findings(
    verdict: Verdict, depth: Depth, extras: Allowance | None = None, took: float = 0
) -> ClaimFindings:
    """In brief, each reason may take twice the seconds that the verdict `took`."""
    if depth is Depth.VERDICTS:
        return ClaimFindings(verdict)
    case, claim = verdict.case, verdict.claim
    omitted: list[str] = []

    def reason(failure: str, find: Callable[[], T]) -> T | None:
        seconds = max(REASON_SECONDS, 2 * took) if depth is Depth.BRIEF else inf
        return Allowance(case, seconds).attempt(find, failure, omitted)

    conflict = reason("Which stories conflict was not found", lambda: verdict.conflict)
    rules = reason("Which rules it rests on was not found", lambda: verdict.rules)
    credibility = settlement = None
    if claim is not None and is_weighted(case.evidence):
        credibility = reason("No belief is given", lambda: case.credibility(claim))
    if extras and verdict.status is Status.POSSIBLE and _is_small(case):
        failure = "What would settle it was not found"
        settlement = extras.attempt(verdict.what_would_settle, failure, omitted)
    return ClaimFindings(verdict, conflict, rules, credibility, settlement, tuple(omitted))


def _time_bounds(case: Case) -> tuple[TimeBound, ...]:
    """For each observation that says something and has no time of its own, where there are any."""
    told = [(story, observation) for story in case.evidence for observation in story]
    if len(told) > SMALL_EVIDENCE or all(observation.time is None for _, observation in told):
        return ()
    uses = Counter(observation for _, observation in told)
    bounds = (
        TimeBound(story, observation, *case.time_bounds(observation))
        for story, observation in told
        if observation.time is None and observation.min and uses[observation] == 1
    )
    return tuple(b for b in bounds if b.earliest is not None or b.latest is not None)


def _is_small(case: Case) -> bool:
    observations = [observation for story in case.evidence for observation in story]
    length = sum(max(1, o.min + (o.opt if o.opt < inf else 0)) for o in observations)
    return step_count(case.model) <= SMALL_STEPS and length <= SMALL_EVIDENCE
