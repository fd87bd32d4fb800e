"""Reading times. Each is read whole or refused, and nothing is guessed."""

import re

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.options import Options, option
from pylucid.sources.schema import CLOCK, LINE, LOCAL, STAMP, TIME, UNIT, YEARLESS, ZONED

LEAP_YEAR = 2000
"""Stands in for the year of a stamp that has none."""

_SECONDS, _MINUTES, _DAYS = 1_000_000, 60_000_000, 86_400_000_000
_CODES = [("f+", 1), ("STXrsc", _SECONDS), ("MR", _MINUTES), ("HIkl", 60 * _MINUTES)]
"""The unit, in microseconds, of a format that has one of these codes."""

_MONTH_NAMES = (
    "january february march april may june july august september october november december"
)
_MONTHS = {"sept": 9} | {
    spelling: number
    for number, name in enumerate(_MONTH_NAMES.split(), start=1)
    for spelling in (name, name[:3], str(number), f"{number:02}")
}

_YEAR = r"(?P<year>[0-9]{4})"
_NAME = r"(?P<month>[a-z]{3,9})\.?"
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?"
_FRACTION = r"(?:[.,](?P<fraction>[0-9]+))?"
_HOURS = (
    rf"(?P<hour>[0-9]{{1,2}}):(?P<minute>[0-9]{{2}})(?::(?P<second>[0-9]{{2}}){_FRACTION})?"
    r"(?: ?(?P<half>[ap])\.?m\.?)?"
)
_ZONE = (
    r"(?: ?(?P<utc>z|utc|gmt))?"
    r"(?: ?(?P<east>[+-](?:0[0-9]|1[0-4]))(?::?(?P<east_minutes>[0-5][0-9]))?)?"
)
_TIME = rf"(?:(?:t|:|,? +(?:at )?){_HOURS}{_ZONE})?"
_FORMS = [
    # Dec 10 06:55:46
    rf"{_WEEKDAY}{_NAME} +{_DAY} +{_HOURS}",
    # 2024-12-10T06:55:46.123-05:00
    rf"{_WEEKDAY}{_YEAR}[-/.](?P<month>[0-9]{{1,2}}|[a-z]{{3}})[-/.]{_DAY}{_TIME}",
    # 10/12/2024 6:55 pm
    rf"{_WEEKDAY}(?P<either>[0-9]{{1,2}})[-/.](?P<other>[0-9]{{1,2}})[-/.]{_YEAR}{_TIME}",
    # Tue, 10 Dec 2024 06:55:46 GMT, or 10/Dec/2024:06:55:46 +0000
    rf"{_WEEKDAY}{_DAY}[-/. ]+{_NAME}[-/, ]+{_YEAR}{_TIME}",
    # December 10, 2024 at 6:55 am
    rf"{_WEEKDAY}{_NAME} +{_DAY},? +{_YEAR}{_TIME}",
    # Tue Dec 10 06:55:46 UTC 2024
    rf"{_WEEKDAY}{_NAME} +{_DAY} +{_HOURS}{_ZONE} {_YEAR}",
    # 20241210T065546Z
    r"(?P<year>(?:19|20)[0-9]{2})(?P<month>[0-9]{2})(?P<day>[0-9]{2})(?:[t ]?(?P<hour>[0-9]{2})"
    rf"(?P<minute>[0-9]{{2}})(?:(?P<second>[0-9]{{2}}){_FRACTION})?{_ZONE})?",
    # 1733813746.5. Other numbers may be dates (2024121006), or count from another year.
    rf"(?P<epoch>1[0-9]{{9}}){_FRACTION}",
    # The same in milliseconds, microseconds or nanoseconds
    r"(?P<epoch>[1-9][0-9]{9})(?P<thousandths>(?:[0-9]{3}){1,3})(?:[.,]0+)?",
]


def read_times(stamps: pl.Series, options: Options) -> pl.DataFrame:
    """The time, clock and unit of each stamp; all are null where it is not a time."""
    pending = stamps.drop_nulls().unique(maintain_order=True).to_frame(STAMP)
    found = [_by_format(pending, options.time_format)] if options.time_format else []
    pending = pending.join(found[0], on=STAMP, how="anti") if found else pending
    spelled = pl.col(STAMP).str.replace_many({"\u202f": " ", "\xa0": " "}).str.to_lowercase()
    for form in _FORMS:
        parts = pending.with_columns(spelled.str.extract_groups(f"^{form}$").struct.unnest())
        fits = pl.any_horizontal(pl.exclude(STAMP).is_not_null())
        found.append(_assembled(parts.filter(fits), options))
        pending = parts.filter(~fits).select(STAMP)
        if pending.is_empty():
            break
    known = pl.concat(found).drop_nulls(TIME)
    return stamps.to_frame(STAMP).join(known, STAMP, "left", maintain_order="left").drop(STAMP)


