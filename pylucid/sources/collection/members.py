"""One file of a collection, wherever it is kept."""

import hashlib
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import IO, NamedTuple
from urllib.parse import unquote

from pylucid.sources.collection.storage import Held, OnDisk, Span, Storage
from pylucid.sources.collection.streams import CHUNK
from pylucid.sources.files import BLOCK, MAX_HOLES, File

# No tool escapes a letter or a digit, and Windows names a log `Kernel-Boot%4Admin.evtx`.
_ESCAPES = re.compile(r"(?:%(?:[0-28-9A-F][0-9A-F]|3[A-F]|[46]0|[57][B-F]))+", re.IGNORECASE)


def decoded(path: str) -> str:
    r"""A path with forward slashes, and without the percent-encoding that Velociraptor gives it.

    >>> decoded("uploads/ntfs/%5C%5C.%5CC%3A/$Extend/$UsnJrnl%3A$J")
    'uploads/ntfs/C:/$Extend/$UsnJrnl:$J'
    """
    if "%" in path:
        path = _ESCAPES.sub(lambda escapes: unquote(escapes[0]), path)
    if "\\" in path:
        path = re.sub(r"\\\\[.?]\\", "", path).replace("\\", "/")
    return path


@dataclass(eq=False)
class Member:
    """A file. If it is compressed, all but its `sha256` speak of what it unpacks to."""

    path: str
    """From the top of the collection, as it is spelled there."""
    head: bytes = field(repr=False)
    """Its first `BLOCK` bytes."""
    content: Storage = field(repr=False)
    modified: datetime | None = None
    stored_sha256: str | None = field(default=None, repr=False)
    """The digest of the file as it is stored, if that is not its `content`."""

    @classmethod
    def of(cls, path: str, data: bytes, modified: datetime | None = None) -> "Member":
        return cls(path, data[:BLOCK], Held([(0, data)]), modified)

    @property
    def place(self) -> str:
        """Its path as the host spelled it."""
        return decoded(self.path)

    @property
    def name(self) -> str:
        return decoded(self.path).rpartition("/")[2]

    @property
    def file(self) -> File:
        """What `formats.read` and `check` take."""
        return File(
            self.path, Path(self.content.file) if isinstance(self.content, OnDisk) else self
        )

    def spans(self) -> list[Span] | None:
        return self.content.spans()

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
        if self.stored_sha256:
            return self.stored_sha256
        digest, spans = hashlib.sha256(), self.content.spans()
        if spans is not None and self.size - sum(size for _, size in spans) > MAX_HOLES:
            return None
        with self.open() as file:
            while chunk := file.read(CHUNK):
                digest.update(chunk)
        return digest.hexdigest()


class Found(NamedTuple):
    member: Member
    kind: str


class Skipped(NamedTuple):
    """A file that took no part in an examination."""

    path: str
    reason: str
    is_unread: bool = False
    """Whether it could not be read, and so may be evidence."""
    link: str | None = None
    """What it points to, if it is a link."""


def link(path: str, target: str) -> Skipped:
    return Skipped(path, f"a link to {target}, and links are not followed", link=target)
