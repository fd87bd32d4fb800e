"""Steps of a subject's story that are no record: a line that was not read, and a line's repeats."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from pylucid.errors import LimitError
from pylucid.logs.subjects.naming import Identity
from pylucid.sources.frames import Holding
from pylucid.sources.schema import EVENT, LINE, SCOPE, UNREAD

EXTRA = "#extra"
"""Whether the row is such a step."""

MAX_REPEATS = 5_000_000

_ROW, _WORD = "#row", "#word"


def add_unread(steps: Holding, identity: Identity, unread: int) -> None:
    """Gives each subject the unread lines that may be its own, with the event `unread`.

    One whose subject is not known is that of each which it mentions.
    """
    if identity.needless and steps.frame[EVENT].has_nulls():
        is_needless = pl.col(UNREAD).str.contains(f"^ *(?:{identity.needless})")
        steps.keep(pl.col(EVENT).is_not_null() | ~is_needless)
    steps.set(pl.col(EVENT).is_null().alias(EXTRA))
    if steps.frame[EXTRA].any():
        trusted = {*identity.same, *filter(None, [identity.repeats])}.difference(identity.subject)
        steps.set(pl.col(EVENT).fill_null(unread))
        steps.set(*(pl.when(~pl.col(EXTRA)).then(field) for field in trusted))
        is_stray = pl.col(EXTRA) & pl.any_horizontal(pl.col(identity.subject).is_null())
        strays = steps.frame.with_row_index(_ROW).filter(is_stray)
        if len(strays):
            named, count = _attributed(strays, steps.frame, identity.subject), len(steps.frame)
            kept = steps.frame.select(pl.arg_where(~is_stray)).to_series().to_numpy()
            places = np.searchsorted(kept, named[_ROW].to_numpy())
            order = np.insert(kept, places, np.arange(count, count + len(named)))
            steps.frame = pl.concat([steps.frame, named.drop(_ROW)])
            steps.gather(pl.Series(order))
    steps.frame = steps.frame.drop(UNREAD)


def _attributed(strays: pl.DataFrame, rows: pl.DataFrame, fields: Sequence[str]) -> pl.DataFrame:
    names = (
        rows.lazy().filter(~pl.col(EXTRA)).select(SCOPE, *fields).drop_nulls().unique().collect()
    )
    telling = max(reversed(fields), key=lambda field: names[field].n_unique())
    own = pl.concat_list(pl.col(telling).cast(pl.String))
    mentioned = pl.col(UNREAD).str.extract_all(r"[\w-]+(?:\.[\w-]+)*").list.unique()
    words = pl.when(pl.col(telling).is_null()).then(mentioned).otherwise(own)
    names = names.with_columns(pl.col(telling).cast(pl.String).alias(_WORD))
    pairs = strays.with_columns(words.alias(_WORD)).explode(_WORD).join(names, _WORD, suffix="#")
    agrees = (pl.col(field).is_null() | (pl.col(field) == pl.col(f"{field}#")) for field in fields)
    named = pairs.filter(agrees).with_columns(pl.col(f"{f}#").alias(f) for f in (SCOPE, *fields))
    return named.select(strays.columns).sort(_ROW, maintain_order=True)


def repeats_of(rows: pl.DataFrame, field: str | None) -> pl.DataFrame:
    """The `row` of each record which says that its event happened again, and how many `times`."""
    if field is None:
        return pl.DataFrame(schema={"row": pl.UInt32, "times": pl.Int64})
    times = pl.col(field).cast(pl.String).cast(pl.Int64, strict=False).clip(1, MAX_REPEATS + 2) - 1
    found = rows.lazy().select(LINE, field).with_row_index("row").drop_nulls(field)
    again = found.select("row", LINE, times=times).filter(pl.col("times") > 0).collect()
    if int(again["times"].sum()) > MAX_REPEATS:
        raise LimitError(
            f"line {again[LINE][int(again['times'].arg_max() or 0)]}: the counts in the field"
            f" {field!r} pass the limit of {MAX_REPEATS:,}"
        )
    return again.drop(LINE)
