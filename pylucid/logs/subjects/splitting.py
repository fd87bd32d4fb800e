"""Where one subject ends and the next of the same name begins.

A name's records are cut into bursts at each pause in which the name could have been given anew. A
burst then continues the subject before it if no field disagrees and the model reads them better so.
"""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.logs.reading.schema import CUT, TIME
from pylucid.logs.subjects.lifecycle import Lifecycle
from pylucid.logs.subjects.rows import Flags, Indices, Rows, changes
from pylucid.logs.subjects.timeline import BREAK, SECOND, SEGMENT, SOURCE
from pylucid.logs.subjects.witnesses import merged


@dataclass(frozen=True)
class Identity:
    """What tells subjects and events apart. Times are in microseconds."""

    subject: tuple[str, ...]
    same: Mapping[str, Callable[[str], Hashable] | None]
    reuse: int | None
    tolerance: int


def split(rows: Rows, identity: Identity, lifecycle: Lifecycle) -> tuple[Indices, Flags]:
    """Where each subject starts, and whether a field changes in it that should not."""
    pauses = np.abs(np.diff(rows[TIME], prepend=rows[TIME][0]))
    # Where the clock has stepped back, files may have been joined, even the same one twice.
    is_seam = changes(rows[SEGMENT]) & ~changes(rows[SOURCE])
    is_start = rows.is_new_name
    if identity.reuse is not None:
        is_start = is_start | is_seam | (pauses > identity.reuse)
    starts = np.flatnonzero(is_start)
    _merge_witnesses(rows, starts, identity.tolerance)
    clashes, differs, is_same = _compare_fields(rows, starts, identity)
    may_continue = ~rows.is_new_name[starts] & ~differs
    continues = may_continue & is_same & (pauses[starts] <= BREAK) & ~is_seam[starts]
    if (may_continue & ~continues).any():
        _ask_model(lifecycle, rows, starts, pauses[starts], may_continue, continues)
    firsts = np.flatnonzero(~continues)
    return starts[firsts], np.logical_or.reduceat(clashes, firsts)


def _merge_witnesses(rows: Rows, starts: Indices, tolerance: int) -> None:
    shared = rows.are_shared(starts)
    for start, end in zip(starts[shared].tolist(), rows.ends(starts)[shared].tolist(), strict=True):
        rows.arrange(start, merged(rows.testimonies(start, end), tolerance))


def _compare_fields(rows: Rows, starts: Indices, identity: Identity) -> tuple[Flags, Flags, Flags]:
    """For each burst: a field changes in it; one differs from the last burst's; all are equal."""
    clashes, differs = np.zeros((2, len(starts)), np.bool_)
    is_same = np.full(len(starts), bool(identity.same))
    for field, normalise in identity.same.items():
        _forget_cut_values(rows, field)
        codes = _codes(rows.frame[field], normalise)
        value = np.maximum.reduceat(codes, starts)
        # Less one, the code of no value wraps round to the greatest.
        clashes |= np.minimum.reduceat(codes - 1, starts) + 1 != value
        previous = np.roll(value, 1)
        are_known = (value > 0) & (previous > 0)
        differs |= are_known & (value != previous)
        is_same &= are_known & (value == previous)
    return clashes, differs, is_same


def _forget_cut_values(rows: Rows, field: str) -> None:
    """On a line without an end, a value that is only the start of an earlier one says nothing."""
    values = rows.frame[field]
    for row in (rows.frame[CUT] & values.is_not_null()).arg_true():
        first = row - int(rows.is_new_name[row::-1].argmax())
        value = values[row]
        if any(v and v != value and v.startswith(value) for v in values[first:row].unique()):
            values = values.set(pl.int_range(len(values), eager=True) == row, None)
    rows.frame = rows.frame.with_columns(values)


def _codes(values: pl.Series, normalise: Callable[[str], Hashable] | None) -> NDArray[np.uint32]:
    """Equal numbers for equal values, and 0 for none."""
    codes: NDArray[np.uint32] = (values.to_physical() + 1).fill_null(0).to_numpy()
    if normalise is None:
        return codes
    distinct = values.unique().drop_nulls()
    classes: dict[Hashable, int] = {}
    table = np.zeros(codes.max() + 1, np.uint32)
    for value, code in zip(distinct, distinct.to_physical(), strict=True):
        table[code + 1] = classes.setdefault(normalise(value), code + 1)
    return table[codes]


def _ask_model(
    lifecycle: Lifecycle,
    rows: Rows,
    starts: Indices,
    pauses: NDArray[np.int64],
    may_continue: Flags,
    continues: Flags,
) -> None:
    """Sets `continues` for the bursts that the fields leave in doubt."""
    needed = may_continue | np.roll(may_continue, -1)
    which = np.zeros_like(starts)
    which[needed], sequences = rows.sequences(starts[needed], rows.ends(starts)[needed])
    asked = np.flatnonzero(may_continue)
    levels = lifecycle.level(pauses[asked] / SECOND)
    decide, after = cache(lifecycle.continues), cache(lifecycle.after)
    life, last, numbers, answers = None, -1, which.tolist(), continues.tolist()
    for burst, level in zip(asked.tolist(), levels.tolist(), strict=True):
        if life is None or last != burst - 1:
            life = after(None, sequences[numbers[burst - 1]])
        events, last = sequences[numbers[burst]], burst
        answers[burst] = answers[burst] or decide(life, events, level)
        life = after(life if answers[burst] else None, events)
    continues[:] = answers
