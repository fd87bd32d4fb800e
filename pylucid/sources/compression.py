"""Undoing gzip, bzip2, xz and zstd, and the limit on what they may give."""

import re
import sys
from collections.abc import Iterator
from contextlib import suppress

from pylucid.errors import InputError, LimitError
from pylucid.sources.collection.streams import DAMAGE, Stream, unpacked

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

CHUNK = 8 << 20
FREE_EXPANSION = 256 << 20
MAX_RATIO = 500
"""Past `FREE_EXPANSION` bytes, how many times its own size a file may expand to."""


_SIGNATURE = re.compile(
    rb"(?P<gzip>\x1f\x8b)|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P))|(?P<xz>\xfd7zXZ\x00)"
    rb"|(?P<zstd>\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)"
)


def compression_of(head: bytes) -> str | None:
    found = _SIGNATURE.match(head)
    return found.lastgroup if found else None


def first_block(kind: str, packed: bytes, size: int) -> bytes:
    """As much, up to `size`, as the start of a compressed file gives."""
    block = b""
    with suppress(*DAMAGE):
        for piece in unpacked(kind, Stream([packed])):
            if len(block := block + piece) >= size:
                break
    return block[:size]


def check_expansion(name: str, packed: int, expanded: int) -> None:
    if expanded > max(FREE_EXPANSION, MAX_RATIO * packed):
        raise LimitError(
            f"{name} expands past the limit of {FREE_EXPANSION >> 20} MiB and {MAX_RATIO} times"
            " its size; if it is what it should be, unpack it first"
        )


def expand(name: str, kind: str, packed: Iterator[bytes]) -> Iterator[bytes]:
    """What a compressed file holds, in pieces of about `CHUNK` bytes."""
    size, pieces = 0, bytearray()
    try:
        for piece in unpacked(kind, Stream(packed)):
            size += len(piece)
            pieces += piece
            if len(pieces) >= CHUNK:
                yield bytes(pieces)
                pieces.clear()
    except DAMAGE as error:
        raise InputError(
            f"{name} is a corrupt {kind} file, somewhere past byte {size:,} of its contents"
            f" ({error}); get a whole copy, or unpack what is left of it and check that"
        ) from None
    yield bytes(pieces)


def pack(data: bytes) -> bytes:
    return zstd.compress(data, 1)


unpack = zstd.decompress
