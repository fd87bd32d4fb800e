"""JSON and JSON Lines as tables. A nested key is a column named like `host.name`."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.protocol import Format, Records, Request
from pylucid.sources.schema import LINE
from pylucid.sources.text import JSON_START, Text

_BATCH = 20_000
_REMARKS = ("//", "#", "```")
_SPACE = re.compile(r"[\s\x1e]*")
# Numbers stay as they are spelled, so that no identifier or time is rounded.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, strict=False)


def _read(request: Request) -> Records:
    """A document's records are set one a line, for their numbers to count."""
    text = request.text()
    top = [_parsed(line) for line in islice(_significant(text), 2)]
    # A document's second line may be a whole record; a first line that is cut is not just `[`.
    is_cut = next(_significant(text)).lstrip().startswith('{"') and isinstance(top[-1], dict)
    if _wrapped(top[0]) if isinstance(top[0], dict) else not is_cut or _is_document(text):
        text = _one_a_line(request.name, text)
    return Records(_batches(text), text=text, is_ordered=False)


JSON = Format("json", lambda head: JSON_START.match(head.text), _read)


def _significant(text: Text) -> Iterator[str]:
    return (line for line in text if line.strip() and not line.startswith(_REMARKS))


def _is_document(text: Text) -> bool:
    return next(_significant(text)).rstrip().endswith(("[", "{", ",", ":"))


def _parsed(line: str) -> object:
    try:
        return _DECODER.decode(line.strip("\0\x1e"))
    except (ValueError, RecursionError):
        return None


def _wrapped(value: dict[str, Any]) -> list[object] | None:
    """The records of an answer such as `{"count": 2, "events": [...]}`."""
    match value:
        case {"hits": {"hits": list(rows)}} | {"messages": list(rows), "total_results": _}:
            return rows  # Elasticsearch, Graylog
        case {"data": {"resultType": "streams", "result": list(streams)}}:
            return [row for stream in streams for row in _of_loki(stream)]
        case {"results": [[{"field": _}, *_], *_] as rows}:  # CloudWatch's Logs Insights
            return [_of_pairs(row) for row in rows]
        case {"results": list(rows), "preview": _} | {"events": list(rows), "nextForwardToken": _}:
            return rows  # Splunk, CloudWatch
        case {"events": list(rows), "searchedLogStreams": _}:
            return rows
        case {"event_0": dict()}:  # Plaso
            return list(value.values())
    lists = [v for v in value.values() if isinstance(v, list) and v and isinstance(v[0], dict)]
    return lists[0] if len(lists) == 1 and len(value) <= 3 else None


def _of_loki(stream: object) -> list[object]:
    match stream:
        case {"stream": labels, "values": list(values)} if all(
            isinstance(value, list) and len(value) > 1 for value in values
        ):
            return [{"timestamp": v[0], "line": v[1], "labels": labels} for v in values]
    return [stream]


def _of_pairs(row: Any) -> object:
    try:
        return {pair["field"]: pair["value"] for pair in row}
    except (KeyError, TypeError):
        return row


def _one_a_line(name: str, text: Text) -> Text:
    source, values = (
        "\n".join("" if line.startswith(_REMARKS) else line for line in text).removeprefix("\x1e"),
        [],
    )
    position = _after_space(source, 0)
    try:
        while position < len(source):
            value, end = _DECODER.raw_decode(source, position)
            values.append(value)
            position = _after_space(source, end)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid JSON: {error}") from None
    # An answer may come in several pages.
    values = [row for v in values for row in (v if isinstance(v, list) else _records(v))]
    lines = Text()
    lines.notes = text.notes | {"json": "Its line numbers count its records, not its lines."}
    for start in range(0, len(values), _BATCH):
        rows = (json.dumps(value, ensure_ascii=False) for value in values[start : start + _BATCH])
        lines.add(("\n".join(rows) + "\n").encode(errors="backslashreplace"))
    return lines


def _records(value: object) -> list[object]:
    rows = _wrapped(value) if isinstance(value, dict) else None
    return [value] if rows is None else rows


def _after_space(source: str, position: int) -> int:
    space = _SPACE.match(source, position)
    return space.end() if space else position


def _batches(text: Text) -> Iterator[pl.DataFrame]:
    pieces = ((n, piece) for n, line in enumerate(text, 1) for piece in line.split("\0"))
    lines = ((number, piece) for number, piece in pieces if piece.strip())
    while batch := list(islice(lines, _BATCH)):
        # A line that is no object has no cells, and so is listed as unrecognised.
        values = (_parsed(line) for _, line in batch)
        rows = [dict(_cells("", v.items())) if isinstance(v, dict) else {} for v in values]
        keys = dict.fromkeys(key for row in rows for key in row)
        columns = (pl.Series(k, [row.get(k) for row in rows], pl.String) for k in keys if k != LINE)
        yield pl.DataFrame([pl.Series(LINE, [number for number, _ in batch], pl.UInt32), *columns])


def _cells(prefix: str, items: Iterable[tuple[str, object]]) -> Iterator[tuple[str, str]]:
    for key, value in items:
        if isinstance(value, dict):
            yield from _cells(f"{prefix}{key}.", value.items())
        elif value is not None and (cell := _spelled(value).strip()):
            yield _spelled(prefix + key), cell


def _spelled(value: object) -> str:
    if isinstance(value, str):
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    if isinstance(value, list):
        try:  # The journal gives a message that is not UTF-8 as a list of its bytes.
            return bytes(map(int, value)).decode(errors="backslashreplace")
        except (TypeError, ValueError):
            pass
    return json.dumps(value)
