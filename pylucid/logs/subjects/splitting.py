"""Where one subject ends and the next of the same name begins.

A name's records are cut into bursts at each pause in which the name could have been given anew. A
burst then continues the subject before it if no field disagrees and the model reads them better so.
"""

from enum import IntEnum
from functools import cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.logs.subjects.lifecycle import Lifecycle
from pylucid.logs.subjects.naming import Identity, codes
from pylucid.logs.subjects.rows import Flags, Indices, Rows
from pylucid.logs.subjects.timeline import BREAK, SECOND, SEGMENT, SOURCE
from pylucid.logs.subjects.witnesses import merged
from pylucid.reconstruction.inferences.alignment import Front
from pylucid.sources.frames import pieces
from pylucid.sources.schema import CUT, EVENT, TIME


class _Link(IntEnum):
    """What the name, the fields and the pause say of a burst and the one before it."""

    APART = 0
    JOINED = 1
    OPEN = 2
    """They do not tell."""
    ALIKE = 3
    """Fields that are unique agree, long after. Only a client that does the same again is new."""
    ALTERED = 4
    """A field differs, yet no subject begins so. It may be the end that the one before lacks."""
    RESUMED = 5
    """Fields that are unique agree, but the clock has stepped back. Lines may be there twice."""


def split(rows: Rows, identity: Identity, lifecycle: Lifecycle) -> tuple[Indices, Flags]:
    """Where each subject starts, and whether a field changes in it that should not."""
    times = rows[TIME]
    # Where the clock has stepped back, files may have been joined, even the same one twice.
    is_seam = rows.changes(SEGMENT) & ~rows.changes(SOURCE)
    is_start = rows.is_new_name
    if identity.reuse is not None:
        is_start = is_start | is_seam
        for piece in pieces(len(times) - 1):
            is_start[1:][piece] |= np.abs(times[1:][piece] - times[:-1][piece]) > identity.reuse
    starts = np.flatnonzero(is_start)
    pauses = np.abs(times[starts] - times[(starts - 1).clip(0)])
    _merge_witnesses(rows, starts, identity.tolerance)
    clashes, differs, is_same = _compare_fields(rows, starts, identity)
    is_same &= identity.unique
    cases = [
        (rows.is_new_name[starts], _Link.APART),
        (differs & (lifecycle.can_begin[rows[EVENT][starts]] | is_seam[starts]), _Link.APART),
        (differs, _Link.ALTERED),
        (is_same & is_seam[starts], _Link.RESUMED),
        (is_same & (pauses <= BREAK), _Link.JOINED),
        (is_same, _Link.ALIKE),
    ]
    links = np.select([when for when, _ in cases], [link for _, link in cases], _Link.OPEN)
    continues = _continuing(lifecycle, rows, starts, pauses, links)
    firsts = np.flatnonzero(~continues)
    return starts[firsts], np.logical_or.reduceat(clashes | continues & differs, firsts)


def _merge_witnesses(rows: Rows, starts: Indices, tolerance: int) -> None:
    shared = rows.are_shared(starts)
    for start, end in zip(starts[shared].tolist(), rows.ends(starts)[shared].tolist(), strict=True):
        rows.arrange(start, merged(rows.entries(start, end), tolerance))


def _compare_fields(rows: Rows, starts: Indices, identity: Identity) -> tuple[Flags, Flags, Flags]:
    """For each burst: a field changes in it; one differs from the last burst's; all are equal."""
    clashes, differs = np.zeros((2, len(starts)), np.bool_)
    is_same = np.full(len(starts), bool(identity.same))
    for field in identity.same:
        _forget_cut_values(rows, field)
        values = codes(rows.frame[field], identity.normalise.get(field))
        value = np.maximum.reduceat(values, starts)
        values -= 1  # The code of no value wraps round to the greatest.
        clashes |= np.minimum.reduceat(values, starts) + 1 != value
        del values
        previous = np.roll(value, 1)
        are_known = (value > 0) & (previous > 0)
        differs |= are_known & (value != previous)
        is_same &= are_known & (value == previous)
    return clashes, differs, is_same


def _forget_cut_values(rows: Rows, field: str) -> None:
    """On a line without an end, a value that is only the start of an earlier one says nothing."""
    values = rows.frame[field]
    for row in rows.frame.select(pl.arg_where(pl.col(CUT) & values.is_not_null())).to_series():
        first = row - int(rows.is_new_name[row::-1].argmax())
        value = values[row]
        if any(v and v != value and v.startswith(value) for v in values[first:row].unique()):
            values = values.set(pl.int_range(len(values), eager=True) == row, None)
    rows.frame = rows.frame.with_columns(values)


def _continuing(
    lifecycle: Lifecycle,
    rows: Rows,
    starts: Indices,
    pauses: NDArray[np.int64],
    links: NDArray[np.int64],
) -> Flags:
    """Whether each burst continues the subject before it. The model settles what is in doubt."""
    continues: Flags = links != _Link.APART
    if (links <= _Link.JOINED).all():
        return continues
    needed = continues | np.roll(continues, -1)
    which = np.zeros_like(starts)
    which[needed], sequences = rows.sequences(starts[needed], rows.ends(starts)[needed])
    after = cache(lambda life, number: lifecycle.after(life, sequences[number]))

    @cache
    def decide(life: Front, opening: int, number: int, link: int, level: int) -> bool:
        events = sequences[number]
        if link == _Link.ALTERED:
            return lifecycle.completes(life, events)
        if link == _Link.JOINED or (link == _Link.ALIKE and events[0] != opening):
            return True
        if link == _Link.RESUMED and events[0] != opening and lifecycle.fits(life, events):
            return True
        return lifecycle.continues(life, events, level)

    asked = np.flatnonzero(continues)
    levels = lifecycle.level(pauses[asked] / SECOND)
    columns = (continues[asked - 1], which[asked - 1], which[asked], links[asked], levels)
    answers, life, opening = [False], None, 0
    for was_asked, previous, number, link, level in zip(
        *(c.tolist() for c in columns), strict=True
    ):
        if not (was_asked and answers[-1]):
            life, opening = after(None, previous), sequences[previous][0]
        answers.append(decide(life, opening, number, link, level))
        life = after(life, number)
    continues[asked] = answers[1:]
    return continues
