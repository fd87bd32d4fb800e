"""Bringing the rows of each name together. A log may be long, so no second copy is made."""

from typing import TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.logs.subjects.extras import EXTRA, repeats_of
from pylucid.logs.subjects.timeline import WITNESS
from pylucid.sources.frames import Holding, pieces, varies
from pylucid.sources.schema import TIME

Flags: TypeAlias = NDArray[np.bool_]
Numbers: TypeAlias = NDArray[np.uint32]

STEADY = "#steady"
"""Where there are several witnesses, the time that the record's clock has reached at most."""

_NAME = "#name"


def numbered(names: pl.DataFrame) -> Numbers:
    """For each row, the first that has its name."""
    telling = [column for column in names.columns if varies(names, column)]
    if not telling:
        return np.zeros(len(names), np.uint32)
    if len(telling) > 1:
        rows = names.select(telling).with_row_index(_NAME)
        return rows.select(pl.col(_NAME).first().over(telling)).to_series().to_numpy()
    codes = names[telling[0]].to_physical()
    codes = (codes + 1).fill_null(0) if codes.has_nulls() else codes
    firsts = np.full(int(codes.to_numpy().max()) + 1, len(codes), np.uint32)
    found = np.empty(len(codes), np.uint32)
    for piece in pieces(len(codes)):
        some = codes[piece].to_numpy().astype(np.intp)
        np.minimum.at(firsts, some, np.arange(*piece.indices(len(codes)), dtype=np.uint32))
        found[piece] = firsts[some]
    return found


def group(steps: Holding, names: Numbers, repeats: str | None) -> Flags:
    """Sorts the rows, gives each of the `repeats` a row, and tells where a new name begins."""
    if varies(steps.frame, WITNESS):
        # A witness's own order outranks its clock, so the clock is not let go back.
        keys = steps.frame.select(TIME, WITNESS).with_columns(pl.Series(_NAME, names))
        keys = keys.select(_NAME, pl.col(TIME).cum_max().over(_NAME, WITNESS).alias(STEADY))
        steps.set(keys[STEADY])
        order = (
            keys.select(pl.arg_sort_by(keys.columns, maintain_order=True)).to_series().to_numpy()
        )
    else:
        order = _stable_order(names)
    is_new = np.ones(len(order), np.bool_)
    for piece in pieces(len(order) - 1):
        some = names[order[piece.start : piece.stop + 1]]
        is_new[1:][piece] = some[1:] != some[:-1]
    del names
    rows, times = (column.to_numpy() for column in repeats_of(steps.frame, repeats))
    is_repeated = np.zeros(len(order), np.bool_)
    is_repeated[rows] = True
    places = np.flatnonzero(is_repeated[order])
    places = np.repeat(places, times[np.searchsorted(rows, order[places])])
    order = np.insert(order, places + 1, order[places])
    steps.gather(pl.Series(order))
    is_added = np.insert(np.zeros(len(is_new), np.bool_), places + 1, True)
    steps.set(pl.col(EXTRA) | pl.Series(is_added))
    return np.insert(is_new, places + 1, False)


def _stable_order(values: Numbers) -> Numbers:
    """Sorting each value together with its row takes less time and room than `argsort` does."""
    pairs = np.empty((len(values), 2), "<u4")
    pairs[:, 1] = values
    for piece in pieces(len(values)):
        pairs[piece, 0] = np.arange(*piece.indices(len(values)))
    pairs.view("<u8").ravel().sort()
    return pairs[:, 0].astype(np.uint32)
