"""How far an archive may expand, so that one made to expand without end is refused quickly."""

from collections.abc import Iterable, Iterator

from pylucid.errors import LimitError
from pylucid.sources.collection.storage import Held
from pylucid.sources.compression import FREE_EXPANSION, MAX_RATIO

# Each of these may be passed by an archive that is larger than a `MAX_RATIO`th of it.
FREE_SOURCES = 1 << 30
"""Bytes of all the sources in an archive, but for their stretches of zeros."""
FREE_WORK = 8 << 30
"""Bytes that are unpacked from an archive in all, if only to be passed over."""

FREE_ENTRIES = 100_000
MAX_MEMORY = 2 << 30
"""What one file out of an archive may take in memory, where it is held compressed."""
MAX_DEPTH = 6
"""How many archives and compressions may lie around a file."""

_REMEDY = "if it is what it should be, unpack it first"


class ExhaustedError(LimitError):
    """The outermost archive has used up its allowance, so that no more of it is read."""


class Allowance:
    """What may yet be taken out of one file on the disk."""

    def __init__(self, size: int) -> None:
        self._work = max(FREE_WORK, MAX_RATIO * size)
        self._kept = max(FREE_SOURCES, MAX_RATIO * size)
        self._entries = max(FREE_ENTRIES, size // 10)

    def count_entry(self) -> None:
        self._entries -= 1
        if self._entries < 0:
            raise ExhaustedError(
                f"it holds more files than the limit of {FREE_ENTRIES:,} and one for each 10 of"
                f" its bytes; {_REMEDY}"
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

    def hold(self, pieces: Iterable[tuple[int, bytes]], stored: int) -> Held:
        """The pieces of a file that was unpacked from at most `stored` bytes."""
        held, most = Held(), max(FREE_EXPANSION, MAX_RATIO * stored)
        for offset, data in pieces:
            held.add(offset, data)
            if held.data_size > most:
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
