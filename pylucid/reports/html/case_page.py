"""The page for a case."""

from dataclasses import replace

from pylucid.forensic import Observation, ObservationSequence
from pylucid.forensic.credibility import is_weighted
from pylucid.forensic.model import rules
from pylucid.forensic.time_text import leeway_text
from pylucid.forensic.verdict import conflict_text, rules_text, story_names, title
from pylucid.reports.case_sentences import (
    about_claim,
    about_evidence,
    about_source,
    assumptions,
    cited_rows,
    stated_times,
)
from pylucid.reports.findings import CaseFindings, ClaimFindings, has_times
from pylucid.reports.html.chronology import Chronology, of_stories
from pylucid.reports.html.lanes import says_nothing
from pylucid.reports.html.provenance import Provenance
from pylucid.reports.html.rendering import render
from pylucid.reports.html.timeline import timeline


def case_page(findings: CaseFindings, provenance: Provenance) -> str:
    case, parts = findings.case, (findings.evidence, *findings.claims)
    claims = [p.verdict.claim for p in parts if p.verdict.claim is not None]
    return render(
        "case.html",
        findings=findings,
        provenance=provenance,
        model=case.model,
        rules=rules(case.model),
        assumptions=assumptions(case),
        times=stated_times([*case.evidence, *claims]),
        is_weighted=is_weighted(case.evidence),
        is_timed=has_times([*case.evidence, *claims]) or bool(case.model.system.tests),
        has_histories=any(part.histories for part in parts),
        about_claim=about_claim,
        about_source=about_source,
        technical_notes=list(about_evidence(replace(findings, time_bounds=(), clock_bounds={}))),
        rests_on=rules_text,
        weighed=_weighed,
        cited_rows=cited_rows,
        clashing_times=_clashing_times,
        conflict_text=conflict_text,
        leeway_text=leeway_text,
        says_nothing=says_nothing,
        story_names=story_names,
        timeline=timeline,
        title=title,
        unnamed=_unnamed,
    )


def _weighed(findings: ClaimFindings) -> str:
    """The sentence on belief and plausibility alone, if there is one."""
    return " ".join(about_claim(ClaimFindings(findings.verdict, credibility=findings.credibility)))


def _clashing_times(
    findings: ClaimFindings,
) -> tuple[Chronology | None, dict[ObservationSequence, str]]:
    """Those of the stories in conflict, with a name for each source's excerpt too."""
    names, excerpts = story_names(findings.verdict), findings.excerpts
    if excerpts is None:
        return None, {}
    stories = {excerpts.get(story, story): names[story] for story in findings.conflict or ()}
    return of_stories(stories), stories


def _unnamed(observation: Observation) -> Observation:
    """What was tested under a name, which a reader must be able to check."""
    return replace(observation, name=None, time=None, weight=1.0)
