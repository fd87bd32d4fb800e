"""Steps of a subject's story that are no record: a line that was not read, and a line's repeats."""

import polars as pl

from pylucid.errors import LimitError
from pylucid.logs.subjects.naming import Identity
from pylucid.sources.schema import EVENT, LINE, SCOPE, UNREAD

EXTRA = "#extra"
"""Whether the row is such a step."""

MAX_REPEATS = 5_000_000

_ROW, _WORD = "#row", "#word"


def with_extras(rows: pl.DataFrame, identity: Identity, unread: int) -> pl.DataFrame:
    """The records, and for each subject the unread lines that may be its own.

    Those get the event `unread`. One whose subject is not known is that of each which it mentions.
    """
    is_unread = pl.col(EVENT).is_null()
    rows = rows.with_columns(pl.col(EVENT).fill_null(unread), is_unread.alias(EXTRA))
    if rows[EXTRA].any():
        trusted = {*identity.same, *filter(None, [identity.repeats])}.difference(identity.subject)
        rows = rows.with_columns(pl.when(~pl.col(EXTRA)).then(field) for field in trusted)
        rows = _attributed(rows.with_row_index(_ROW), identity).sort(_ROW, maintain_order=True)
    rows = rows.drop(_ROW, UNREAD, strict=False)
    return _repeated(rows, identity.repeats) if identity.repeats else rows


def _attributed(rows: pl.DataFrame, identity: Identity) -> pl.DataFrame:
    fields = identity.subject
    is_stray = pl.col(EXTRA) & pl.any_horizontal(pl.col(fields).is_null())
    strays = rows.filter(is_stray)
    if strays.is_empty():
        return rows
    names = rows.filter(~pl.col(EXTRA)).select(SCOPE, *fields).drop_nulls().unique()
    telling = max(reversed(fields), key=lambda field: names[field].n_unique())
    own = pl.concat_list(pl.col(telling).cast(pl.String))
    mentioned = pl.col(UNREAD).str.extract_all(r"[\w-]+(?:\.[\w-]+)*").list.unique()
    words = pl.when(pl.col(telling).is_null()).then(mentioned).otherwise(own)
    names = names.with_columns(pl.col(telling).cast(pl.String).alias(_WORD))
    pairs = strays.with_columns(words.alias(_WORD)).explode(_WORD).join(names, _WORD, suffix="#")
    agrees = (pl.col(field).is_null() | (pl.col(field) == pl.col(f"{field}#")) for field in fields)
    named = pairs.filter(agrees).with_columns(pl.col(f"{f}#").alias(f) for f in (SCOPE, *fields))
    return pl.concat([rows.filter(~is_stray), named.select(rows.columns)])


def _repeated(rows: pl.DataFrame, field: str) -> pl.DataFrame:
    """A row for each time that a record says that its event happened."""
    counts = rows[field].cast(pl.String).cast(pl.Int64, strict=False).fill_null(1)
    counts = counts.clip(1, MAX_REPEATS + 2)
    if (added := int(counts.sum()) - len(rows)) > MAX_REPEATS:
        raise LimitError(
            f"line {rows[LINE][int(counts.arg_max() or 0)]}: the counts in the field {field!r} pass"
            f" the limit of {MAX_REPEATS:,}"
        )
    if not added:
        return rows
    origins = pl.Series(pl.int_range(len(rows), eager=True).to_numpy().repeat(counts.to_numpy()))
    return rows[origins].with_columns(pl.col(EXTRA) | (origins.diff() == 0).fill_null(False))
