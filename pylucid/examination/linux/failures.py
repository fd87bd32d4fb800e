"""The failed logins that one source shows and another lacks, or gives another address.

Sources are compared by connection, not by count: one wrong password may be two records in btmp.
"""

from collections.abc import Iterator
from functools import partial
from itertools import permutations

import polars as pl

from pylucid.examination.findings import Finding
from pylucid.examination.linux.disagreements import contradiction
from pylucid.examination.linux.hearing import Hearing
from pylucid.examination.linux.verdicts import implies, of_silence
from pylucid.examination.linux.witnesses.btmp import GRACE
from pylucid.examination.linux.witnesses.witness import DELAY, Witness
from pylucid.examination.linux.wording import (
    MOST_CITED,
    capitalised,
    cited,
    counted,
    listed,
    stamp,
    verb,
)

_THEIRS = ("source", "number", "time", "stage", "count", "address", "ip")


def of_failures(hearing: Hearing) -> Iterator[Finding]:
    """One finding for each address and each source that lacks some of its connections."""
    lacks, clashes = [], []
    for (number, holder), (other, silent) in permutations(enumerate(hearing.witnesses), 2):
        rows = _compared(holder, silent).with_columns(witness=number, silent=other)
        is_clash = (pl.col("ip") != pl.col("their_ip")).fill_null(False)
        lacks.append(rows.filter(~is_clash))
        clashes.append(rows.filter(is_clash))
    if not lacks:
        return
    for rows in pl.concat(lacks).sort("time").partition_by("silent", "ip"):
        yield _gap(hearing, rows)
    pairs = pl.concat(clashes).sort("time")
    pairs = pairs.with_columns(
        low=pl.min_horizontal("ip", "their_ip"), high=pl.max_horizontal("ip", "their_ip")
    )
    for rows in pairs.partition_by("low", "high"):
        yield _clash(hearing, rows.filter(pl.col("pid") == pl.col("pid").first()))


def _compared(holder: Witness, silent: Witness) -> pl.DataFrame:
    """The holder's connections that the other must have and does not, with what it has instead."""
    stages = [
        stage
        for stage in holder.failures["stage"].drop_nulls().unique()
        if any(implies("sshd", stage, kept) for kept in silent.keeps_failures)
    ]
    rows = holder.failures.filter(pl.col("stage").is_in(stages))
    rows = rows.filter(silent.covers(pl.col("time"))).select(*_THEIRS, "pid", "user", "service")
    theirs = silent.failures.select(
        "time", "pid", *(pl.col(name).alias(f"their_{name}") for name in _THEIRS)
    )
    if rows.is_empty():
        theirs = theirs.clear()
    rows = _beside(rows, theirs, "pid")
    is_met = pl.col("their_time").is_not_null()
    is_elsewhere = (pl.col("ip") != pl.col("their_ip")).fill_null(False)
    is_near = (pl.col("time") - pl.col("their_time")).abs() <= DELAY
    # A client may give up a prompt once, which btmp records and the log at level INFO does not.
    is_sure = holder.is_log | (pl.col("count") > 1) | (pl.col("their_stage") == "refused")
    is_untold = (pl.col("stage") == "failed") & (pl.col("their_count") == 0) & is_sure
    lacks = rows.filter(~is_met | (is_elsewhere & is_near) | (~is_elsewhere & is_untold))
    # PAM may ask its questions in a process that logs nothing, and ids may be of another namespace.
    is_by_address = ~is_met & ((pl.col("stage") == "refused") | (not rows["their_time"].count()))
    marks = theirs.select("time", ip="their_ip", is_heard=True)
    lacks = _beside(lacks, marks if len(lacks) else marks.clear(), "ip")
    return lacks.filter(~(is_by_address & pl.col("is_heard").is_not_null())).drop("is_heard")


def _beside(rows: pl.DataFrame, others: pl.DataFrame, key: str) -> pl.DataFrame:
    return rows.join_asof(
        others, on="time", by=key, strategy="nearest", tolerance=GRACE, check_sortedness=False
    )


def _gap(hearing: Hearing, rows: pl.DataFrame) -> Finding:
    host, earliest = hearing.host, rows.row(0, named=True)
    silent = hearing.witnesses[earliest["silent"]]
    days = rows["time"].gather_every(len(rows) // MOST_CITED + 1)
    sources = tuple(dict.fromkeys(silent.file_at(host, time) for time in days))
    names = hearing.names(rows["witness"].unique().sort().to_list())
    count = max(rows["witness"].unique_counts())
    address = next(iter(rows["address"].drop_nulls()), None)
    reason = (
        f"{listed(names)} {verb('show', names)} failed logins in {counted(count, 'connection')}"
        f"{f' from {address}' if address else ''}, the first at {stamp(earliest['time'])}."
        f" {capitalised(silent.name)} must have a record of them, and has none."
    )
    fields = {"address": address, "service": "sshd", "connections": count}
    fields |= {
        x: rows[x].drop_nulls()[0] for x in ("user", "pid") if rows[x].drop_nulls().n_unique() == 1
    }
    records, stage = cited(host, rows.head(MOST_CITED).to_dicts()), earliest["stage"]
    return Finding(
        status="gap",
        sources=sources,
        reason=capitalised(reason),
        fields={name: value for name, value in fields.items() if value is not None},
        records=records,
        time=earliest["time"],
        decide=partial(of_silence, "sshd", stage, stage, str(records[0]), sources[0].path),
    )


def _clash(hearing: Hearing, pairs: pl.DataFrame) -> Finding:
    """From one connection's records, each beside one that gives it another address."""
    theirs = pairs.with_columns(
        *(pl.col(f"their_{name}").alias(name) for name in _THEIRS), witness="silent"
    )
    rows = pl.concat([pairs, theirs]).unique(["source", "number"], maintain_order=True)
    rows = rows.with_columns(stage=pl.lit("failed"))
    return contradiction(hearing, "address", [side.to_dicts() for side in rows.partition_by("ip")])
