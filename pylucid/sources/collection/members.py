"""One file of a collection, wherever it is kept."""

import hashlib
import io
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import IO, Protocol

HEAD = 4096
"""How many of a file's first bytes tell its kind."""
CHUNK = 1 << 20
MAX_HASHED_HOLES = 4 << 30
"""A sparse file with more bytes of holes than this has no SHA-256: it would take hours."""


class Storage(Protocol):
    """Where a file's bytes are."""

    def open(self) -> IO[bytes]: ...

    def spans(self) -> list[tuple[int, int]] | None:
        """The offset and length of each part of a sparse file that is no hole; else None."""


@dataclass(frozen=True)
class Held:
    data: bytes = field(repr=False)

    def open(self) -> IO[bytes]:
        return io.BytesIO(self.data)

    def spans(self) -> None:
        return None


@dataclass(frozen=True, eq=False)
class Member:
    """A file. If it is compressed, all but its `sha256` speak of what it unpacks to."""

    path: str
    """With forward slashes and without percent-encoding, from the top of the collection."""
    head: bytes = field(repr=False)
    """Its first `HEAD` bytes."""
    content: Storage = field(repr=False)
    modified: datetime | None = None
    packed: Storage | None = field(default=None, repr=False)
    """The compressed file itself."""

    @classmethod
    def of(cls, path: str, data: bytes, modified: datetime | None = None) -> "Member":
        return cls(path, data[:HEAD], Held(data), modified)

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]

    def open(self) -> IO[bytes]:
        """A file that can seek."""
        return self.content.open()

    def read(self) -> bytes:
        with self.open() as file:
            return file.read()

    @cached_property
    def size(self) -> int:
        with self.open() as file:
            return file.seek(0, io.SEEK_END)

    def extents(self) -> Iterator[tuple[int, bytes]]:
        """Its bytes in pieces, each after its offset. What lies between two pieces is zeros."""
        spans = self.content.spans()
        with self.open() as file:
            for start, length in [(0, self.size)] if spans is None else spans:
                file.seek(start)
                for offset in range(start, start + length, CHUNK):
                    yield offset, file.read(min(CHUNK, start + length - offset))

    @cached_property
    def sha256(self) -> str | None:
        stored, digest = self.packed or self.content, hashlib.sha256()
        spans = stored.spans()
        if spans is not None and self.size - sum(size for _, size in spans) > MAX_HASHED_HOLES:
            return None
        with stored.open() as file:
            while chunk := file.read(CHUNK):
                digest.update(chunk)
        return digest.hexdigest()


@dataclass(frozen=True, slots=True)
class Skipped:
    """A file that took no part in an examination."""

    path: str
    reason: str
    is_unread: bool = False
    """Whether it could not be read, and so may be evidence. Else it is of no known kind."""
