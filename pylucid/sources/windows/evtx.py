"""EVTX, the event log of Windows since Vista: also dirty, wrapped, cut off or damaged.

The `evtx` package turns records into JSON. It passes over some damage without a word, so each
chunk's records are counted here first, and every one of them is accounted for.
"""

import io
import struct
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from itertools import pairwise

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.protocol import Format, Records, Request
from pylucid.sources.schema import LINE
from pylucid.sources.text import Text
from pylucid.sources.windows import chunks
from pylucid.sources.windows.chunks import Chunk, State
from pylucid.sources.windows.continuity import FOLLOWS, listed
from pylucid.sources.windows.event_bulk import cells_in_bulk
from pylucid.sources.windows.event_logs import is_event, numbered_by_id
from pylucid.sources.windows.events import DAMAGED, HEADER_ID, typed

_SIGNATURE = b"ElfFile\0"
_HEADER_SIZE = 4096
_HEADER = struct.Struct("<24xQ10xH76xI")
_DIRTY = 1
_PLAIN_HEADER = struct.pack("<8s24xI4H", _SIGNATURE, 128, 1, 3, _HEADER_SIZE, 1).ljust(
    _HEADER_SIZE, b"\0"
)


@dataclass
class EvtxRecords(Records):
    altered: list[range] = field(default_factory=list)
    """The ids in each chunk that is well formed and yet fails its checksum."""
    is_whole: bool = True


def _read(request: Request) -> EvtxRecords:
    if len(request.head.data) < _HEADER_SIZE:
        raise InputError(f"{request.name} is an event log that is cut off within its header")
    found: list[Chunk] = []
    text, size = Text(request.room), _HEADER_SIZE
    frames: list[Future[pl.DataFrame]] = []
    with ThreadPoolExecutor(1) as thread:  # A block becomes a frame while the next is parsed.
        for block in _blocks(request.file.chunks()):
            size, mended = size + len(block), []
            for start in range(0, len(block), chunks.SIZE):
                chunk, data = chunks.examined(len(found), block[start : start + chunks.SIZE])
                found.append(chunk)
                mended.append(data)
            parsed = _kept(_parsed(mended), text)
            wait(frames[-1:])
            frames.append(thread.submit(_events, parsed, request.wanted))
    parts = [frame.result() for frame in frames] or [_events(_kept([], text), request.wanted)]
    events = pl.concat(parts, how="diagonal")
    del frames, parts
    next_id, slots, flags = _HEADER.unpack_from(request.head.data)
    used = [chunk for chunk in found if chunk.state is not State.UNUSED]
    unread = _unread(used, events[HEADER_ID])
    if unread or any(_seams(used, len(found))) or any(c.state is State.DAMAGED for c in used):
        # A bad checksum tells of a change only in a file that has no other damage.
        used = [replace(c, state=State.DAMAGED) if c.state is State.ALTERED else c for c in used]
    altered = _altered(used, bool(flags & _DIRTY))
    notes = list(_damage(used, unread, altered, len(found)))
    ends_in_use = bool(used) and used[-1].slot == len(found) - 1
    if len(found) < slots or (ends_in_use and (size - _HEADER_SIZE) % chunks.SIZE):
        notes.append(f"It is cut off after {size:,} bytes, so records may be lost.")
    elif used and (last := max(max(chunk.ids, default=0) for chunk in used)) < next_id - 1:
        notes.append(f"Its header counts records up to {next_id - 1}, but the last is {last}.")
    if notes and events.is_empty():
        raise InputError(f"{request.name} has no record that can be read. {' '.join(notes)}")
    suspect = pl.col(HEADER_ID).is_in(_suspect(used, unread, len(found)))
    events = events.with_columns(suspect.alias(DAMAGED))
    records = numbered_by_id(events, text, is_export=False)
    if removed := [number for chunk in used for number in chunk.removed]:
        records.frames = [_with_holes(frame, removed) for frame in records.frames]
    records.notes += notes
    records.unread = [number for number in unread if records.show and number < 2**32]
    spans = [range(min(chunk.ids), max(chunk.ids) + 1) for chunk in altered]
    return EvtxRecords(**vars(records), altered=spans, is_whole=not notes)


EVTX = Format("evtx", lambda head: head.data.startswith(_SIGNATURE), _read)


