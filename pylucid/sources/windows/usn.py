"""NTFS's change journal, `$Extend/$UsnJrnl:$J`: USN_RECORD_V2, V3 and V4, whole or a piece.

A record's USN is its offset in the journal, and no record crosses a page. Records are found by
their shape, all of a block at once, so that damage costs only the records that it touches.
"""

import re
from collections.abc import Iterator

import numpy as np
import polars as pl

from pylucid.errors import InputError
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE
from pylucid.sources.windows import ntfs
from pylucid.sources.windows.continuity import FOLLOWS, is_selection, listed
from pylucid.sources.windows.ntfs import Numbers

PAGE = 4096
REASONS = {
    "DATA_OVERWRITE": 0x1,
    "DATA_EXTEND": 0x2,
    "DATA_TRUNCATION": 0x4,
    "NAMED_DATA_OVERWRITE": 0x10,
    "NAMED_DATA_EXTEND": 0x20,
    "NAMED_DATA_TRUNCATION": 0x40,
    "FILE_CREATE": 0x100,
    "FILE_DELETE": 0x200,
    "EA_CHANGE": 0x400,
    "SECURITY_CHANGE": 0x800,
    "RENAME_OLD_NAME": 0x1000,
    "RENAME_NEW_NAME": 0x2000,
    "INDEXABLE_CHANGE": 0x4000,
    "BASIC_INFO_CHANGE": 0x8000,
    "HARD_LINK_CHANGE": 0x10000,
    "COMPRESSION_CHANGE": 0x20000,
    "ENCRYPTION_CHANGE": 0x40000,
    "OBJECT_ID_CHANGE": 0x80000,
    "REPARSE_POINT_CHANGE": 0x100000,
    "STREAM_CHANGE": 0x200000,
    "TRANSACTED_CHANGE": 0x400000,
    "INTEGRITY_CHANGE": 0x800000,
    "DESIRED_STORAGE_CLASS_CHANGE": 0x1000000,
    "CLOSE": 0x80000000,
}

_NAME = re.compile(
    r"(?i)usnj|(?:^|[\W_])(?:j|usn)(?:\.\w+){0,2}$|(?:^|[\\/])journal(?:\.\w+){0,2}$"
)
# The version, and a time between 1829 and 2514 with the name's offset, or else an extent's size.
_RECORD = re.compile(
    rb"(?s)(?:\x02\0\0\0.{31}[\x01-\x03].{18}\x3c"
    rb"|\x03\0\0\0.{47}[\x01-\x03].{18}\x4c"
    rb"|\x04\0\0\0.{54}\x10)\0"
)
_START, _END = "#start", "#end"


def _recognises(head: Head) -> object:
    data = head.data
    if 0 not in data[:64]:
        return False
    if not (found := _RECORD.search(data, 4)):
        return len(data) >= PAGE and _NAME.search(head.name) and not data.strip(b"\0")
    records = _records(data, found.start() - 4, 0)
    if records.is_empty():
        return False
    first = records[_START][0]
    is_chain = (records["usn"].diff() == records[_START].diff()).sum() > len(records) / 2
    return is_chain or not data[:first].strip(b"\0")


def _read(request: Request) -> Records:
    parts, junk = [], list[int]()
    unwanted = [] if request.wanted is None else {"attributes", "parent_sequence"} - request.wanted
    for part, places in _scanned(request.file.extents()):
        parts.append(part.drop(_END, *unwanted))
        junk += places
    if not any(map(len, parts)):
        raise InputError(f"{request.name} holds no record of an NTFS change journal")
    records = pl.concat(parts).with_row_index(LINE, 1)
    del parts
    notes = _about_junk(records, junk)
    follows = _follows(records, junk)
    if jumps := (follows == "filter").sum():
        notes.append(
            f"Its USNs jump in {jumps:,} places, as those of records carved from a disk do."
            " Nothing is concluded from what it lacks."
        )
    records = records.with_columns(follows).drop(_START)
    if request.wanted is None or "reasons" in request.wanted:
        spelled = {reason: _spelled(reason) for reason in records["reason"].unique()}
        records = records.with_columns(reasons=pl.col("reason").replace_strict(spelled))
    return Records([records], notes, show=_Shown(records))


USN = Format("usn", _recognises, _read)


class _Shown:
    def __init__(self, records: pl.DataFrame) -> None:
        self._records = records

    def __call__(self, number: int) -> str:
        row = self._records.row(number - 1, named=True)
        what = f"{row['time']:%Y-%m-%d %H:%M:%S.%f} {row['name']}" if row["time"] else "ranges"
        file = f"{row['entry']}-{row['sequence']}"
        return f"USN {row['usn']}: {what} (file {file}) {_spelled(row['reason'])}"


def _spelled(reason: int) -> str:
    names = [name for name, bit in REASONS.items() if reason & bit]
    unknown = reason & ~sum(REASONS.values())
    return "|".join([*names, hex(unknown)] if unknown else names)


