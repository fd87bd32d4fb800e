"""Holes in the serials of auditd's log, and in the ids of wtmpdb."""

from collections.abc import Iterator
from datetime import timedelta

import polars as pl

from pylucid.examination.findings import Finding, Note
from pylucid.examination.hosts import Host
from pylucid.examination.linux.numbering.holes import gaps, holes, noted
from pylucid.examination.linux.reading import files_of, rows_of
from pylucid.examination.linux.witnesses.audit import audited, is_extract

_OVERTAKING = 20
"""Events are not always written in the order of their serials; this many may pass one."""
_SETTLING = timedelta(seconds=1)
"""While auditd starts, the kernel sends some events elsewhere."""


def of_auditd(host: Host) -> Iterator[Finding | Note]:
    if not (files := files_of(host, "auditd")):
        return
    rows = audited(host, files)
    serial, time = pl.col("serial"), pl.col("time")
    # auditd numbers its own lines apart from the kernel's, which begin again at each boot.
    events = rows.with_columns(
        is_extract=is_extract(),
        started=time.filter(pl.col("type") == "DAEMON_START").first().over("run"),
    ).filter(~pl.col("type").str.starts_with("DAEMON_"))
    is_new_boot = (serial.diff() < -10 * _OVERTAKING) & (serial < 100)
    events = events.select(
        "source", "number", "time", "serial", "is_extract", "started", "run"
    ).with_columns(boot=is_new_boot.fill_null(False).cum_sum())
    events = events.with_columns(
        opens=time.first().over("run"),
        closes=time.last().over("run"),
        least=serial.head(_OVERTAKING).max().over("run"),
        first=serial.first().over("run"),
        last=serial.last().over("run"),
    )
    found = holes(events, "serial", "run", "boot")
    # At the edges of a run, the event that seems missing may have been written just beyond them.
    is_at_edge = (pl.col("after_before") < pl.col("first")) | (pl.col("after") > pl.col("last"))
    is_at_edge |= (pl.col("time_before") <= pl.col("started") + _SETTLING).fill_null(False)
    is_at_edge |= pl.col("time_before") >= pl.col("closes") - timedelta(milliseconds=100)
    found, name = found.filter(~is_at_edge), "auditd's log"
    yield from gaps(host, found.filter(~pl.col("is_extract")), name, "event", "serials")
    why = "since half are missing or more, as in an extract"
    yield from noted(host, found.filter("is_extract"), name, "event", why)


def of_wtmpdb(host: Host) -> Iterator[Finding | Note]:
    for position in files_of(host, "wtmpdb"):
        rows = rows_of(host, [position]).select("source", "number", "time", "id", "stretch")
        # Rotation takes the oldest rows, which are the first unless the clock was set back.
        is_after_oldest = pl.col("time_before") > rows["time"].min()
        found = holes(rows, "id", "stretch")
        is_rotated = len(host.of_kind("wtmpdb")) > 1 or rows["id"][0] > 1
        may_rotate = ~is_after_oldest & is_rotated
        yield from gaps(host, found.filter(~may_rotate), "wtmpdb", "row", "ids")
        yield from noted(host, found.filter(may_rotate), "wtmpdb", "row", "since it is rotated")
