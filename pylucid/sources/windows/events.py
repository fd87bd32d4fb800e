"""An event as a row, the same from a log and from each of its exports.

The columns of `SYSTEM` are followed by the event's own fields, as text under their own names.
"""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, TypeAlias

import polars as pl

from pylucid.sources.schema import LINE

Row: TypeAlias = dict[str, Any]

SYSTEM = ("time", "record_id", "event_id", "provider", "channel", "computer", "user_id")
HEADER_ID = "header_id"
"""The number in the record's header, which counts from 1 in a log that was saved or forwarded."""
ORIGIN = "source_file"
"""The log that it came from, where an export holds several."""
DAMAGED = "#damaged"
"""Whether something beside the record could not be read."""

OWN = frozenset([*SYSTEM, HEADER_ID, ORIGIN, DAMAGED, LINE, "follows", "host"])
_NUMBERS = {LINE: pl.UInt32, "record_id": pl.Int64, "event_id": pl.Int64, HEADER_ID: pl.Int64}
_STAMP = (
    r"^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d{1,6})?)\d*(?:Z|Z? UTC| ?([+-]\d\d):?(\d\d))?$"
)
_BATCH = 10_000


def with_fields(row: Row, fields: Iterable[tuple[str, str | None]]) -> Row:
    """Of fields with one name the first counts, but those without any are the lines of `Data`."""
    for name, value in fields:
        if not value:
            continue
        if name == "Data" and name in row:
            row[name] += f"\n{value}"
        else:
            row.setdefault(f"Data.{name}" if name in OWN else name, value)
    return row


def frames_of(rows: Iterator[Row], wanted: frozenset[str] | None) -> Iterator[pl.DataFrame]:
    """A row with nothing but its number stands for what is no event."""
    while batch := list(islice(rows, _BATCH)):
        yield typed(cells_of(batch, wanted), wanted)


def cells_of(rows: list[Row], wanted: frozenset[str] | None) -> pl.DataFrame:
    names = dict.fromkeys([LINE, *SYSTEM, *(name for row in rows for name in row)])
    return pl.DataFrame(
        pl.Series(name, [row.get(name) or None for row in rows], pl.String, strict=False)
        for name in names
        if wanted is None or name in wanted or name in OWN
    )


def typed(cells: pl.DataFrame, wanted: frozenset[str] | None) -> pl.DataFrame:
    """Where only some columns are wanted the log may be huge, and their text is kept once."""
    numbers = (
        pl.col(name).cast(_NUMBERS[name], strict=False)
        for name in cells.columns
        if name in _NUMBERS
    )
    frame = cells.with_columns(_instants(cells["time"]), *numbers)
    return frame if wanted is None else frame.cast({pl.String: pl.Categorical})


def _instants(stamps: pl.Series) -> pl.Series:
    """Times as any exporter spells them, to the microsecond, and in UTC unless they say."""
    plain = stamps.str.to_datetime(
        "%Y-%m-%dT%H:%M:%S%.6fZ", time_unit="us", strict=False, cache=False
    )
    if plain.null_count() == stamps.null_count():
        return plain.dt.replace_time_zone("UTC")
    date, time, hours, minutes = (pl.col(str(group)) for group in range(1, 5))
    spelled = date + "T" + time + hours.fill_null("+00") + minutes.fill_null("00")
    read = spelled.str.to_datetime(
        "%Y-%m-%dT%H:%M:%S%.f%z", time_unit="us", time_zone="UTC", strict=False
    )
    return stamps.str.extract_groups(_STAMP).struct.unnest().select(time=read).to_series()
