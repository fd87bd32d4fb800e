"""Reading times. Each is read whole or refused, and nothing is guessed."""

import re
from collections.abc import Callable

import numpy as np
import polars as pl

from pylucid.errors import InputError
from pylucid.sources.options import Options, option
from pylucid.sources.schema import CLOCK, LINE, LOCAL, STAMP, TIME, UNIT, YEARLESS, ZONED
from pylucid.sources.times.columns import days_apart
from pylucid.sources.times.spellings import (
    DAY,
    FORMS,
    LEAP_YEAR,
    MINUTE,
    SECOND,
    assembled,
    assumed,
)

_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:")
_CODES = [("f+", 1), ("STXrsc", SECOND), ("MR", MINUTE), ("HIkl", 60 * MINUTE)]
"""The unit, in microseconds, of a format that has one of these codes."""


def read_times(
    stamps: pl.Series, options: Options, notes: dict[str, str] | None = None
) -> pl.DataFrame:
    """The time, clock and unit of each stamp; all are null where it is not a time.

    What had to be taken for granted is added to `notes`.
    """
    if not options.time_format and len(stamps) and _ISO_DATE.match(stamps[0] or ""):
        read = _by_days(stamps, lambda days: _read_any(days, options, notes))
        if read is not None:
            return read
    return _read_any(stamps, options, notes)


def _by_days(
    stamps: pl.Series, read: Callable[[pl.Series], pl.DataFrame | None]
) -> pl.DataFrame | None:
    """Reads one stamp for each day, if they stand in columns and are all times of one kind."""
    apart = days_apart(stamps)
    days = None if apart is None else read(apart.midnights)
    if apart is None or days is None or days[TIME].has_nulls() or days.n_unique([CLOCK, UNIT]) > 1:
        return None
    time = np.repeat(days[TIME].to_physical().to_numpy(), apart.sizes) + apart.since_midnight
    same = (pl.lit(days[name][0], days[name].dtype).alias(name) for name in (CLOCK, UNIT))
    return pl.Series(TIME, time).cast(pl.Datetime("us")).to_frame().with_columns(same)


def _read_any(stamps: pl.Series, options: Options, notes: dict[str, str] | None) -> pl.DataFrame:
    pending = stamps.drop_nulls().unique(maintain_order=True).to_frame(STAMP)
    found = [_by_format(pending, options.time_format)] if options.time_format else []
    pending = pending.join(found[0], on=STAMP, how="anti") if found else pending
    spelled = pl.col(STAMP).str.replace_many({"\u202f": " ", "\xa0": " "}).str.to_lowercase()
    for form in FORMS:
        parts = pending.with_columns(spelled.str.extract_groups(f"^{form}$").struct.unnest())
        fits = pl.any_horizontal(pl.exclude(STAMP).is_not_null())
        if not found or parts.select(fits.any()).item():
            found.append(assembled(parts.filter(fits), options))
        if notes is not None:
            notes.update(assumed(parts, options) | notes)
        pending = parts.filter(~fits).select(STAMP)
        if pending.is_empty():
            break
    known = pl.concat(found).drop_nulls(TIME)
    return stamps.to_frame(STAMP).join(known, STAMP, "left", maintain_order="left").drop(STAMP)


def read_header_times(
    stamps: pl.Series, options: Options, notes: dict[str, str] | None = None
) -> pl.DataFrame:
    """`read_times`, made quick for the two spellings that nearly every syslog header has."""
    read = _by_days(stamps, _read_usual)
    read = _read_usual(stamps) if read is None else read
    return read_times(stamps, options, notes) if read is None else read


def _read_usual(stamps: pl.Series) -> pl.DataFrame | None:
    padded = f"{LEAP_YEAR} " + pl.col(STAMP).str.replace("  ", " 0", literal=True)
    for stamp, pattern, clock in (
        (padded, "%Y %b %d %H:%M:%S", YEARLESS),
        (pl.col(STAMP), "%Y-%m-%dT%H:%M:%S%.f%#z", ZONED),
    ):
        time = stamp.str.to_datetime(pattern, time_unit="us", strict=False, cache=False)
        for part in (stamps.head(16), stamps):
            read = part.to_frame(STAMP).select(time.dt.replace_time_zone(None).alias(TIME))
            if read[TIME].null_count() > part.null_count():
                break
        else:
            known = pl.when(pl.col(TIME).is_not_null()).then(pl.lit(clock, pl.UInt8))
            return read.with_columns(known.alias(CLOCK), _unit(stamps).alias(UNIT))
    return None


def _unit(stamps: pl.Series) -> pl.Expr:
    """The coarsest of those of stamps that have seconds, in one spelling."""
    shortest = stamps[stamps.str.len_bytes().arg_min() or 0] if len(stamps) else None
    fraction = re.search(r"\.([0-9]{1,6})", shortest or "")
    return pl.lit(SECOND // 10 ** len(fraction[1]) if fraction else SECOND, pl.Duration("us"))


def with_times(
    name: str,
    rows: pl.DataFrame,
    options: Options,
    notes: dict[str, str],
    among: pl.Expr | bool = True,
) -> pl.DataFrame:
    """The rows with their stamps read. Each stamp `among` them must be a time."""
    try:
        rows = rows.hstack(read_times(rows[STAMP], options, notes))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    unread = rows.filter(among, pl.col(STAMP).is_not_null(), pl.col(TIME).is_null())
    if not unread.is_empty():
        raise InputError(
            f"{name}, line {unread[LINE][0]}: cannot read {unread[STAMP][0][:80]!r} as a date and"
            f" time; say how it is spelled with {option('time_format')}, such as '%d-%m-%y %H:%M'"
        )
    return rows.drop(STAMP)


def _by_format(stamps: pl.DataFrame, pattern: str) -> pl.DataFrame:
    has_year = any(code in pattern for code in ("%Y", "%y", "%F", "%D", "%s", "%G", "%+"))
    has_zone = any(code in pattern for code in ("%z", "%:z", "%#z", "%s", "%+"))
    stamp = pl.col(STAMP) if has_year else f"{LEAP_YEAR} " + pl.col(STAMP)
    # Python's users write the fraction as `.%f`, which to Polars is a count of nanoseconds.
    spelled = ("" if has_year else "%Y ") + pattern.replace(".%f", "%.f")
    time = stamp.str.to_datetime(spelled, time_unit="us", strict=False).dt.replace_time_zone(None)
    clock = YEARLESS if not has_year else ZONED if has_zone else LOCAL
    size = next((size for codes, size in _CODES if re.search(f"%[-.0-9]*[{codes}]", pattern)), DAY)
    unit = pl.lit(size).cast(pl.Duration("us")).alias(UNIT)
    try:
        read = stamps.with_columns(time.alias(TIME), pl.lit(clock, pl.UInt8).alias(CLOCK), unit)
    except pl.exceptions.PolarsError as error:
        raise InputError(f"the time format {pattern!r} cannot be used: {error}") from None
    return read.filter(pl.col(TIME).dt.year() >= 1000)
