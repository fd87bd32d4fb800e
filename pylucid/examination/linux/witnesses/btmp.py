"""btmp: a record for each wrong password that sshd was given, and one for each invalid user."""

from datetime import timedelta

import polars as pl

from pylucid.examination.exhibits import Period
from pylucid.examination.hosts import Host
from pylucid.examination.linux.reading import files_of, rows_of
from pylucid.examination.linux.witnesses.files import runs, spans
from pylucid.examination.linux.witnesses.terminals import peer
from pylucid.examination.linux.witnesses.witness import SECOND, Witness, records

GRACE = timedelta(minutes=5)
"""How long a connection may take to authenticate. sshd allows two minutes unless told otherwise."""


def of_btmp(host: Host) -> list[Witness]:
    if not (files := files_of(host, "btmp")):
        return []
    rows = rows_of(host, files)
    rows = rows.with_columns(runs(host, rows, files), address=peer(rows)).drop_nulls("time")
    failures = connections(rows.filter(terminal="ssh:notty").with_columns(stage=pl.lit("failed")))
    return [
        Witness(
            name="btmp",
            files=files,
            failures=failures,
            periods=[Period(start + SECOND, end) for start, end in spans(rows)],
            keeps_failures=["failed"] if len(failures) else [],
            times=rows["time"].sort(),
        )
    ]


def connections(failures: pl.DataFrame) -> pl.DataFrame:
    """The first record of each connection, with the `count` of them all."""
    same = (pl.col(name).eq_missing(pl.col(name).shift()) for name in ("pid", "address"))
    goes_on = pl.all_horizontal(*same, pl.col("time").diff() <= GRACE).fill_null(False)
    ordered = failures.sort("pid", "time", maintain_order=True)
    counted = ordered.with_columns(count=pl.len().over((~goes_on).cum_sum())).filter(~goes_on)
    return records(counted.with_columns(service=pl.lit("sshd"), terminal=None))
