"""Every file of a collection, as found with its kind or as skipped with the reason."""

import hashlib
import os
import stat
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from pylucid.errors import InputError, LimitError
from pylucid.sources.collection.entries import Entry
from pylucid.sources.collection.folders import files_below, unreadable
from pylucid.sources.collection.limits import ARCHIVE_WEIGHT, MAX_DEPTH, Allowance, ExhaustedError
from pylucid.sources.collection.members import Found, Member, Skipped
from pylucid.sources.collection.signatures import CLOSED, container_of, is_boot_file
from pylucid.sources.collection.storage import Held, OnDisk, descriptor
from pylucid.sources.collection.streams import DAMAGE, Stream, chunks_of, unpacked
from pylucid.sources.collection.tars import tar_entries
from pylucid.sources.collection.zips import zip_entries
from pylucid.sources.files import BLOCK

KindOf = Callable[[Member], str | None]
"""Tells a file's kind from its `head` and its path, or gives None if it is not wanted."""

_NOT_YET_READ = Held()


def walk(paths: Sequence[str], kind_of: KindOf) -> Iterator[Found | Skipped]:
    """The files at and below these paths, with those in archives.

    Below one folder or archive, paths are from its top. Else they begin with the path as given.
    """
    for item in survey(paths, kind_of):
        if isinstance(item, Packed):
            yield from item.walk(kind_of)
        else:
            yield item


@dataclass(frozen=True)
class Packed:
    """An archive or a compressed file on the disk, not yet opened."""

    path: str
    file: str
    size: int
    is_top: bool
    """Whether it is the whole collection."""

    def walk(self, kind_of: KindOf) -> list[Found | Skipped]:
        disk = OnDisk(self.file)
        try:
            with disk.open() as file:
                entry = Entry(
                    self.path, Stream(chunks_of(file.read)), self.size, _mtime(self.file), disk
                )
                top = self.path if self.is_top else None
                found = list(_Unpacking(kind_of, Allowance(self.size), top).contents(entry, 0))
        except OSError as error:
            return [unreadable(self.path, error)]
        return found or [Skipped(self.path, "an archive without files")]


def survey(paths: Sequence[str], kind_of: KindOf) -> Iterator["Found | Skipped | Packed"]:
    """`walk`, but it leaves what is packed to be opened elsewhere."""
    modes = list(map(_mode, paths))
    for given, mode in zip(paths, modes, strict=True):
        path, file = Path(given).as_posix(), str(Path(given).absolute())
        if stat.S_ISDIR(mode):
            for item in files_below("" if len(paths) == 1 else path.rstrip("/"), file):
                yield item if isinstance(item, Skipped) else _on_disk(*item, kind_of)
        elif stat.S_ISREG(mode):
            yield _on_disk(path, file, kind_of, is_top=len(paths) == 1)
        else:
            yield Skipped(path, "not a regular file; mount a device, and save a pipe", True)


def _mode(path: str) -> int:
    try:
        return os.stat(path).st_mode  # noqa: PTH116
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None


def _mtime(file: str) -> datetime | None:
    try:
        return datetime.fromtimestamp(Path(file).stat().st_mtime, UTC)
    except (ValueError, OverflowError):
        return None


def _on_disk(
    path: str, file: str, kind_of: KindOf, is_top: bool = False
) -> Found | Skipped | Packed:
    try:
        opened = descriptor(file)
        try:
            head = os.read(opened, BLOCK)
        finally:
            os.close(opened)
        if container_of(head):
            return Packed(path, file, Path(file).stat().st_size, is_top)
        member = Member(path, head, OnDisk(file))
        if kind := kind_of(member):
            return Found(replace(member, modified=_mtime(file)), kind)
    except OSError as error:
        return unreadable(path, error)
    return _unwanted(path, head)


def _unwanted(path: str, head: bytes) -> Skipped:
    return Skipped(path, "not of a kind that is examined" if head else "empty")


@dataclass(frozen=True)
class _Unpacking:
    kind_of: KindOf
    allowance: Allowance
    top: str | None
    """The path of the archive that is the whole collection, which its members' paths leave out."""

    def contents(
        self, entry: Entry, depth: int, digest: Callable[[], str] | None = None
    ) -> Iterator[Found | Skipped]:
        """`digest` gives that of the compressed file that the entry is unpacked from."""
        try:
            yield from self._contents(entry, depth, digest)
        except LimitError as error:
            if depth and isinstance(error, ExhaustedError):
                raise
            yield Skipped(entry.path, str(error), is_unread=True)
        except DAMAGE as error:
            yield Skipped(
                entry.path, f"damaged or cut off ({str(error) or 'it ends too soon'})", True
            )

    def _contents(
        self, entry: Entry, depth: int, digest: Callable[[], str] | None
    ) -> Iterator[Found | Skipped]:
        head = entry.head()
        container = container_of(head) if entry.layout is None else None
        if container is None or (container == "image" and is_boot_file(entry.path)):
            yield self._file(entry, head, digest)
        elif container in CLOSED:
            yield Skipped(entry.path, CLOSED[container], is_unread=True)
        elif depth >= MAX_DEPTH:
            raise LimitError(f"it is packed more deeply than the limit of {MAX_DEPTH} times")
        elif container in ("zip", "tar"):
            for item in self._members(container, entry):
                if isinstance(item, Entry):
                    yield from self.contents(item, depth + 1)
                else:
                    yield item._replace(path=item.path or entry.path)
        else:
            yield from self._decompressed(container, entry, depth, digest)

    def _file(self, entry: Entry, head: bytes, digest: Callable[[], str] | None) -> Found | Skipped:
        kind = self.kind_of(Member(entry.path, head, _NOT_YET_READ))
        if kind is None:
            return _unwanted(entry.path, head)
        held = self.allowance.hold(entry)
        return Found(
            Member(entry.path, head, held, entry.modified, digest() if digest else None), kind
        )

    def _members(self, container: str, entry: Entry) -> Iterator[Entry | Skipped]:
        self.allowance.count_entry(ARCHIVE_WEIGHT)
        path = "" if entry.path == self.top else entry.path
        if container == "tar":
            yield from tar_entries(path, entry, self.allowance)
        else:
            with (entry.disk or self.allowance.hold(entry)).open() as file:
                yield from zip_entries(path, file, self.allowance)

    def _decompressed(
        self, kind: str, entry: Entry, depth: int, outer: Callable[[], str] | None
    ) -> Iterator[Found | Skipped]:
        digest = hashlib.sha256()

        def hashed(chunks: Iterable[bytes]) -> Iterator[bytes]:
            for chunk in chunks:
                digest.update(chunk)
                yield chunk

        packed = Stream(hashed(chunks_of(entry.stream.read_some)))
        stream = Stream(self.allowance.metered(unpacked(kind, packed)))
        inner = replace(entry, stream=stream, disk=None)
        return self.contents(inner, depth + 1, outer or digest.hexdigest)
