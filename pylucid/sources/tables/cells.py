"""Rows of cells: their header, their text, and how they are shown."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import polars as pl

from pylucid.sources.protocol import Fit, Records
from pylucid.sources.schema import BATCH_ROWS, LINE

TITLE_ROWS = 30


def plain(name: str) -> str:
    """A header without what people spell as they please: case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", name.casefold())


class Header(NamedTuple):
    merit: tuple[int, int]
    """How well it fits, and how many rows from there on are just as wide."""
    line: int
    cells: list[str]


def best_header(top: list[list[str]], fit: Fit) -> Header:
    widths = list(map(len, top))
    merits = [(fit(row), widths[index:].count(len(row))) for index, row in enumerate(top)]
    index = merits.index(max(merits))
    return Header(merits[index], index + 1, top[index])


def unique(header: Sequence[str | None]) -> list[str]:
    """Names for all columns. A repeat is set apart by spaces, which matching ignores."""
    names: list[str] = []
    for cell in header:
        name = cell or f"column_{len(names)}"
        while name in names or name == LINE:
            name += " "
        names.append(name)
    return names


def trimmed(frame: pl.DataFrame) -> pl.DataFrame:
    """Without spaces around cells, with nulls for empty cells, and without empty rows."""
    cells = pl.col(pl.String)
    frame = frame.with_columns(cells.str.strip_chars(" \t\n\xa0\0\x1a").replace("", None))
    return frame.filter(pl.any_horizontal(False, cells.is_not_null()))


def as_text(frame: pl.DataFrame) -> pl.DataFrame:
    """Every cell as text, and the rows' numbers as they are."""
    return pl.DataFrame([column if column.name == LINE else _spelled(column) for column in frame])


def _spelled(column: pl.Series) -> pl.Series:
    if column.dtype.is_float():  # One missing value makes floats of a column of identifiers.
        return column.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    if column.dtype.is_nested() or column.dtype in (pl.Object, pl.Binary, pl.Duration):
        values = [None if value is None else str(value) for value in column.to_list()]
        return pl.Series(column.name, values, pl.String)
    return column.cast(pl.String)


def of_frame(frame: pl.DataFrame, first: int = 1) -> Records:
    """A table that someone has made, whose rows are numbered from `first`."""
    numbered = as_text(frame).with_row_index(LINE, first)
    parts = list(numbered.iter_slices(BATCH_ROWS)) or [numbered]
    return Records(map(trimmed, parts), is_ordered=False)


class Cells:
    """Stands for the text of a source that has none: each record is a line of its cells."""

    def __init__(
        self,
        frames: Sequence[pl.DataFrame],
        unread: Sequence[int],
        show: Callable[[int], str] | None,
    ) -> None:
        self._frames = [frame.select(LINE) if show else frame for frame in frames if len(frame)]
        self._show = show
        self._spans = [
            frame.select(low=pl.min(LINE), high=pl.max(LINE)).row(0) for frame in self._frames
        ]
        self._unread = pl.Series(LINE, unread, pl.UInt32).to_frame()
        self.count: int = max([0, *unread, *(high for _, high in self._spans)])

    def between(self, first: int, last: int) -> dict[int, str]:
        return self._where(first, last, pl.col(LINE).is_between(first, last))

    def at(self, numbers: Sequence[int]) -> dict[int, str]:
        first, last = min(numbers, default=1), max(numbers, default=0)
        return self._where(first, last, pl.col(LINE).is_in(numbers))

    def _where(self, first: int, last: int, is_wanted: pl.Expr) -> dict[int, str]:
        unread = self._unread.filter(is_wanted)[LINE]
        found = dict.fromkeys(unread, "(a record that could not be read)")
        for frame, (low, high) in zip(self._frames, self._spans, strict=True):
            if last < low or high < first:
                continue
            rows = as_text(frame.filter(is_wanted))
            if self._show:
                found.update((number, self._show(number)) for number in rows[LINE])
            else:
                line = pl.concat_str(pl.exclude(LINE).fill_null(""), separator=", ")
                found.update(rows.select(LINE, line.str.replace_all("\n", " ")).rows())
        return dict(sorted(found.items()))
