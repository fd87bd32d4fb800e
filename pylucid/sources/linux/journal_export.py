"""What `journalctl -o export` and `-o json` write, with each entry's place in its sequence.

An export has a field on each line, and an empty line after each entry.
"""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from pylucid.sources.linux.cells import as_records, decoded, of_unread
from pylucid.sources.linux.entries import FIELDS, MAX_FIELD, as_messages, place_in_sequence
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE
from pylucid.sources.tables.documents import JSON

_NAMES = ("__CURSOR", "__REALTIME_TIMESTAMP", *FIELDS)
_POSITIONS = {name.encode(): position for position, name in enumerate(_NAMES)}


def _read(request: Request) -> Records:
    data = request.file.data().removeprefix(b"\xef\xbb\xbf")
    if data.startswith(b"\r", max(data.find(b"\n") - 1, 0)):
        data = data.replace(b"\r\n", b"\n")
    rows = pl.DataFrame(list(_entries(data)), dict.fromkeys(_NAMES, pl.String), orient="row")
    return _records(rows.with_row_index(LINE, 1))


def _read_json(request: Request) -> Records:
    table = JSON.read(request)
    blank = pl.DataFrame(schema={LINE: pl.UInt32} | dict.fromkeys(_NAMES, pl.String))
    frames = (
        frame.select(name for name in blank.columns if name in frame) for frame in table.frames
    )
    return replace(
        _records(pl.concat([blank, *frames], how="diagonal")), text=table.text, show=None
    )


def _records(rows: pl.DataFrame) -> Records:
    place = place_in_sequence(pl.col("__CURSOR"))
    frame = as_messages(rows.with_columns(*place, written="__REALTIME_TIMESTAMP"))
    unread = frame.filter(pl.col("time").is_null())[LINE].to_list()
    notes = of_unread(unread, "Entry")
    frame = frame.drop_nulls("time")
    is_reversed = 2 * frame.select((pl.col("seqnum").diff() < 0).sum()).item() > len(frame)
    return as_records(frame.reverse() if is_reversed else frame, notes, unread)


def _entries(data: bytes) -> Iterator[list[str | None]]:
    """The values of `_NAMES` in each entry. One that is cut off or malformed has none."""
    blank: list[str | None] = [None] * len(_NAMES)
    entry, start, is_begun = blank.copy(), 0, False
    while start < len(data):
        end = data.find(b"\n", start)
        if end == start:
            if is_begun:
                yield entry
            entry, start, is_begun = blank.copy(), end + 1, False
            continue
        name, equals, value = data[start:end].partition(b"=") if end > 0 else (b"", b"", b"")
        if not equals and end > 0:  # A value that is not plain text follows its length.
            first = end + 9
            end = first + int.from_bytes(data[end + 1 : first], "little")
            value = data[first : min(end, first + MAX_FIELD)] if end < len(data) else b""
        if not 0 < end < len(data) or data[end] != 10:
            yield blank
            if (start := data.find(b"\n__CURSOR=", start) + 1) == 0:
                return
            entry, is_begun = blank.copy(), False
            continue
        if (position := _POSITIONS.get(name)) is not None and entry[position] is None:
            entry[position] = decoded(value[:MAX_FIELD])
        start, is_begun = end + 1, True
    if is_begun:
        yield entry


def _recognises(head: Head) -> bool:
    return head.text.startswith(b"__CURSOR=s=")


def _is_json(head: Head) -> bool:
    return bool(JSON.recognises(head)) and b'"__CURSOR"' in head.text


JOURNAL_EXPORT = Format("journal export", _recognises, _read, has_messages=True)
JOURNAL_JSON = Format("journal JSON", _is_json, _read_json, has_messages=True)
"""Not among the `FORMATS`, since `read_table` gives all of such a file's own columns."""
