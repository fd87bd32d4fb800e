"""Undoing gzip, bzip2, xz and zstd, within a limit."""

import bz2
import gzip
import io
import lzma
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from typing import Protocol

from pylucid.errors import InputError, LimitError

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

CHUNK = 8 << 20
FREE_EXPANSION = 256 << 20
MAX_RATIO = 500
"""Past `FREE_EXPANSION` bytes, how many times its own size a file may expand to."""


class _Decompressor(Protocol):
    @property
    def eof(self) -> bool: ...
    @property
    def needs_input(self) -> bool: ...
    @property
    def unused_data(self) -> bytes: ...
    def decompress(self, data: bytes, max_length: int) -> bytes: ...


_SIGNATURES = {
    "gzip": rb"\x1f\x8b",
    "bzip2": rb"BZh[1-9](?:1AY&SY|\x17rE8P)",
    "xz": rb"\xfd7zXZ\x00",
    "zstd": rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18",
}
_DECOMPRESSORS: dict[str, Callable[[], _Decompressor]] = {
    "bzip2": bz2.BZ2Decompressor,
    "xz": lzma.LZMADecompressor,
    "zstd": zstd.ZstdDecompressor,
}


def compression_of(head: bytes) -> str | None:
    return next((kind for kind, magic in _SIGNATURES.items() if re.match(magic, head)), None)


def check_expansion(name: str, packed: int, expanded: int) -> None:
    if expanded > max(FREE_EXPANSION, MAX_RATIO * packed):
        raise LimitError(
            f"{name} expands past the limit of {FREE_EXPANSION >> 20} MiB and {MAX_RATIO} times"
            " its size; if it is what it should be, unpack it first"
        )


def expand(name: str, kind: str, packed: bytes) -> Iterator[bytes]:
    size = 0
    try:
        for chunk in _gunzip(packed) if kind == "gzip" else _streams(kind, packed):
            size += len(chunk)
            check_expansion(name, len(packed), size)
            yield chunk
    except (OSError, EOFError, zlib.error, lzma.LZMAError, zstd.ZstdError) as error:
        raise InputError(
            f"{name} is a corrupt {kind} file, somewhere past byte {size:,} of its contents"
            f" ({error}); get a whole copy, or unpack what is left of it and check that"
        ) from None


def _gunzip(packed: bytes) -> Iterator[bytes]:
    with gzip.open(io.BytesIO(packed)) as file:
        while chunk := file.read(CHUNK):
            yield chunk


def _streams(kind: str, packed: bytes) -> Iterator[bytes]:
    # `bz2.open` and `lzma.open` pass over a damaged later stream without a word.
    while packed := packed.lstrip(b"\0"):
        decompressor = _DECOMPRESSORS[kind]()
        yield decompressor.decompress(packed, CHUNK)
        while not decompressor.eof:
            if decompressor.needs_input:
                raise EOFError("it ends too soon")
            yield decompressor.decompress(b"", CHUNK)
        packed = decompressor.unused_data


def pack(data: bytes) -> bytes:
    return zstd.compress(data, 1)


unpack = zstd.decompress
