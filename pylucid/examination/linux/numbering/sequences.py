"""Holes in the journal's sequence numbers, which journald counts through all of its files."""

from collections.abc import Iterator
from posixpath import dirname

import polars as pl

from pylucid.examination.findings import Finding, Note
from pylucid.examination.hosts import Host
from pylucid.examination.linux.hearing import UNSAVED
from pylucid.examination.linux.numbering.holes import gaps, holes, noted
from pylucid.examination.linux.reading import files_of, rows_of
from pylucid.examination.linux.witnesses.journal import BINARY, EXPORTS, FIRST_USER, is_of_system

_TIME, _SEQNUM, _SOURCE = pl.col("time"), pl.col("seqnum"), pl.col("source")
_IS_SYSTEM, _IS_INNER = pl.col("is_system"), pl.col("is_inner")
_NAME = "The journal"


def of_files(host: Host) -> Iterator[Finding | Note]:
    """Each folder has a count of its own: a namespace's, a container's, or that in memory."""
    folders: dict[str, list[int]] = {}
    for position in files_of(host, BINARY):
        folders.setdefault(dirname(host.sources[position].path), []).append(position)
    for files in folders.values():
        yield from _of_folder(host, files)


def _of_folder(host: Host, files: list[int]) -> Iterator[Finding | Note]:
    system = [n for n in files if is_of_system(host.sources[n].content.rows)]
    if not system:
        return
    rows = rows_of(host, files).with_columns(is_system=_SOURCE.is_in(system))
    found, own = _holes(rows), rows.filter(_IS_SYSTEM)
    is_damaged = not all(host.sources[position].is_whole for position in files)
    is_live = rows.filter(~_IS_SYSTEM)["is_online"].any()
    # A hole within the span of one of the system's files may be of a user's file.
    excuses = {
        "since some of its files are damaged": pl.lit(is_damaged),
        "since no user's file is here": _IS_INNER.any() & (len(system) == len(files)),
        "since its oldest files have been deleted, and a user's may be among them": _IS_INNER
        & (own.sort("time")["seqnum"].head(100).min() != 1),
        "since its files were copied while it was being written": pl.lit(is_live)
        & (pl.lit(own["time"].max()) - UNSAVED < _TIME),
    }
    yield from _judged(host, found, excuses)


def of_exports(host: Host) -> Iterator[Finding | Note]:
    for position in files_of(host, *EXPORTS):
        rows = rows_of(host, [position]).drop_nulls("seqnum")
        rows = rows.with_columns(is_system=pl.col("uid").fill_null(0) < FIRST_USER)
        found = _holes(rows)
        is_filtered = not host.sources[position].is_whole or not _seems_whole(rows, found)
        yield from _judged(host, found, {"since the export may be filtered": pl.lit(is_filtered)})


def _seems_whole(rows: pl.DataFrame, found: pl.DataFrame) -> bool:
    """No usual filter keeps both journald's or the kernel's entries and most of all the others."""
    transports, message = set(rows["transport"].unique()), pl.col("message")
    user_logs_in = message.str.contains(r"^Accepted \S+ for ") & ~message.str.contains(" for root ")
    return bool(
        transports & {"driver", "kernel"}
        and "syslog" in transports
        and rows.select(~_IS_SYSTEM.all() | ~user_logs_in.any()).item()
        and found["missing"].sum() < len(rows)
    )


def _holes(rows: pl.DataFrame) -> pl.DataFrame:
    """Those between two of the system's entries.

    Before systemd 254 a user's file names a sequence of its own, though it shares the count.
    """
    counted = rows.sort("seqnum").select(
        *("source", "number", "time", "seqnum", "boot"),
        is_own=(pl.col("transport") == "driver").fill_null(False),
        # The count jumps if a user's file is ahead of it, as after the system's was begun anew.
        is_jump=(_SEQNUM.diff().over("sequence") == 1).fill_null(False),
        counter=pl.when(_IS_SYSTEM).then("sequence").forward_fill().over("boot"),
        file=pl.when(_IS_SYSTEM).then(_SOURCE),
    )
    counted = counted.drop_nulls("counter").with_columns(
        last_file=pl.col("file").forward_fill().over("counter"),
        next_file=pl.col("file").backward_fill().over("counter"),
        boot_ends=_TIME.max().over("boot"),
        ends=_TIME.max(),
    )
    found = holes(counted.drop_nulls("next_file"), "seqnum", "counter")
    return found.filter(~pl.col("is_jump")).with_columns(
        is_inner=pl.col("last_file_before") == pl.col("next_file")
    )


def _judged(
    host: Host, found: pl.DataFrame, excuses: dict[str, pl.Expr]
) -> Iterator[Finding | Note]:
    # journald skips numbers when it starts, moves its entries to the disk, or rotates a full file.
    is_at_boot, boot_ends = pl.col("boot") != pl.col("boot_before"), pl.col("boot_ends")
    is_its_own = _IS_INNER & (pl.col("is_own") | pl.col("is_own_before") | is_at_boot)
    is_rotation = (pl.col("missing") == 1) & (~_IS_INNER | (pl.col("number") == 1))
    is_unsaved = (boot_ends < pl.col("ends")) & (boot_ends - UNSAVED < _TIME)
    found = found.filter(~is_its_own, ~is_rotation)
    for why, excuse in (excuses | {"since it is at a restart": is_at_boot | is_unsaved}).items():
        yield from noted(host, found.filter(excuse), _NAME, "entry", why)
        found = found.filter(~excuse)
    yield from gaps(host, found, _NAME, "entry", "sequence numbers")
