"""How NTFS stores numbers, times, names and references, read for many records at once."""

from typing import TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

Numbers: TypeAlias = NDArray[np.int64]

_UNIX_EPOCH = 116_444_736_000_000_000
LAST_TIME = 2_650_467_743_999_999_999
"""The end of the year 9999, in tenths of a microsecond since 1601."""
_REPLACEMENT = 0xFFFD


def times(name: str, ticks: Numbers) -> pl.Series:
    """Null for zero, which stands for no time, and for what no calendar shows."""
    known = pl.Series(name, ticks).set(pl.Series((ticks <= 0) | (ticks > LAST_TIME)), None)
    return ((known - _UNIX_EPOCH) // 10).cast(pl.Datetime("us", "UTC"))


def references(prefix: str, values: Numbers) -> list[pl.Series]:
    """A file's entry in the table, and the sequence number that counts that entry's uses."""
    return [
        pl.Series(f"{prefix}entry", values & (2**48 - 1)),
        pl.Series(f"{prefix}sequence", (values >> 48) & 0xFFFF, pl.Int32),
    ]


def names(units: NDArray[np.uint16], starts: Numbers, lengths: Numbers) -> pl.Series:
    """The UTF-16 texts at these places; null for an empty one."""
    if not len(starts):
        return pl.Series("name", [], pl.String)
    ends = np.cumsum(lengths + 1)
    places = np.repeat((starts - ends + lengths + 1).astype(np.int32), lengths + 1)
    places += np.arange(ends[-1], dtype=np.int32)
    joined = units.take(places, mode="clip")
    joined[joined == 0] = _REPLACEMENT
    joined[ends - 1] = 0
    text = joined[:-1].tobytes().decode("utf-16-le", "backslashreplace")
    split: pl.Series = pl.Series([text]).str.split("\0")[0]
    return split.replace("", None).alias("name")
