"""The objects of a binary journal file, as systemd's "Journal File Format" describes them.

Every offset and size comes from the file, so each is checked before it is followed.
"""

import lzma
import struct
import sys
from typing import NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from pylucid.errors import InputError
from pylucid.sources.linux.entries import MAX_FIELD

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

Offsets: TypeAlias = npt.NDArray[np.int64]

SIGNATURE = b"LPKSHHRH"
DATA, ENTRY, ENTRY_ARRAY = 1, 3, 6
_XZ, _LZ4, _ZSTD = 1, 2, 4
_KEYED_HASH, _COMPACT, _KNOWN_FEATURES = 4, 16, 31
_ONLINE = 1
_HEADER = struct.Struct("<12xIB7x16s32x16s64xQ16xQ24x")
_ENTRY_ITEMS = 64
_MAX_LZ4 = 16 << 20
_MAX_XZ_MEMORY = 128 << 20


class Header(NamedTuple):
    features: int
    state: int
    file_id: bytes
    sequence: bytes
    entries: int
    first_array: int


class Objects:
    def __init__(self, name: str, data: bytes) -> None:
        if len(data) < _HEADER.size:
            raise InputError(f"{name} is a journal file that ends within its header")
        self.header = Header(*_HEADER.unpack_from(data))
        if self.header.features & ~_KNOWN_FEATURES:
            raise InputError(
                f"{name} is a journal file of a newer kind (flags {self.header.features:#x});"
                " export it with journalctl -o export --file"
            )
        self.size = len(data)
        self.is_online = self.header.state == _ONLINE
        """Whether journald had it open when it was copied, or when the machine stopped."""
        self._data = data
        self._words = np.frombuffer(data, "<i8", len(data) // 8)
        is_compact = self.header.features & _COMPACT
        self._links = np.frombuffer(data, "<u4", len(data) // 4) if is_compact else self._words
        self._item = 4 if is_compact else 16
        self._payload = 72 if is_compact else 64

    def word(self, offsets: Offsets, at: int) -> Offsets:
        return self._words[(offsets + at) // 8]

    def sizes(self, offsets: Offsets, kind: int, least: int) -> Offsets:
        """The size of each that is a whole object of that kind, and zero for the rest."""
        is_inside = (offsets >= _HEADER.size) & (offsets <= self.size - least) & (offsets % 8 == 0)
        inside = np.where(is_inside, offsets, 0)
        sizes = self.word(inside, 8)
        is_whole = (sizes >= least) & (sizes <= self.size // 8 * 8 - inside)
        return np.where(is_inside & is_whole & (self.word(inside, 0) & 255 == kind), sizes, 0)

    def listed(self) -> Offsets:
        """Where the file's list has each entry."""
        parts, width = [np.empty(0, np.int64)], self._links.itemsize
        at, end = self.header.first_array, 0
        while end <= at < self.size and (size := self.sizes(np.array([at]), ENTRY_ARRAY, 24)[0]):
            end = at + int(size)
            parts.append(self._links[(at + 24) // width : end // width].astype(np.int64))
            at = int(self._words[at // 8 + 2])
        return np.trim_zeros(np.concatenate(parts), "b")

    def entry_sizes(self, entries: Offsets) -> Offsets:
        """Zero for one that is damaged, or that lies within an earlier one."""
        sizes = self.sizes(entries, ENTRY, _ENTRY_ITEMS + self._item)
        reached = np.maximum.accumulate(np.where(sizes > 0, entries + sizes, 0))
        sizes[1:][entries[1:] < reached[:-1]] = 0
        return sizes

    def items(self, entries: Offsets, sizes: Offsets) -> tuple[Offsets, Offsets]:
        """For each field of those entries: its entry's position among them, and its data."""
        counts = (sizes - _ENTRY_ITEMS) // self._item
        owners = np.repeat(np.arange(len(entries)), counts)
        within = np.arange(len(owners)) - np.repeat(np.cumsum(counts) - counts, counts)
        places = entries[owners] + _ENTRY_ITEMS + within * self._item
        return owners, self._links[places // self._links.itemsize].astype(np.int64)

    def are_data(self, offsets: Offsets) -> npt.NDArray[np.bool_]:
        return self.sizes(offsets, DATA, self._payload + 1) > 0

    def beginnings(self, data: Offsets) -> Offsets:
        """The first eight bytes of each payload as a number; -1 if it is compressed."""
        return np.where(self.word(data, 0) >> 8 & 255, -1, self.word(data, self._payload))

    def payloads(self, data: Offsets) -> list[bytes | None]:
        """Each `NAME=value`, up to `MAX_FIELD`; None if it cannot be unpacked."""
        flags = (self.word(data, 0) >> 8 & 255).tolist()
        starts, ends = (data + self._payload).tolist(), (data + self.word(data, 8)).tolist()
        return [
            _unpacked(flag, memoryview(self._data)[start:end])
            if flag
            else self._data[start : min(end, start + MAX_FIELD)]
            for flag, start, end in zip(flags, starts, ends, strict=True)
        ]

    def differ_from_hashes(self, data: Offsets, payloads: list[bytes]) -> list[bool | None]:
        """None where it cannot be told: before systemd 246 the hash is of another kind."""
        from siphashc import siphash

        if not self.header.features & _KEYED_HASH:
            return [None] * len(payloads)
        key, hashes = self.header.file_id, self.word(data, 16).view(np.uint64).tolist()
        return [
            siphash(key, payload) != stored if len(payload) < MAX_FIELD else None
            for payload, stored in zip(payloads, hashes, strict=True)
        ]


def _unpacked(flag: int, packed: memoryview) -> bytes | None:
    from lz4 import block

    try:
        if flag == _XZ:
            return lzma.LZMADecompressor(memlimit=_MAX_XZ_MEMORY).decompress(packed, MAX_FIELD)
        if flag == _ZSTD:
            return zstd.ZstdDecompressor().decompress(packed, MAX_FIELD)
        if flag == _LZ4:  # A block, after its length. One so long is a core dump, not a message.
            size = int.from_bytes(packed[:8], "little")
            return bytes(block.decompress(packed[8:], size)[:MAX_FIELD]) if size < _MAX_LZ4 else b""
    except (lzma.LZMAError, zstd.ZstdError, block.LZ4BlockError):
        pass
    return None
