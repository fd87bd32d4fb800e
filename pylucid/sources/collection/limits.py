"""How far an archive may expand, so that one made to expand without end is refused quickly."""

import re
from collections.abc import Iterable, Iterator

from pylucid.errors import LimitError
from pylucid.sources.collection.entries import Entry
from pylucid.sources.collection.members import decoded
from pylucid.sources.collection.storage import Held
from pylucid.sources.compression import FREE_EXPANSION, MAX_RATIO

# Each of these may be passed by an archive that is larger than a `MAX_RATIO`th of it.
FREE_SOURCES = 1 << 30
"""Bytes of all the sources in an archive, but for their stretches of zeros."""
FREE_WORK = 8 << 30
"""Bytes that are unpacked from an archive in all, if only to be passed over."""

FREE_ENTRIES = 100_000
ARCHIVE_WEIGHT = 200
"""As how many entries an archive counts."""
MAX_MEMORY = 2 << 30
"""What one file out of an archive may take in memory, where it is held compressed."""
MAX_DEPTH = 6
"""How many archives and compressions may lie around a file."""

_SPARSE = re.compile(r"lastlog|usnjrnl|\bJ\b", re.IGNORECASE)
"""The files that rightly have gigabytes of zeros."""
_REMEDY = "if it is what it should be, unpack it first"


class ExhaustedError(LimitError):
    """The outermost archive has used up its allowance, so that no more of it is read."""


class Allowance:
    """What may yet be taken out of one file on the disk."""

    def __init__(self, size: int) -> None:
        self._work = max(FREE_WORK, MAX_RATIO * size)
        self._kept = max(FREE_SOURCES, MAX_RATIO * size)
        self._entries = max(FREE_ENTRIES, size // 10)

    def count_entry(self, weight: int = 1) -> None:
        self._entries -= weight
        if self._entries < 0:
            raise ExhaustedError(
                f"it holds more files than the limit of {FREE_ENTRIES:,} and one for each 10 of"
                f" its bytes, where an archive counts as {ARCHIVE_WEIGHT}; {_REMEDY}"
            )

    def expect(self, size: int) -> None:
        """Raise now if that many more bytes would be too many."""
        if size > self._work:
            raise ExhaustedError(_past(FREE_WORK))

    def metered(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self.expect(len(chunk))
            self._work -= len(chunk)
            yield chunk

    def hold(self, entry: Entry) -> Held:
        held, size = Held(), 0
        has_holes = _SPARSE.search(decoded(entry.path).rpartition("/")[2])
        for offset, data in entry.pieces():
            held.add(offset, data)
            size = held.data_size if has_holes else size + len(data)
            # Gzip cannot pack a repeated line more than 300 times, so its size does not show it.
            if size > FREE_EXPANSION and size > MAX_RATIO * min(entry.stored, held.packed_size):
                raise LimitError(_past(FREE_EXPANSION))
            if held.data_size > self._kept:
                raise ExhaustedError(_past(FREE_SOURCES))
            if held.memory > MAX_MEMORY:
                raise LimitError(
                    f"it needs more than the limit of {MAX_MEMORY >> 30} GiB of memory; {_REMEDY}"
                )
        self._kept -= held.data_size
        return held


def _past(free: int) -> str:
    amount = f"{free >> 30} GiB" if free >> 30 else f"{free >> 20} MiB"
    return f"it expands past the limit of {amount} and {MAX_RATIO} times its size; {_REMEDY}"
