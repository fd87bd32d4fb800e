"""A case's findings as JSON. Later versions of a format only add keys."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from math import isfinite
from typing import Any, TypeAlias

from pylucid import __version__
from pylucid.contexts import ContextSet
from pylucid.contexts.spelling import tag_text
from pylucid.forensic import Observation, ObservationSequence
from pylucid.forensic.records import Testimony
from pylucid.forensic.times import ends
from pylucid.forensic.verdict import story_names, title
from pylucid.reports.case_sentences import assumptions
from pylucid.reports.findings import CaseFindings, ClaimFindings

FORMAT = 1

MAX_ROWS = 1_000
"""Of a source, so many rows are spelled out. Its file has the rest, and `lines` says where."""

Json: TypeAlias = dict[str, Any]


def case_json(findings: CaseFindings, sources: Mapping[str, str]) -> Json:
    """`sources` gives the SHA-256 of each file that defines the case."""
    case, names = findings.case, story_names(findings.evidence.verdict)
    evidence = {
        "stories": [_story(story, name) for story, name in names.items()],
        **_verdict(findings.evidence),
        "counts": [{"events": n, "explanations": count} for n, count in findings.counts.items()],
        "last_steps": _plain(findings.last_steps),
        "time_bounds": [
            {
                "story": names[bound.story],
                "observation": bound.story.index(bound.observation),
                "earliest": _time(bound.earliest),
                "latest": _time(bound.latest),
            }
            for bound in findings.time_bounds
        ],
        "clocks": [
            {"name": c.name, "ahead": _time(c.ahead), "bounds": _time(findings.clock_bounds.get(c))}
            for c in case.clocks
        ],
    }
    return {
        "format": FORMAT,
        "pylucid": __version__,
        "sources": [{"path": path, "sha256": digest} for path, digest in sources.items()]
        + [origin._asdict() for origin in case.sources],
        "assumptions": assumptions(case),
        "evidence": evidence,
        "claims": list(map(_claim, findings.claims)),
        "warnings": list(findings.warnings),
    }


def _story(story: ObservationSequence, name: str) -> Json:
    told: Json = {"name": name, "weight": float(story.weight)}
    told["clock"] = story.clock and story.clock.name
    if not isinstance(story, Testimony):
        return told | {"observations": list(map(str, story))}
    return told | {
        "observations": list(map(str, story[:MAX_ROWS])),
        "source": story.origin.path,
        "lines": [story.data.lines[row] for row in story.kept],
    }


def _claim(findings: ClaimFindings) -> Json:
    verdict, credibility, settlement = findings.verdict, findings.credibility, findings.settlement
    return {
        "name": title(verdict),
        "observations": [] if verdict.claim is None else list(map(str, verdict.claim)),
        **_verdict(findings),
        "counterexample": _run(findings, 1),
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
        "witness": _run(findings, 0),
        "conflict": None if findings.conflict is None else [names[s] for s in findings.conflict],
        "rules": None if findings.rules is None else [rule.name for rule in findings.rules],
        "rows": None
        if findings.excerpts is None
        else [_row(names[s], row) for s, rows in findings.excerpts.items() for row in rows],
        "omitted": list(findings.omitted),
    }


def _row(story: str, row: Observation) -> Json:
    assert row.record is not None
    time = None if row.time is None else _time(ends(row.time))
    return {"story": story, **row.record._asdict(), "time": time}


def _run(findings: ClaimFindings, place: int) -> Json | None:
    """The witness has the first place among the histories, and the counter-example the second."""
    if place >= len(findings.histories):
        return None
    names, (_, run, windows) = story_names(findings.verdict), findings.histories[place]
    return {
        "states": _plain(run.states),
        "events": _plain(run.events),
        "cuts": {names[story]: [[r.start, r.stop] for r in cut] for story, cut in run.cuts.items()},
        "instants": _time(run.instants),
        "windows": _time(windows),
        "offsets": {clock.name: _time(ahead) for clock, ahead in run.offsets.items()},
    }


def _time(value: object) -> object:
    """Instants and durations, alone or in sequences. A `timedelta` becomes seconds."""
    if isinstance(value, tuple | list):
        return list(map(_time, value))
    return value.total_seconds() if isinstance(value, timedelta) else _plain(value)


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
