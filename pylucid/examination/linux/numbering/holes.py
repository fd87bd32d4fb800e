"""Numbers that a source skips, as findings."""

from collections.abc import Iterator
from functools import partial

import polars as pl

from pylucid.examination.exhibits import Reference
from pylucid.examination.findings import Finding, Note
from pylucid.examination.hosts import Host
from pylucid.examination.linux.verdicts import of_hole
from pylucid.examination.linux.witnesses.witness import DELAY
from pylucid.examination.linux.wording import MOST_CITED, Row, counted, listed, stamp

_MOST_LISTED = 5


def holes(rows: pl.DataFrame, column: str, *within: str) -> pl.DataFrame:
    """The row after each hole, with its number as `after` and the row before it as `*_before`."""
    ordered = rows.sort(*within, column, maintain_order=True).with_columns(after=column)
    both = ordered.with_columns(pl.all().shift().name.suffix("_before"))
    same = (pl.col(name).eq_missing(pl.col(f"{name}_before")) for name in within)
    missing = pl.col("after") - pl.col("after_before") - 1
    return both.with_columns(missing=missing).filter(missing > 0, *same)


def gaps(host: Host, found: pl.DataFrame, name: str, noun: str, numbers: str) -> Iterator[Finding]:
    """Holes that lie close together, as those of one session do, are one finding."""
    is_apart = (pl.col("time_before") - pl.col("time").shift()).abs() > DELAY
    for rows in found.with_columns(cluster=is_apart.fill_null(False).cum_sum()).partition_by(
        "cluster"
    ):
        shown = rows.head(MOST_CITED // 2).to_dicts()
        first, count = shown[0], int(rows["missing"].sum())
        records = tuple(dict.fromkeys(r for row in shown for r in _around(host, row)))
        ranges = [_range(row) for row in shown[:_MOST_LISTED]]
        ranges += ["more"] * (len(rows) > _MOST_LISTED)
        sources = tuple(dict.fromkeys(record.source for record in records))
        yield Finding(
            status="gap",
            sources=sources,
            reason=f"{name} lacks {counted(count, noun)} between {stamp(first['time_before'])} and"
            f" {stamp(rows['time'][-1])}: its {numbers} go up by one, but skip {listed(ranges)}.",
            fields={
                "missing": count,
                "first": first["after_before"] + 1,
                "last": rows["after"][-1] - 1,
            },
            records=records,
            time=first["time_before"],
            decide=partial(
                of_hole,
                first["after_before"],
                first["after"],
                (str(records[0]), str(records[1])),
                sources[0].path,
            ),
        )


def noted(host: Host, found: pl.DataFrame, name: str, noun: str, why: str) -> Iterator[Note]:
    if len(found):
        first = found.row(0, named=True)
        records = _around(host, first)
        yield Note(
            f"{name} lacks {counted(int(found['missing'].sum()), noun)} in"
            f" {counted(len(found), 'place')}, first {_range(first)}. That is no finding, {why}.",
            tuple(host.sources[source] for source in found["source"].unique().sort()),
            records,
            first["time_before"],
        )


def _around(host: Host, row: Row) -> tuple[Reference, ...]:
    return tuple(
        Reference(host.sources[row[f"source{side}"]], row[f"number{side}"])
        for side in ("_before", "")
    )


def _range(row: Row) -> str:
    low, high = row["after_before"] + 1, row["after"] - 1
    return f"{low}" if low == high else f"{low} to {high}"
