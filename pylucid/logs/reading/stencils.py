"""Matching many lines at the cost of few.

Most lines differ from others only in their digits, and most patterns do not care which digit they
see. A line's *stencil* has a 0 for each digit that no pattern could tell from another. So it
matches just as the line does, and each field is cut out of the line at the same place.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.logs.reading.cuts import Cuts, Numbers
from pylucid.logs.reading.digits import leads
from pylucid.sources.messages.lines import split
from pylucid.sources.schema import EVENT

FEWEST = 5_000
"""Fewer lines than this are quicker to match as they are."""

_MAX_KNOWN = 100_000
_MAX_WIDTH = 900
_PIECE = 1 << 17
"""How many bytes are worked on at a time, so that they stay in the processor's cache."""
_ZERO, _NEWLINE = b"0\n"
_NO_EVENT, _UNCLEAR = -1, -2

Bytes: TypeAlias = NDArray[np.uint8]


class Matches(NamedTuple):
    """Of the lines that have an event."""

    rows: Numbers
    events: pl.Series
    cuts: Cuts
    unclear: Numbers
    """The other lines of which stencils cannot tell whether they have one."""
    lines: int
    """How many lines there are in all."""


class Stencils:
    def __init__(
        self,
        match: Callable[[pl.Series], pl.DataFrame],
        patterns: Sequence[str],
        fields: Sequence[str],
    ) -> None:
        """`match` gives each line's event and fields, and looks at digits only by the patterns."""
        self._match, self._patterns, self._fields = match, patterns, fields
        self._known: dict[str, list[int]] = {}
        """For each stencil, its event, and then the offset and the size of each field."""

    def matches(self, text: bytes) -> Matches | None:
        """None if the lines are too few or too unlike each other for stencils to help."""
        if len(text) < FEWEST or self._leads is None or b"\r" in text:
            return None
        stencils = split(*self._zeroed(np.frombuffer(text, np.uint8)))
        if len(stencils) < FEWEST:
            return None
        numbered = stencils.cast(pl.Categorical(pl.Categories.random()))
        distinct = numbered.unique()
        spelled, codes = distinct.to_list(), distinct.to_physical().to_numpy()
        known = self._known  # Another thread may add to it, and at worst some work is done twice.
        new = [stencil for stencil in spelled if stencil not in known]
        if len(new) > len(stencils) // 8:
            return None
        known.update(self._learned(new) if new else ())
        if len(known) > _MAX_KNOWN:
            self._known = {}
        table = np.zeros((1 + 2 * len(self._fields), codes.max() + 1), np.intp)
        table[:, codes] = np.array([known[stencil] for stencil in spelled]).T
        kinds = numbered.to_physical().to_numpy().astype(np.intp)
        sizes = stencils.str.len_bytes().to_numpy().astype(np.intp) + 1
        starts, events = sizes.cumsum() - sizes, table[0][kinds]
        rows = np.flatnonzero(events >= 0)
        spans = {name: table[2 * n + 1 : 2 * n + 3] for n, name in enumerate(self._fields)}
        return Matches(
            rows,
            pl.Series(EVENT, events[rows].astype(np.uint32)),
            Cuts(text, starts[rows], kinds[rows], spans),
            np.flatnonzero(events == _UNCLEAR),
            len(stencils),
        )

    @cached_property
    def _leads(self) -> set[bytes] | None:
        return leads(self._patterns)

    def _free(self, text: Bytes) -> NDArray[np.bool_]:
        """Which bytes are digits that do not matter."""
        are_free = text - np.uint8(_ZERO) < 10
        for lead in self._leads or ():
            differs = text[len(lead) - 1 : -1] != lead[-1]
            if len(lead) > 1:
                differs |= text[:-2] != lead[0]
            are_free[len(lead) :] &= differs
        return are_free

    def _zeroed(self, text: Bytes) -> list[bytes]:
        pieces = []
        for start in range(0, len(text), _PIECE):
            early = max(start - 2, 0)
            piece = text[start : start + _PIECE]
            values = piece & 15
            values *= self._free(text[early : start + _PIECE])[start - early :].view(np.uint8)
            pieces.append((piece - values).tobytes())
        return pieces

    def _learned(self, stencils: list[str]) -> dict[str, list[int]]:
        """Matches three copies of each, whose digits spell their own positions.

        The first has the units and the second the tens. The third has the units plus the hundreds
        plus one, so that it differs from the first in every digit that does not matter.
        """
        text = np.frombuffer("".join(f"{stencil}\n" for stencil in stencils).encode(), np.uint8)
        free, ends = np.flatnonzero(self._free(text)), np.flatnonzero(text == _NEWLINE)
        place = free - np.append(0, ends + 1)[np.searchsorted(ends, free)]
        copies = np.tile(text, (3, 1))
        copies[:, free] = _ZERO + np.array([place, place // 10, place + place // 100 + 1]) % 10
        lines = split(copies.tobytes())
        found, count = self._match(lines), len(stencils)
        fields = [found[name] if name in found else [None] * len(found) for name in self._fields]
        rows = list(zip(lines, found[EVENT], *fields, strict=True))
        return {stencil: _places(*rows[n::count]) for n, stencil in enumerate(stencils)}


def _places(units: Sequence[str], tens: Sequence[str], third: Sequence[str]) -> list[int]:
    """From each copy of a stencil: the line, its event and its fields."""
    line, event, *values = units
    lacking = [-1, 0] * len(values)
    if not line.isascii() or len(line) > _MAX_WIDTH or not event == tens[1] == third[1]:
        return [_UNCLEAR, *lacking]
    if event is None:
        return [_NO_EVENT, *lacking]
    places = [int(event)]
    for value, ten, other in zip(values, tens[2:], third[2:], strict=True):
        if value is None:
            places += -1, 0
            continue
        if value == other:
            start = line.find(value)
        else:
            index = next(n for n, letter in enumerate(value) if letter != other[n])
            hundreds = (int(other[index]) - int(value[index]) - 1) % 10
            start = int(f"{hundreds}{ten[index]}{value[index]}") - index
        if start < 0 or not third[0].startswith(other, start):
            return [_UNCLEAR, *lacking]
        places += start, len(value)
    return places
