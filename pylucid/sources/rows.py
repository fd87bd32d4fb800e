"""A whole table, for those who want its cells and not a check."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from pylucid.errors import InputError, did_you_mean
from pylucid.sources.files import File
from pylucid.sources.formats import Contents, read
from pylucid.sources.options import Options, option
from pylucid.sources.schema import CLOCK, LINE, LOCAL, STAMP, TIME, UNIT, YEARLESS, ZONE, ZONED
from pylucid.sources.tables.cells import as_text, plain
from pylucid.sources.times.stamps import with_times
from pylucid.sources.times.years import count_years, on_calendar
from pylucid.sources.times.zones import in_own_zones, in_utc

_INTEGER = r"-?(?:0|[1-9][0-9]{0,17})"
_DECIMAL = r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?"


@dataclass(frozen=True)
class Rows:
    """A source's rows, in the file's order."""

    contents: Contents
    numbers: pl.Series
    """Each row's line, or its number as a record."""
    cells: pl.DataFrame
    """Text, unless the format knows their types."""
    times: pl.Series | None
    """Named as their column is; in UTC if a zone is known, and null where a row has none."""
    units: pl.Series | None
    """How long a stretch each stamp stands for."""
    notes: tuple[str, ...]

    def typed(self) -> pl.DataFrame:
        """The cells, with numbers where that loses nothing, and the times in their column."""
        cells = typed(self.cells)
        return cells if self.times is None else cells.with_columns(self.times)

    def text(self, number: int) -> str:
        """The line of this number, as it was read."""
        return self.contents.lines.between(number, number)[number]


def rows_of(file: File, time: str | None, options: Options) -> Rows:
    """`time` names the column of times, if one is wanted."""
    contents = read(file, options)
    frames = list(contents.frames())
    if not frames:
        raise InputError(f"{file.name} is empty, or no line near its top names the columns")
    cells = pl.concat(frames, how="diagonal_relaxed")
    numbers, cells = cells[LINE], cells.drop(LINE)
    cells = cells.with_columns(
        _joined(file.name, cells, parts).alias(field) for field, parts in options.columns.items()
    )
    if time is None:
        return Rows(contents, numbers, cells, None, None, contents.notes)
    column = column_named(file.name, time, cells.columns)
    zones = [name for name in cells.columns if plain(name) == "timezone"][:1]
    stamps = cells.select(
        numbers, pl.col(column).alias(STAMP), *(cells[z].alias(ZONE) for z in zones)
    )
    assumed: dict[str, str] = {}
    timed, doubts = _placed(
        file.name, with_times(file.name, as_text(stamps), options, assumed), options
    )
    times = timed[TIME].dt.replace_time_zone("UTC" if ZONED in timed[CLOCK] else None)
    notes = (*contents.notes, *assumed.values(), *doubts)
    return Rows(contents, numbers, cells, times.alias(column), timed[UNIT], notes)


def _joined(file: str, cells: pl.DataFrame, parts: str | Sequence[str]) -> pl.Series:
    names = [parts] if isinstance(parts, str) else parts
    if not names:
        raise InputError("columns= needs at least one column for each field")
    chosen = cells.select(column_named(file, name, cells.columns) for name in names)
    if chosen.width == 1:
        return chosen.to_series()
    return as_text(chosen).select(pl.concat_str(pl.all(), separator=" ")).to_series()


def column_named(file: str, wanted: str, columns: list[str]) -> str:
    """The column of this name, or else of one that differs only in case and punctuation."""
    alike = [wanted] if wanted in columns else [c for c in columns if plain(c) == plain(wanted)]
    if not alike:
        has = ", ".join(repr(column[:40]) for column in columns[:20])
        raise InputError(
            f"{file} has no column {wanted!r} (its columns: {has}){did_you_mean(wanted, columns)}"
        )
    return alike[0]


def typed(cells: pl.DataFrame) -> pl.DataFrame:
    """With numbers for text, where that loses nothing."""
    return pl.DataFrame([_typed(column) for column in cells])


def _typed(column: pl.Series) -> pl.Series:
    if column.dtype == pl.String and column.count():
        for pattern, kind in ((_INTEGER, pl.Int64), (_DECIMAL, pl.Float64)):
            if column.str.contains(f"^{pattern}$").all():
                return column.cast(kind)
    return column


def _placed(name: str, rows: pl.DataFrame, options: Options) -> tuple[pl.DataFrame, list[str]]:
    """The rows with their times on one clock, and what was in doubt."""
    if YEARLESS in rows[CLOCK]:
        if options.year is None:
            raise InputError(
                f"{name} has times without a year; give that of the first with {option('year')}"
            )
        rows = on_calendar(name, count_years(rows), options.year)
        rows = rows.with_columns(pl.col(CLOCK).replace(YEARLESS, LOCAL))
    rows, doubts = in_own_zones(name, rows)
    if options.timezone:
        rows, more = in_utc(rows, options.timezone)
        doubts += more
    kinds = dict(rows.drop_nulls(CLOCK).unique(CLOCK, keep="first").select(CLOCK, LINE).rows())
    if len(kinds) > 1:
        raise InputError(
            f"{name} has times with a zone, as on line {kinds[ZONED]}, and without, as on line"
            f" {kinds[LOCAL]}; name the missing zone with {option('timezone')}"
        )
    return rows, doubts
