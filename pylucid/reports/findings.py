"""All that a report says of a case, worked out once for every view of it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum, auto
from functools import partial
from math import inf
from typing import Any, NamedTuple, TypeVar

from pylucid.contexts import ContextSet
from pylucid.forensic import (
    Case,
    Clock,
    Credibility,
    Explanation,
    Observation,
    ObservationSequence,
    Rule,
    Status,
    Verdict,
)
from pylucid.forensic.backtrace import Windows
from pylucid.forensic.credibility import is_weighted
from pylucid.forensic.model import step_count
from pylucid.forensic.records import Testimony
from pylucid.forensic.times import Calendar, Instant, ends
from pylucid.forensic.timing import MAX_EXACT
from pylucid.forensic.verdict import Settlement, shown_runs
from pylucid.reports.allowance import Allowance

T = TypeVar("T")

SMALL_STEPS = 100_000
"""Counts, the last step and what would settle a claim need states listed: only up to this size."""

SMALL_EVIDENCE = 100
"""Observations, for the same and for time bounds."""

SMALL_SOURCES = 2_000
"""Rows, for time bounds and for a history in brief."""

LENGTHS = 5
"""For how many lengths, from the shortest on, the explanations are counted."""


EXTRA_SECONDS, EXTRA_STATES = 2, 20_000
"""For all counts and settlements together, unless they were asked for."""

TIMING_SECONDS = 10
"""For the bounds of all clocks and observations together."""

WINDOW_SECONDS = 3
REASON_SECONDS = 6


class Depth(IntEnum):
    """How much is worked out beyond the verdicts."""

    VERDICTS = auto()
    BRIEF = auto()
    """Conflicts, rules, rows and beliefs, as far as they are quick."""
    REPORT = auto()
    """Those in any case; and counts, settlements and bounds of times, as far as they are quick."""
    FULL = auto()


class ShownRun(NamedTuple):
    caption: str
    run: Explanation
    windows: Windows | None = None
    """None if nothing bounds any event, and in brief."""


@dataclass(frozen=True)
class ClaimFindings:
    verdict: Verdict
    conflict: tuple[ObservationSequence, ...] | None = None
    """None if a limit was reached before it was found. So too for `rules` and `excerpts`."""
    rules: tuple[Rule, ...] | None = None
    excerpts: Mapping[ObservationSequence, Testimony] | None = None
    """For each source that the verdict rests on, the rows that it needs."""
    histories: tuple[ShownRun, ...] = ()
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
    clock_bounds: Mapping[Clock, tuple[Any, Any]] = field(default_factory=dict)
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
    leeways = dict(_clock_bounds(case, timing, omitted))
    bounds = tuple(_time_bounds(case, timing, omitted))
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
    return CaseFindings(case, evidence, claims, counts, last_steps, bounds, leeways)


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
    excerpts = reason("Which rows it rests on was not found", lambda: _excerpts(verdict))
    histories = tuple(_histories(verdict, depth, omitted))
    credibility = settlement = None
    if claim is not None and is_weighted(case.evidence):
        credibility = reason("No belief is given", lambda: case.credibility(claim))
    if extras and verdict.status is Status.POSSIBLE and _is_small(case):
        failure = "What would settle it was not found"
        settlement = extras.attempt(verdict.what_would_settle, failure, omitted)
    return ClaimFindings(
        verdict, conflict, rules, excerpts, histories, credibility, settlement, tuple(omitted)
    )


def _excerpts(verdict: Verdict) -> dict[ObservationSequence, Testimony]:
    if not verdict.case.sources:
        return {}
    pairs = zip(verdict.conflict or verdict.evidence, verdict.needed_evidence, strict=False)
    return {whole: part for whole, part in pairs if isinstance(part, Testimony)}


def _histories(verdict: Verdict, depth: Depth, omitted: list[str]) -> Iterator[ShownRun]:
    if depth is Depth.BRIEF and _rows(verdict.case) > SMALL_SOURCES:
        if verdict.status in (Status.NECESSARY, Status.POSSIBLE):
            omitted.append("A history of so many rows takes long to show; --html and --full do.")
        return
    timing = Allowance(verdict.case, inf if depth is Depth.FULL else WINDOW_SECONDS)
    for caption, run in shown_runs(verdict):
        windows = _windows(run, timing, omitted) if depth > Depth.BRIEF else ()
        is_bounded = any(window != (None, None) for window in windows)
        yield ShownRun(caption, run, windows if is_bounded else None)


def _windows(run: Explanation, timing: Allowance, omitted: list[str]) -> Windows:
    """Failing the widest, those for the way in which the search matched the stories to the run."""
    if run.history is None or not run.instants:
        return ()
    doubt = f"In the history of {len(run.events):,} events, a window may be wider than is shown"
    if len(run) > MAX_EXACT:
        omitted.append(f"{doubt}.")
    instant = Calendar(run.instants[0]).instant
    widest = timing.attempt(lambda: run.windows, doubt, omitted)
    return widest or [(instant(first), instant(last)) for _, first, last in run.history.windows]


def _clock_bounds(
    case: Case, timing: Allowance, omitted: list[str]
) -> Iterator[tuple[Clock, tuple[Any, Any]]]:
    for clock in case.clocks:
        failure = f'How far the clock "{clock.name}" can be off was not found'
        if bounds := timing.attempt(partial(case.clock_bounds, clock), failure, omitted):
            yield clock, bounds


def _time_bounds(case: Case, timing: Allowance, omitted: list[str]) -> Iterator[TimeBound]:
    """Of each observation that says something, where they add to the time that it gives itself."""
    told = [(s, o) for s in case.evidence if not isinstance(s, Testimony) for o in s]
    if len(told) > SMALL_EVIDENCE or _rows(case) > SMALL_SOURCES or not has_times(case.evidence):
        return
    for story, observation in told:
        own = (None, None) if observation.time is None else ends(observation.time)
        is_exact = own[0] is not None and own[0] == own[1] and story.clock is None
        uses = sum(len(other.places_of(observation)) for other in case.evidence)
        if is_exact or not observation.min or uses > 1:
            continue
        failure = "Not all time bounds are given"
        bounds = timing.attempt(partial(case.time_bounds, observation), failure, omitted)
        if bounds is None:
            return
        if bounds != tuple(None if end in (inf, -inf) else end for end in own):
            yield TimeBound(story, observation, *bounds)


def _rows(case: Case) -> int:
    return sum(len(story) for story in case.evidence if isinstance(story, Testimony))


def has_times(stories: Iterable[ObservationSequence]) -> bool:
    return any(next(story.instants(), None) is not None for story in stories)


def _is_small(case: Case) -> bool:
    if step_count(case.model) > SMALL_STEPS or sum(map(len, case.evidence)) > SMALL_EVIDENCE:
        return False
    observations = [observation for story in case.evidence for observation in story]
    length = sum(max(1, o.min + (o.opt if o.opt < inf else 0)) for o in observations)
    return length <= SMALL_EVIDENCE
