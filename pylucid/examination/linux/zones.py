"""Putting a log on the clock of the sources that are in UTC, when its zone is unknown or wrong.

The offset is measured on the logins and failures that both show. It may change, as in summer.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import TypeAlias

import numpy as np
import polars as pl

from pylucid.examination.exhibits import Period
from pylucid.examination.linux.witnesses.witness import DELAY, Witness, records

_STEP = 900
"""Every zone is a whole number of quarter hours from UTC."""
_HOUR, _DAY, _YEAR = 3600, 86_400, 31_556_952
_WIDEST = 26 * _HOUR
_EAST, _WEST = timedelta(hours=14), timedelta(hours=12)
_EARLY, _LATE = -10, 2
"""By how many seconds the log's line may precede and follow a record that names no process."""
_SAMPLE = 100
_MOST_OFFSETS = 6
_ENOUGH = 3
_PLACE = ("source", "number")

_Votes: TypeAlias = Callable[[int, float, Sequence[int]], int]
"""How much a pair speaks for an offset, given the seconds left over and the offsets found."""


@dataclass(frozen=True)
class Alignment:
    anchors: pl.DataFrame
    """The place and `time` of each record that another source has, and how far `ahead` it is."""
    has_zone: bool

    @classmethod
    def of(cls, log: Witness, others: Sequence[Witness], has_zone: bool) -> "Alignment":
        """By the process where both name it. A user and an address may recur by chance."""
        ours, theirs = _logins([log]), _logins(others)
        sure = pl.concat(
            _anchors(_by_process(ours, [log]), _by_process(theirs, others), _same_process, [])
        )
        if len(sure):  # wtmp has root's login under its shell's id, and login may log none.
            is_roots = (pl.col("account") == "root") & pl.col("end_pid").is_null()
            is_unsure = pl.col("pid").is_null() | (is_roots & (pl.col("stage") == "terminal"))
            theirs = theirs.filter(is_unsure | (pl.col("service") == "login"))
        found = sure["ahead"].dt.total_seconds().unique().sort().to_list()
        likely = pl.concat(_anchors(_by_peer(ours), _by_peer(theirs), _same_peer, found))
        anchors = pl.concat([sure, likely.join(sure, _PLACE, "anti")])
        return cls(anchors.sort("time"), has_zone)

    @property
    def offsets(self) -> list[timedelta]:
        return self.anchors["ahead"].unique().sort().to_list()

    def moved(self, rows: pl.DataFrame) -> pl.DataFrame:
        """Each record by its nearest anchor's offset: by line, since an hour may come twice."""
        if not any(self.offsets):
            return rows
        rows = rows.sort(_PLACE)
        near = rows.select(*_PLACE, at="time").join_asof(
            self.anchors.sort(_PLACE),
            on="number",
            by="source",
            strategy="nearest",
            check_sortedness=False,
        )
        is_close = (pl.col("at") - pl.col("time")).abs() <= timedelta(hours=2)
        ahead = near.select(pl.when(is_close).then("ahead")).to_series()
        moved = {"time": rows["time"] - ahead.fill_null(self._ahead(rows["time"]))}
        if "end" in rows:
            end = rows["end"] - self._ahead(rows["end"])
            moved["end"] = end.zip_with((end >= moved["time"]).fill_null(True), moved["time"])
        return rows.with_columns(**moved).sort("time", maintain_order=True)

    def applied(self, log: Witness) -> Witness:
        times = log.times - self._ahead(log.times) if any(self.offsets) else log.times
        return replace(
            log,
            logins=[self.moved(rows) for rows in log.logins],
            failures=self.moved(log.failures),
            times=times.sort(),
            periods=[self._surely(period) for period in log.periods],
        )

    def _ahead(self, times: pl.Series) -> pl.Series:
        """That of the nearest anchor in time."""
        at = self.anchors["time"]
        halfway = at.head(-1) + at.diff().tail(-1) / 2
        return self.anchors["ahead"].gather(halfway.search_sorted(times.fill_null(at[0])))

    def _surely(self, period: Period) -> Period:
        """The part of a period that it covers whatever the offset is at its ends."""
        return Period(
            period.start - min(self._near(period.start)), period.end - max(self._near(period.end))
        )

    def _near(self, time: datetime) -> list[timedelta]:
        if self.anchors.is_empty():
            return [timedelta()] if self.has_zone else [-_WEST, _EAST]
        apart, ahead = (self.anchors["time"] - time).abs(), self.anchors["ahead"]
        nearest = int(apart.arg_min() or 0)
        may_change = not self.has_zone and apart[nearest] > timedelta(days=1)
        around = ahead.filter(apart <= timedelta(hours=1)).unique().to_list()
        return around + [ahead[nearest] + timedelta(hours=x * may_change) for x in (-1, 1)]


