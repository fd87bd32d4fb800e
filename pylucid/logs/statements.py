"""What each row of a source says, and when."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from datetime import UTC, datetime
from enum import Enum
from math import inf
from typing import Any, NamedTuple, TypeAlias
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from pylucid.contexts import Context, Dimension
from pylucid.contexts.slips import warn
from pylucid.contexts.spelling import tag_text
from pylucid.errors import InputError, LucidTypeError, did_you_mean
from pylucid.forensic import properties
from pylucid.forensic.properties import Property
from pylucid.forensic.records import Columns, Origin
from pylucid.forensic.times import Calendar
from pylucid.reconstruction.systems.timers import exact
from pylucid.sources.files import File
from pylucid.sources.options import Options
from pylucid.sources.rows import Rows, column_named, rows_of, typed
from pylucid.sources.tables.cells import plain

Says: TypeAlias = Mapping[Any, str] | Callable[[dict[str, Any]], Property | None]

NOTHING = -1
"""In place of a row's kind, if it says nothing."""

TIME_NAMES = {"time", "timestamp", "datetime", "date", "when"}
TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class _Times(NamedTuple):
    earliest: Any
    latest: Any
    calendar: Calendar


def columns_of(file: File, says: Says, time: str | None, options: Options, whole: bool) -> Columns:
    """`whole` is whether the source is taken to be complete."""
    rows = _rows(file, time, options)
    name, unread = rows.contents.name, list(rows.contents.records.unread)
    if unread and whole:
        raise InputError(
            f"{name} cannot be complete=, because line {unread[0]} could not be read:"
            f" {rows.text(unread[0])[:200]!r}"
        )
    stated, kinds = _called(rows, says) if callable(says) else _looked_up(rows, says)
    kept = np.flatnonzero(kinds != NOTHING)
    if time is None:
        _doubt_order(rows)
        order, starts = kept, np.arange(len(kept) + 1)
        earliest, latest, calendar = [-inf] * len(kept), [inf] * len(kept), Calendar(None)
    else:
        low, high, calendar = _times(rows, kept, options.timezone)
        places, starts = _grouped(low, high, kinds[kept], rows.contents.records.is_ordered)
        order, earliest, latest = kept[places], low[places].tolist(), high[places].tolist()
    notes = (*rows.notes, *[f"{len(unread):,} of its lines could not be read."] * bool(unread))
    return Columns(
        stated,
        kinds[order].tolist(),
        earliest,
        latest,
        starts.tolist(),
        rows.numbers.to_numpy()[order].tolist(),
        rows.text,
        calendar,
        Origin(name, rows.contents.sha256, len(kept), len(kinds) - len(kept), notes),
    )


def _rows(file: File, time: str | None, options: Options) -> Rows:
    """Times that spell no date may be plain numbers, which then have no `units`."""
    try:
        return rows_of(file, time, options)
    except InputError:
        if time is None or options.time_format:
            raise
        rows = rows_of(file, None, options)
        numbers = typed(rows.cells.select(column_named(file.name, time, rows.cells.columns)))
        if not numbers.dtypes[0].is_numeric():
            raise
        return replace(rows, times=numbers.to_series())


def _looked_up(rows: Rows, says: Mapping[Any, str]) -> tuple[list[Property], Any]:
    """The distinct contexts that the rows spell, and which one each does."""
    name = rows.contents.name
    for dimension, column in says.items():
        if not isinstance(dimension, Dimension) or not isinstance(column, str):
            raise LucidTypeError(
                f"testimony maps a dimension to a column's name, got {dimension!r}: {column!r}"
            )
    named = (column_named(name, column, rows.cells.columns) for column in says.values())
    cells = rows.cells.select(pl.col(column).alias(f"{n}") for n, column in enumerate(named))
    distinct = cells.with_columns(line=rows.numbers).unique(
        cells.columns, keep="first", maintain_order=True
    )
    contexts: dict[Context, int] = {}
    kinds = []
    for *row, line in distinct.iter_rows():
        tags = (_tag(d, cell, f"{name}, line {line}") for d, cell in zip(says, row, strict=True))
        kinds.append(contexts.setdefault(Context(zip(says, tags, strict=True)), len(contexts)))
    known = distinct.drop("line").with_columns(kind=pl.Series(kinds, dtype=pl.Int64))
    joined = cells.join(known, on=cells.columns, how="left", maintain_order="left")
    return list(contexts), joined["kind"].to_numpy()


