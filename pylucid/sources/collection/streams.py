"""Bytes that can be read only forwards, as they come out of gzip, bzip2, xz, zstd or tar."""

import bz2
import gzip
import lzma
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import Protocol

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

CHUNK = 1 << 20
DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zstd.ZstdError)
"""What reading a damaged stream raises."""
_MAX_READ = 16 << 20
_MAX_DICTIONARY = 1 << 30


class _Decompressor(Protocol):
    @property
    def eof(self) -> bool: ...
    @property
    def needs_input(self) -> bool: ...
    @property
    def unused_data(self) -> bytes: ...
    def decompress(self, data: bytes, max_length: int) -> bytes: ...


_DECOMPRESSORS: dict[str, Callable[[], _Decompressor]] = {
    "bzip2": bz2.BZ2Decompressor,
    "xz": lambda: lzma.LZMADecompressor(memlimit=_MAX_DICTIONARY),
    "zstd": zstd.ZstdDecompressor,
}


def sizes() -> Iterator[int]:
    """How much to read each time: little at first, since most files are then put aside."""
    yield from (CHUNK // 256, CHUNK // 16)
    while True:
        yield CHUNK


def chunks_of(read: Callable[[int], bytes]) -> Iterator[bytes]:
    for size in sizes():
        if not (chunk := read(size)):
            return
        yield chunk


class Stream:
    """A file over chunks. Once reading it has failed, it fails in the same way again."""

    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks, self._position = iter(chunks), 0
        self._buffer = memoryview(b"")
        self._fault: Exception | None = None

    def peek(self, size: int) -> bytes:
        while len(self._buffer) < size and (chunk := self._next()):
            self._buffer = memoryview(b"".join([self._buffer, chunk]))
        return bytes(self._buffer[:size])

    def read(self, size: int) -> bytes:
        if not 0 <= size <= _MAX_READ:
            raise OSError(f"a header claims to be {size:,} bytes long")
        data = self.peek(size)
        self._buffer = self._buffer[len(data) :]
        self._position += len(data)
        return data

    def read_some(self, most: int) -> bytes:
        """What is at hand, so that damage further on does not spoil it."""
        self.peek(1)
        return self.read(min(most, len(self._buffer)))

    def tell(self) -> int:
        return self._position

    def seek(self, position: int) -> int:
        if position < self._position:
            raise OSError("a header points backwards")
        while self._position < position and self.read_some(min(position - self._position, CHUNK)):
            pass
        return self._position

    def _next(self) -> bytes:
        if self._fault:
            raise self._fault
        try:
            return next(filter(None, self._chunks), b"")
        except Exception as error:
            self._fault = error
            raise


def unpacked(kind: str, packed: Stream) -> Iterator[bytes]:
    if kind == "gzip":
        with gzip.GzipFile(fileobj=packed, mode="rb") as file:
            yield from chunks_of(file.read1)
        return
    # `bz2.open` and `lzma.open` pass over a damaged later stream without a word.
    decompressor, data = None, b""
    for size in sizes():
        if decompressor is None or decompressor.needs_input:
            data = data or packed.read_some(CHUNK)
            if not data and decompressor:
                raise EOFError("it ends too soon")
            if not data:
                return
        if decompressor is None and not (data := data.lstrip(b"\0")):
            continue
        decompressor = decompressor or _DECOMPRESSORS[kind]()
        yield decompressor.decompress(data, size)
        decompressor, data = (
            (None, decompressor.unused_data) if decompressor.eof else (decompressor, b"")
        )
