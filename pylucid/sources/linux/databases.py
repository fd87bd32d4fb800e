"""wtmpdb and lastlog2, which keep what wtmp and lastlog did in one SQLite table each."""

import re
from collections.abc import Mapping
from contextlib import closing
from itertools import count

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.linux.cells import as_records, decoded, instants, of_unread
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE

_SIGNATURE = b"SQLite format 3\0"
_WTMP = re.compile(rb'CREATE TABLE "?wtmp"? ?\(\s*"?ID"?\s+INTEGER')
_LASTLOG = re.compile(rb'CREATE TABLE "?Lastlog2"? ?\(\s*"?Name"?\s+TEXT')
_WTMP_TYPES = {0: "EMPTY", 1: "BOOT_TIME", 2: "RUN_LVL", 3: "USER_PROCESS"}
_TEXTS = {"terminal": "TTY", "host": "RemoteHost", "service": "Service"}
_MAX_CELL = 1 << 16
_LOG_AHEAD = "It keeps a write-ahead log, which is not read: its latest logins may be there."


def _table(
    request: Request, table: str, numbers: Mapping[str, str], texts: Mapping[str, str]
) -> tuple[pl.DataFrame, list[str]]:
    """Read from a copy in memory, since SQLite may write beside a file that it opens."""
    import sqlite3

    data = request.file.data()
    notes = [_LOG_AHEAD] if data[18:19] == b"\2" else []
    cells = [f"CAST({column} AS INTEGER)" for column in numbers.values()]
    cells += [f"NULLIF(CAST({column} AS TEXT), '')" for column in texts.values()]
    steps = count()
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(data[:18] + b"\1\1" + data[20:])
            database.text_factory = decoded
            database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, _MAX_CELL)
            # A row takes a step for each cell, so this ends only a view or a loop of pages.
            database.set_progress_handler(lambda: next(steps) > len(data) // 100, 1000)
            rows = database.execute(f"SELECT {', '.join(cells)} FROM {table} ORDER BY rowid")
            schema = dict.fromkeys(numbers, pl.Int64) | dict.fromkeys(texts, pl.String)
            frame = pl.DataFrame(rows.fetchall(), schema, orient="row")
    except (sqlite3.Error, UnicodeDecodeError, MemoryError) as error:
        raise InputError(f"{request.name} is a damaged SQLite database ({error})") from None
    return frame.with_row_index(LINE, 1), notes


def _dated(frame: pl.DataFrame, notes: list[str], is_ordered: bool) -> Records:
    unread = frame.filter(pl.col("time").is_null())[LINE].to_list()
    notes += of_unread(unread, "Row", "has no time")
    return as_records(frame.drop_nulls("time"), notes, unread, is_ordered=is_ordered)


def _read_wtmpdb(request: Request) -> Records:
    numbers = {"time": "Login", "end": "Logout", "id": "ID", "type": "Type"}
    frame, notes = _table(request, "wtmp", numbers, {"user": "User", **_TEXTS})
    frame = frame.with_columns(
        pl.col("type").replace_strict(_WTMP_TYPES, default=None, return_dtype=pl.String),
        time=instants(pl.col("time")),
        end=instants(pl.col("end")),
    )
    return _dated(frame, notes, is_ordered=True)


def _read_lastlog2(request: Request) -> Records:
    frame, notes = _table(request, "Lastlog2", {"time": "Time"}, {"user": "Name", **_TEXTS})
    frame = frame.filter(pl.col("time").ne_missing(0))  # `lastlog2 --clear` leaves a row at zero.
    time = instants(pl.col("time").clip(-1, 1 << 40) * 1_000_000)
    return _dated(frame.with_columns(time=time), notes, is_ordered=False)


def _is_wtmpdb(head: Head) -> object:
    return head.data.startswith(_SIGNATURE) and _WTMP.search(head.data)


def _is_lastlog2(head: Head) -> object:
    return head.data.startswith(_SIGNATURE) and _LASTLOG.search(head.data)


WTMPDB = Format("wtmpdb", _is_wtmpdb, _read_wtmpdb)
LASTLOG2 = Format("lastlog2", _is_lastlog2, _read_lastlog2)
