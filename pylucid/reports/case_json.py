"""A case's findings as JSON. Later versions of a format only add keys."""

from collections.abc import Mapping
from datetime import datetime
from math import isfinite
from typing import Any, TypeAlias

from pylucid import __version__
from pylucid.contexts import ContextSet
from pylucid.contexts.spelling import tag_text
from pylucid.forensic import Explanation, ObservationSequence
from pylucid.forensic.verdict import story_names, title
from pylucid.reports.findings import CaseFindings, ClaimFindings

FORMAT = 1

Json: TypeAlias = dict[str, Any]


def case_json(findings: CaseFindings, sources: Mapping[str, str]) -> Json:
    """`sources` gives the SHA-256 of each file that the case came from."""
    names = story_names(findings.evidence.verdict)
    evidence = {
        "stories": [
            {"name": name, "weight": float(story.weight), "observations": list(map(str, story))}
            for story, name in names.items()
        ],
        **_verdict(findings.evidence),
        "counts": [{"events": n, "explanations": count} for n, count in findings.counts.items()],
        "last_steps": _plain(findings.last_steps),
        "time_bounds": [
            {
                "story": names[bound.story],
                "observation": bound.story.index(bound.observation),
                "earliest": _plain(bound.earliest),
                "latest": _plain(bound.latest),
            }
            for bound in findings.time_bounds
        ],
    }
    return {
        "format": FORMAT,
        "pylucid": __version__,
        "sources": [{"path": path, "sha256": digest} for path, digest in sources.items()],
        "evidence": evidence,
        "claims": list(map(_claim, findings.claims)),
        "warnings": list(findings.warnings),
    }


def _claim(findings: ClaimFindings) -> Json:
    verdict, credibility, settlement = findings.verdict, findings.credibility, findings.settlement
    return {
        "name": title(verdict),
        "observations": [] if verdict.claim is None else list(map(str, verdict.claim)),
        **_verdict(findings),
        "counterexample": _run(verdict.counterexample, story_names(verdict)),
        "credibility": credibility
        and {key: getattr(credibility, key) for key in ("belief", "plausibility", "conflict")},
        "settled_by": settlement and _plain(settlement._asdict()),
    }


def _verdict(findings: ClaimFindings) -> Json:
    verdict, names = findings.verdict, story_names(findings.verdict)
    return {
        "status": str(verdict.status),
        "engine": verdict.engine,
        "reason": verdict.reason,
        "witness": _run(verdict.witness, names),
        "conflict": None if findings.conflict is None else [names[s] for s in findings.conflict],
        "rules": None if findings.rules is None else [rule.name for rule in findings.rules],
        "omitted": list(findings.omitted),
    }


def _run(run: Explanation | None, names: Mapping[ObservationSequence, str]) -> Json | None:
    if run is None:
        return None
    cuts = {names[story]: [[r.start, r.stop] for r in cut] for story, cut in run.cuts.items()}
    return {"states": _plain(run.states), "events": _plain(run.events), "cuts": cuts}


def _plain(value: object) -> object:
    """A tag or a time as JSON's nearest kind of value, and as text if it has none."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, tuple | ContextSet):
        return list(map(_plain, value))
    if (
        value is None
        or isinstance(value, str | int)
        or (isinstance(value, float) and isfinite(value))
    ):
        return value
    return value.isoformat() if isinstance(value, datetime) else tag_text(value)