def _logins(witnesses: Sequence[Witness]) -> pl.DataFrame:
    rows = pl.concat([records(), *(rows for witness in witnesses for rows in witness.logins)])
    return rows.filter(pl.col("stage").is_not_null(), pl.col("service").is_in(["sshd", "login"]))


def _by_process(logins: pl.DataFrame, witnesses: Sequence[Witness]) -> pl.DataFrame:
    marks = [_marks(logins.drop_nulls(pid), pid, "account") for pid in ("pid", "end_pid")]
    marks += [_marks(witness.failures.drop_nulls("stage"), "pid", "ip") for witness in witnesses]
    return pl.concat(marks).sort("time")


def _by_peer(logins: pl.DataFrame) -> pl.DataFrame:
    return _marks(logins, "account", "ip").sort("time")


def _marks(rows: pl.DataFrame, one: str, other: str) -> pl.DataFrame:
    return rows.select(*_PLACE, "time", key=pl.col(one).hash() ^ pl.col(other).hash(1))


def _same_process(offset: int, rest: float, found: Sequence[int]) -> int:
    """One pair is enough, unless no change of zone is likely to have made the step."""
    is_odd = any((offset - known) % _HOUR and abs(offset - known) < 3 * _HOUR for known in found)
    return (abs(rest) < DELAY.seconds / 2) * (1 if is_odd else _ENOUGH)


def _same_peer(offset: int, rest: float, found: Sequence[int]) -> int:
    is_likely = any(abs(offset - known) == _HOUR for known in found) or not found
    return (_EARLY <= rest <= _LATE) * (_ENOUGH if is_likely and abs(offset) <= _WIDEST else 1)


def _anchors(
    ours: pl.DataFrame, theirs: pl.DataFrame, votes: _Votes, known: Sequence[int]
) -> Iterator[pl.DataFrame]:
    """The records that meet at each offset: at the known ones or none, and then at likely ones."""
    found, waiting, tried = list(known), list(known) or [0], list[int]()
    while waiting and len(tried) < _MOST_OFFSETS:
        tried.append(offset := waiting.pop(0))
        ahead = timedelta(seconds=offset)
        moved = ours.with_columns(pl.col("time") - ahead)
        is_met = _meets(moved, theirs)
        yield ours.filter(is_met).select(*_PLACE, "time", ahead=pl.lit(ahead))
        found += [offset] * bool(is_met.any())
        ours, theirs = ours.filter(~is_met), theirs.filter(~_meets(theirs, moved))
        if not waiting:
            tally = Counter[int]()
            for other, rest in _apart(ours, theirs):
                tally[other] += votes(other, rest, found) * (other not in tried)
            best = max(tally, key=lambda other: (tally[other], -abs(other)), default=0)
            waiting += [best] * (tally[best] >= _ENOUGH)


def _meets(these: pl.DataFrame, those: pl.DataFrame) -> pl.Series:
    met = these.select("time", "key").join_asof(
        those.select("time", "key", is_met=True),
        on="time",
        by="key",
        strategy="nearest",
        tolerance=DELAY / 2,
        check_sortedness=False,
    )
    return met["is_met"].is_not_null()


def _apart(ours: pl.DataFrame, theirs: pl.DataFrame) -> Iterator[tuple[int, float]]:
    """For some pairs that are alike, the zone and years between them, and the seconds left over."""
    theirs = theirs.filter(pl.col("key").is_in(ours["key"].implode()))
    sample = theirs.gather_every(len(theirs) // _SAMPLE + 1)
    ours = ours.filter(pl.col("key").is_in(sample["key"].implode()))
    keys, seconds = ours["key"].to_numpy(), ours["time"].dt.epoch("ms").to_numpy() / 1000
    for time, key in sample.select("time", "key").rows():
        apart = seconds[keys == key] - time.timestamp()
        offsets = np.round(apart / _STEP).astype(np.int64) * _STEP
        rest, years = apart - offsets, np.round(offsets / _YEAR)
        fits = abs(offsets - years * _YEAR) <= _WIDEST + _DAY * (years != 0)
        fits &= abs(rest) < DELAY.seconds
        yield from zip(offsets[fits].tolist(), rest[fits].tolist(), strict=True)
