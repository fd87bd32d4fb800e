"""Where a file's bytes are: on the disk, or in memory if they came out of an archive."""

import errno
import io
import os
import sys
from bisect import bisect_right
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import IO, TYPE_CHECKING, Protocol

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

Span = tuple[int, int]

_READ_ONLY = os.O_RDONLY | getattr(os, "O_BINARY", 0) | getattr(os, "O_NONBLOCK", 0)
_UNNOTICED = getattr(os, "O_NOATIME", 0)
_ROOM = 128 << 20
"""How many of a file's bytes are held as they are, which is quicker. The rest are compressed."""


class Storage(Protocol):
    def open(self) -> IO[bytes]: ...

    def spans(self) -> list[Span] | None:
        """The offset and length of each part of a sparse file that is no hole; else None."""


def descriptor(file: str) -> int:
    """Open a file for reading, and leave its time of access alone where that is permitted."""
    try:
        return os.open(file, _READ_ONLY | _UNNOTICED)
    except PermissionError:
        return os.open(file, _READ_ONLY)


@dataclass(slots=True)
class OnDisk:
    file: str

    def open(self) -> IO[bytes]:
        return os.fdopen(descriptor(self.file), "rb")

    def spans(self) -> list[Span] | None:
        if hasattr(os, "SEEK_DATA"):
            with self.open() as file, suppress(OSError):  # Not every file system tells.
                return _data_spans(file.fileno())
        return None


def _data_spans(file: int) -> list[Span] | None:
    spans, end, size = [], 0, os.fstat(file).st_size
    while end < size:
        try:
            start = os.lseek(file, end, os.SEEK_DATA)
        except OSError as error:
            if error.errno != errno.ENXIO:
                raise
            break
        end = os.lseek(file, start, os.SEEK_HOLE)
        spans.append((start, end - start))
    return None if spans == [(0, size)] else spans


class Held:
    """Pieces of a file in memory, each after its offset. Zeros take no room."""

    def __init__(self, pieces: Iterable[tuple[int, bytes]] = ()) -> None:
        self.size = 0
        self.data_size = 0
        """How many of its bytes are in pieces that are not all zeros."""
        self.memory = 0
        self._packed = 0, 0
        """The size of the pieces that are held packed, before and after."""
        self._spans: list[Span] = []
        self._pieces: list[tuple[bytes, bool]] = []
        for offset, data in pieces:
            self.add(offset, data)

    def add(self, offset: int, data: bytes) -> None:
        self.size = max(self.size, offset + len(data))
        if data != bytes(len(data)):
            self.data_size += len(data)
            is_packed = self.data_size > _ROOM
            self._spans.append((offset, len(data)))
            self._pieces.append((zstd.compress(data, 1) if is_packed else data, is_packed))
            self.memory += (size := len(self._pieces[-1][0]))
            if is_packed:
                self._packed = self._packed[0] + len(data), self._packed[1] + size

    @property
    def packed_size(self) -> float:
        """What its data would take if all of it packed as well as the part that is held packed."""
        sizes = self._packed
        return self.data_size * sizes[1] / sizes[0] if sizes[0] else self.data_size

    def piece_at(self, offset: int) -> tuple[int, bytes]:
        """The piece that holds an offset, after its own offset; in a hole, some of its zeros."""
        index = bisect_right(self._spans, offset, key=lambda span: span[0]) - 1
        if index >= 0 and offset < sum(self._spans[index]):
            data, is_packed = self._pieces[index]
            return self._spans[index][0], zstd.decompress(data) if is_packed else data
        end = self._spans[index + 1][0] if index + 1 < len(self._spans) else self.size
        return offset, bytes(max(0, min(end - offset, 1 << 20)))

    def open(self) -> IO[bytes]:
        return io.BufferedReader(_HeldFile(self))

    def spans(self) -> list[Span] | None:
        return None if self.data_size == self.size else self._spans


class _HeldFile(io.RawIOBase):
    def __init__(self, held: Held) -> None:
        self._held, self._position = held, 0
        self._start, self._piece = 0, b""

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + (0, self._position, self._held.size)[whence]
        if position < 0:
            raise OSError(errno.EINVAL, "it points to before its own start")
        self._position = position
        return position

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data = self._next(len(view))
        view[: len(data)] = data
        return len(data)

    def readall(self) -> bytes:
        return b"".join(iter(lambda: self._next(self._held.size), b""))

    def _next(self, most: int) -> memoryview:
        if not 0 <= self._position - self._start < len(self._piece):
            self._start, self._piece = self._held.piece_at(self._position)
        data = memoryview(self._piece)[self._position - self._start :][:most]
        self._position += len(data)
        return data
