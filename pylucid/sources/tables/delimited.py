"""Text of no other format: a table such as CSV if a line near its top is a header, else lines."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, zip_longest

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.messages.lines import split
from pylucid.sources.protocol import Format, Records, Request
from pylucid.sources.schema import BATCH_ROWS, LINE, MESSAGE
from pylucid.sources.tables.cells import TITLE_ROWS, best_header, trimmed, unique
from pylucid.sources.text import MAX_LINE, Text

_FEWEST = 1_000
"""A table of fewer lines is as quickly read a row at a time."""
_SEPARATORS = ",\t;|"
_VALUE = re.compile(r"[0-9]:[0-9]|^[0-9.-]*$")


def _read(request: Request) -> Records:
    text = request.text()
    top = text.head().decode(errors="ignore").split("\n")[:TITLE_ROWS]
    headers = {s: best_header([_cells(line, s) for line in top], request.fit) for s in _SEPARATORS}
    separator, best = max(headers.items(), key=lambda entry: entry[1].merit)
    if not best.merit[0]:
        return Records((), text=text, is_lines=True)
    above = [_cells(line, separator) for line in top[: best.line - 1]]
    for number, cells in enumerate(above, start=1):
        if _is_header(cells, set(best.cells)):  # The best is only a later form of it.
            best = best._replace(line=number, cells=cells)
            break
    if any(line.strip(_SEPARATORS + " ") for line in top[: best.line - 1]):
        text.notes["title"] = f"Its header is line {best.line}; what is above was passed over."
    frames = _delimited(request.name, text, best.line, separator, tuple(unique(best.cells)))
    return Records(frames, text=text, is_ordered=False)


TEXT = Format("text", lambda _: True, _read)


def evident_header(text: Text) -> list[str] | None:
    """The first line's cells, if they are all names and the next lines have just as many."""
    top = text.head().decode(errors="ignore").split("\n")[:-1][:5]
    for separator in _SEPARATORS if len(top) > 1 else ():
        header, *rows = (_cells(line, separator) for line in top)
        is_even = all(len(row) == len(header) > 1 for row in rows)
        if is_even and not any(map(_VALUE.search, header)):
            return header
    return None


def _cells(line: str, separator: str) -> list[str]:
    cells = csv.reader([line.replace("\r", " ")], delimiter=separator, skipinitialspace=True)
    return [cell.strip() for cell in next(cells, [])]


def _delimited(
    name: str, text: Text, skipped: int, separator: str, header: tuple[str, ...]
) -> Iterator[pl.DataFrame]:
    yield _frame(header, [])
    for first, block in text.blocks() if text.count > _FEWEST else ():
        lines = split(block).to_frame().with_row_index(LINE, first).filter(pl.col(LINE) > skipped)
        if b'"' in block or b"\r" in block or (plain := _plain(lines, separator, header)) is None:
            break
        skipped += len(lines)
        yield trimmed(plain)
    rows = _rows(name, text, skipped, separator, header) if skipped < text.count else iter(())
    while batch := list(islice(rows, BATCH_ROWS)):
        under = defaultdict(list)
        for names, number, cells in batch:
            under[names].append((number, cells))
        frames = [_frame(names, numbered) for names, numbered in under.items()]
        yield trimmed(pl.concat(frames, how="diagonal").sort(LINE))


def _plain(lines: pl.DataFrame, separator: str, header: tuple[str, ...]) -> pl.DataFrame | None:
    """The cells of lines without quotes, unless one has too many or may be a header again."""
    names = [f"field_{number}" for number in range(len(header) + 1)]
    cells = lines[MESSAGE].str.splitn(separator, len(names)).struct.unnest()
    if cells[names[-1]].count() or cells[names[0]].str.strip_chars_start(" ").is_in(header).any():
        return None
    return pl.DataFrame([lines[LINE], *map(pl.Series.alias, cells, header)])


def _frame(header: tuple[str, ...], rows: list[tuple[int, list[str]]]) -> pl.DataFrame:
    columns = list(zip_longest(header, *(cells for _, cells in rows)))[: len(header)]
    schema = dict.fromkeys(header, pl.String)
    frame = pl.DataFrame([column[1:] for column in columns], schema, orient="col")
    return frame.insert_column(0, pl.Series(LINE, [number for number, _ in rows], pl.UInt32))


def _rows(
    name: str, text: Text, skipped: int, separator: str, header: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], int, list[str]]]:
    """Each row after its header and its number. Joined files repeat theirs; dissect changes it."""
    csv.field_size_limit(max(MAX_LINE, csv.field_size_limit()))
    ended, known = False, set(header)

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from (line + "\n" for line in islice(text, skipped, None))
        ended = True

    reader, number = csv.reader(lines(), delimiter=separator, skipinitialspace=True), skipped + 1
    try:
        for cells in reader:
            if ended and number < text.count:
                raise csv.Error("a quote is opened and never closed")
            if cells and cells[0] in known and _is_header(cells, known):
                header = tuple(unique([cell.strip() for cell in cells]))
            elif len(cells) > len(header) and any(map(str.strip, cells[len(header) :])):
                raise csv.Error(f"{len(cells)} cells under {len(header)} headers")
            else:
                yield header, number, cells
            number = skipped + reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {number}: {error}; mend the quoting in a copy") from None


def _is_header(cells: list[str], known: set[str]) -> bool:
    """Whether a row has most of the first header's names, and no time, number or empty cell."""
    shared = len(known.intersection(cells))
    return shared > max(1, min(len(known), len(cells)) // 3) and not any(map(_VALUE.search, cells))
