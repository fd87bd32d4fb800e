"""NTFS's master file table, `$MFT`: a row for each file, in use or deleted, numbered by its entry.

The layout is that of libfsntfs's "New Technologies File System (NTFS)". All the records of a
block take each step from one attribute to the next together.
"""

import struct
from collections.abc import Iterator
from functools import partial

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.errors import InputError
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE
from pylucid.sources.windows import ntfs
from pylucid.sources.windows.continuity import listed
from pylucid.sources.windows.ntfs import Numbers

_SIGNATURE = b"FILE"
_HEADER = struct.Struct("<4xHH20xI12xI")
_SIZES = (1024, 2048, 4096)
_STRIDE = 512
"""The last two bytes of each such stretch are swapped for a counter, to show a torn write."""
_STANDARD_INFORMATION, _FILE_NAME, _DATA, _END = 0x10, 0x30, 0x80, 0xFFFFFFFF
_SHORT_NAME = 2
_TIMES = ("created", "modified", "changed", "accessed")


def _recognises(head: Head) -> bool:
    if not head.data.startswith(_SIGNATURE) or len(head.data) < _HEADER.size:
        return False
    _, fixups, size, _ = _HEADER.unpack_from(head.data)
    return size in _SIZES and fixups == size // _STRIDE + 1


def _read(request: Request) -> Records:
    fixups_at, _, size, own_number = _HEADER.unpack_from(request.head.data)
    entry = own_number if fixups_at >= _HEADER.size and own_number < 2**31 else 0
    files, names, unread, pending = [], [], list[int](), b""
    for part in request.file.chunks():
        pending += part
        count = len(pending) // size
        block = _Block(np.frombuffer(pending, np.uint8, count * size).reshape(count, size), entry)
        files.append(block.files())
        names.append(block.names())
        unread += block.damaged()
        entry, pending = entry + count, pending[count * size :]
    notes = [f"These entries are damaged, and were not read: {listed(unread)}."] * bool(unread)
    if pending:
        notes.append(f"It is cut off within entry {entry}.")
        unread.append(entry)
    table = _joined(pl.concat(files), pl.concat(names))
    if table.is_empty():
        raise InputError(f"{request.name} has no file record that can be read. {' '.join(notes)}")
    if torn := table.filter("is_torn")["entry"].to_list():
        notes.append(f"These entries fail their fixups, so parts may be stale: {listed(torn)}.")
    return Records([table], notes, unread, show=partial(_shown, table), is_ordered=False)


MFT = Format("mft", _recognises, _read)


def _shown(table: pl.DataFrame, entry: int) -> str:
    file = table.row(table["entry"].search_sorted(entry), named=True)

    def times(prefix: str) -> str:
        known = ((name, file[prefix + name]) for name in _TIMES if file[prefix + name])
        return ", ".join(f"{name} {time:%Y-%m-%d %H:%M:%S.%f}" for name, time in known)

    return (
        f"file {entry}-{file['sequence']}: {file['name'] or '(no name)'},"
        f" {'in use' if file['in_use'] else 'deleted'}, USN {file['usn']};"
        f" $STANDARD_INFORMATION {times('')}; $FILE_NAME {times('name_')}"
    )


def _joined(files: pl.DataFrame, names: pl.DataFrame) -> pl.DataFrame:
    """Each file with its first long name. That may lie in another record, which extends its own."""
    is_long = pl.col("space") != _SHORT_NAME
    named = (
        names.with_columns(links=is_long.sum().over("entry"))
        .sort(~is_long, maintain_order=True)
        .unique("entry", keep="first")
        .drop("space")
    )
    table = files.join(named, "entry", "left", maintain_order="left")
    first = ["entry", "sequence", "name", "in_use"]
    return table.select(pl.col("entry").cast(pl.UInt32).alias(LINE), *first, pl.exclude(first))


