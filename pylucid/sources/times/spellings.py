"""The spellings of a time, and the time that the parts of each make."""

from collections.abc import Sequence

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.options import Options, option
from pylucid.sources.schema import CLOCK, LOCAL, STAMP, TIME, UNIT, YEARLESS, ZONED
from pylucid.sources.times.words import AMBIGUOUS_ZONES, MONTHS, UNLIKE_IN_CROATIAN, ZONES

LEAP_YEAR = 2000
"""Stands in for the year of a stamp that has none."""
SECOND, MINUTE, DAY = 1_000_000, 60_000_000, 86_400_000_000
"""In microseconds."""

_SERIAL_1970 = 25569

_YEAR = r"(?P<year>[0-9]{4})"
_NAME = r"(?P<month>\p{L}{3,10}|[0-9]{1,2}[月월])\.?"
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?"
_ANY_WEEKDAY = r"(?:\p{L}{1,12}\.?,? +)?"
_FRACTION = r"(?:[.,](?P<fraction>[0-9]+))?"
_HOURS = (
    rf"(?P<hour>[0-9]{{1,2}}):(?P<minute>[0-9]{{2}})(?::(?P<second>[0-9]{{2}}){_FRACTION})?"
    r"(?: ?(?P<half>[ap])\.?m\.?)?"
)
_ZONE = (
    rf"(?: ?(?P<zone>{'|'.join((*ZONES, *AMBIGUOUS_ZONES))}))?"
    r"(?: ?(?P<east>[+-](?:0[0-9]|1[0-4]))(?::?(?P<east_minutes>[0-5][0-9]))?)?"
)
_TIME = rf"(?:(?:t|:|,? +(?:at |@ )?){_HOURS}{_ZONE})?"
FORMS = [
    # Dec 10 06:55:46
    rf"{_WEEKDAY} ?{_NAME} +{_DAY} +{_HOURS}",
    # 2024-12-10T06:55:46.123-05:00
    rf"{_ANY_WEEKDAY}{_YEAR}[-/.](?P<month>[0-9]{{1,2}}|[a-z]{{3}})[-/.]{_DAY}{_TIME}",
    # 10/12/2024 6:55 pm
    rf"{_WEEKDAY}(?P<either>[0-9]{{1,2}})[-/.](?P<other>[0-9]{{1,2}})[-/.]{_YEAR}{_TIME}",
    # Tue, 10 Dec 2024 06:55:46 GMT, or 10/Dec/2024:06:55:46 +0000
    rf"{_WEEKDAY}{_DAY}[-/. ]+{_NAME}[-/, ]+{_YEAR}{_TIME}",
    # December 10, 2024 at 6:55 am
    rf"{_WEEKDAY}{_NAME} +{_DAY},? +{_YEAR}{_TIME}",
    # Tue Dec 10 06:55:46 UTC 2024
    rf"{_WEEKDAY}{_NAME} +{_DAY} +{_HOURS}{_ZONE} {_YEAR}",
    # 10 Dec 06:55:46
    rf"{_WEEKDAY}{_DAY}\.? {_NAME} +{_HOURS}",
    # 2024 Dec 10 06:55:46
    rf"{_YEAR} {_NAME} +{_DAY}{_TIME}",
    # 20241210T065546Z
    r"(?P<year>(?:19|20)[0-9]{2})(?P<month>[0-9]{2})(?P<day>[0-9]{2})(?:[t ]?(?P<hour>[0-9]{2})"
    rf"(?P<minute>[0-9]{{2}})(?:(?P<second>[0-9]{{2}}){_FRACTION})?{_ZONE})?",
    # 1733813746.5. Other numbers may be dates (2024121006), or count from another year.
    rf"(?P<epoch>1[0-9]{{9}}){_FRACTION}",
    # The same in milliseconds, microseconds or nanoseconds
    r"(?P<epoch>[1-9][0-9]{9})(?P<thousandths>(?:[0-9]{3}){1,3})(?:[.,]0+)?",
    # 45636.28873, a spreadsheet's days since 1900, for the years 1982 to 2064
    rf"(?P<serial>[345][0-9]{{4}}){_FRACTION}",
]


