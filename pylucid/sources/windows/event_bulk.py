"""The wanted fields of many events of the `evtx` package, without parsing each one's JSON.

An event's own fields are cut apart at each `,"`, and every distinct piece is read once. A quote
inside a value is escaped, so no value can pass for a name. What is not plain is left to `row_of`.
"""

import numpy as np
import polars as pl

from pylucid.sources.schema import LINE
from pylucid.sources.windows.event_json import row_of
from pylucid.sources.windows.events import OWN, cells_of

_PLAIN = r'"([^"\\]+)"'
_IN_SYSTEM = {
    "time": rf'"SystemTime":{_PLAIN}',
    "record_id": r'"EventRecordID":"?([0-9]+)',
    "event_id": r'"EventID":(?:\{"#attributes":\{[^}]*\},"#text":)?"?([0-9]+)',
    "provider": rf'"Provider":\{{"#attributes":\{{"Name":{_PLAIN}',
    "channel": rf'"Channel":{_PLAIN}',
    "computer": rf'"Computer":{_PLAIN}',
    "user_id": rf'"UserID":{_PLAIN}',
}
_VALUE = r'^(?:"(?:[^"\\]|\\.)*"|-?[0-9][^}]*|true|false|null)$'
_IS_NESTED = r'^[^"]*":[\[{]'
_IS_NAMELESS = r'^Data":(?:\{"#text":)?\[?"'


def cells_in_bulk(documents: pl.Series, wanted: frozenset[str] | None) -> pl.DataFrame:
    """What `row_of` gives for each, as text or as categories."""
    numbered = pl.DataFrame({"json": documents}).with_row_index(LINE)
    if wanted is None or "Data" in wanted or documents.is_empty():
        return _parsed(numbered, wanted).drop(LINE)
    plain = _extracted(numbered, sorted(wanted - OWN))
    if len(plain) == len(numbered):
        return plain.drop(LINE)
    rest = _parsed(numbered.join(plain.select(LINE), LINE, "anti"), wanted)
    return pl.concat([plain, rest], how="diagonal_relaxed").sort(LINE).drop(LINE)


def _parsed(numbered: pl.DataFrame, wanted: frozenset[str] | None) -> pl.DataFrame:
    rows = [row_of(document) | {LINE: str(place)} for place, document in numbered.iter_rows()]
    return cells_of(rows, wanted).cast({LINE: pl.UInt32})


def _extracted(numbered: pl.DataFrame, names: list[str]) -> pl.DataFrame:
    """The rows of those documents that are plain."""
    halves = (
        numbered["json"].str.splitn(',"EventData":{"', 2).struct.rename_fields(["head", "data"])
    )
    head = pl.col("head")
    system = halves.struct.unnest().select(
        *(head.str.extract(pattern).alias(name) for name, pattern in _IN_SYSTEM.items()),
        is_odd=head.str.contains(r'"UserData":|"RenderingInfo":|\\'),
    )
    fields, is_odd = _fields(halves.struct["data"].fill_null(""), names)
    frame = pl.DataFrame([numbered[LINE], *system.drop("is_odd"), *fields])
    return frame.filter(~(system["is_odd"] | is_odd) & system["provider"].is_not_null())


def _fields(data: pl.Series, names: list[str]) -> tuple[list[pl.Series], pl.Series]:
    """A column for each name, and which rows are not plain."""
    cut = data.str.strip_suffix("}}}").str.split(',"')
    rows = np.repeat(np.arange(len(data)), cut.list.len().to_numpy())
    pieces = cut.explode().cast(pl.Categorical(pl.Categories.random()))
    codes = pieces.to_physical().to_numpy()
    distinct = pieces.unique()
    known = _meanings(distinct.cast(pl.String), names)
    meaning = np.empty(codes.max() + 1, np.int32)
    meaning[distinct.to_physical().to_numpy()] = np.arange(len(distinct))
    which = meaning[codes]
    # The last column takes the pieces that nobody wants; a field that is absent has no value.
    table = np.full((len(names) + 1, len(data)), len(known), np.int32)
    table[known["column"].to_numpy()[which], rows] = which
    is_odd = np.zeros(len(data), np.bool_)
    is_odd[rows[known["is_odd"].to_numpy()[which]]] = True
    values = known["value"].cast(pl.Categorical).extend_constant(None, 1)
    return [values.gather(table[n]).alias(name) for n, name in enumerate(names)], pl.Series(is_odd)


def _meanings(pieces: pl.Series, names: list[str]) -> pl.DataFrame:
    """For each piece, the `column` that it belongs in, its `value`, and whether it `is_odd`."""
    piece, spelled = pl.col("piece"), pl.col("spelled")
    parts = piece.str.splitn('":', 2).struct.rename_fields(["name", "spelled"]).struct.unnest()
    column = pl.col("name").replace_strict(
        names, range(len(names)), default=len(names), return_dtype=pl.Int32
    )
    is_wanted = pl.col("column") < len(names)
    is_nested = piece.str.contains(_IS_NESTED) & ~piece.str.contains(_IS_NAMELESS)
    is_value = pl.when(is_wanted).then(spelled).str.contains(_VALUE).fill_null(False)
    is_escaped = spelled.str.contains("\\", literal=True)
    value = pl.coalesce(
        pl.when(is_value & is_escaped).then(spelled).str.json_path_match("$"),
        pl.when(is_value & (spelled != "null")).then(spelled.str.strip_chars('"')),
    )
    return (
        pieces.to_frame("piece")
        .lazy()
        .with_columns(parts)
        .with_columns(column=column)
        .select("column", value=value.replace("", None), is_odd=is_nested | is_wanted & ~is_value)
        .collect()
    )
