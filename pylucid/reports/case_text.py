"""A case's findings for the terminal."""

from collections.abc import Iterable, Iterator

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from pylucid.forensic import ObservationSequence
from pylucid.forensic.backtrace import backtrace, time_notes
from pylucid.forensic.records import Testimony
from pylucid.forensic.verdict import story_names
from pylucid.reports.case_brief import heading
from pylucid.reports.case_sentences import (
    about_basis,
    about_claim,
    about_evidence,
    about_rows,
    stated_times,
)
from pylucid.reports.findings import CaseFindings, ClaimFindings
from pylucid.reports.terminal import harmless, table

SHOWN = 20
"""How many observations of a story are listed."""


def case_text(findings: CaseFindings) -> RenderableType:
    """The evidence, and then each claim."""
    remarks = [*about_evidence(findings), *about_basis(findings.case)]
    parts = ["", verdict_text(findings.evidence, findings.case.evidence, remarks)]
    for claim in findings.claims:
        told = [] if claim.verdict.claim is None else [claim.verdict.claim]
        parts += ["", verdict_text(claim, told, about_claim(claim))]
    return Group(*parts)


def verdict_text(
    findings: ClaimFindings, stories: Iterable[ObservationSequence], remarks: Iterable[str]
) -> RenderableType:
    """The status and its meaning, these stories in full, the histories, and the remarks."""
    body = Group(*_body(findings, stories, remarks))
    return Group(heading(findings.verdict), Padding(body, (0, 2), expand=False))


def _body(
    findings: ClaimFindings, stories: Iterable[ObservationSequence], remarks: Iterable[str]
) -> Iterator[RenderableType]:
    yield _line(findings.verdict)
    names = story_names(findings.verdict)
    for story in stories:
        yield from map(_line, _told(story, names[story]))
    for caption, run, windows in findings.histories:
        yield _line(caption)
        yield Padding(table(*backtrace(run, windows)), (0, 2), expand=False)
        if notes := time_notes(run):
            yield _line(f"  ({'; '.join(notes)})")
    yield from map(_line, [*remarks, *about_rows(findings)])


def _told(story: ObservationSequence, name: str) -> Iterator[str]:
    text, is_source = stated_times([story]), isinstance(story, Testimony)
    notes = [f"weight {story.weight}"] * (story.weight < 1)
    notes += [f"times {text.note}"] * bool(text.note and not is_source)
    notes += [f'by the clock "{story.clock.name}"'] if story.clock else []
    name += f" ({'; '.join(notes)})" * bool(notes)
    if is_source:
        yield f"{name}: {story}"
        return
    yield f"{name}:"
    for number, told in enumerate(story[:SHOWN], 1):
        yield f"  #{number} {told.spelled(text)}" + f" ({told.record})" * bool(told.record)
    if story[SHOWN:]:
        yield f"  and {len(story) - SHOWN:,} more"


def _line(text: object) -> Text:
    return Text(harmless(text))
