"""Opening evidence: read once, read-only, and hashed as it is read."""

import errno
import hashlib
import io
import os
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
from pylucid.sources.compression import CHUNK, check_expansion, compression_of, expand

BLOCK = 4096
"""How much of a file its format is told from."""
MAX_HOLES = 1 << 30
"""A sparse file with more bytes of holes than this is not hashed, which could take hours."""
_ZEROS_PER_BYTE = 64
"""Zeros that are passed over take only time, so they count less toward the limit of expansion."""


class Member(Protocol):
    """A file inside another, such as an archive. It can be pickled."""

    @property
    def size(self) -> int | None: ...
    def open(self) -> AbstractContextManager[IO[bytes]]:
        """Its bytes, which are read once from the start. Damage raises `InputError`."""


@dataclass(frozen=True)
class File:
    """Evidence as it can be sent to a worker: a place to open, or what was handed over."""

    name: str
    content: Path | bytes | Member | pl.DataFrame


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

    def __init__(self, name: str, stream: IO[bytes], size: int | None, path: Path | None) -> None:
        self.name, self._stream = name, stream
        self._digest, self._is_hashed = hashlib.sha256(), True
        self._stored = self._hashed()
        first = next(self._stored, b"")
        self._rest, self._packed = self._stored, 0
        if kind := compression_of(first):
            packed = b"".join(chain([first], self._stored))
            self._rest, self._packed = filter(None, expand(name, kind, packed)), len(packed)
            first, size, path = next(self._rest, b""), None, None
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
        stretches = _stretches(self.path, self.size or 0) if self.path else None
        if stretches is None or (self.size or 0) - sum(map(len, stretches)) <= MAX_HOLES:
            yield from self._in_order(with_zeros=False)
            return
        self._is_hashed = False
        for stretch in stretches:
            self._stream.seek(stretch.start)
            for offset in stretch[::CHUNK]:
                yield offset, self._stream.read(min(CHUNK, stretch.stop - offset))

    def sha256(self) -> str:
        """That of the whole file as it is stored; empty if its holes pass `MAX_HOLES`."""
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
                check_expansion(self.name, self._packed, kept)
            if is_kept:
                yield offset, chunk
            offset += len(chunk)

    def _hashed(self) -> Iterator[bytes]:
        while chunk := self._stream.read(CHUNK):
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
        if isinstance(content, bytes):
            yield Opened(name, io.BytesIO(content), len(content), None)
        elif not isinstance(content, Path):
            with content.open() as stream:
                yield Opened(name, stream, content.size, None)
        elif content.is_dir():
            raise InputError(f"{name} is a folder; name the files in it")
        else:
            with content.open("rb") as stream:
                size = os.fstat(stream.fileno()).st_size if content.is_file() else None
                yield Opened(name, stream, size, None if size is None else content)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror or error}") from None


def _stretches(path: Path, size: int) -> list[range] | None:
    """Where a file has data; None if the system cannot tell."""
    if sys.platform == "win32":
        return None
    found: list[range] = []
    with path.open("rb", buffering=0) as file:
        try:
            while (end := found[-1].stop if found else 0) < size:
                start = file.seek(end, os.SEEK_DATA)
                found.append(range(start, file.seek(start, os.SEEK_HOLE)))
        except OSError as error:
            if error.errno != errno.ENXIO:  # which says that only a hole follows
                return None
    return found