def read_header_times(stamps: pl.Series, options: Options) -> pl.DataFrame:
    """`read_times`, made quick for the two spellings that nearly every syslog header has."""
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
            return read.with_columns(known.alias(CLOCK))
    return read_times(stamps, options).drop(UNIT)


def with_times(name: str, rows: pl.DataFrame, options: Options) -> pl.DataFrame:
    """The rows with their stamps read, where every stamp must be a time."""
    try:
        rows = rows.hstack(read_times(rows[STAMP], options))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    unread = rows.filter(pl.col(STAMP).is_not_null() & pl.col(TIME).is_null())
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
    size = next(
        (size for codes, size in _CODES if re.search(f"%[-.0-9]*[{codes}]", pattern)), _DAYS
    )
    unit = pl.lit(size).cast(pl.Duration("us")).alias(UNIT)
    try:
        read = stamps.with_columns(time.alias(TIME), pl.lit(clock, pl.UInt8).alias(CLOCK), unit)
    except pl.exceptions.PolarsError as error:
        raise InputError(f"the time format {pattern!r} cannot be used: {error}") from None
    return read.filter(pl.col(TIME).dt.year() >= 1000)


def _assembled(parts: pl.DataFrame, options: Options) -> pl.DataFrame:
    if "either" in parts.columns:
        day, month = ("either", "other") if _is_day_first(parts, options) else ("other", "either")
        parts = parts.rename({day: "day", month: "month"})

    def part(name: str) -> pl.Expr:
        return pl.col(name) if name in parts.columns else pl.lit(None, pl.String)

    def number(name: str) -> pl.Expr:
        return part(name).cast(pl.Int64).fill_null(0)

    if "epoch" in parts.columns:
        seconds, clock = number("epoch"), pl.lit(ZONED)
    else:
        east = number("east").abs() * 3600 + number("east_minutes") * 60
        east = pl.when(part("east").str.starts_with("-")).then(-east).otherwise(east)
        of_day = _of_day(number("hour"), number("minute"), number("second"), part("half"))
        seconds = _days(part("year"), part("month"), part("day")) * 86400 + of_day - east
        zoned = part("utc").is_not_null() | part("east").is_not_null()
        clock = pl.when(zoned).then(ZONED).otherwise(LOCAL if "year" in parts else YEARLESS)
    digits = pl.coalesce(part("fraction"), part("thousandths")).str.head(6)
    fraction = digits.str.pad_end(6, "0")
    unit = pl.coalesce(
        pl.lit(10, pl.Int64).pow(6 - digits.str.len_bytes()),
        pl.when(pl.coalesce(part("second"), part("epoch")).is_not_null()).then(_SECONDS),
        pl.when(part("minute").is_not_null()).then(_MINUTES).otherwise(_DAYS),
    ).cast(pl.Duration("us"))
    time = (seconds * 1_000_000 + fraction.cast(pl.Int64).fill_null(0)).cast(pl.Datetime("us"))
    read = time.alias(TIME), clock.cast(pl.UInt8).alias(CLOCK), unit.alias(UNIT)
    return parts.lazy().select(STAMP, *read).collect()


def _days(year: pl.Expr, month: pl.Expr, day: pl.Expr) -> pl.Expr:
    """Days since 1970; null for a date that no calendar has."""
    month = month.replace_strict(_MONTHS, default=None, return_dtype=pl.Int64)
    spelled = pl.format("{}-{}-{}", year.fill_null(str(LEAP_YEAR)), month, day)
    date = spelled.str.to_date("%Y-%m-%d", strict=False)
    return pl.when(date.dt.year() >= 1000).then(date.cast(pl.Int64))


def _of_day(hour: pl.Expr, minute: pl.Expr, second: pl.Expr, half: pl.Expr) -> pl.Expr:
    of_half = pl.when(hour <= 12).then(hour % 12 + 12 * (half == "p").cast(pl.Int64))
    hour = pl.when(half.is_null()).then(hour).otherwise(of_half)
    is_valid = (hour < 24) & (minute < 60) & (second <= 60)
    return pl.when(is_valid).then(hour * 3600 + minute * 60 + second)


def _is_day_first(parts: pl.DataFrame, options: Options) -> bool:
    if options.day_first is not None:
        return options.day_first
    first, second = parts["either"].cast(pl.Int64), parts["other"].cast(pl.Int64)
    day_first, month_first = (first > 12).any(), (second > 12).any()
    if day_first != month_first or (first == second).all():
        return day_first
    example = parts.filter(first != second)[STAMP][0]
    problem = "the dates are of both kinds" if day_first else "no date tells"
    raise InputError(
        f"is {example!r} day first or month first? {problem.capitalize()}; say which with"
        " --day-first or --month-first (day_first= in Python)"
    )