def assumed(parts: pl.DataFrame, options: Options) -> dict[str, str]:
    """What `assembled` takes for granted, as notes."""

    def first(part: str, words: Sequence[str] = ()) -> list[str]:
        if part not in parts:
            return []
        has = pl.col(part).is_in(words) if words else pl.col(part).is_not_null()
        return parts.filter(has)[STAMP].head(1).to_list()

    notes = {}
    for stamp in first("serial"):
        notes["serial"] = f"Times such as {stamp} are read as a spreadsheet's days since 1900."
    for stamp in first("month", UNLIKE_IN_CROATIAN):
        notes["month"] = f"The month of {stamp!r} is read as Polish or Czech, not as Croatian."
    for stamp in [] if options.timezone else first("zone", AMBIGUOUS_ZONES):
        notes["zone"] = (
            f"The zone of {stamp!r} is the name of several, so such times are taken to have none;"
            f" say which it is with {option('timezone')}."
        )
    return notes


def assembled(parts: pl.DataFrame, options: Options) -> pl.DataFrame:
    """The time, clock and unit of each stamp, from the groups of one of `FORMS`."""
    if "serial" in parts.columns:
        return _serial(parts)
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
        named = part("zone").replace_strict(ZONES, default=None, return_dtype=pl.Int64) * 60
        # `GMT+01:00` and `CET +0100` are both an hour east.
        east = pl.when(part("east").is_null()).then(named.fill_null(0)).otherwise(east)
        of_day = _of_day(number("hour"), number("minute"), number("second"), part("half"))
        seconds = _days(part("year"), part("month"), part("day")) * 86400 + of_day - east
        zoned = named.is_not_null() | part("east").is_not_null()
        clock = pl.when(zoned).then(ZONED).otherwise(LOCAL if "year" in parts else YEARLESS)
    digits = pl.coalesce(part("fraction"), part("thousandths")).str.head(6)
    fraction = digits.str.pad_end(6, "0")
    unit = pl.coalesce(
        pl.lit(10, pl.Int64).pow(6 - digits.str.len_bytes()),
        pl.when(pl.coalesce(part("second"), part("epoch")).is_not_null()).then(SECOND),
        pl.when(part("minute").is_not_null()).then(MINUTE).otherwise(DAY),
    ).cast(pl.Duration("us"))
    time = (seconds * 1_000_000 + fraction.cast(pl.Int64).fill_null(0)).cast(pl.Datetime("us"))
    read = time.alias(TIME), clock.cast(pl.UInt8).alias(CLOCK), unit.alias(UNIT)
    return parts.lazy().select(STAMP, *read).collect()


def _serial(parts: pl.DataFrame) -> pl.DataFrame:
    """Such a number is rounded, so it is taken to the second unless it is clearly between two."""
    fraction = pl.col("fraction").fill_null("0")
    seconds = ("0." + fraction).cast(pl.Float64) * 86400
    rounding = pl.max_horizontal(0.0005, 86400 * pl.lit(0.1).pow(fraction.str.len_bytes()))
    is_whole = (seconds - seconds.round()).abs() <= rounding
    milliseconds = pl.when(is_whole).then(seconds.round() * 1000).otherwise(seconds * 1000).round()
    time = (pl.col("serial").cast(pl.Int64) - _SERIAL_1970) * DAY
    time += milliseconds.cast(pl.Int64) * 1000
    # Midnight has no fraction, so only a column without any is one of days.
    unit = pl.when(pl.col("fraction").is_null().all()).then(DAY)
    return parts.select(
        STAMP,
        time.cast(pl.Datetime("us")).alias(TIME),
        pl.lit(LOCAL, pl.UInt8).alias(CLOCK),
        unit.when(is_whole).then(SECOND).otherwise(1000).cast(pl.Duration("us")).alias(UNIT),
    )


def _days(year: pl.Expr, month: pl.Expr, day: pl.Expr) -> pl.Expr:
    """Days since 1970; null for a date that no calendar has."""
    month = month.replace_strict(MONTHS, default=None, return_dtype=pl.Int64)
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