def _tag(dimension: Dimension, cell: object, place: str) -> Any:
    """The one tag that a cell spells."""
    text, tags = str(cell).strip(), dimension.tags or ()
    if cell is not None and isinstance(tags, range):
        number = int(text) if text.removeprefix("-").isdecimal() else cell
        matches = [dimension.checked(number)] if dimension.has(number) else []
    elif isinstance(cell, str) and cell in tags:
        matches = [dimension.checked(cell)]
    else:
        matches = [tag for tag in tags if cell is not None and _spells(cell, text, tag)]
    if len(matches) == 1:
        return matches[0]
    if cell is None or not text:
        raise InputError(f"{place}: the cell for {dimension} is empty")
    fault = f"may be any of {matches}" if matches else f"is not a tag of {dimension}"
    hint = did_you_mean(text, map(tag_text, tags[:1000])) or "."
    raise InputError(
        f"{place}: {text[:200]!r} {fault}{hint} To translate cells or pass over rows, give"
        " testimony a function of the row"
    )


def _spells(cell: object, text: str, tag: object) -> bool:
    if isinstance(tag, bool):
        return TRUTHS.get(text.casefold()) is tag
    if isinstance(tag, Enum):
        return plain(text) == plain(tag.name) or (isinstance(tag.value, str) and text == tag.value)
    return text == tag_text(tag) or bool(cell == tag)


def _called(rows: Rows, says: Callable[[dict[str, Any]], Any]) -> tuple[list[Property], Any]:
    stated: list[Property] = []
    known: dict[Hashable, int] = {None: NOTHING}
    kinds = []
    for line, row in zip(rows.numbers, rows.typed().iter_rows(named=True), strict=True):
        try:
            said = says(row)
            if (key := _key(said)) not in known:
                if isinstance(said, bool):
                    raise LucidTypeError(
                        f"the function gave plain {said}; give what the row says of the model, such"
                        ' as {act: "badge"}, or None if it says nothing'
                    )
                known[key] = len(stated)
                stated.append(properties.checked(said))
        except Exception as error:
            error.add_note(f"in {rows.contents.name}, line {line}: {rows.text(line)[:200]!r}")
            raise
        kinds.append(known[key])
    return stated, np.array(kinds, dtype=np.int64)


def _key(said: object) -> Hashable:
    """Equal for plain contexts that are. Streams and functions are each their own."""
    if not isinstance(said, Mapping):
        return None if said is None else object()
    is_plain = all(isinstance(tag, str | int | Enum) for tag in said.values())
    return tuple(said.items()) if is_plain else object()


def _times(rows: Rows, kept: Any, timezone: str | None) -> _Times:
    """Those with a zone are shown in the one that the user named, or else in UTC."""
    assert rows.times is not None
    times = rows.times.gather(kept)
    for place in times.is_null().arg_true()[:1]:
        line = rows.numbers[int(kept[place])]
        raise InputError(
            f"{rows.contents.name}, line {line} has no time in {times.name!r}:"
            f" {rows.text(line)[:200]!r}"
        )
    if rows.units is None:
        numbers = np.array(list(map(exact, times)), dtype=object)
        return _Times(numbers, numbers, Calendar(1))
    earliest = times.dt.epoch("us").to_numpy()
    widths = rows.units.gather(kept).dt.total_microseconds().clip(1).to_numpy()
    sample = times[0] if len(times) else datetime.fromtimestamp(0, UTC)
    if getattr(times.dtype, "time_zone", None):
        sample = sample.astimezone(ZoneInfo(timezone) if timezone else UTC)
    else:
        sample = sample.replace(tzinfo=None)
    return _Times(earliest, earliest + widths - 1, Calendar(sample))


def _grouped(earliest: Any, latest: Any, kinds: Any, is_ordered: bool) -> tuple[Any, Any]:
    """The rows' order, and where each group starts: rows whose stamps overlap have no order."""
    size = len(earliest)
    if not size or (is_ordered and all((np.diff(ends) >= 0).all() for ends in (earliest, latest))):
        return np.arange(size), np.arange(size + 1)
    order = np.argsort(kinds, kind="stable")
    order = order[np.argsort(earliest[order], kind="stable")]
    is_apart = earliest[order][1:] > np.maximum.accumulate(latest[order])[:-1]
    return order, np.flatnonzero(np.concatenate([[True], is_apart, [True]]))


def _doubt_order(rows: Rows) -> None:
    for column in [column for column in rows.cells.columns if plain(column) in TIME_NAMES][:1]:
        warn(
            f"{rows.contents.name} is read in the order of its lines, and without times; for those"
            f" of its column {column!r}, give time={column!r}"
        )