def _scanned(extents: Iterator[tuple[int, bytes]]) -> Iterator[tuple[pl.DataFrame, list[int]]]:
    """Each block's records, and the offsets of the stretches that are neither those nor zeros."""
    base, pending = 0, b""
    for offset, data in extents:
        if offset != base + len(pending):
            yield _block(base, pending + bytes(min(PAGE, offset - base - len(pending))), 0)[:2]
            base, pending = offset, b""
        pending += data
        records, junk, done = _block(base, pending, PAGE)
        yield records, junk
        base, pending = base + done, pending[done:]
    yield _block(base, pending, 0)[:2]


def _block(base: int, data: bytes, spare: int) -> tuple[pl.DataFrame, list[int], int]:
    """The last `spare` bytes may begin a record that goes on in the next block."""
    found = _RECORD.search(data, 4)
    records = _records(data, (found.start() - 4) % 8 if found else 0, base)
    ends = np.concatenate([[0], records[_END].to_numpy() - base])
    done = max(int(ends[-1]), len(data) - spare)
    starts = np.concatenate([records[_START].to_numpy() - base, [done]])
    between = zip(ends[starts > ends].tolist(), starts[starts > ends].tolist(), strict=True)
    return records, [base + a for a, b in between if data.count(0, a, b) < b - a], done


def _records(data: bytes, phase: int, base: int) -> pl.DataFrame:
    words = np.frombuffer(data, "<i8", (len(data) - phase) // 8, phase)
    halves = words.view("<u4")
    at = np.flatnonzero(halves[1::2] - np.uint32(2) < 3)
    length = halves[2 * at].astype(np.int64)
    fits = (length % 8 == 0) & (length >= 64) & (length <= PAGE) & (at + length // 8 <= len(words))
    at, length = at[fits], length[fits]
    version = words[at] >> 32
    is_wide, is_ranges = version > 2, version == 4
    usn_at = at + 3 + 2 * is_wide

    def word(places: Numbers) -> Numbers:
        return words.take(places, mode="clip")

    ticks, last = word(usn_at + 1), word(usn_at + 4)
    size, name_at = last & 0xFFFF, (last >> 16) & 0xFFFF
    is_named = (name_at == 60 + 16 * is_wide) & (name_at + size <= length) & (size % 2 == 0)
    is_named &= (ticks > 0) & (ticks <= ntfs.LAST_TIME)
    is_record = np.where(
        is_ranges, (word(at + 7) >> 32) == (16 << 16) + (length - 64) // 16, is_named
    )
    # Only ReFS, whose files this cannot name, uses the upper half of a wide reference.
    is_record &= (word(usn_at) >= 0) & ~(is_wide & (word(at + 2) != 0))
    reach = np.maximum.accumulate(np.where(is_record, at + length // 8, 0))
    is_record[1:] &= at[1:] >= reach[:-1]
    start = base + phase + 8 * at
    size = np.where(is_ranges | ~is_record, 0, size)
    return pl.DataFrame(
        [
            pl.Series("usn", word(usn_at)),
            ntfs.times("time", np.where(is_ranges, 0, ticks)),
            *ntfs.references("", word(at + 1)),
            *ntfs.references("parent_", word(at + 2 + is_wide)),
            ntfs.names(words.view("<u2"), 4 * at + name_at // 2, size // 2),
            pl.Series("reason", word(usn_at + 2 - is_ranges).astype(np.uint32)),
            pl.Series("attributes", ((word(usn_at + 3) >> 32) * ~is_ranges).astype(np.uint32)),
            pl.Series("version", version, pl.UInt8),
            pl.Series("length", length, pl.Int32),
            pl.Series(_START, start),
            pl.Series(_END, start + length),
        ]
    ).filter(is_record)


def _follows(records: pl.DataFrame, junk: list[int]) -> pl.Series:
    usn, length = records["usn"].to_numpy(), records["length"].to_numpy()
    absent = usn[1:] - usn[:-1] - length[:-1]
    # Asked for version 3, Windows widens a record of version 2 and keeps its USN.
    widened = np.int8(16) * (records["version"].to_numpy()[:-1] == 3)
    is_padded = (usn[1:] % PAGE == 0) & (absent >= -widened) & (absent < length[1:])
    odd = np.flatnonzero((absent != 0) & (absent != -widened) & ~is_padded)
    lacking = float(absent[odd].clip(0).sum(dtype=np.float64))
    is_carved = bool((absent[odd] < 0).any()) or (
        len(odd) > 2 and is_selection(len(usn), len(odd), lacking / (lacking + length.sum()))
    )
    follows = pl.repeat("record", len(usn), dtype=FOLLOWS, eager=True).alias("follows")
    damaged = np.intersect1d(np.searchsorted(records[_START].to_numpy(), junk), odd + 1)
    follows = follows.scatter(odd + 1, "filter" if is_carved else "hole")
    return follows.scatter(damaged, "damage").scatter(0, "start")


def _about_junk(records: pl.DataFrame, junk: list[int]) -> list[str]:
    notes = []
    first, last = records[_START][0], records[_START][-1] + records["length"][-1]
    if junk and junk[0] < first:
        notes.append(f"What stands before its first whole record, at byte {first}, was not read.")
    if inner := [offset for offset in junk if first < offset < last]:
        notes.append(f"It is damaged: no record could be read at these bytes: {listed(inner)}.")
    if junk and junk[-1] >= last:
        notes.append(f"It is cut off or damaged after its last whole record, at byte {last}.")
    return notes
