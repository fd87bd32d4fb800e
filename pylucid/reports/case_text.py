"""A case's findings for the terminal."""

from collections.abc import Iterable, Iterator

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from pylucid.forensic import ObservationSequence, Verdict
from pylucid.forensic.backtrace import backtrace
from pylucid.forensic.verdict import shown_runs, story_names
from pylucid.reports.case_brief import heading
from pylucid.reports.case_sentences import about_claim, about_evidence
from pylucid.reports.findings import CaseFindings
from pylucid.reports.terminal import harmless, table

SHOWN = 20
"""How many observations of a story are listed."""


def case_text(findings: CaseFindings) -> RenderableType:
    """The evidence, and then each claim."""
    evidence = findings.evidence.verdict
    parts = ["", verdict_text(evidence, evidence.case.evidence, about_evidence(findings))]
    for claim in findings.claims:
        told = [] if claim.verdict.claim is None else [claim.verdict.claim]
        parts += ["", verdict_text(claim.verdict, told, about_claim(claim))]
    return Group(*parts)


def verdict_text(
    verdict: Verdict, stories: Iterable[ObservationSequence], remarks: Iterable[str]
) -> RenderableType:
    """The status and its meaning, these stories in full, the histories, and the remarks."""
    return Group(
        heading(verdict), Padding(Group(*_body(verdict, stories, remarks)), (0, 2), expand=False)
    )


def _body(
    verdict: Verdict, stories: Iterable[ObservationSequence], remarks: Iterable[str]
) -> Iterator[RenderableType]:
    yield _line(verdict)
    names = story_names(verdict)
    for story in stories:
        weight = f" (weight {story.weight})" if story.weight < 1 else ""
        yield _line(f"{names[story]}{weight}:")
        yield from (_line(f"  #{n} {told}") for n, told in enumerate(story[:SHOWN], 1))
        if story[SHOWN:]:
            yield _line(f"  and {len(story) - SHOWN:,} more")
    for caption, run in shown_runs(verdict):
        yield _line(caption)
        yield Padding(table(*backtrace(run)), (0, 2), expand=False)
    yield from map(_line, remarks)


def _line(text: object) -> Text:
    return Text(harmless(text))
