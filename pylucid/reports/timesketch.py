"""An examination as a timeline that Timesketch imports: CSV, or JSON Lines."""

import csv
import io
import json
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from itertools import chain
from typing import Any

from pylucid.examination import Examination, Session
from pylucid.examination.exhibits import Reference
from pylucid.reports import examination_sentences as say
from pylucid.reports.terminal import harmless

COLUMNS = (
    *("message", "datetime", "timestamp_desc", "timestamp", "data_type"),
    *("hostname", "username", "source_ip", "service", "status", "records"),
)

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_FORMULA_SIGNS = ("=", "+", "-", "@")


def timeline(result: Examination, *, as_csv: bool) -> str:
    rows = sorted(_rows(result), key=lambda row: row["timestamp"])
    if not as_csv:
        return "".join(json.dumps(row) + "\n" for row in rows)
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS, lineterminator="\n")
    writer.writeheader()
    writer.writerows({name: _cell(value) for name, value in row.items()} for row in rows)
    return text.getvalue()


def _rows(result: Examination) -> Iterator[dict[str, Any]]:
    for session in chain(result.sessions, result.routine_sessions):
        yield from _of_session(session)
    for finding in result.findings:
        # One without a time of its own is put at the start of its source, so that none is lost.
        starts = (source.period.start for source in finding.sources if source.period)
        when = finding.status.capitalize() + " (time not known)" * (finding.time is None)
        yield _row(
            f"{say.title(finding)}: {finding.reason}",
            finding.time or next(starts, _EPOCH),
            when,
            "finding",
            finding.records,
            hostname=finding.host,
            username=finding.fields.get("user"),
            source_ip=finding.fields.get("address"),
            status=finding.status,
        )
    for note in result.notes:
        if note.time:
            yield _row(
                f"Note: {note.text}", note.time, "Note", "note", note.records, hostname=note.host
            )


def _of_session(session: Session) -> Iterator[dict[str, Any]]:
    whence = f" from {session.address}" * bool(session.address)
    how = f", {say.how(session)}" * bool(say.how(session))
    for event, time in (("Login", session.start), ("Logout", session.end)):
        if time:
            yield _row(
                f"{event} of {session.user or 'an unknown user'}{whence} on {session.host}{how}",
                time,
                event,
                "routine_session" if session.is_routine else "session",
                session.records,
                hostname=session.host,
                username=session.user,
                source_ip=session.address,
                service=session.service,
            )


def _row(
    message: str,
    time: datetime,
    when: str,
    kind: str,
    records: Sequence[Reference],
    **fields: object,
) -> dict[str, Any]:
    return {
        "message": message,
        "datetime": time.astimezone(UTC).isoformat(timespec="microseconds"),
        "timestamp_desc": when,
        "timestamp": (time - _EPOCH) // timedelta(microseconds=1),
        "data_type": f"pylucid:{kind}",
        **{name: value for name, value in fields.items() if value is not None},
        "records": "; ".join(map(str, records[:20])),
    }


def _cell(value: object) -> object:
    """Text that a spreadsheet shows as text."""
    if not isinstance(value, str):
        return value
    return "'" * value.lstrip().startswith(_FORMULA_SIGNS) + harmless(value)
