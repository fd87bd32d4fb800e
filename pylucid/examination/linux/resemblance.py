"""Matching the records that name no process, or that do not agree with their process's others."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

import polars as pl

from pylucid.examination.linux.witnesses.witness import DELAY, SECOND

_AT_ONCE = timedelta(seconds=3)
_MOST_CANDIDATES = 100
"""On either side in time."""


class _Row(NamedTuple):
    key: int
    """The row's number, or that of its login if it is known."""
    time: datetime
    end: datetime | None
    boot: int
    service: str | None
    account: str | None
    ip: str | None
    terminal: str | None
    pid: int | None
    end_pid: int | None
    is_pid_sure: bool

    def has_process_of(self, other: "_Row") -> bool:
        return other.pid is not None and other.pid in (self.pid, self.end_pid)

    def may_have_process_of(self, other: "_Row") -> bool:
        return not (self.is_pid_sure and other.is_pid_sure) or self.has_process_of(other)

    def differences(self, other: "_Row") -> int:
        pairs = [(self.account, other.account), (self.ip, other.ip)]
        return sum(a is not None and b is not None and a != b for a, b in pairs)


def _rows(frame: pl.DataFrame, key: str) -> list[_Row]:
    if key == "login":
        frame = frame.with_columns(
            is_pid_sure=pl.col("pid").is_not_null() & (pl.col("stage") != "terminal")
        )
    return list(map(_Row._make, frame.select(key, *_Row._fields[1:]).rows()))


def resembling(rows: pl.DataFrame, known: pl.DataFrame, taken: set[int]) -> dict[int, int]:
    """The login of each row that has one at about its time. The best pairs are made first."""
    if rows.is_empty() or known.is_empty():
        return {}
    known = _near(known.filter(~pl.col("login").is_in(list(taken))), rows)
    theirs = _rows(known, "login")
    times = [other.time for other in theirs]
    pairs = []
    for row in _rows(_near(rows, known), "row"):
        middle = bisect_left(times, row.time)
        first = max(bisect_left(times, row.time - DELAY), middle - _MOST_CANDIDATES)
        last = min(bisect_right(times, row.time + DELAY), middle + _MOST_CANDIDATES)
        for other in theirs[first:last]:
            if (rank := _rank(row, other)) is not None:
                pairs.append((rank, _distance(row, other), row.key, other.key))
    links: dict[int, int] = {}
    used: set[int] = set()
    for *_, row_number, login in sorted(pairs):
        if row_number not in links and login not in used:
            links[row_number] = login
            used.add(login)
    return links


def _near(these: pl.DataFrame, those: pl.DataFrame) -> pl.DataFrame:
    marks = those.select("time", is_near=True)
    near = these.join_asof(
        marks, on="time", strategy="nearest", tolerance=DELAY, check_sortedness=False
    )
    return near.filter("is_near")


def _rank(row: _Row, other: _Row) -> int | None:
    """How well two records fit, the lower the better; None if they are of two logins."""
    differences, apart = row.differences(other), abs(row.time - other.time)
    is_there = row.terminal is not None and row.terminal == other.terminal
    if not row.may_have_process_of(other):
        return None
    if is_there and apart <= _AT_ONCE and (row.service == other.service or not differences):
        return 3 * bool(differences)
    if row.service != other.service:  # A display manager is named in one source only.
        is_local = row.service is None and other.service not in ("sshd", "su", "sudo")
        return 2 if is_local and not differences and apart <= 3 * _AT_ONCE else None
    if row.service in ("su", "sudo"):
        return None if differences or apart > _AT_ONCE else 1
    has_ended = other.end is not None and other.end + SECOND < row.time
    if not differences:
        return None if has_ended else 1
    if row.has_process_of(other):
        return 4
    ends_alike = not (row.end and other.end) or abs(row.end - other.end) <= _AT_ONCE
    return 5 if differences == 1 and apart <= _AT_ONCE and ends_alike and not has_ended else None


def _distance(row: _Row, other: _Row) -> timedelta:
    """The sources are matched in the order in which a login is written to them."""
    ends = min(abs(row.end - other.end), DELAY) if row.end and other.end else SECOND
    is_early = row.time + SECOND * (row.time.microsecond == 0) < other.time
    return abs(row.time - other.time) + ends + DELAY * is_early


def connections_open(rows: pl.DataFrame, known: pl.DataFrame) -> dict[int, int]:
    """For terminals, a connection that was open then: a client may ask for more at any time."""
    lasting = (pl.col("end") - pl.col("time") > _AT_ONCE).fill_null(True)
    known = known.filter(pl.col("stage") != "terminal", lasting, service="sshd")
    rows = rows.filter(pl.col("boot").is_in(known["boot"].implode()), service="sshd")
    if rows.is_empty():
        return {}
    links = {}
    for row, candidates in _open_at(_rows(rows, "row"), _rows(known, "login")):
        fitting = [c for c in candidates if not row.differences(c) and row.may_have_process_of(c)]
        if fitting:
            links[row.key] = max(fitting, key=lambda c: (row.has_process_of(c), c.time)).key
    return links


def _open_at(rows: list[_Row], sessions: list[_Row]) -> Iterator[tuple[_Row, list[_Row]]]:
    """Each row with its user's sessions that were open at its time. Both are in order of time."""
    begun: defaultdict[str | None, list[_Row]] = defaultdict(list)
    position = 0
    for row in rows:
        while position < len(sessions) and sessions[position].time <= row.time:
            begun[sessions[position].account].append(sessions[position])
            position += 1
        accounts = list(begun) if row.account is None else [row.account, None]
        for account in accounts:
            begun[account] = [
                session
                for session in begun[account][-100 * _MOST_CANDIDATES :]
                if session.boot == row.boot and (session.end or row.time) + SECOND >= row.time
            ]
        yield row, [session for account in accounts for session in begun[account]]
