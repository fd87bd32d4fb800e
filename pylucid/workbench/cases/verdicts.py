"""Verdicts, their histories, and what can be downloaded of them. These run as jobs."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator, Mapping

from pylucid.errors import LucidError, SlipWarning
from pylucid.forensic import Case, Verdict
from pylucid.forensic.observations import labels
from pylucid.forensic.verdict import title
from pylucid.reports.allowance import Allowance
from pylucid.reports.case_sentences import about_basis, about_claim, about_evidence, cited_rows
from pylucid.reports.findings import (
    EXTRA_SECONDS,
    EXTRA_STATES,
    ClaimFindings,
    Depth,
    claim_findings,
    examine,
    findings_of,
)
from pylucid.workbench.cases.histories import history
from pylucid.workbench.cases.opened import Opened
from pylucid.workbench.messages import Json, Refusal

MAX_ROWS = 200


def verdicts(opened: Opened, off: Collection[str], weights: Mapping[str, float]) -> Iterator[Json]:
    """The names, then each status as it is found, then all that there is to say of each.

    The stories named in `off` are left out, and those in `weights` weigh that much instead.
    """
    found: dict[int, Verdict] = {}
    with warnings.catch_warnings(record=True) as slips:
        warnings.simplefilter("always", SlipWarning)
        case, claims, _ = opened.load()
        case = _supposing(case, off, weights)
        yield {"names": ["The evidence", *(claim.name or str(claim) for claim in claims)]}
        for index, claim in enumerate([None, *claims]):
            try:
                found[index] = verdict = case.explain() if claim is None else case.test(claim)
            except LucidError as error:
                yield {"index": index, "status": "untested", "sentence": str(error), "details": {}}
                continue
            doubts = [str(slip.message) for slip in slips if slip.category is SlipWarning]
            status = {"status": str(verdict.status), "sentence": str(verdict)}
            yield {"index": index, **status, "doubts": list(dict.fromkeys(doubts))}
    evidence, extras = found.pop(0, None), Allowance(case, EXTRA_SECONDS, EXTRA_STATES)
    for index, verdict in found.items():
        findings = claim_findings(verdict, Depth.REPORT, extras)
        yield {"index": index, "details": _details(findings, [*about_claim(findings)])}
    if evidence is not None:
        whole = findings_of(case, [evidence], Depth.REPORT)
        notes = [*about_evidence(whole), *about_basis(case)]
        yield {"index": 0, "details": _details(whole.evidence, notes)}


def _details(findings: ClaimFindings, notes: list[str]) -> Json:
    verdict, rows = findings.verdict, cited_rows(findings)
    names = labels(verdict.evidence)
    records = (row.record for row in rows[:MAX_ROWS] if row.record)
    return {
        "notes": notes,
        "conflict": [names[story] for story in findings.conflict or () if story in names],
        "rules": [rule.name for rule in findings.rules or ()],
        "rows": [{"place": str(r), "text": r.text, "sha256": r.sha256} for r in records],
        "row_count": len(rows),
        "histories": [history(shown, verdict.claim) for shown in findings.histories],
    }


def _supposing(case: Case, off: Collection[str], weights: Mapping[str, float]) -> Case:
    stories = {name: story for story, name in labels(case.evidence).items()}
    if unknown := {*off, *weights} - stories.keys():
        raise Refusal(f"the evidence has no story {min(unknown)}")
    if not off and not weights:
        return case
    kept = [
        story.replace(name=name, weight=weights.get(name, story.weight))
        for name, story in stories.items()
        if name not in off
    ]
    return Case(case.model, kept, engine=case.engine, budget=case.budget)


def report(opened: Opened) -> bytes:
    from pylucid.reports.html.case_page import case_page
    from pylucid.reports.html.provenance import Provenance, digests

    case, claims, paths = opened.load()
    provenance = Provenance(digests(paths), ["run", str(opened.path)])
    return case_page(examine(case, claims), provenance).encode(errors="backslashreplace")


def certificates(opened: Opened) -> tuple[bytes, list[str]]:
    """A zip of all that can be certified, and why each of the others cannot."""
    from pylucid.proofs.certifying import certify

    case, claims, _ = opened.load()
    content, refusals = io.BytesIO(), []
    found = [case.test(claim) for claim in claims] or [case.explain()]
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, verdict in enumerate(found, 1):
            slug = "-".join(re.findall("[a-z0-9]+", title(verdict).lower()[:60]))
            try:
                archive.writestr(f"{number}-{slug or 'claim'}.json", certify(verdict))
            except LucidError as error:
                refusals.append(f"{title(verdict)}: {error}")
        if refusals:
            archive.writestr("not-certified.txt", "\n".join(refusals).encode(errors="replace"))
    if len(refusals) == len(found):
        raise Refusal("\n".join(refusals))
    return content.getvalue(), refusals
