"""A log's findings as JSON. Later versions of a format only add keys."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from pylucid import __version__
from pylucid.logs import LogResult, Missing, Record, Source, Subject

FORMAT = 1

Json: TypeAlias = dict[str, Any]
_Numbers: TypeAlias = Mapping[int, int]
"""The position of each source, by its `id`: one file may be given twice."""

_encode = json.JSONEncoder(default=str).encode


def log_json(result: LogResult) -> Iterator[str]:
    """The document in pieces, with a line for each login and subject: they can be millions."""
    numbers = {id(source): number for number, source in enumerate(result.sources)}
    head = {
        "format": FORMAT,
        "pylucid": __version__,
        "model": result.model.name,
        "counts": result.counts,
        "claims": result.claims,
        "assumptions": result.assumptions,
    }
    yield _encode(head).removesuffix("}")
    yield from _array("sources", map(_source, result.sources))
    yield from _array("logins", (_login(login, numbers) for login in result.logins))
    yield from _array("subjects", (_subject(subject, numbers) for subject in result.subjects))
    yield "}\n"


def _array(key: str, members: Iterable[Json]) -> Iterator[str]:
    yield f',\n "{key}": ['
    for index, member in enumerate(members):
        yield f"{',' * bool(index)}\n  {_encode(member)}"
    yield "]"


def _source(source: Source) -> Json:
    return {
        "path": source.path,
        "sha256": source.sha256,
        "records": source.records,
        "other": source.other,
        "unrecognised": len(source.unrecognised),
        "unrecognised_lines": source.unrecognised,
        "notes": source.notes,
    }


def _login(login: Record, numbers: _Numbers) -> Json:
    source = numbers[id(login.source)]
    return {
        "source": source,
        "line": login.line,
        "time": login.stamp,
        "fields": login.fields,
        "inferred": login.inferred,
    }


def _subject(subject: Subject, numbers: _Numbers) -> Json:
    def places(records: Iterable[Record]) -> tuple[list[int], list[int]]:
        found = dict.fromkeys((numbers[id(record.source)], record.line) for record in records)
        return [source for source, _ in found], [line for _, line in found]

    sources, lines = places(subject.records)
    conflict_sources, conflict_lines = places(subject.conflict)
    return {
        "subject": subject.key,
        "lines": lines,
        "sources": sources,
        "status": subject.status,
        "missing": [_missing(missing, numbers) for missing in subject.missing],
        "conflict_lines": conflict_lines,
        "conflict_sources": conflict_sources,
        "reasons": subject.reasons,
        "assumptions": subject.assumptions,
        "verdicts": subject.verdicts,
    }


def _missing(missing: Missing, numbers: _Numbers) -> Json:
    found: Json = {"event": missing.event, "alternatives": missing.alternatives}
    for side, record in (("after", missing.after), ("before", missing.before)):
        found[f"{side}_line"] = record and record.line
        found[f"{side}_source"] = record and numbers[id(record.source)]
        found[f"{side}_time"] = record and record.stamp
    found["earliest"], found["latest"] = missing.window.stamps if missing.window else (None, None)
    return found