def _blocks(parts: Iterator[bytes]) -> Iterator[bytes]:
    """What follows the header, in whole chunks but for the last."""
    pending, start = b"", _HEADER_SIZE
    for part in parts:
        pending += part
        if (whole := (len(pending) - start) // chunks.SIZE * chunks.SIZE) > 0:
            yield pending[start : start + whole]
            pending, start = pending[start + whole :], 0
    if len(pending) > start:
        yield pending[start:]


def _parsed(mended: list[bytes]) -> list[tuple[int, str]]:
    from evtx import PyEvtxParser

    file = io.BytesIO(b"".join([_PLAIN_HEADER, *mended]))
    records = PyEvtxParser(file, indent=False, validate_checksums=False).records_json()
    parsed: list[tuple[int, str]] = []
    while True:
        try:
            for record in filter(None, records):
                parsed.append((record["event_record_id"], record["data"]))
            return parsed
        except RuntimeError:  # The record is missed, and the parser goes on with the next.
            continue


def _kept(parsed: list[tuple[int, str]], text: Text) -> pl.DataFrame:
    """Adds the records to the text, and gives each one's place there, id and JSON."""
    documents = pl.Series("json", [document for _, document in parsed], pl.String)
    ids = pl.Series(HEADER_ID, [number for number, _ in parsed], pl.UInt64)
    records = pl.DataFrame([documents, ids]).with_row_index(LINE, text.count + 1)
    if parsed:
        text.add(documents.append(pl.Series([""])).str.join("\n").cast(pl.Binary).item())
    return records


def _events(records: pl.DataFrame, wanted: frozenset[str] | None) -> pl.DataFrame:
    cells = cells_in_bulk(records["json"], wanted).with_columns(records.select(LINE, HEADER_ID))
    return typed(cells, wanted).filter(is_event(), pl.col(HEADER_ID) > 0)


def _unread(used: Sequence[Chunk], read: pl.Series) -> list[int]:
    there = [number for chunk in used for number in chunk.ids]
    there += (n for chunk in used if chunk.state is State.DAMAGED for n in chunk.promised)
    ids = pl.Series(there, dtype=pl.UInt64).cast(pl.Int64, strict=False).drop_nulls()
    return ids.filter(~ids.is_in(read.implode())).unique().sort().to_list()


def _altered(used: Sequence[Chunk], is_dirty: bool) -> list[Chunk]:
    """The chunk that was still being written may have a stale checksum."""
    newest = max(used, key=lambda chunk: chunk.ids[-1:]) if is_dirty and used else None
    return [chunk for chunk in used if chunk.state is State.ALTERED and chunk is not newest]


def _seams(used: Sequence[Chunk], slots: int) -> Iterator[tuple[int, int]]:
    """The ids on either side of each place where chunks are lacking for want of a sound copy.

    Windows fills the chunks in turn, as a ring. A shadow copy can hold blank or stale ones.
    """
    ordered = sorted((chunk for chunk in used if chunk.ids), key=lambda chunk: chunk.ids[0])
    is_ring = sum(one.slot > other.slot for one, other in pairwise(ordered)) <= 1
    for one, other in pairwise(ordered):
        is_beside = is_ring and (one.slot + 1) % slots == other.slot
        if other.ids[0] > one.ids[-1] + 1 and (
            not is_beside or State.DAMAGED in (one.state, other.state)
        ):
            yield one.ids[-1], other.ids[0]


def _suspect(used: Sequence[Chunk], unread: Sequence[int], slots: int) -> list[int]:
    """The ids of records that come after damage, or lie in it."""
    after = [number + 1 for number in unread] + [later for _, later in _seams(used, slots)]
    return after + [n for chunk in used if chunk.state is State.DAMAGED for n in chunk.ids]


def _with_holes(events: pl.DataFrame, removed: list[int]) -> pl.DataFrame:
    """Taking a record out can break its chunk, and the damage must not excuse the hole."""
    after = events[HEADER_ID].search_sorted(pl.Series(removed, dtype=pl.Int64))
    is_after = pl.int_range(pl.len()).is_in(after.cast(pl.Int64).implode())
    is_hole = is_after & (pl.col("follows") == "damage") & (pl.col(HEADER_ID).diff() > 1)
    return events.with_columns(
        follows=pl.when(is_hole).then(pl.lit("hole", FOLLOWS)).otherwise("follows")
    )


def _damage(
    used: Sequence[Chunk], unread: Sequence[int], altered: Sequence[Chunk], slots: int
) -> Iterator[str]:
    if damaged := [chunk.slot for chunk in used if chunk.state is State.DAMAGED]:
        yield f"These chunks, counted from 0, are damaged: {listed(damaged)}."
    if failing := [chunk.slot for chunk in used if chunk.state is State.ALTERED]:
        doubt = "" if len(altered) == len(failing) else ", as in a copy of a log that is in use"
        yield f"These chunks, counted from 0, fail their checksums{doubt}: {listed(failing)}."
    if unread:
        yield f"These records could not be read: {listed(unread)}."
    known = set(unread)
    if seams := [s for s in _seams(used, slots) if not {s[0] + 1, s[1] - 1} <= known]:
        yield (
            f"Chunks are blank, damaged or out of turn between records {seams[0][0]} and"
            f" {seams[0][1]}, as in a shadow copy or a recovered file. Such places: {len(seams)}."
        )
