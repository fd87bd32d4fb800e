"""Keeping long frames small."""

import polars as pl


def compact(frame: pl.DataFrame) -> pl.DataFrame:
    """With each column that has one value throughout kept as that value alone.

    Polars keeps it so through `select`, `concat`, `filter` and `gather`, but writes it out for good
    once it is sorted or taken as a Series.
    """
    same = (column for column in frame if len(column) > 1 and _is_constant(column))
    return frame.with_columns(pl.lit(column[0], column.dtype).alias(column.name) for column in same)


def _is_constant(column: pl.Series) -> bool:
    if column.has_nulls():
        return column.null_count() == len(column)
    return bool(column[0] == column[-1] and column.to_physical().n_unique() == 1)
