"""Undoing gzip, bzip2, xz and zstd, and the limit on what they may give."""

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


_SIGNATURE = re.compile(
    rb"(?P<gzip>\x1f\x8b)|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P))|(?P<xz>\xfd7zXZ\x00)"
    rb"|(?P<zstd>\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)"
)
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zstd.ZstdError)
_DECOMPRESSORS: dict[str, Callable[[], _Decompressor]] = {
    "bzip2": bz2.BZ2Decompressor,
    "xz": lzma.LZMADecompressor,
    "zstd": zstd.ZstdDecompressor,
}


def compression_of(head: bytes) -> str | None:
    found = _SIGNATURE.match(head)
    return found.lastgroup if found else None


def first_block(kind: str, packed: bytes, size: int) -> bytes:
    """As much, up to `size`, as the start of a compressed file gives."""
    try:
        if kind == "gzip":
            return zlib.decompressobj(wbits=31).decompress(packed, size)
        return _DECOMPRESSORS[kind]().decompress(packed, size)
    except _DAMAGE:
        return b""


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
            yield chunk
    except _DAMAGE as error:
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
