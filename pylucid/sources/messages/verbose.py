"""What journalctl prints with `-o verbose`: a line for each field of an entry."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

import polars as pl

from pylucid.sources.protocol import Format, Records, Request
from pylucid.sources.schema import LINE

_BATCH = 20_000
_START = re.compile(rb"(?:-- .*\n)*[^\n\[]{20,60}\[s=[0-9a-f]{32};")
# Fri 2025-03-14 09:00:00.000000 CET [s=...;i=...;b=...;m=...;t=6304a2b1c7000;x=...]
_ENTRY = re.compile(r"\S.*\[s=[0-9a-f]{32};.*\bt=([0-9a-f]{1,13})\b.*\]$")
_FIELD = re.compile(r" {4}([A-Z0-9_]+)=(.*)")
_FIELDS = {
    "host": ("_HOSTNAME",),
    "program": ("SYSLOG_IDENTIFIER", "_COMM"),
    "pid": ("_PID", "SYSLOG_PID"),
    "message": ("MESSAGE",),
}
_SCHEMA = pl.Schema(
    {LINE: pl.UInt32(), "time": pl.Datetime("us", "UTC"), **dict.fromkeys(_FIELDS, pl.String())}
)

Entry = tuple[int, dict[str, str]]


def _read(request: Request) -> Records:
    text = request.text()
    records = Records((), text=text)
    records.frames = _frames(_verbose(text, records.unread))
    return records


def _verbose(lines: Iterable[str], unread: list[int]) -> Iterator[Entry]:
    """An entry has the number of its message's line. Its cursor has its time, in no zone's name."""
    entry, fields = 0, dict[str, str]()
    for number, line in enumerate(lines, 1):
        if start := _ENTRY.match(line):
            if fields:
                yield entry, fields
            entry, fields = number, {"time": start[1]}
        elif fields and (field := _FIELD.match(line)):
            fields.setdefault(field[1], field[2])
            entry = number if field[1] == "MESSAGE" else entry
        elif line.strip() and not line.startswith(("-- ", " " * 5)):
            unread.append(number)
    if fields:
        yield entry, fields


def _frames(entries: Iterator[Entry]) -> Iterator[pl.DataFrame]:
    while batch := list(islice(entries, _BATCH)):
        yield pl.DataFrame([_row(*entry) for entry in batch], _SCHEMA, orient="row")


def _row(number: int, fields: dict[str, str]) -> tuple[object, ...]:
    cells = (next((fields[n] for n in names if n in fields), None) for names in _FIELDS.values())
    return (number, int(fields["time"], 16), *cells)


JOURNAL_VERBOSE = Format(
    "journal verbose", lambda head: _START.match(head.text), _read, has_messages=True
)
