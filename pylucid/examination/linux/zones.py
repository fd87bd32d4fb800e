"""Putting a log on the clock of the sources that are in UTC, when its zone is unknown or wrong.

The offset is measured on the logins and failures that both show. It may change, as in summer.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np
import polars as pl

from pylucid.examination.exhibits import Period
from pylucid.examination.linux.witnesses.witness import DELAY, Witness

_STEP = 900
"""Every zone is a whole number of quarter hours from UTC."""
_HOUR, _DAY, _YEAR = 3600, 86_400, 31_556_952
_WIDEST = 26 * _HOUR
_EAST, _WEST = timedelta(hours=14), timedelta(hours=12)
_EARLY, _LATE = -10, 2
"""By how many seconds the log's line may precede and follow a record that names no process."""
_SAMPLE = 100
_MOST_OFFSETS = 6


@dataclass(frozen=True)
class Alignment:
    anchors: pl.DataFrame
    """The `time` of each record that another source has too, and how far `ahead` it is."""
    has_zone: bool

    @classmethod
    def of(cls, log: Witness, others: Sequence[Witness], has_zone: bool) -> "Alignment":
        theirs = pl.concat([_marks(log).clear(), *map(_marks, others)]).sort("time")
        ours, anchors = _marks(log).sort("time"), list[pl.DataFrame]()
        found: list[int] = []
        offset: int | None = 0
        while offset is not None and len(anchors) < _MOST_OFFSETS:
            ahead = timedelta(seconds=offset)
            moved = ours.with_columns(pl.col("time") - ahead)
            is_met = _meets(moved, theirs)
            anchors.append(ours.filter(is_met).select("time", ahead=pl.lit(ahead)))
            found += [offset] * bool(is_met.any())
            ours, theirs = ours.filter(~is_met), theirs.filter(~_meets(theirs, moved))
            offset = _likeliest(ours, theirs, found)
        return cls(pl.concat(anchors).sort("time"), has_zone)

    @property
    def offsets(self) -> list[timedelta]:
        return self.anchors["ahead"].unique().sort().to_list()

    def moved(self, rows: pl.DataFrame) -> pl.DataFrame:
        """Each record by the offset of the nearest anchor."""
        if not any(self.offsets):
            return rows
        near = rows.sort("time", maintain_order=True).join_asof(
            self.anchors, on="time", strategy="nearest"
        )
        times = pl.col("time", "end") if "end" in rows else pl.col("time")
        return near.with_columns(times - pl.col("ahead")).drop("ahead").sort("time")

    def applied(self, log: Witness) -> Witness:
        return replace(
            log,
            logins=[self.moved(rows) for rows in log.logins],
            failures=self.moved(log.failures),
            times=self.moved(log.times.to_frame("time"))["time"],
            periods=[self._surely(period) for period in log.periods],
        )

    def _surely(self, period: Period) -> Period:
        """The part of a period that it covers whatever the offset is at its ends."""
        return Period(
            period.start - min(self._near(period.start)), period.end - max(self._near(period.end))
        )

    def _near(self, time: datetime) -> list[timedelta]:
        if self.anchors.is_empty():
            return [timedelta()] if self.has_zone else [-_WEST, _EAST]
        at, ahead = self.anchors.row(int((self.anchors["time"] - time).abs().arg_min() or 0))
        may_change = not self.has_zone and abs(at - time) > timedelta(days=1)
        return [ahead + timedelta(hours=hours * may_change) for hours in (-1, 1)]


def _marks(witness: Witness) -> pl.DataFrame:
    """A login is known by its user and address; failures, which come in floods, by the process."""
    wanted = ["time", "ip", "pid", "end_pid"]
    logins = (
        rows.filter(pl.col("stage").is_not_null(), pl.col("service").is_in(["sshd", "login"]))
        for rows in witness.logins
    )
    failures = witness.failures.drop_nulls("stage")
    marks = [
        failures.select(*wanted, who=pl.col("pid").hash(), is_process=True),
        *(rows.select(*wanted, who=pl.col("account").hash(), is_process=False) for rows in logins),
    ]
    return pl.concat(marks).with_columns(key=pl.col("who") ^ pl.col("ip").hash(1))


def _meets(these: pl.DataFrame, those: pl.DataFrame) -> pl.Series:
    return (
        these.select("time", "key")
        .join_asof(
            those.select("time", "key", is_met=True),
            on="time",
            by="key",
            strategy="nearest",
            tolerance=DELAY / 2,
            check_sortedness=False,
        )["is_met"]
        .is_not_null()
    )


def _likeliest(ours: pl.DataFrame, theirs: pl.DataFrame, found: list[int]) -> int | None:
    """The offset that most of the records that are still alone speak for, if it is no chance."""
    theirs = theirs.filter(pl.col("key").is_in(ours["key"].implode()))
    sample = theirs.gather_every(len(theirs) // _SAMPLE + 1)
    ours = ours.filter(pl.col("key").is_in(sample["key"].implode()))
    keys, pids = ours["key"].to_numpy(), ours["pid"].fill_null(-1).to_numpy()
    seconds = ours["time"].dt.epoch("ms").to_numpy() / 1000
    votes = Counter[int]()
    for time, key, pid, end_pid in sample.select("time", "key", "pid", "end_pid").rows():
        alike = keys == key
        apart = seconds[alike] - time.timestamp()
        offsets = np.round(apart / _STEP).astype(np.int64) * _STEP
        is_own = np.isin(pids[alike], [pid or 0, end_pid or 0])
        rest, years = apart - offsets, np.round(offsets / _YEAR)
        fits = np.where(is_own, abs(rest) < 30, (rest >= _EARLY) & (rest <= _LATE))
        fits &= abs(offsets - years * _YEAR) <= _WIDEST + _DAY * (years != 0)
        for offset, own in zip(offsets[fits].tolist(), is_own[fits].tolist(), strict=True):
            is_likely = any(abs(offset - known) == _HOUR for known in found) or not found
            votes[offset] += 6 if own else 3 if is_likely and abs(offset) <= _WIDEST else 1
    for offset in (0, *found):
        del votes[offset]
    best = max(votes, key=lambda offset: (votes[offset], -abs(offset)), default=None)
    return best if best is not None and votes[best] >= 3 else None
