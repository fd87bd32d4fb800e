"""All that a report says of a case, worked out once for every view of it."""

from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from typing import TypeVar

from pylucid.contexts import ContextSet
from pylucid.errors import LimitError, TotalConflictError, UnsupportedError
from pylucid.forensic import Case, Credibility, Observation, ObservationSequence, Status, Verdict
from pylucid.forensic.credibility import is_weighted
from pylucid.forensic.model import step_count
from pylucid.forensic.times import Instant
from pylucid.forensic.verdict import Settlement

T = TypeVar("T")

SMALL_STEPS = 100_000
"""Counts, the last step and what would settle a claim need states listed: only up to this size."""

SMALL_EVIDENCE = 100
"""Observations, for the same and for time bounds."""

LENGTHS = 5
"""For how many lengths, from the shortest on, the explanations are counted."""


@dataclass(frozen=True)
class ClaimFindings:
    verdict: Verdict
    conflict: tuple[ObservationSequence, ...] | None
    """None if a limit was reached before it was found."""
    credibility: Credibility | None
    settlement: Settlement | None
    omitted: tuple[str, ...]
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
    counts: dict[int, int]
    """Explanations of the evidence, by their number of events."""
    last_steps: ContextSet | None
    """Ψ⁻¹ of the state in which the shortest explanation ends."""
    time_bounds: tuple[TimeBound, ...]


def examine(case: Case, claims: Iterable[ObservationSequence]) -> CaseFindings:
    """Test every claim, and find out what else a reader will want to know."""
    verdict = case.explain()
    counts, last_steps = {}, None
    bounds: tuple[TimeBound, ...] = ()
    with suppress(LimitError, UnsupportedError):
        bounds = _time_bounds(case) if verdict.witness else ()
        if verdict.witness and _is_small(case):
            shortest = len(verdict.witness.events)
            counts = {n: int(verdict.count(events=n)) for n in range(shortest, shortest + LENGTHS)}
            last_steps = case.model.psi_inverse(verdict.witness.states[-1])
    tested = tuple(_findings(case.test(claim)) for claim in claims)
    return CaseFindings(case, _findings(verdict), tested, counts, last_steps, bounds)


def _findings(verdict: Verdict) -> ClaimFindings:
    omitted: list[str] = []

    def attempt(what: str, find: Callable[[], T]) -> T | None:
        try:
            return find()
        except (LimitError, UnsupportedError, TotalConflictError) as error:
            omitted.append(f"{what}: {error}")
            return None

    case, claim = verdict.case, verdict.claim
    conflict = attempt("Which stories conflict was not found", lambda: verdict.conflict)
    credibility = settlement = None
    if claim is not None and is_weighted(case.evidence):
        credibility = attempt("No belief is given", lambda: case.credibility(claim))
    if verdict.status is Status.POSSIBLE and _is_small(case):
        settlement = attempt("What would settle it was not found", verdict.what_would_settle)
    return ClaimFindings(verdict, conflict, credibility, settlement, tuple(omitted))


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
