"""EvtxECmd's CSV, which may hold many logs. An event's own fields are JSON in its `Payload`."""

import csv
import json
import re
from collections.abc import Iterator
from itertools import islice

from pylucid.errors import InputError
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE
from pylucid.sources.text import MAX_LINE, Text
from pylucid.sources.windows.event_logs import of_lines
from pylucid.sources.windows.events import HEADER_ID, ORIGIN, Row, frames_of, with_fields

_HEADER = re.compile(
    rb"(?im)^(?=.*eventrecordid)(?=.*timecreated)(?=.*\bpayload\b)"
    rb'[\w" ]+([,;\t|])[\w",;\t| ]+$'
)
_COLUMNS = {
    "timecreated": "time",
    "eventrecordid": "record_id",
    "eventid": "event_id",
    "provider": "provider",
    "channel": "channel",
    "computer": "computer",
    "userid": "user_id",
    "recordnumber": HEADER_ID,
    "sourcefile": ORIGIN,
}


def _recognises(head: Head) -> re.Match[bytes] | None:
    is_likely = b"ayload" in head.text or b"AYLOAD" in head.text
    return _HEADER.search(b"\n".join(head.text.splitlines())) if is_likely else None


def _read(request: Request) -> Records:
    text, header = request.text(), _recognises(request.head)
    if header is None:
        raise InputError(f"{request.name} lacks the header of EvtxECmd's CSV")
    above = header.string.count(b"\n", 0, header.start())
    rows = _rows(request.name, text, above, header[1].decode())
    records = of_lines(request.name, frames_of(rows, request.wanted), text)
    if above:
        records.notes.append(f"Its header is line {above + 1}; what is above was passed over.")
    return records


EVTXECMD = Format("evtxecmd", _recognises, _read)


def _rows(name: str, text: Text, above: int, separator: str) -> Iterator[Row]:
    csv.field_size_limit(max(MAX_LINE, csv.field_size_limit()))
    lines = (line + "\n" for line in islice(text, above, None))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        header, number = next(reader), above + 2
        names = [cell.strip().lower() for cell in header]
        for cells in reader:
            if any(map(str.strip, cells)) and cells != header:
                yield _row(dict(zip(names, cells, strict=False))) | {LINE: number}
            number = above + reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {above + reader.line_num}: {error}; mend a copy") from None


def _row(cells: dict[str, str]) -> Row:
    row = {ours: cells.get(theirs, "").strip() or None for theirs, ours in _COLUMNS.items()}
    try:
        return with_fields(row, _leaves("Data", json.loads(cells["payload"].strip() or "{}")))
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
