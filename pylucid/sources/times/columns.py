"""Stamps of one width, whose hours, minutes and seconds stand in columns."""

import re
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

_FEWEST = 1_000
_TIME_OF_DAY = re.compile(rb"[T ](\d\d:\d\d:\d\d(?:\.\d{1,6})?)(?:Z|[+-][0-9:]+)?$")
_ZERO = np.uint8(ord("0"))


class Days(NamedTuple):
    midnights: pl.Series
    """For each run of stamps of one day and zone, its stamp with zeros for the time."""
    sizes: NDArray[np.intp]
    since_midnight: NDArray[np.int64]
    """For each stamp, in microseconds."""


def days_apart(stamps: pl.Series) -> Days | None:
    """None unless they are many, and each has a true time of day just where the first has one."""
    if len(stamps) < _FEWEST or stamps.has_nulls():
        return None
    first = stamps[0].encode()
    found = _TIME_OF_DAY.search(first)
    if not found or (stamps.str.len_bytes() != len(first)).any():
        return None
    text = np.frombuffer(stamps.str.join("").cast(pl.Binary).item(), np.uint8)
    columns = text.reshape(len(stamps), len(first)).T.copy()
    start, end = found.span(1)
    places = [place for place in range(start, end) if first[place : place + 1].isdigit()]
    time = np.zeros(len(stamps), np.int64)
    for place, base in zip(places, (3, 10, 6, 10, 6, 10, *[10] * 6), strict=False):
        digit = columns[place] - _ZERO
        if digit.max() >= base:
            return None
        time *= base
        time += digit
        columns[place] = _ZERO
        if place == start + 1 and time.max() > 23:
            return None
    time *= 10 ** (12 - len(places))
    firsts = np.flatnonzero(np.append(True, (columns[:, 1:] != columns[:, :-1]).any(axis=0)))
    if len(firsts) > len(stamps) // 8:
        return None
    midnights = [row.tobytes().decode(errors="replace") for row in columns[:, firsts].T]
    return Days(pl.Series(midnights), np.diff(firsts, append=len(stamps)), time)
