"""Tables in any format, as batches of text cells under their own headers."""

import csv
import io
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import NamedTuple, TypeAlias

import polars as pl

from pylucid.errors import InputError
from pylucid.logs.reading.archives import check_expansion
from pylucid.logs.reading.documents import json_batches
from pylucid.logs.reading.files import Content, Workbook
from pylucid.logs.reading.schema import BATCH_ROWS, LINE
from pylucid.logs.reading.text import JSON_START, MAX_LINE, Text

Fit: TypeAlias = Callable[[Sequence[str]], int]
"""How well a row of cells would serve as the header; 0 if not at all."""

_SEPARATORS = ",\t;|"
_TITLE_ROWS = 30


@dataclass(frozen=True)
class Table:
    batches: Iterator[pl.DataFrame]
    text: Text
    """What the rows' numbers count: the source's lines, or a line written for each row."""


def open_table(name: str, content: Content, fit: Fit) -> Table | None:
    """The table that the content is; None for text in which no row is a header."""
    if isinstance(content, Workbook):
        return _of_frame(*_sheet(name, content, fit))
    if isinstance(content, pl.DataFrame):
        return _of_frame(_as_text(content), 1)
    if JSON_START.match(content.head()):
        return Table(*json_batches(name, content))
    top = content.head().decode(errors="ignore").split("\n")[:_TITLE_ROWS]
    headers = (_header([_cells(line, s) for line in top], fit, s) for s in _SEPARATORS)
    best = max(headers, key=lambda header: header.merit)
    if not best.merit[0]:
        return None
    if any(line.strip(_SEPARATORS + " ") for line in top[: best.line - 1]):
        content.notes["title"] = f"Its header is line {best.line}; what is above was passed over."
    return Table(_delimited(name, content, best.line, best.separator, _unique(best.cells)), content)


class _Header(NamedTuple):
    merit: tuple[int, int]
    """How well it fits, and how many rows from there on are just as wide."""
    line: int
    cells: list[str]
    separator: str


def _header(top: list[list[str]], fit: Fit, separator: str = "") -> _Header:
    widths = list(map(len, top))
    merits = [(fit(row), widths[index:].count(len(row))) for index, row in enumerate(top)]
    index = merits.index(max(merits))
    return _Header(merits[index], index + 1, top[index], separator)


def _cells(line: str, separator: str) -> list[str]:
    cells = csv.reader([line.replace("\r", " ")], delimiter=separator, skipinitialspace=True)
    return [cell.strip() for cell in next(cells, [])]


def _unique(header: Sequence[str | None]) -> list[str]:
    """Names for all columns. A repeat is set apart by spaces, which matching ignores."""
    names: list[str] = []
    for cell in header:
        name = cell or f"column_{len(names)}"
        while name in names or name == LINE:
            name += " "
        names.append(name)
    return names


def _delimited(
    name: str, text: Text, skipped: int, separator: str, header: list[str]
) -> Iterator[pl.DataFrame]:
    rows = _rows(name, text, skipped, separator, len(header))
    schema = dict.fromkeys(header, pl.String)
    yield pl.DataFrame(schema={LINE: pl.UInt32, **schema})
    while batch := list(islice(rows, BATCH_ROWS)):
        numbers, cells = zip(*batch, strict=True)
        columns = list(zip_longest(header, *cells))[: len(header)]
        frame = pl.DataFrame([column[1:] for column in columns], schema, orient="col")
        yield _trimmed(frame.with_columns(pl.Series(LINE, numbers, pl.UInt32)))


def _rows(
    name: str, text: Text, skipped: int, separator: str, width: int
) -> Iterator[tuple[int, list[str]]]:
    csv.field_size_limit(max(MAX_LINE, csv.field_size_limit()))
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from (line + "\n" for line in islice(text, skipped, None))
        ended = True

    reader, number = csv.reader(lines(), delimiter=separator, skipinitialspace=True), skipped + 1
    try:
        for cells in reader:
            if ended and number < text.count:
                raise csv.Error("a quote is opened and never closed")
            if len(cells) > width and any(cell.strip() for cell in cells[width:]):
                raise csv.Error(f"{len(cells)} cells under {width} headers")
            yield number, cells
            number = skipped + reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {number}: {error}; mend the quoting in a copy") from None


def _trimmed(frame: pl.DataFrame) -> pl.DataFrame:
    """Without spaces around cells, with nulls for empty cells, and without empty rows."""
    cells = pl.col(pl.String)
    frame = frame.with_columns(cells.str.strip_chars(" \t\n\xa0\0\x1a").replace("", None))
    return frame.filter(pl.any_horizontal(False, cells.is_not_null()))


def _sheet(name: str, workbook: Workbook, fit: Fit) -> tuple[pl.DataFrame, int]:
    """The rows under the best header of any sheet, and the number of the first."""
    found = []
    for title, sheet in _sheets(name, workbook.data):
        top = [[(cell or "").strip() for cell in row] for row in sheet.head(_TITLE_ROWS).rows()]
        if top:
            found.append((title, sheet, _header(top, fit)))
    if not found:
        raise InputError(f"{name} is empty")
    _, sheet, best = max(found, key=lambda entry: entry[2].merit)
    alike = [title for title, _, header in found if header.merit[0] == best.merit[0] > 1]
    if len(alike) > 1:
        raise InputError(
            f"{name} has such a table on the sheets {' and '.join(map(repr, alike))};"
            " save each as a file of its own"
        )
    sheet.columns = _unique(best.cells)
    return sheet.slice(best.line), best.line + 1


def _sheets(name: str, data: bytes) -> list[tuple[str, pl.DataFrame]]:
    import fastexcel

    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
        check_expansion(name, len(data), sum(member.file_size for member in members))
        book = fastexcel.read_excel(data)
        return [
            (
                title,
                book.load_sheet(title, header_row=None, skip_rows=0, dtypes="string").to_polars(),
            )
            for title in book.sheet_names
        ]
    except (zipfile.BadZipFile, fastexcel.FastExcelError):
        raise InputError(
            f"{name} is a zip archive or a corrupt workbook; unpack it, or get a whole copy"
        ) from None


def _as_text(frame: pl.DataFrame) -> pl.DataFrame:
    return pl.DataFrame([_spelled(column) for column in frame])


def _spelled(column: pl.Series) -> pl.Series:
    if column.dtype.is_float():  # One missing value makes floats of a column of identifiers.
        return column.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    if column.dtype.is_nested() or column.dtype in (pl.Object, pl.Binary, pl.Duration):
        values = [None if value is None else str(value) for value in column.to_list()]
        return pl.Series(column.name, values, pl.String)
    return column.cast(pl.String)


def _of_frame(cells: pl.DataFrame, first: int) -> Table:
    text = Text()
    text.add(b"\n" * (first - 1))
    numbered = cells.with_row_index(LINE, first)
    parts = list(numbered.iter_slices(BATCH_ROWS)) or [numbered]
    for part in parts if len(cells) else ():
        row = pl.concat_str(pl.exclude(LINE).fill_null(""), separator=", ")
        lines = part.select((row.str.replace_all("\n", " ", literal=True) + "\n").str.join())
        text.add(lines.item().encode())
    return Table(map(_trimmed, parts), text)
