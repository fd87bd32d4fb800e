"""An examination as JSON. Later versions of a format only add keys."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import UTC, datetime
from json.encoder import encode_basestring_ascii as _quoted
from typing import Any

from pylucid import __version__
from pylucid.examination import Answer, Examination, Finding, Session
from pylucid.examination.exhibits import ExaminedHost, Exhibit, Period, Reference
from pylucid.examination.findings import Note
from pylucid.reports.log_json import Json
from pylucid.sources.collection.members import Skipped

FORMAT = 1


def stamp(time: object) -> str:
    if isinstance(time, datetime):
        return time.astimezone(UTC).isoformat()
    return str(time)


_encode = json.JSONEncoder(default=stamp).encode


def examination_json(result: Examination, answer: Answer | None = None) -> Iterator[str]:
    """The document in pieces, with a line for each file and session: they can be millions."""
    view = _View({source: number for number, source in enumerate(result.sources)})
    head = {
        "format": FORMAT,
        "pylucid": __version__,
        "counts": result.counts,
        **({} if answer is None else {"answer": _answer(answer)}),
        "assumptions": result.assumptions,
    }
    yield _encode(head).removesuffix("}")
    yield from _array("hosts", map(view.host, result.hosts))
    yield from _array("sources", map(_source, result.sources))
    yield from _array("skipped", result.skipped, _skipped)
    yield from _array("sessions", map(view.session, result.sessions))
    yield from _array("routine_sessions", map(view.session, result.routine_sessions))
    yield from _array("findings", map(view.finding, result.findings))
    own = (Note(text, (source,)) for source in result.sources for text in source.notes)
    yield from _array("notes", map(view.note, [*result.notes, *own]))
    yield "}\n"


def _array(
    key: str, members: Iterable[Any], encode: Callable[[Any], str] = _encode
) -> Iterator[str]:
    yield f',\n "{key}": ['
    separator = ""
    for member in members:
        yield f"{separator}\n  {encode(member)}"
        separator = ","
    yield "]"


def _skipped(file: Skipped) -> str:
    """The encoder would take longer over a file than reading it did."""
    path, reason, unread = _quoted(file.path), _quoted(file.reason), str(file.is_unread).lower()
    return f'{{"path": {path}, "reason": {reason}, "unread": {unread}}}'


def _period(period: Period | None) -> Json:
    return {"start": period and period.start, "end": period and period.end}


def _answer(answer: Answer) -> Json:
    question = answer.question
    return {
        "user": question.user,
        "address": question.address,
        "host": question.host,
        **_period(answer.period),
        "status": answer.status,
        "verdict": "must" if answer.must else "may" if answer.may else "cannot",
        "reason": answer.reason,
        "sessions": answer.positions,
        "assumptions": answer.assumptions,
    }


def _source(source: Exhibit) -> Json:
    return {
        "path": source.path,
        "kind": source.kind,
        "sha256": source.sha256,
        "records": source.records,
        **_period(source.period),
        "whole": source.is_whole,
        "notes": source.notes,
    }


class _View:
    def __init__(self, numbers: dict[Exhibit, int]) -> None:
        self._numbers = numbers

    def host(self, host: ExaminedHost) -> Json:
        return {
            "name": host.name,
            "zone": host.zone,
            "accounts": host.accounts,
            "sources": self._sources(host.sources),
            "coverage": [
                {**_period(coverage.period), "sources": self._sources(coverage.sources)}
                for coverage in host.coverage
            ],
        }

    def session(self, session: Session) -> Json:
        return {
            "host": session.host,
            "user": session.user,
            "address": session.address,
            "start": session.start,
            "end": session.end,
            "sources": self._sources(session.sources),
            "service": session.service,
            "terminal": session.terminal,
            "pid": session.pid,
            "parent": session.parent,
            "inferred": session.is_inferred,
            "disputed": session.is_disputed,
            "records": self._records(session.records),
        }

    def finding(self, finding: Finding) -> Json:
        return {
            "status": finding.status,
            "sources": self._sources(finding.sources),
            "reason": finding.reason,
            "fields": dict(finding.fields),
            "host": finding.host,
            "time": finding.time,
            "records": self._records(finding.records),
        }

    def note(self, note: Note) -> Json:
        return {
            "text": note.text,
            "sources": self._sources(note.sources),
            "host": note.host,
            "time": note.time,
            "records": self._records(note.records),
        }

    def _sources(self, sources: Sequence[Exhibit]) -> list[int]:
        return sorted(self._numbers[source] for source in sources)

    def _records(self, records: Sequence[Reference]) -> list[Json]:
        return [{"source": self._numbers[r.source], "number": r.number} for r in records]
