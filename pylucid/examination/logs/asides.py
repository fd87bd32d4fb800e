"""Other programs' lines that a system asks for, such as the logger's own."""

from collections.abc import Sequence

import polars as pl

from pylucid.examination.logs.files import LogFile
from pylucid.examination.sightings import INSTANT
from pylucid.sources.schema import EVENT, LINE, TIME
from pylucid.sources.times.zones import in_utc

SCHEMA = pl.Schema(
    {
        "source": pl.UInt32(),
        "number": pl.UInt64(),
        "time": INSTANT,
        "host": pl.String(),
        "program": pl.String(),
        "pid": pl.Int64(),
        "message": pl.String(),
    }
)


def frame(files: Sequence[LogFile], first: int, zone: str) -> pl.DataFrame:
    """The files are the sources from `first` on, and have their years."""
    parts = (
        in_utc(file.readings[2].rows, zone)[0]
        .drop_nulls(EVENT)
        .select(
            source=pl.lit(source),
            number=LINE,
            time=TIME,
            host="host",
            program="program",
            pid=pl.col("pid").cast(pl.String),
            message="said",
        )
        .cast(SCHEMA, strict=False)
        for source, file in enumerate(files, first)
        if file.readings[2].source.records
    )
    return pl.concat([SCHEMA.to_frame(), *parts])
