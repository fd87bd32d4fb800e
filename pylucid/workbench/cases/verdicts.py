"""Verdicts, their histories, and what can be downloaded of them. These run as jobs."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator, Mapping

from pylucid.contexts.spelling import tag_text
from pylucid.errors import LucidError, SlipWarning
from pylucid.forensic import ANY, Case, Explanation
from pylucid.forensic.backtrace import event_text
from pylucid.forensic.observations import labels
from pylucid.forensic.verdict import shown_runs, title
from pylucid.reports.allowance import Allowance
from pylucid.reports.case_sentences import about_claim
from pylucid.reports.findings import EXTRA_SECONDS, EXTRA_STATES, Depth, claim_findings, examine
from pylucid.workbench.cases.opened import Opened
from pylucid.workbench.messages import Json, Refusal

MAX_STEPS, MAX_DIMENSIONS, MAX_STRETCHES = 1_000, 40, 2_000


def verdicts(opened: Opened, off: Collection[str], weights: Mapping[str, float]) -> Iterator[Json]:
    """The names, then each status as it is found, then all that there is to say of each.

    The stories named in `off` are left out, and those in `weights` weigh that much instead.
    """
    with warnings.catch_warnings(record=True) as slips:
        warnings.simplefilter("always", SlipWarning)
        case, claims, _ = opened.load()
        case = _supposing(case, off, weights)
        yield {"names": ["The evidence", *(claim.name or str(claim) for claim in claims)]}
        found = []
        for index, claim in enumerate([None, *claims]):
            found.append(verdict := case.explain() if claim is None else case.test(claim))
            doubts = [str(slip.message) for slip in slips if slip.category is SlipWarning]
            status = {"status": str(verdict.status), "sentence": str(verdict)}
            yield {"index": index, **status, "doubts": list(dict.fromkeys(doubts))}
    extras = Allowance(case, EXTRA_SECONDS, EXTRA_STATES)
    for index, verdict in enumerate(found):
        notes = list(about_claim(claim_findings(verdict, Depth.REPORT, extras)))
        histories = [_history(caption, run) for caption, run in shown_runs(verdict)]
        yield {"index": index, "details": {"notes": notes, "histories": histories}}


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


def _history(caption: str, run: Explanation) -> Json:
    states = run.states[:MAX_STEPS]
    changing = sorted(states[0], key=lambda d: all(state[d] == states[0][d] for state in states))
    dimensions = changing[:MAX_DIMENSIONS] if changing[MAX_DIMENSIONS:] else list(states[0])
    steps = [
        {"state": [tag_text(state[d]) for d in dimensions], "event": event_text(run, index)}
        for index, state in enumerate(states)
    ]
    stories = []
    for story, name in labels(run.cuts).items():
        covered = zip(story, run.cuts[story], strict=True)
        said = [(span.start, span.stop, str(o)) for o, span in covered if span and o is not ANY]
        stories.append({"name": name, "stretches": said[:MAX_STRETCHES]})
    return {
        "caption": caption.removesuffix(":"),
        "dimensions": list(map(str, dimensions)),
        "steps": steps,
        "stories": stories,
        "is_cut": len(states) < len(run.states) or len(dimensions) < len(changing),
    }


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
