"""The members of a zip archive."""

import copy
import stat
import struct
import zipfile
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import IO

from pylucid.sources.collection.entries import Entry, in_archive
from pylucid.sources.collection.limits import Allowance
from pylucid.sources.collection.members import Skipped, link
from pylucid.sources.collection.streams import Stream, chunks_of, unpacked
from pylucid.sources.files import BLOCK

_FAULTS = (zipfile.BadZipFile, NotImplementedError, ValueError, struct.error, OverflowError)
_DOCUMENT_PARTS = ("[Content_Types].xml", "META-INF/MANIFEST.MF", "mimetype", "AndroidManifest.xml")
_STREAMS = {zipfile.ZIP_BZIP2: "bzip2", 93: "zstd", 95: "xz"}
"""Methods that zipfile lacks, or would expand without a limit."""
_METHODS = {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_LZMA, *_STREAMS}


def zip_entries(path: str, file: IO[bytes], allowance: Allowance) -> Iterator[Entry | Skipped]:
    try:
        archive = zipfile.ZipFile(file)
    except _FAULTS as error:
        raise OSError(f"its list of files is lost or unreadable: {error}") from None
    with archive:
        if any(part in archive.NameToInfo for part in _DOCUMENT_PARTS):
            yield Skipped(path, "a document or a program's package")
            return
        for info in archive.infolist():
            allowance.count_entry()
            if not info.filename.endswith(("/", "\\")):
                yield _entry(archive, info, in_archive(path, info.filename), allowance)


def _entry(
    archive: zipfile.ZipFile, info: zipfile.ZipInfo, path: str | Skipped, allowance: Allowance
) -> Entry | Skipped:
    if isinstance(path, Skipped):
        return path
    if info.flag_bits & 1:
        return Skipped(path, "encrypted; unpack it with its password first", is_unread=True)
    if info.compress_type not in _METHODS:
        method = "Deflate64" if info.compress_type == 9 else info.compress_type
        return Skipped(path, f"packed by the method {method}; unpack it first", is_unread=True)
    stream = Stream(allowance.metered(_chunks(archive, info)))
    if stat.S_ISLNK(info.external_attr >> 16) and info.file_size < BLOCK:
        try:
            return link(path, stream.peek(BLOCK).decode(errors="backslashreplace"))
        except OSError:
            pass  # The stream fails again, where that is reported.
    return Entry(path, stream, info.compress_size, _modified(info))


def _chunks(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> Iterator[bytes]:
    try:
        with archive.open(_as_stored(info) if info.compress_type in _STREAMS else info) as file:
            if info.compress_type in _STREAMS:
                yield from unpacked(_STREAMS[info.compress_type], Stream(chunks_of(file.read)))
            elif info.compress_type == zipfile.ZIP_LZMA:  # It expands all that it reads at once.
                yield from iter(lambda: file.read(BLOCK), b"")
            else:
                yield from chunks_of(file.read)
    except _FAULTS as error:
        raise OSError(str(error)) from None


def _as_stored(info: zipfile.ZipInfo) -> zipfile.ZipInfo:
    stored = copy.copy(info)
    stored.compress_type, stored.file_size = zipfile.ZIP_STORED, info.compress_size
    del stored.CRC
    return stored


def _modified(info: zipfile.ZipInfo) -> datetime | None:
    """A zip's times have no zone. They serve only to tell a log's year."""
    try:
        return datetime(*info.date_time, tzinfo=UTC) if info.date_time[0] > 1980 else None
    except ValueError:
        return None
