"""A whole table with typed columns, for those who want the cells and not a check."""

from collections.abc import Sequence

import polars as pl

from pylucid.errors import InputError, did_you_mean
from pylucid.logs.options import Options, option
from pylucid.logs.reading.columns import plain
from pylucid.logs.reading.files import Given, load
from pylucid.logs.reading.schema import CLOCK, LINE, STAMP, TIME, YEARLESS, ZONED
from pylucid.logs.reading.stamps import with_times
from pylucid.logs.reading.tables import open_table
from pylucid.logs.reading.zones import in_utc

_INTEGER = r"-?(?:0|[1-9][0-9]{0,17})"
_DECIMAL = r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?"


def whole_table(log: Given, time: str | None, options: Options) -> pl.DataFrame:
    content, _ = load(log, options.encoding)
    table = open_table(log.name, content, _named_cells)
    batches = list(table.batches) if table else []
    if not batches:
        raise InputError(f"{log.name} is empty, or no line near its top names the columns")
    cells = pl.concat(batches, how="diagonal")
    typed = pl.DataFrame([_typed(column) for column in cells.drop(LINE)])
    if time is None:
        return typed
    column = next((name for name in typed.columns if plain(name) == plain(time)), None)
    if column is None:
        raise InputError(f"{log.name} has no column {time!r}{did_you_mean(time, typed.columns)}")
    rows = with_times(log.name, cells.select(LINE, cells[column].alias(STAMP)), options)
    return typed.with_columns(_datetimes(log.name, rows, options).alias(column))


def _named_cells(row: Sequence[str]) -> int:
    """A header names most of its columns, where a title has one cell."""
    named = sum(map(bool, row))
    return min(named, 2) if 2 * named > len(row) else 0


def _typed(column: pl.Series) -> pl.Series:
    for pattern, kind in ((_INTEGER, pl.Int64), (_DECIMAL, pl.Float64)):
        if column.count() and column.str.contains(f"^{pattern}$").all():
            return column.cast(kind)
    return column


def _datetimes(name: str, rows: pl.DataFrame, options: Options) -> pl.Series:
    if (rows[CLOCK] == YEARLESS).any():
        raise InputError(f"{name} has times without a year; read that column as text")
    rows = in_utc(rows, options.timezone)[0] if options.timezone else rows
    clocks = set(rows[CLOCK].drop_nulls().unique())
    if len(clocks) > 1:
        raise InputError(
            f"{name} has times with a zone and without; name the zone with {option('timezone')}"
        )
    return rows[TIME].dt.replace_time_zone("UTC" if ZONED in clocks else None)
