"""The page for a case."""

from dataclasses import replace

from pylucid.forensic import Observation
from pylucid.forensic.credibility import is_weighted
from pylucid.forensic.model import rules
from pylucid.forensic.verdict import conflict_text, rules_text, shown_runs, story_names, title
from pylucid.reports.case_sentences import about_claim, about_evidence
from pylucid.reports.findings import CaseFindings, ClaimFindings
from pylucid.reports.html.provenance import Provenance
from pylucid.reports.html.rendering import render
from pylucid.reports.html.timeline import says_nothing, timeline


def case_page(findings: CaseFindings, provenance: Provenance) -> str:
    case = findings.case
    verdicts = [part.verdict for part in (findings.evidence, *findings.claims)]
    return render(
        "case.html",
        findings=findings,
        provenance=provenance,
        model=case.model,
        rules=rules(case.model),
        is_weighted=is_weighted(case.evidence),
        is_timed=any(o.time is not None for story in case.evidence for o in story),
        has_histories=any(verdict.witness for verdict in verdicts),
        about_claim=about_claim,
        technical_notes=list(about_evidence(replace(findings, time_bounds=()))),
        rests_on=rules_text,
        weighed=_weighed,
        conflict_text=conflict_text,
        says_nothing=says_nothing,
        shown_runs=shown_runs,
        story_names=story_names,
        timeline=timeline,
        title=title,
        unnamed=_unnamed,
    )


def _weighed(findings: ClaimFindings) -> str:
    """The sentence on belief and plausibility alone, if there is one."""
    return " ".join(about_claim(ClaimFindings(findings.verdict, credibility=findings.credibility)))


def _unnamed(observation: Observation) -> Observation:
    """What was tested under a name, which a reader must be able to check."""
    return replace(observation, name=None, time=None, weight=1.0)
