"""Choosing between a line's own stamp and that of the relay, runtime or index that carried it."""

from datetime import timedelta

import polars as pl

from pylucid.sources.schema import (
    CARRIED,
    CARRIED_CLOCK,
    CLOCK,
    JITTER,
    LINE,
    TIME,
    YEARLESS,
    ZONED,
)

_QUARTER = timedelta(minutes=15) // timedelta(microseconds=1)
_MAX_OFFSET = timedelta(hours=15)


def settled(rows: pl.DataFrame) -> tuple[pl.DataFrame, list[str]]:
    """The carrier's times where they only add a year or a zone, and else the lines' own.

    A carrier stamps a line when it gets it, which for an old file is long after it was written.
    """
    if CARRIED not in rows:
        return rows, []
    both = rows.select(LINE, TIME, CLOCK, CARRIED, CARRIED_CLOCK).drop_nulls()
    late = both.filter(~_agree())
    carrier_wins = pl.col(TIME).is_null()
    if late.is_empty():
        says_more = pl.col(CARRIED_CLOCK) <= pl.col(CLOCK)
        carrier_wins |= says_more.fill_null(False)
    chosen = (
        pl.when(carrier_wins).then(carried).otherwise(own).alias(own)
        for own, carried in ((TIME, CARRIED), (CLOCK, CARRIED_CLOCK))
    )
    notes = [
        f"Line {line} was stamped at one time where it was written and at another where it was"
        " collected, so the lines' own stamps are used."
        for line in late[LINE].head(1)
    ]
    return rows.with_columns(chosen).drop(CARRIED, CARRIED_CLOCK), notes


def _agree() -> pl.Expr:
    """Whether the two are the same moment, in some year and zone where one does not say which."""

    def in_year(time: pl.Expr) -> pl.Expr:
        return time - time.dt.truncate("1y")

    own, carried = pl.col(TIME), pl.col(CARRIED)
    is_yearless = (pl.col(CLOCK) == YEARLESS) | (pl.col(CARRIED_CLOCK) == YEARLESS)
    apart = (
        pl.when(is_yearless).then(in_year(own) - in_year(carried)).otherwise(own - carried).abs()
    )
    # The stand-in year has a leap day, and the two may lie on either side of New Year.
    leap_day = pl.when(is_yearless).then(timedelta(days=1)).otherwise(timedelta())
    is_near = (apart <= _MAX_OFFSET + leap_day) | (is_yearless & (apart > timedelta(days=364)))
    jitter = JITTER // timedelta(microseconds=1)
    is_offset = is_near & ((apart.dt.total_microseconds() + jitter) % _QUARTER <= 2 * jitter)
    are_zoned = (pl.col(CLOCK) == ZONED) & (pl.col(CARRIED_CLOCK) == ZONED)
    return pl.when(are_zoned).then(apart <= JITTER).otherwise(is_offset)
