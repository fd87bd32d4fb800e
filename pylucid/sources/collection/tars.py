"""The members of a tar archive, in one pass."""

import tarfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from typing import IO, Self, cast

from pylucid.sources.collection.entries import Entry, in_archive
from pylucid.sources.collection.limits import Allowance
from pylucid.sources.collection.members import Skipped, link
from pylucid.sources.collection.storage import Span
from pylucid.sources.collection.streams import Stream, sizes

_MAX_PASSED = 200_000
"""How many blocks of 512 bytes in a row are searched for the next header."""
_FAULTS = (tarfile.TarError, ValueError, OverflowError, IndexError, RecursionError)


class _Archive(tarfile.TarFile):
    """Goes on past a damaged header, and unlike tarfile, keeps count of what it passes over."""

    blank = damaged = 0


class _Header(tarfile.TarInfo):
    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> Self:
        assert isinstance(archive, _Archive)
        if archive.blank + archive.damaged > _MAX_PASSED:
            raise OSError(f"no header follows within {_MAX_PASSED * tarfile.BLOCKSIZE:,} bytes")
        try:
            return super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            archive.blank += type(error).__name__ == "EOFHeaderError"
            archive.damaged += type(error).__name__ == "InvalidHeaderError"
            raise


def tar_entries(path: str, entry: Entry, allowance: Allowance) -> Iterator[Entry | Skipped]:
    file = entry.disk.open() if entry.disk else cast(IO[bytes], entry.stream)
    try:
        archive = _Archive(fileobj=file, tarinfo=_Header, ignore_zeros=True, encoding="utf-8")
        while True:
            info = archive.next()
            if archive.damaged:
                lost = archive.damaged * tarfile.BLOCKSIZE
                yield Skipped(path, f"damaged: {lost:,} bytes of it belong to no file", True)
            if info is None:
                break
            allowance.count_entry()
            archive.blank = archive.damaged = 0
            archive.members.clear()  # type: ignore[attr-defined]
            if not info.isdir():
                yield _entry(file, info, in_archive(path, info.name), entry.stored)
            allowance.expect(0 if entry.disk else archive.offset - file.tell())
        if not archive.blank:
            raise EOFError("it ends too soon")
    except _FAULTS as error:
        raise OSError(str(error)) from None
    finally:
        if entry.disk:
            file.close()


def _entry(
    file: IO[bytes], info: tarfile.TarInfo, path: str | Skipped, stored: int
) -> Entry | Skipped:
    if isinstance(path, Skipped):
        return path
    if info.issym() or info.islnk():
        return link(path, info.linkname)
    if not info.isreg():
        return Skipped(path, "not a regular file")
    layout, size = None, info.size
    if info.sparse is not None:
        layout = [span for span in cast(list[Span], info.sparse) if span[1]] + [(info.size, 0)]
        size = sum(length for _, length in layout)
    modified = None
    with suppress(ValueError, OverflowError, OSError):
        modified = datetime.fromtimestamp(info.mtime, UTC) if info.mtime > 0 else None
    return Entry(path, Stream(_chunks(file, size)), min(stored, size), modified, layout=layout)


def _chunks(file: IO[bytes], left: int) -> Iterator[bytes]:
    for size in sizes():
        if left <= 0:
            return
        if not (chunk := file.read(min(size, left))):
            raise EOFError("it ends too soon")
        left -= len(chunk)
        yield chunk
