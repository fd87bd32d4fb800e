"""An export that has the same lines from two files, such as a host's journal and its syslog."""

from datetime import timedelta

import polars as pl

from pylucid.logs.reading.layout import Layout
from pylucid.sources.schema import EVENT, LINE, ORIGIN, TIME

_APART = timedelta(seconds=2)
"""How far the stamps of one line may differ between two files of a host."""


def without_copies(rows: pl.DataFrame, layout: Layout) -> tuple[pl.DataFrame, list[str]]:
    """Of like records at one time, keeps those of the file that has the most."""
    if ORIGIN not in rows:
        return rows, []
    records = rows.drop_nulls([EVENT, TIME]).with_columns(pl.col(ORIGIN).fill_null("no file"))
    rows = rows.drop(ORIGIN)
    if records[ORIGIN].n_unique() < 2:
        return rows, []
    alike = [EVENT, *layout.fields]
    is_new = (pl.col(TIME).diff() > _APART).fill_null(True)
    records = records.sort(TIME, LINE).with_columns(is_new.cum_sum().over(alike).alias("#moment"))
    moment = [*alike, "#moment"]
    records = records.with_columns(pl.len().over(*moment, ORIGIN).alias("#count"))
    fullest = pl.col(ORIGIN).filter(pl.col("#count") == pl.max("#count")).cast(pl.String).min()
    copies = records.with_columns(fullest.over(moment).alias("#kept"))
    copies = copies.filter(pl.col(ORIGIN) != pl.col("#kept"))
    if copies.is_empty():
        return rows, []
    line, copy, kept = copies.select(LINE, ORIGIN, "#kept").row(0)
    note = (
        f"It has {len(copies):,} records twice, such as line {line}: from {copy[:80]!r} and from"
        f" {kept[:80]!r}. Each counts once, so no finding shows what only one of them lacks."
    )
    return rows.join(copies, LINE, "anti", maintain_order="left"), [note]
