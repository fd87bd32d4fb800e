"""The 64 KiB chunks of an EVTX file: which records each holds, and whether they are as written.

The layout is that of libevtx's "Windows XML Event Log (EVTX) format".
"""

import struct
import zlib
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise
from typing import TypeAlias

import numpy as np

SIZE = 1 << 16
SIGNATURE = b"ElfChnk\0"
RECORD = b"**\0\0"

_HEADER = struct.Struct("<8s4Q4I")
_FIRST_RECORD = 512
_RECORD_HEADER = struct.Struct("<4sIQ")
_SMALLEST_RECORD = 28
_MOST_RECORDS = SIZE // _SMALLEST_RECORD
_SECTOR = 512
_NO_CHECKSUM = 4
_RECORD_WORD = int.from_bytes(RECORD, "little")

_Walk: TypeAlias = tuple[list[int], int, list[tuple[int, int, int]]]
"""The ids; where the last record starts; and each stretch that is no record, as the start of the
record before it, its own start and its end."""


class State(Enum):
    WHOLE = auto()
    ALTERED = auto()
    """Its records stand one after another, but are not the bytes of its checksum."""
    DAMAGED = auto()
    UNUSED = auto()


@dataclass(frozen=True)
class Chunk:
    slot: int
    """Its place in the file, from 0."""
    state: State
    ids: list[int]
    """Of the records that are there from end to end."""
    promised: range = range(0)
    """The ids that its header gives, if that can be trusted."""
    removed: tuple[int, ...] = ()
    """The last id of each run that is lacking with no damage in its place."""


def examined(slot: int, data: bytes) -> tuple[Chunk, bytes]:
    """A chunk, and its bytes so mended that a parser steps from each whole record to the next."""
    if data == bytes(len(data)):
        return Chunk(slot, State.UNUSED, []), b""
    data = data.ljust(SIZE, b"\0")
    signature, _, _, first, last, _, _, free, checksum = _HEADER.unpack_from(data)
    flags, own = struct.unpack_from("<II", data, 120)
    is_unchecked = bool(flags & _NO_CHECKSUM) and own == checksum == 0
    has_header = (
        signature == SIGNATURE
        and free <= SIZE
        and (is_unchecked or own == zlib.crc32(data[:120] + data[128:_FIRST_RECORD]))
    )
    end = free if signature == SIGNATURE and _FIRST_RECORD <= free <= SIZE else SIZE
    ids, last_start, skipped = _chain(data, end) or _walk(data, end)
    is_neat = all(_is_blanked(data, start, stop, end) for _, start, stop in skipped)
    if not ids:
        is_new = has_header and free <= _FIRST_RECORD
        state = State.UNUSED if is_new else State.DAMAGED
    elif not has_header or not is_neat:
        state = State.DAMAGED
    else:
        holds = is_unchecked or checksum == zlib.crc32(memoryview(data)[_FIRST_RECORD:free])
        state = State.WHOLE if holds else State.ALTERED
    is_sane = has_header and 0 <= last - first < _MOST_RECORDS and free > _FIRST_RECORD
    promised = range(first, last + 1) if is_sane else range(0)
    chunk = Chunk(slot, state, ids, promised, _removed(ids, first, last) if is_neat else ())
    if state is State.WHOLE and not skipped and ids[-1] == last:
        return chunk, data
    return chunk, _mended(data, ids, last_start, skipped) if ids else b""


def _chain(data: bytes, end: int) -> _Walk | None:
    """What `_walk` gives, at once, if each signature begins a record that ends at the next."""
    words = np.frombuffer(data, "<u4")
    at = np.flatnonzero(words[: (end - _SMALLEST_RECORD) // 4 + 1] == _RECORD_WORD)
    if not len(at) or 4 * at[0] != _FIRST_RECORD or end % 4:
        return None
    stops, sizes, high = np.append(at[1:], end // 4), words[at + 1], words[at + 3]
    fits = (sizes == 4 * (stops - at)) & (sizes == words[stops - 1]) & (sizes >= _SMALLEST_RECORD)
    return (words[at + 2].tolist(), 4 * int(at[-1]), []) if fits.all() and not high.any() else None


def _walk(data: bytes, end: int) -> _Walk:
    ids, skipped = [], []
    previous, expected, at = 0, _FIRST_RECORD, _FIRST_RECORD
    while 0 <= at <= end - _SMALLEST_RECORD:
        signature, size, number = _RECORD_HEADER.unpack_from(data, at)
        stop = at + size
        if (
            signature != RECORD
            or not _SMALLEST_RECORD <= size <= end - at
            or data[stop - 4 : stop] != data[at + 4 : at + 8]
            or number >> 63
        ):
            at = data.find(RECORD, at + 1, end)
            continue
        if at > expected:
            skipped.append((previous, expected, at))
        ids.append(number)
        previous, expected, at = at, stop, stop
    if expected < end:
        skipped.append((previous, expected, end))
    return ids, previous, skipped


def _removed(ids: list[int], first: int, last: int) -> tuple[int, ...]:
    """Stale records, and those with a damaged id, are out of order or outside the header's ids."""
    if not ids or len(ids) == last - first + 1 or ids[0] < first or ids[-1] > last:
        return ()
    steps = list(pairwise([first - 1, *ids]))
    is_rising = all(one < other for one, other in steps) and last - first < _MOST_RECORDS
    return tuple(other - 1 for one, other in steps if is_rising and other > one + 1)


def _is_blanked(data: bytes, start: int, stop: int, end: int) -> bool:
    """Whether zeros stand exactly where records stood. A disk or a copy loses whole sectors."""
    is_aligned = start % _SECTOR == 0 and (stop % _SECTOR == 0 or stop == end)
    return not is_aligned and data.count(0, start, stop) == stop - start


def _mended(
    data: bytes, ids: list[int], last_start: int, skipped: list[tuple[int, int, int]]
) -> bytes:
    mended = bytearray(data)
    free = last_start + _RECORD_HEADER.unpack_from(data, last_start)[1]
    for previous, start, stop in skipped:
        if stop > free:
            continue
        if previous:  # The record before it grows to cover it.
            struct.pack_into("<I", mended, previous + 4, stop - previous)
        else:
            _RECORD_HEADER.pack_into(mended, start, RECORD, stop - start, 0)
    _HEADER.pack_into(mended, 0, SIGNATURE, 1, len(ids), ids[0], ids[-1], 128, last_start, free, 0)
    return bytes(mended)
