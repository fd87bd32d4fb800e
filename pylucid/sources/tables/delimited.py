"""Text of no other format: a table such as CSV if a line near its top is a header, else lines."""

import csv
from collections.abc import Iterator
from itertools import islice, zip_longest

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.protocol import Format, Records, Request
from pylucid.sources.schema import BATCH_ROWS, LINE
from pylucid.sources.tables.cells import TITLE_ROWS, best_header, trimmed, unique
from pylucid.sources.text import MAX_LINE, Text

_SEPARATORS = ",\t;|"


def _read(request: Request) -> Records:
    text = request.text()
    top = text.head().decode(errors="ignore").split("\n")[:TITLE_ROWS]
    headers = {s: best_header([_cells(line, s) for line in top], request.fit) for s in _SEPARATORS}
    separator, best = max(headers.items(), key=lambda entry: entry[1].merit)
    if not best.merit[0]:
        return Records((), text=text, is_lines=True)
    if any(line.strip(_SEPARATORS + " ") for line in top[: best.line - 1]):
        text.notes["title"] = f"Its header is line {best.line}; what is above was passed over."
    frames = _delimited(request.name, text, best.line, separator, unique(best.cells))
    return Records(frames, text=text, is_ordered=False)


TEXT = Format("text", lambda _: True, _read)


def _cells(line: str, separator: str) -> list[str]:
    cells = csv.reader([line.replace("\r", " ")], delimiter=separator, skipinitialspace=True)
    return [cell.strip() for cell in next(cells, [])]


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
        yield trimmed(frame.with_columns(pl.Series(LINE, numbers, pl.UInt32)))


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