class _Block:
    def __init__(self, stored: NDArray[np.uint8], first: int) -> None:
        self._first, (count, self._size) = first, stored.shape
        self._data = stored.copy().reshape(-1)
        self._starts = np.arange(count) * self._size
        self._is_used = stored.any(axis=1)
        self._is_sound = self._number(self._starts, 4) == int.from_bytes(_SIGNATURE, "little")
        self._is_torn = self._fix_up()
        found = list(self._attributes())
        self._at: Numbers = np.sort(np.concatenate([self._starts[:0], *found]))
        self._at = self._at[self._is_sound[self._at // self._size]]

    def damaged(self) -> list[int]:
        return list(map(int, self._first + np.flatnonzero(self._is_used & ~self._is_sound)))

    def files(self) -> pl.DataFrame:
        at, body, size = self._resident(_STANDARD_INFORMATION, 48)
        start = at - at % self._size
        flags, ticks = self._number(start + 22, 2), self._number(body, 8)
        files = pl.DataFrame(
            [
                pl.Series("entry", self._first + at // self._size),
                pl.Series("sequence", self._number(start + 16, 2), pl.Int32),
                pl.Series("in_use", flags & 1 > 0),
                pl.Series("is_directory", flags & 2 > 0),
                pl.Series("is_torn", self._is_torn[at // self._size]),
                *self._times("", body),
                pl.Series("created_fraction", ticks % 10_000_000, pl.Int32),
                pl.Series("usn", np.where(size >= 72, self._number(body + 64, 8), 0)),
            ]
        ).unique("entry", keep="first", maintain_order=True)
        return files.join(self._sizes(), "entry", "left", maintain_order="left")

    def names(self) -> pl.DataFrame:
        at, body, size = self._resident(_FILE_NAME, 66)
        length = np.minimum(self._number(body + 64, 1), (size - 66) // 2)
        start = at - at % self._size
        base = self._number(start + 32, 8)
        # A freed extension may name an entry that another file has by now.
        is_stale = (base != 0) & (self._number(start + 22, 2) & 1 == 0)
        owner = np.where(base != 0, base & (2**48 - 1), self._first + at // self._size)
        return pl.DataFrame(
            [
                pl.Series("entry", owner),
                ntfs.names(self._data.view("<u2"), (body + 66) // 2, length),
                *ntfs.references("parent_", self._number(body, 8)),
                *self._times("name_", body + 8),
                pl.Series("space", self._number(body + 65, 1)),
            ]
        ).filter(~is_stale)

    def _sizes(self) -> pl.DataFrame:
        """Of the unnamed stream, where the file's own record holds its start."""
        at = self._at[(self._number(self._at, 4) == _DATA) & (self._number(self._at + 9, 1) == 0)]
        is_resident, second = self._number(at + 8, 1) == 0, self._number(at + 16, 8)
        size = np.where(is_resident, second & 0xFFFFFFFF, self._number(at + 48, 8))
        sizes = pl.DataFrame({"entry": self._first + at // self._size, "size": size})
        return sizes.filter(is_resident | (second == 0)).unique("entry", keep="first")

    def _fix_up(self) -> NDArray[np.bool_]:
        """Tells which records are torn. Some tools export the table with this done already."""
        units, strides = self._data.view("<u2"), np.arange(1, self._size // _STRIDE + 1)
        array = self._number(self._starts + 4, 2)
        self._is_sound &= (array % 2 == 0) & (array + 2 * len(strides) < _STRIDE - 2)
        counter = (self._starts + array * self._is_sound)[:, None] // 2
        ends = (self._starts[:, None] + strides * _STRIDE) // 2 - 1
        kept = units[counter + strides]
        fits = (units[ends] == units[counter]).all(1) | (units[ends] == kept).all(1)
        units[ends] = kept
        is_torn: NDArray[np.bool_] = ~fits
        return is_torn

    def _attributes(self) -> Iterator[Numbers]:
        """Where each record's first attribute starts, then each one's second, and so on."""
        rows = np.flatnonzero(self._is_sound)
        offset = self._number(self._starts[rows] + 20, 2)
        while len(rows):
            at = self._starts[rows] + offset
            is_more = (self._number(at, 4) != _END) | (offset > self._size - 4)
            length = self._number(at + 4, 4)
            fits = (length >= 24) & (length % 8 == 0) & (offset + length <= self._size - 4)
            self._is_sound[rows[is_more & ~fits]] = False
            is_more &= fits
            yield at[is_more]
            rows, offset = rows[is_more], (offset + length)[is_more]

    def _resident(self, kind: int, smallest: int) -> tuple[Numbers, Numbers, Numbers]:
        """For the attributes of a kind: where each starts, where its value does, and its size."""
        at = self._at[self._number(self._at, 4) == kind]
        size, offset = self._number(at + 16, 4), self._number(at + 20, 2)
        fits = (size >= smallest) & (offset + size <= self._number(at + 4, 4))
        fits &= self._number(at + 8, 1) == 0
        self._is_sound[at[~fits] // self._size] = False
        return at[fits], (at + offset)[fits], size[fits]

    def _times(self, prefix: str, at: Numbers) -> list[pl.Series]:
        return [ntfs.times(prefix + n, self._number(at + 8 * i, 8)) for i, n in enumerate(_TIMES)]

    def _number(self, at: Numbers, size: int) -> Numbers:
        if not len(at):
            return at
        everywhere = np.ndarray(len(self._data) - size + 1, f"<u{size}", self._data, strides=(1,))
        return everywhere[np.minimum(at, len(everywhere) - 1)].astype(np.int64)
