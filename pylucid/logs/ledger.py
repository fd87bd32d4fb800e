"""The columns behind a result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cache, cached_property
from typing import Self

import numpy as np
import polars as pl

from pylucid.logs.diagnosis import Diagnosis, diagnose
from pylucid.logs.plan import Plan
from pylucid.logs.records import Source
from pylucid.logs.subjects.examination import Part
from pylucid.logs.subjects.extras import EXTRA
from pylucid.logs.subjects.rows import Indices
from pylucid.logs.subjects.shapes import Shape
from pylucid.sources.frames import Holding, stacked, streamed
from pylucid.sources.schema import CLOCK, YEARLESS, ZONED

SUBJECT = "#subject"
ROW = "#row"


@dataclass(frozen=True)
class Ledger:
    """The parts laid end to end. A selection differs from the whole in its `subjects` alone."""

    plan: Plan
    sources: tuple[Source, ...]
    spans: pl.DataFrame
    unread: pl.DataFrame
    rows: pl.DataFrame
    subjects: pl.DataFrame
    """As in a part, with the key's fields as `key`, and each claim's verdict under `#` its name."""
    shapes: Sequence[Shape]
    diagnosis: Callable[[int], Diagnosis]
    """Of the shape with this number."""
    clock: int | None
    """What kind of times the records have, if any."""

    @classmethod
    def of(cls, plan: Plan, parts: Sequence[Part]) -> Self:
        ranked = {rank: source for part in parts for rank, source in part.sources.items()}
        spans = pl.concat(part.spans for part in parts)
        unread = pl.concat((part.unread for part in parts), how="diagonal")
        parts = [part for part in parts if part.shapes]
        rows = stacked([part.records for part in parts])
        subjects = _joined(parts)
        keys = pl.DataFrame(
            [_key(rows.select(f)[subjects["first"]].to_series()) for f in plan.layout.subject]
        )
        shapes = [shape for part in parts for shape in part.shapes]
        return cls(
            plan,
            tuple(ranked[rank] for rank in sorted(ranked)),
            spans,
            unread,
            rows,
            subjects.with_columns(keys.to_struct("key")),
            shapes,
            cache(lambda number: diagnose(plan.machine, shapes[number])),
            rows.select(pl.col(CLOCK).filter(~pl.col(EXTRA)).max()).item(),
        )

    def where(self, condition: pl.Expr) -> Indices:
        """The positions of some subjects."""
        return self.subjects.select(pl.arg_where(condition)).to_series().to_numpy()

    def rows_of(self, numbers: Indices | None = None) -> pl.DataFrame:
        """The rows of some subjects or of all, each with its `ROW` and its `SUBJECT`'s position."""
        numbers = np.arange(len(self.subjects)) if numbers is None else numbers
        starts, sizes = (self._places[column][numbers] for column in range(2))
        rows = np.arange(sizes.sum()) + np.repeat(starts - (sizes.cumsum() - sizes), sizes)
        added = pl.Series(ROW, rows), pl.Series(SUBJECT, np.repeat(numbers, sizes), pl.UInt32)
        found: pl.DataFrame = self.rows[rows]
        return found.with_columns(added)

    def rows_where(self, condition: pl.Expr) -> pl.Series:
        """The `ROW` of each of the subjects' rows that meets it."""
        rows = streamed(self.rows, pl.arg_where(condition)).to_series().cast(pl.Int64).alias(ROW)
        starts, sizes = self._places
        if sizes.sum() == len(self.rows):
            return rows
        begun, ended = (
            np.searchsorted(np.sort(edges), rows, "right") for edges in (starts, starts + sizes)
        )
        return rows.filter(begun > ended)

    @cached_property
    def _places(self) -> tuple[Indices, Indices]:
        return self.subjects["start"].to_numpy(), self.subjects["size"].to_numpy()

    def instant(self, microseconds: int) -> datetime:
        """A time as a datetime. Where no year is known, its year is a stand-in."""
        zone = UTC if self.clock == ZONED else None
        return datetime(1970, 1, 1, tzinfo=zone) + timedelta(microseconds=microseconds)

    def times(self, microseconds: pl.Series) -> pl.Series:
        """Datetimes, or nulls if the log has no times or no years."""
        kind = pl.Datetime("us", "UTC" if self.clock == ZONED else None)
        is_known = self.clock not in (None, YEARLESS)
        return (microseconds if is_known else microseconds.clear(len(microseconds))).cast(kind)

    def stamps(self, microseconds: pl.Series) -> pl.Series:
        if self.clock is None:
            return microseconds.clear(len(microseconds)).cast(pl.String)
        day = "%b %e " if self.clock == YEARLESS else "%Y-%m-%dT"
        spelling = f"{day}%H:%M:%S%.f{'Z' * (self.clock == ZONED)}"
        return microseconds.cast(pl.Datetime("us")).dt.to_string(spelling)


def _joined(parts: Sequence[Part]) -> pl.DataFrame:
    """All the parts' subjects, numbered as their records and shapes are when laid end to end."""
    if len(parts) == 1:
        return parts[0].subjects
    frames, rows, shapes = [], 0, 0
    for part in parts:
        moved = pl.col("start", "first") + rows, pl.col("shape") + shapes
        frames.append(part.subjects.with_columns(moved))
        rows, shapes = rows + len(part.records), shapes + len(part.shapes)
    subjects = Holding(pl.concat(frames))
    subjects.sort("source", "line")
    return subjects.frame


def _key(values: pl.Series) -> pl.Series:
    texts = values.unique().cast(pl.String)
    if not texts.str.contains(r"^(?:0|[1-9][0-9]{0,14})$").all():
        return values.cast(pl.String)
    return streamed(values.to_frame(), pl.all().cast(pl.String).cast(pl.Int64)).to_series()
