"""When a rotated file of records was being written."""

from collections.abc import Sequence
from itertools import pairwise

import polars as pl

from pylucid.examination.exhibits import Exhibit, Period
from pylucid.examination.hosts import Host
from pylucid.examination.logs.rotation import Rotation


def continues(older: Exhibit, newer: Exhibit) -> bool:
    """Whether their names show that no file lay between them."""
    return older.is_whole and Rotation.of(older.path).is_just_before(Rotation.of(newer.path))


def runs(host: Host, rows: pl.DataFrame, positions: Sequence[int]) -> pl.Series:
    """A number for each row, which changes wherever records may be lost for a plain reason."""
    joining = [b for a, b in pairwise(positions) if continues(host.sources[a], host.sources[b])]
    source, stretch = pl.col("source"), pl.col("stretch")
    is_new = pl.when(source != source.shift()).then(~source.is_in(joining) | (stretch > 0))
    breaks = is_new.otherwise(stretch != stretch.shift()).fill_null(False)
    return rows.select(run=breaks.cum_sum()).to_series()


def spans(rows: pl.DataFrame) -> list[Period]:
    """From the first record of each `run` to its last, since a wrong clock may stamp any other."""
    time = pl.col("time").drop_nulls()
    ends = rows.group_by("run").agg(start=time.first(), end=time.last()).drop_nulls()
    return [Period(*row) for row in ends.select("start", "end").rows()]
