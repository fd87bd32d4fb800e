"""Opening evidence: read once, read-only, and hashed as it is read."""

import hashlib
import io
import os
import re
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import IO, Protocol

import polars as pl

from pylucid.errors import InputError, LucidTypeError
from pylucid.sources.collection.storage import OnDisk, Span
from pylucid.sources.compression import CHUNK, check_expansion, compression_of, expand

BLOCK = 4096
"""How much of a file its format is told from."""
MAX_HOLES = 1 << 30
"""A sparse file with more bytes of holes than this is not hashed, which could take hours."""
_SURROGATE = re.compile("[\udc80-\udcff]")
_ZEROS_PER_BYTE = 64
"""Zeros that are passed over take only time, so they count less toward the limit of expansion."""


class Member(Protocol):
    """A file inside another, such as an archive. It can be pickled."""

    @property
    def size(self) -> int | None: ...
    @property
    def stored_sha256(self) -> str | None:
        """The digest of the file as it is stored, if `open` gives it unpacked."""

    def open(self) -> AbstractContextManager[IO[bytes]]: ...
    def spans(self) -> list[Span] | None:
        """The offset and length of each part of a sparse file that is no hole; else None."""


@dataclass(frozen=True)
class File:
    """Evidence as it can be sent to a worker: a place to open, or what was handed over."""

    name: str
    content: Path | bytes | Member | pl.DataFrame

    def __post_init__(self) -> None:
        """Bytes of a name that are not UTF-8 are spelled like `\\xe9`, as they are in a line."""
        if _SURROGATE.search(self.name):
            spelled = os.fsencode(self.name).decode(sys.getfilesystemencoding(), "backslashreplace")
            object.__setattr__(self, "name", spelled)


def given(log: object) -> File:
    if isinstance(log, File):
        return log
    if isinstance(log, str) and log == "-":
        return File("-", sys.stdin.buffer.read())
    if isinstance(log, str | os.PathLike):
        return File(os.fsdecode(log), Path(os.fsdecode(log)).absolute())
    if isinstance(log, io.IOBase):
        data = log.read()
        name = str(getattr(log, "name", "<file>"))
        return File(name, data.encode(errors="surrogateescape") if isinstance(data, str) else data)
    return File("<frame>", _frame(log))


def _frame(log: object) -> pl.DataFrame:
    if isinstance(log, pl.DataFrame | pl.LazyFrame):
        return log.lazy().collect()
    if hasattr(log, "to_csv"):  # Polars' own way in from pandas needs PyArrow.
        return pl.read_csv(log.to_csv(index=False).encode(), infer_schema=False)
    if hasattr(log, "__arrow_c_stream__"):
        return pl.DataFrame(log)
    raise LucidTypeError(
        f"a log is a path, an open file or a data frame, got a {type(log).__name__};"
        " give several logs as several arguments"
    )


class Opened:
    """A file's contents, unpacked. Take them once, by `chunks`, `data` or `extents`."""

    def __init__(self, name: str, stream: IO[bytes], content: Path | bytes | Member) -> None:
        self.name, self._stream, self._content = name, stream, content
        self._stored_size = size = _size(content)
        path = content if isinstance(content, Path) and size is not None else None
        self._digest, self._is_hashed, self._taken = hashlib.sha256(), True, 0
        self._stored = self._hashed()
        first = next(self._stored, b"")
        self._rest, self._packed = self._stored, compression_of(first)
        if self._packed:
            self._rest = expand(name, self._packed, chain([first], self._stored))
            first, size, path = next(self._rest), None, None
        self._first = first
        self.block = first[:BLOCK]
        self.size = size
        self.path = path
        """Where it lies on a disk as it is, if it does."""

    def chunks(self) -> Iterator[bytes]:
        """The contents in order, a few megabytes at a time."""
        return (chunk for _, chunk in self._in_order(with_zeros=True))

    def data(self) -> bytes:
        return b"".join(self.chunks())

    def extents(self) -> Iterator[tuple[int, bytes]]:
        """Chunks after their offsets, without a sparse file's holes. They may still hold zeros."""
        stored = OnDisk(str(self.path)) if self.path else self._content
        spans = None if self._packed or isinstance(stored, Path | bytes) else stored.spans()
        if spans is None or (self.size or 0) - sum(length for _, length in spans) <= MAX_HOLES:
            yield from self._in_order(with_zeros=False)
            return
        self._is_hashed = False
        for start, length in spans:
            self._stream.seek(start)
            for offset in range(start, start + length, CHUNK):
                yield offset, self._stream.read(min(CHUNK, start + length - offset))

    def sha256(self) -> str:
        """That of the whole file as it is stored; empty if its holes pass `MAX_HOLES`."""
        if not isinstance(self._content, Path | bytes) and self._content.stored_sha256:
            return self._content.stored_sha256
        if not self._is_hashed:
            return ""
        for _ in self._stored:
            pass
        return self._digest.hexdigest()

    def _in_order(self, with_zeros: bool) -> Iterator[tuple[int, bytes]]:
        chunks, self._first = chain([self._first], self._rest), b""
        offset = kept = 0
        for chunk in chunks:
            is_kept = with_zeros or chunk != bytes(len(chunk))
            kept += len(chunk) if is_kept else len(chunk) // _ZEROS_PER_BYTE
            if self._packed:
                check_expansion(self.name, self._stored_size or self._taken, kept)
            if is_kept:
                yield offset, chunk
            offset += len(chunk)

    def _hashed(self) -> Iterator[bytes]:
        while chunk := self._stream.read(CHUNK):
            self._taken += len(chunk)
            if len(chunk) < CHUNK:
                self._digest.update(chunk)
                yield chunk
                continue
            with ThreadPoolExecutor(1) as thread:  # The chunk is hashed while it is decoded.
                thread.submit(self._digest.update, chunk)
                yield chunk


@contextmanager
def opened(name: str, content: Path | bytes | Member) -> Iterator[Opened]:
    try:
        if isinstance(content, Path) and content.is_dir():
            raise InputError(f"{name} is a folder; name the files in it")
        with _stream(content) as stream:
            yield Opened(name, stream, content)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror or error}") from None


def _stream(content: Path | bytes | Member) -> AbstractContextManager[IO[bytes]]:
    if isinstance(content, Path):
        return OnDisk(str(content)).open() if content.is_file() else content.open("rb")
    return io.BytesIO(content) if isinstance(content, bytes) else content.open()


def _size(content: Path | bytes | Member) -> int | None:
    if isinstance(content, Path):
        return content.stat().st_size if content.is_file() else None
    return len(content) if isinstance(content, bytes) else content.size
