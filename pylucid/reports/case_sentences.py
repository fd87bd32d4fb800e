"""A case's findings in plain sentences, which the terminal and the page share."""

from collections.abc import Iterator

from pylucid.contexts import ContextSet
from pylucid.forensic.backtrace import pairs_text
from pylucid.forensic.observations import labels
from pylucid.forensic.verdict import conflict_text, rules_text
from pylucid.reports.findings import CaseFindings, ClaimFindings

SHOWN = 5
"""How many contexts a sentence lists."""


def about_claim(findings: ClaimFindings) -> Iterator[str]:
    """What there is to say beyond the status and the histories."""
    if findings.conflict:
        yield conflict_text(findings.verdict)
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
    names = labels(findings.case.evidence)
    for bound in findings.time_bounds:
        limits = {"began no earlier than": bound.earliest, "was over by": bound.latest}
        when = " and ".join(f"{words} {time}" for words, time in limits.items() if time is not None)
        yield f"{bound.observation} ({names[bound.story]}) {when}."
    yield from about_claim(findings.evidence)


def _any_of(contexts: ContextSet) -> str:
    shown = " or ".join(f"({pairs_text(context)})" for context in list(contexts)[:SHOWN])
    return shown + (f" or one of {len(contexts) - SHOWN:,} more" if len(contexts) > SHOWN else "")


def _chance(value: float) -> str:
    """Six places, but never rounded to a certainty that it is not."""
    rounded = round(value, 6)
    return f"{rounded:g}" if rounded not in (0, 1) or rounded == value else repr(value)
