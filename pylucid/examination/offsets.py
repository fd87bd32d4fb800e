"""Putting a log whose zone or year is in doubt on the clock of the sources that are in UTC."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta

import polars as pl

_TIMES = ("start", "end", "first_seen", "last_seen")
_QUARTER_HOUR = 900
_DAY, _WIDEST, _YEAR = 96, 104, 35_063
"""In quarter hours. Two zones are at most 26 hours apart."""


@dataclass(frozen=True)
class Offsets:
    """How far the log was ahead, at each session that another source shows too."""

    local: Collection[int]
    measured: pl.DataFrame

    @classmethod
    def of(cls, seen: pl.DataFrame, local: Collection[int]) -> "Offsets":
        """`local` are the sources whose stamps are in local time."""
        starts = seen.select("session", "source", "start").drop_nulls()
        is_local = pl.col("source").is_in(list(local))
        pairs = starts.filter(is_local).join(starts.filter(~is_local), "session")
        quarters = (pl.col("start") - pl.col("start_right")).dt.total_seconds() / _QUARTER_HOUR
        ahead = pl.duration(seconds=quarters.round().cast(pl.Int64) * _QUARTER_HOUR)
        years = (quarters / _YEAR).round()
        is_near = (quarters - years * _YEAR).abs() <= _WIDEST + _DAY * (years != 0)
        fitting = pairs.filter((quarters - quarters.round()).abs() < 0.1, is_near)
        return cls(
            local, fitting.select(at="start", ahead=ahead.cast(pl.Duration("us"))).sort("at")
        )

    @property
    def amounts(self) -> list[timedelta]:
        return self.measured["ahead"].unique().sort().to_list()

    def corrected(self, seen: pl.DataFrame) -> pl.DataFrame:
        if not any(self.amounts):
            return seen
        for name in _TIMES:
            times = seen.select(at=name).with_row_index().sort("at")
            nearest = times.join_asof(self.measured, on="at", strategy="nearest").sort("index")
            moved = pl.when(pl.col("source").is_in(list(self.local))).then(
                pl.col(name) - nearest["ahead"]
            )
            seen = seen.with_columns(moved.otherwise(name).alias(name))
        return seen

    def true(self, time: datetime) -> datetime:
        if not any(self.amounts):
            return time
        ahead: timedelta = self.measured["ahead"][
            int((self.measured["at"] - time).abs().arg_min() or 0)
        ]
        return time - ahead


def repeated(time: pl.Expr, zone: str) -> pl.Expr:
    """The last instant at which that zone's clocks showed the same, as when summer time ends."""
    shown = time.dt.convert_time_zone(zone).dt.replace_time_zone(None)
    return shown.dt.replace_time_zone(zone, ambiguous="latest").dt.convert_time_zone("UTC")
