"""Which records are under one name, where their fields do not say it plainly."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.logs.subjects.lifecycle import Lifecycle
from pylucid.logs.subjects.timeline import WITNESS
from pylucid.reconstruction.inferences.alignment import Front
from pylucid.sources.frames import pieces
from pylucid.sources.schema import EVENT, TIME

Spelling: TypeAlias = Callable[[str], Hashable]


@dataclass(frozen=True)
class Identity:
    """What tells subjects and events apart. Times are in microseconds."""

    subject: tuple[str, ...]
    optional: tuple[str, ...]
    same: tuple[str, ...]
    normalise: Mapping[str, Spelling]
    unique: bool
    reuse: int | None
    tolerance: int
    repeats: str | None
    is_ordered: bool
    needless: str | None = None


def names_of(records: pl.DataFrame, identity: Identity, lifecycle: Lifecycle) -> pl.DataFrame:
    """Columns that are all equal in just those records that have one name."""
    named = records.with_columns(
        pl.Series(field, codes(records[field], identity.normalise[field]))
        for field in identity.subject
        if field in identity.normalise
    )
    names = named.select(identity.subject)
    if any(records[field].has_nulls() for field in identity.optional):
        return names.with_columns(_pairs(named, records, identity, lifecycle).alias("#pair"))
    return names


def codes(values: pl.Series, normalise: Spelling | None) -> NDArray[np.uint32]:
    """Equal numbers for equal values, and 0 for none."""
    found = np.empty(len(values), np.uint32)
    for piece in pieces(len(values)):
        found[piece] = (values[piece].to_physical().cast(pl.UInt32) + 1).fill_null(0).to_numpy()
    if normalise is None:
        return found
    distinct = values.unique().drop_nulls()
    texts = distinct.to_list()
    if (spelled := list(map(normalise, texts))) == texts:
        return found
    classes: dict[Hashable, int] = {None: 0}
    table = np.zeros(found.max() + 1, np.uint32)
    for value, code in zip(spelled, distinct.to_physical().to_list(), strict=True):
        table[code + 1] = classes.setdefault(value, code + 1)
    for piece in pieces(len(values)):
        found[piece] = table.take(found[piece])
    return found


def _pairs(
    named: pl.DataFrame, records: pl.DataFrame, identity: Identity, lifecycle: Lifecycle
) -> pl.Series:
    """A number for each subject whose records lack a part of its name.

    Such a record continues the latest like subject that is waiting for it, or else begins one.
    Two copies of a log give their subjects the same numbers.
    """
    rows = records.select(pl.arg_where(pl.any_horizontal(pl.col(identity.optional).is_null())))
    same = (pl.Series(f, codes(records[f], identity.normalise.get(f))) for f in identity.same)
    told = named.with_columns(same).select(EVENT, WITNESS, TIME, *identity.subject, *identity.same)

    @cache
    def take(life: Front | None, event: int) -> tuple[bool, Front, bool]:
        """Whether the event continues the life; the life that it is in; whether that can end."""
        continues = life is not None and lifecycle.completes(life, [event])
        life = lifecycle.after(life if continues else None, [event])
        return continues, life, lifecycle.aligner.finish(life, lifecycle.end) == 0

    waiting: dict[Hashable, list[tuple[int, Front]]] = defaultdict(list)
    begun: Counter[Hashable] = Counter()
    numbers: dict[Hashable, int] = {}
    found = []
    for event, witness, time, *fields in told[rows.to_series()].iter_rows():
        stack = waiting[witness, *fields]
        continues, life, can_end = take(stack[-1][1] if stack else None, event)
        if continues:
            number, _ = stack.pop()
        else:
            birth = event, time, *fields
            begun[witness, birth] += 1
            number = numbers.setdefault((birth, begun[witness, birth]), len(numbers) + 1)
        if not can_end:
            stack.append((number, life))
        found.append(number)
    return pl.zeros(len(records), pl.UInt32, eager=True).scatter(rows.to_series(), found)
