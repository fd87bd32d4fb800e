"""What lies just before each record of a numbered source, as its column `follows` says."""

from collections.abc import Sequence

import polars as pl

FOLLOWS = pl.Enum(["record", "start", "hole", "filter", "damage"])
"""The record before it; nothing; numbers that no record has; records that were left out on
purpose; or bytes that could not be read."""

_LISTED = 5


def is_selection(records: int, holes: int, share_absent: float) -> bool:
    """Whether so much is absent, in so many places, that the records were picked, not lost."""
    return share_absent > 0.25 and holes > records / 100


def listed(numbers: Sequence[int]) -> str:
    """Some numbers for a sentence, with consecutive ones as a range.

    >>> listed([3, 4, 5, 9])
    '3 to 5, 9'
    """
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    shown = [str(low) if low == high else f"{low} to {high}" for low, high in runs[:_LISTED]]
    more = sum(high - low + 1 for low, high in runs[_LISTED:])
    return ", ".join(shown) + (f" and {more:,} more" if more else "")
