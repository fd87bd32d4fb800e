"""The models' results as frames, with the host's numbers for their sources."""

from collections.abc import Sequence
from datetime import datetime, timedelta

import polars as pl

from pylucid.examination.logs.files import LogFile
from pylucid.examination.sightings import INSTANT
from pylucid.logs import LogResult
from pylucid.logs.plan import Plan
from pylucid.sources.schema import CLOCK, LINE, SCOPE, TIME
from pylucid.sources.times.zones import in_utc

_NUMBERS: dict[str, pl.DataType] = {
    "subject": pl.UInt32(),
    "source": pl.UInt32(),
    "number": pl.UInt64(),
    "time": INSTANT,
    "pid": pl.Int64(),
}
_CREDIBLE = datetime(1601, 1, 1), datetime(3000, 1, 1)
_STEP_BACK = timedelta(minutes=10)
_SILENCE = timedelta(days=35)
"""Past either, a clock was set or the logger was off, so the time between is not covered."""


def records(
    result: LogResult | None, plan: Plan, files: Sequence[LogFile], first: int
) -> pl.DataFrame:
    """The files are the sources from `first` on."""
    if result is None:
        texts = dict.fromkeys(["event", *plan.layout.fields], pl.Categorical())
        return pl.Schema({**texts, **_NUMBERS}).to_frame()
    frame = result.records_frame(categorical=True)
    positions = {file.exhibit.path: position for position, file in enumerate(files)}
    which = pl.Series([positions[s.path] for s in result.sources], dtype=pl.UInt32).gather(
        frame["source"]
    )
    return frame.with_columns(
        pl.col("time").cast(INSTANT),
        pl.col("pid").cast(pl.String).cast(pl.Int64, strict=False),
        source=which + first,
        number=pl.col("line").cast(pl.UInt64),
    ).drop("line")


def unread(files: Sequence[LogFile], first: int) -> pl.DataFrame:
    rows = [
        (source, line)
        for source, file in enumerate(files, first)
        for line in file.readings[0].source.unrecognised
    ]
    return pl.DataFrame(rows, {"source": pl.UInt32, "number": pl.UInt64}, orient="row")


def spans(files: Sequence[LogFile], first: int, zone: str) -> pl.DataFrame:
    """The `first` and `last` time of each unbroken stretch of each `source` and `host`."""
    return pl.concat(
        _spans(file, zone).with_columns(source=pl.lit(n, pl.UInt32))
        for n, file in enumerate(files, first)
    )


def _spans(file: LogFile, zone: str) -> pl.DataFrame:
    reading, time = file.readings[0], pl.col(TIME)
    rows = reading.rows.select(LINE, TIME, CLOCK, SCOPE).drop_nulls()
    rows = rows.filter(time.is_between(*_CREDIBLE))
    rows = rows.sort(TIME) if reading.is_table else rows
    stretch = (~time.diff().is_between(-_STEP_BACK, _SILENCE)).fill_null(False).cum_sum()
    ends = rows.group_by(SCOPE, stretch.alias("stretch")).agg(
        pl.col(LINE, CLOCK).first(), first=time.min(), last=time.max()
    )
    ends = ends.sort(LINE)
    instants = (
        in_utc(ends.rename({end: TIME}), zone)[0][TIME].cast(INSTANT).alias(end)
        for end in ("first", "last")
    )
    return pl.DataFrame([ends[SCOPE].cast(pl.String).alias("host"), *instants])
