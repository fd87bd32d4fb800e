"""Events as the `evtx` package and `evtx_dump` write them: one JSON object each."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE
from pylucid.sources.text import Text
from pylucid.sources.windows.event_logs import of_export, of_lines
from pylucid.sources.windows.events import HEADER_ID, SYSTEM, Row, frames_of, with_fields

_START = re.compile(
    rb'\s*\{ ?"(?:Event(?:_attributes)?": ?\{[^\n]*"System"|event_record_id": ?\d[^\n]*"data"'
    rb'|data": ?"\{(?:\\n *)?\\"Event\\")'
)
_INDENTED = re.compile(rb'(?s)\s*(?:Record \d+\s+)?\{\s*"Event(?:_attributes)?": ?\{.*"System"')
_CAPTION = re.compile(r"\s*(?:Record \d+)?\s*")
_BATCH = 1000
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, strict=False)


def row_of(document: str) -> Row:
    """Empty if it is no event."""
    try:
        record, row = _DECODER.decode(document), {}
        if "event_record_id" in record:
            row[HEADER_ID], record = record["event_record_id"], record["data"]
            record = _DECODER.decode(record) if isinstance(record, str) else record
        event = record["Event"]
        data = event.get("EventData") or event.get("UserData")
        return with_fields(row | _system(event["System"]), _leaves("Data", data))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return {}


def _system(system: dict[str, Any]) -> Row:
    def attribute(element: str, name: str) -> object:
        own = system.get(element) or {}
        return (system.get(f"{element}_attributes") or own.get("#attributes") or {}).get(name)

    event_id = system["EventID"]
    values = (
        attribute("TimeCreated", "SystemTime"),
        system["EventRecordID"],
        event_id["#text"] if isinstance(event_id, dict) else event_id,
        attribute("Provider", "Name"),
        system.get("Channel"),
        system.get("Computer"),
        attribute("Security", "UserID"),
    )
    return {name: _text(value) for name, value in zip(SYSTEM, values, strict=True)}


def _leaves(name: str, value: object) -> Iterator[tuple[str, str | None]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            if not key.endswith(("#attributes", "_attributes")):
                yield from _leaves(name if key == "#text" else _text(key) or name, inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _leaves(name, inner)
    else:
        yield name, _text(value)


def _text(value: object) -> str | None:
    if isinstance(value, str):
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    return str(value).lower() if isinstance(value, bool) else None


def _recognises(head: Head) -> object:
    return _START.match(head.text) or _INDENTED.match(head.text)


def _read(request: Request) -> Records:
    text = request.text()
    if _START.match(request.head.text):
        rows = (row_of(line) | {LINE: n} for n, line in enumerate(text, 1) if line.strip())
        return of_lines(request.name, frames_of(rows, request.wanted), text)
    documents = Text(request.room)

    def joined() -> Iterator[Row]:
        pending = _unindented(text)
        while batch := list(islice(pending, _BATCH)):
            first = documents.count + 1
            documents.add("".join(f"{document}\n" for document in batch).encode())
            yield from (row_of(document) | {LINE: n} for n, document in enumerate(batch, first))

    return of_export(request.name, frames_of(joined(), request.wanted), documents)


def _unindented(lines: Iterable[str]) -> Iterator[str]:
    """Each document on one line. `evtx_dump -o json` indents them, each under a caption."""
    held = list[str]()
    for line in lines:
        if line.startswith("{") and held:
            yield "".join(held)
            held = []
        if not _CAPTION.fullmatch(line):
            held.append(line.strip())
    yield "".join(held)


EVENT_JSON = Format("evtx-json", _recognises, _read)
