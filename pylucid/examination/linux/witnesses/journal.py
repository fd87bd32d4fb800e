"""Which of the journal's files take sshd's lines, when they were written, and the boots."""

from collections.abc import Sequence

import polars as pl

from pylucid.examination.exhibits import Period
from pylucid.examination.hosts import Host
from pylucid.examination.linux.reading import Content, files_of, rows_of
from pylucid.examination.linux.witnesses.files import spans
from pylucid.examination.linux.witnesses.witness import records
from pylucid.examination.logs.names import short

BINARY = "journal"
EXPORTS = ("journal export", "journal JSON")
FIRST_USER = 1000
"""journald gives the entries of this user id, and of each above it, a file of their own."""


def is_of_system(rows: pl.DataFrame) -> bool:
    return rows.select((pl.col("uid").fill_null(0) < FIRST_USER).any()).item() is True


def system_files(host: Host, positions: Sequence[int]) -> tuple[list[int], list[Period]]:
    """A user's file may outlive the system's, so only those are witnesses.

    Their time is parted at each boot, and between two files unless no entry is missing there.
    """
    own = [n for n in files_of(host, BINARY, *EXPORTS) if n in positions]
    others = [n for n in positions if not isinstance(host.sources[n].content, Content)]
    periods = [period for n in others if (period := host.sources[n].period)]
    system = [n for n in own if is_of_system(host.sources[n].content.rows)]
    if not system:
        return others, periods
    rows = rows_of(host, own).sort("sequence", "seqnum", maintain_order=True)
    rows = rows.with_columns(holes=(pl.col("seqnum").diff() > 1).fill_null(False).cum_sum())
    rows = rows.filter(pl.col("source").is_in(system))

    def changes(*names: str) -> pl.Expr:
        return pl.any_horizontal(pl.col(name).ne_missing(pl.col(name).shift()) for name in names)

    breaks = changes("sequence", "boot", "stretch") | (changes("source") & changes("holes"))
    return system + others, periods + spans(rows.with_columns(run=breaks.cum_sum()))


def boots(host: Host) -> pl.Series:
    """The first entry of each boot but the earliest, whose start may be lost."""
    if not (files := files_of(host, BINARY, *EXPORTS)):
        return records()["time"]
    rows = pl.concat(host.sources[n].content.rows.select("boot", "time", "host") for n in files)
    # A journal may also hold what other machines and containers have sent.
    rows = rows.filter(pl.col("host").is_in(_spellings(host.name, rows["host"])))
    firsts: pl.Series = rows.drop_nulls().group_by("boot").agg(pl.min("time"))["time"]
    return firsts.sort()[1:]


def _spellings(name: str, among: pl.Series) -> list[str]:
    return [x for x in among.drop_nulls().unique() if short(x) in (short(name), "localhost")]


def audit_sessions(host: Host) -> pl.DataFrame:
    """The kernel's session of each process that opened one through PAM."""
    is_opening = pl.col("message").str.contains("session opened for user", literal=True)
    wanted = ["pid", "time", "audit_session"]
    found = [
        host.sources[n].content.rows.filter(is_opening).select(wanted)
        for n in files_of(host, BINARY, *EXPORTS)
    ]
    return pl.concat([records().select(wanted), *found]).drop_nulls().sort("time")
