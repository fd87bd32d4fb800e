"""A case's findings in plain sentences, which the terminal and the page share."""

from collections.abc import Iterable, Iterator

from pylucid.contexts import ContextSet
from pylucid.forensic import Case, Observation, ObservationSequence
from pylucid.forensic.backtrace import pairs_text
from pylucid.forensic.observations import labels
from pylucid.forensic.records import Origin
from pylucid.forensic.time_text import TimeText, clock_assumption, leeway_text
from pylucid.forensic.times import ends
from pylucid.forensic.verdict import conflict_text, rules_text
from pylucid.reports.findings import CaseFindings, ClaimFindings

SHOWN = 5
"""How many contexts a sentence lists."""

SHOWN_ROWS = 12


def about_claim(findings: ClaimFindings) -> Iterator[str]:
    """What there is to say beyond the status and the histories."""
    if findings.conflict:
        yield conflict_text(findings.verdict, lines=findings.excerpts is not None)
    if findings.rules:
        yield rules_text(findings.verdict)
    if (credibility := findings.credibility) is not None:
        conflict = f"; the sources conflict with chance {_chance(credibility.conflict)}"
        yield (
            f"By the sources' weights: belief {_chance(credibility.belief)}, plausibility"
            f" {_chance(credibility.plausibility)}{conflict if credibility.conflict else ''}."
        )
    if (settlement := findings.settlement) is not None:
        if settlement.necessary:
            yield f"It must be true if the final state has {_any_of(settlement.necessary)}."
        if settlement.refuted:
            yield f"It cannot be true if the final state has {_any_of(settlement.refuted)}."
        if not any(settlement):
            yield "No further fact about the final state would settle it."
    yield from findings.omitted


def about_evidence(findings: CaseFindings) -> Iterator[str]:
    if findings.counts:
        lengths, counts = (
            ", ".join(map(str, n)) for n in zip(*findings.counts.items(), strict=True)
        )
        yield f"Histories with exactly {lengths} events: {counts}."
    if findings.last_steps:
        yield f"Steps that lead to its final state: {_any_of(findings.last_steps)}."
    yield from about_clocks(findings)
    names, text = labels(findings.case.evidence), stated_times(findings.case.evidence)
    for bound in findings.time_bounds:
        when = text.window(bound.earliest, bound.latest) + f" ({text.note})" * bool(text.note)
        yield f"True time of {bound.observation.spelled(text)} ({names[bound.story]}): {when}."
    yield from about_claim(findings.evidence)


def about_clocks(findings: CaseFindings) -> Iterator[str]:
    for clock, bounds in findings.clock_bounds.items():
        yield f'By all the evidence, the clock "{clock.name}" is {leeway_text(*bounds)}.'


def about_rows(findings: ClaimFindings) -> Iterator[str]:
    """The rows that the verdict rests on, as their files have them."""
    rows = cited_rows(findings)
    if rows:
        yield f"It rests on {'this row' if len(rows) == 1 else 'these rows'}:"
    yield from (f"  {row.record}: {row.record.text}" for row in rows[:SHOWN_ROWS] if row.record)
    if rows[SHOWN_ROWS:]:
        yield f"  and {len(rows) - SHOWN_ROWS:,} more"


def cited_rows(findings: ClaimFindings) -> list[Observation]:
    return [row for excerpt in (findings.excerpts or {}).values() for row in excerpt]


def about_basis(case: Case) -> Iterator[str]:
    for origin in case.sources:
        yield f"Source {origin.path}, SHA-256 {origin.sha256}: {about_source(origin)}"
    yield from (f"Assumed: {sentence}" for sentence in assumptions(case))


def assumptions(case: Case) -> list[str]:
    """What is taken for granted of its sources and its clocks."""
    return [*case.assumptions, *map(clock_assumption, case.clocks)]


def about_source(origin: Origin) -> str:
    rows = f"{origin.rows:,} row{'s' * (origin.rows != 1)} read as evidence"
    passed = f", {origin.passed_over:,} passed over" * bool(origin.passed_over)
    return " ".join([f"{rows}{passed}.", *origin.notes])


def stated_times(stories: Iterable[ObservationSequence]) -> TimeText:
    """A spelling that suits the times which these stories give."""
    times = (o.time for story in stories for o in (*story[:20], *story[-20:]))
    return TimeText(*(end for time in times if time is not None for end in ends(time)))


def _any_of(contexts: ContextSet) -> str:
    shown = " or ".join(f"({pairs_text(context)})" for context in list(contexts)[:SHOWN])
    return shown + (f" or one of {len(contexts) - SHOWN:,} more" if len(contexts) > SHOWN else "")


def _chance(value: float) -> str:
    """Six places, but never rounded to a certainty that it is not."""
    rounded = round(value, 6)
    return f"{rounded:g}" if rounded not in (0, 1) or rounded == value else repr(value)
