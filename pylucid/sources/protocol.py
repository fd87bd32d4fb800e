"""What a format is: it knows a file by its first block, and reads it to frames of records.

To add one, write a module that defines a `Format`, and list it in its package's `FORMATS`.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import polars as pl

from pylucid.sources.files import Opened
from pylucid.sources.options import Options
from pylucid.sources.text import Text, decode

Fit: TypeAlias = Callable[[Sequence[str]], int]
"""How well a row of cells would serve as a table's header; 0 if not at all."""


class Head(NamedTuple):
    """What can be known of a file at the cost of one read."""

    data: bytes
    """Its first `files.BLOCK` bytes, unpacked if it is compressed."""
    text: bytes
    """The same as UTF-8, without a byte-order mark."""
    name: str
    """A hint for formats without a signature, never proof."""
    size: int | None
    """None if it is compressed or a pipe."""


def names_most(row: Sequence[str]) -> int:
    """The `Fit` of any table: a header names most of its columns, where a title has one cell."""
    named = sum(map(bool, row))
    return min(named, 2) if 2 * named > len(row) else 0


@dataclass(frozen=True)
class Request:
    """A file to be read, and what the caller knows of it."""

    file: Opened
    head: Head
    options: Options
    fit: Fit = names_most
    room: int = 0
    """How many bytes of its text may be kept uncompressed."""
    wanted: frozenset[str] | None = None
    """The columns that the caller needs, if not all. A format may give others too."""

    @property
    def name(self) -> str:
        return self.file.name

    def text(self) -> Text:
        """The whole file as lines of UTF-8, whatever its encoding and line ends."""
        # Little time is saved by keeping a small part uncompressed.
        room = self.room if (self.head.size or 0) < 3 * self.room else 0
        return decode(self.name, self.file.chunks(), self.options.encoding, room)


@dataclass
class Records:
    """What a format makes of a file. `notes` and `unread` may grow while `frames` is consumed."""

    frames: Iterable[pl.DataFrame]
    """Each has the column `schema.LINE`, the line's or record's number as a UInt32, and any others
    of any type. The time is called `time`."""
    notes: list[str] = field(default_factory=list)
    """What was damaged, odd or passed over, as sentences."""
    unread: list[int] = field(default_factory=list)
    """The numbers of the records that are in no frame, because they could not be read."""
    text: Text | None = None
    """The lines that the numbers count. With neither this nor `show`, a record is its cells."""
    show: Callable[[int], str] | None = None
    """Or else a function, which can be pickled, from a record's number to its text."""
    is_ordered: bool = True
    """Whether the records stand in the order in which they were written, as a table's need not."""
    is_lines: bool = False
    """Whether it is a text log, so that a model's patterns may be held against its bare lines."""


@dataclass(frozen=True)
class Format:
    name: str
    recognises: Callable[[Head], object]
    """Whether a file is of this format. It is asked of every file, so it fails in a microsecond."""
    read: Callable[[Request], Records]
    """Raises `InputError` if nothing can be read; what is damaged in part gets a note."""
    has_messages: bool = False
    """Whether its records are programs' messages. Its frames then have `time`, `host`, `program`,
    `pid` and `message`, or the columns of one of `messages.exports`."""
