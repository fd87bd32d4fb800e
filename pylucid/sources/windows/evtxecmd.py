"""EvtxECmd's CSV, which may hold many logs. An event's own fields are JSON in its `Payload`."""

import csv
import json
import re
from collections.abc import Iterator

from pylucid.errors import InputError
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE
from pylucid.sources.text import MAX_LINE, Text
from pylucid.sources.windows.event_logs import of_lines
from pylucid.sources.windows.events import HEADER_ID, ORIGIN, Row, frames_of, with_fields

_START = re.compile(rb'"?RecordNumber"?([,;\t])"?EventRecordId"?\1"?TimeCreated')
_COLUMNS = {
    "TimeCreated": "time",
    "EventRecordId": "record_id",
    "EventId": "event_id",
    "Provider": "provider",
    "Channel": "channel",
    "Computer": "computer",
    "UserId": "user_id",
    "RecordNumber": HEADER_ID,
    "SourceFile": ORIGIN,
}


def _recognises(head: Head) -> re.Match[bytes] | None:
    return _START.match(head.text)


def _read(request: Request) -> Records:
    text, start = request.text(), _recognises(request.head)
    rows = _rows(request.name, text, start[1].decode() if start else ",")
    return of_lines(request.name, frames_of(rows, request.wanted), text)


EVTXECMD = Format("evtxecmd", _recognises, _read)


def _rows(name: str, text: Text, separator: str) -> Iterator[Row]:
    csv.field_size_limit(max(MAX_LINE, csv.field_size_limit()))
    reader = csv.reader((line + "\n" for line in text), delimiter=separator)
    try:
        header, number = next(reader), 2
        if "Payload" not in header:
            raise InputError(f"{name} is EvtxECmd's CSV without the column Payload; give it whole")
        for cells in reader:
            if any(map(str.strip, cells)) and cells != header:
                row = _row(dict(zip(header, cells, strict=False)))
                yield row | {LINE: number}
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: {error}; mend a copy") from None


def _row(cells: dict[str, str]) -> Row:
    row = {ours: cells.get(theirs, "").strip() or None for theirs, ours in _COLUMNS.items()}
    try:
        return with_fields(row, _leaves("Data", json.loads(cells["Payload"].strip() or "{}")))
    except (ValueError, KeyError, RecursionError):
        return {}


def _leaves(name: str, value: object) -> Iterator[tuple[str, str]]:
    """From XML as Json.NET turns it: `{"Data": [{"@Name": "LogonType", "#text": "2"}]}`."""
    if isinstance(value, dict):
        for key, inner in value.items():
            if not key.startswith("@"):
                yield from _leaves(str(value.get("@Name", name)) if key == "#text" else key, inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _leaves(name, inner)
    elif isinstance(value, str):
        yield name.encode(errors="replace").decode(), value.encode(errors="replace").decode()
