"""Sequences that may have millions of members, of which a reader wants a few."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar, overload

from pylucid.logs.subjects.rows import Indices

T = TypeVar("T")

_CHUNK = 2_000


class OnDemand(Sequence[T]):
    """A sequence whose members are built, a chunk at a time, from their row numbers."""

    def __init__(self, rows: Indices, build: Callable[[Indices], list[T]]) -> None:
        self._rows, self._build = rows, build

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...
    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        if isinstance(index, slice):
            return OnDemand(self._rows[index], self._build)
        return self._build(self._rows[[index]])[0]

    def __iter__(self) -> Iterator[T]:
        for start in range(0, len(self), _CHUNK):
            yield from self._build(self._rows[start : start + _CHUNK])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        shown = [*map(repr, self[:3]), *([f"... {len(self) - 3} more"] if len(self) > 3 else [])]
        return f"[{', '.join(shown)}]"
