"""A file as an archive or a folder hands it over, before its kind is known."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from pylucid.sources.collection.members import Skipped
from pylucid.sources.collection.storage import OnDisk, Span
from pylucid.sources.collection.streams import CHUNK, Stream
from pylucid.sources.files import BLOCK


@dataclass(frozen=True)
class Entry:
    path: str
    stream: Stream
    stored: int
    """At most how many bytes it takes in the outermost file."""
    modified: datetime | None
    disk: OnDisk | None = None
    layout: list[Span] | None = None
    """Where the stream's bytes belong, if they are a sparse file's data. The last span ends it."""

    def head(self) -> bytes:
        data = self.stream.peek(BLOCK)
        if self.layout is None:
            return data
        head = b""
        for offset, length in self.layout:
            head, data = head.ljust(min(offset, BLOCK), b"\0") + data[:length], data[length:]
            if len(head) >= BLOCK:
                break
        return head[:BLOCK]

    def pieces(self) -> Iterator[tuple[int, bytes]]:
        if self.layout is None:
            while data := self.stream.read(CHUNK):
                yield self.stream.tell() - len(data), data
            return
        for start, length in self.layout:
            for offset in range(start, start + max(length, 1), CHUNK):
                size = min(CHUNK, start + length - offset)
                if len(data := self.stream.read(size)) < size:
                    raise EOFError("it has less data than its map of holes says")
                yield offset, data


def joined(folder: str, name: str) -> str:
    return f"{folder}/{name}" if folder else name


def in_archive(archive: str, name: str) -> str | Skipped:
    """The path of an archive's member, unless its name leads out of the archive."""
    path = joined(archive, re.sub(r"^(?:\.?/)+", "", name))
    if ".." in name and ".." in re.split(r"[/\\]", name):
        return Skipped(path, "its name leads out of the archive", is_unread=True)
    return path
