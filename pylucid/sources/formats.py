"""All the formats, and reading a file in whichever it has."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

import polars as pl

from pylucid.sources import linux, windows
from pylucid.sources.compression import compression_of, first_block
from pylucid.sources.files import BLOCK, MAX_HOLES, File, opened
from pylucid.sources.messages.cells import EXPORT
from pylucid.sources.messages.syslog import SYSLOG
from pylucid.sources.messages.verbose import JOURNAL_VERBOSE
from pylucid.sources.options import Options
from pylucid.sources.protocol import Fit, Format, Head, Records, Request, names_most
from pylucid.sources.tables.cells import Cells, of_frame
from pylucid.sources.tables.delimited import TEXT
from pylucid.sources.tables.documents import JSON
from pylucid.sources.tables.parquet import PARQUET
from pylucid.sources.tables.workbooks import WORKBOOK
from pylucid.sources.text import Text, head_as_utf8

FORMATS = (
    *windows.FORMATS,
    *linux.FORMATS,
    PARQUET,
    WORKBOOK,
    EXPORT,
    JSON,
    JOURNAL_VERBOSE,
    SYSLOG,
)
"""The first that recognises a file reads it. What none does is tried as `TEXT`."""

_UNHASHED = (
    f"It is sparse, with over {MAX_HOLES >> 30} GiB of holes, so its SHA-256 was not computed."
)


@dataclass(frozen=True)
class Contents:
    """A file as it was read."""

    name: str
    format: Format
    sha256: str
    records: Records
    lines: Text | Cells
    """Shows a record by its number."""

    def frames(self) -> Iterator[pl.DataFrame]:
        """To be taken once."""
        return iter(self.records.frames)

    @property
    def notes(self) -> tuple[str, ...]:
        """They are complete once the frames have been taken."""
        of_text = self.records.text.notes.values() if self.records.text else ()
        return (*of_text, *self.records.notes, *([] if self.sha256 else [_UNHASHED]))


def head_of(block: bytes, name: str = "", size: int | None = None) -> Head:
    """From a file's first bytes as they are stored. Those of bzip2 may be too few to unpack."""
    if kind := compression_of(block):
        block, size = first_block(kind, block, BLOCK), None
    return Head(block, head_as_utf8(block), name, size)


def format_of(head: Head) -> Format | None:
    """None for other text, such as a table with columns of its own, and for other bytes."""
    for candidate in FORMATS:
        if candidate.recognises(head):
            return candidate
    return None


def read(
    file: File,
    options: Options,
    form: Format | None = None,
    *,
    fit: Fit = names_most,
    room: int = 0,
    wanted: frozenset[str] | None = None,
) -> Contents:
    """A file's records, in `form` or else the format that it shows.

    A frame's SHA-256 is that of its rows as JSON Lines.
    """
    if isinstance(file.content, pl.DataFrame):
        sha256 = hashlib.sha256(file.content.write_ndjson().encode()).hexdigest()
        records = of_frame(file.content)
        return Contents(file.name, PARQUET, sha256, records, _lines(records))
    with opened(file.name, file.content) as stream:
        head = Head(stream.block, head_as_utf8(stream.block), file.name, stream.size)
        form = form or format_of(head) or TEXT
        records = form.read(Request(stream, head, options, fit, room, wanted))
        lines = _lines(records)
        return Contents(file.name, form, stream.sha256(), records, lines)


def _lines(records: Records) -> Text | Cells:
    if records.text is not None:
        return records.text
    records.frames = list(records.frames)
    return Cells(records.frames, records.unread, records.show)
