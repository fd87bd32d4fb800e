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
_FEW_NEW = 1_500
_WORTH_LEARNING = 5
"""Where more than a few stencils are new, how many lines one must have."""
_MAX_WIDTH = 900
_PIECE = 1 << 17
"""How many bytes are worked on at a time, so that they stay in the processor's cache."""
_COPIES = ("units", "tens", "third")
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
        self._known: dict[str, bytes] = {}
        """For each stencil, its event, and then the offset and the size of each field."""

    def matches(self, text: bytes) -> Matches | None:
        """None if the lines are too few for stencils to help, or the patterns too choosy."""
        if len(text) < FEWEST or self._leads is None or b"\r" in text:
            return None
        stencils = split(*self._zeroed(np.frombuffer(text, np.uint8)))
        if len(stencils) < FEWEST:
            return None
        numbered = stencils.cast(pl.Categorical(pl.Categories.random()))
        kinds = numbered.to_physical().to_numpy().astype(np.intp)
        table = self._table(numbered.unique(), np.bincount(kinds))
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

    def _table(self, distinct: pl.Series, counts: Numbers) -> Numbers:
        """For each stencil, by its code, a column of what is known."""
        spelled, codes = distinct.to_list(), distinct.to_physical().to_numpy()
        known = self._known  # Another thread may add to it, and at worst some work is done twice.
        new = {s: n for s, n in zip(spelled, counts[codes].tolist(), strict=True) if s not in known}
        if len(new) > _FEW_NEW:
            new = {stencil: count for stencil, count in new.items() if count >= _WORTH_LEARNING}
        if new:
            known.update(zip(new, map(np.ndarray.tobytes, self._learned(list(new))), strict=True))
        if len(known) > _MAX_KNOWN:
            self._known = {}
        table = np.zeros((1 + 2 * len(self._fields), len(counts)), np.intp)
        unclear = np.full(len(table), _UNCLEAR, np.int32).tobytes()
        columns = b"".join([known.get(stencil, unclear) for stencil in spelled])
        table[:, codes] = np.frombuffer(columns, np.int32).reshape(len(codes), -1).T
        return table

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

    def _learned(self, stencils: list[str]) -> NDArray[np.int32]:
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
        events = found[EVENT].cast(pl.Int32).fill_null(_NO_EVENT).to_numpy().reshape(3, count)
        is_odd = (lines.str.len_bytes() > _MAX_WIDTH) | lines.str.contains(r"[^\x00-\x7f]")
        is_clear = ~is_odd[:count].to_numpy() & (events == events[0]).all(axis=0)
        table = np.full((count, 1 + 2 * len(self._fields)), -1, np.int32)
        if present := [n for n, name in enumerate(self._fields) if name in found]:
            values = (_by_copy(lines, found[self._fields[n]], 2 * n + 1) for n in present)
            row, column, start, size = _places(pl.concat(values)).to_numpy().T
            table[row, column], table[row, column + 1] = start, size
            is_clear[row[(start < 0) & (events[0][row] >= 0)]] = False
        table[:, 0] = np.where(is_clear, events[0], _UNCLEAR)
        return table


def _by_copy(lines: pl.Series, values: pl.Series, column: int) -> pl.DataFrame:
    count = len(lines) // 3
    copies = {name: values.slice(n * count, count) for n, name in enumerate(_COPIES)}
    whole = {"units line": lines.head(count), "third line": lines.tail(count)}
    return pl.DataFrame(
        {"row": np.arange(count), "column": np.full(count, column), **copies, **whole}
    )


def _places(values: pl.DataFrame) -> pl.DataFrame:
    """The start of each value, or -1 where its three copies do not show it, and its size."""
    units, third, index = pl.col("units"), pl.col("third"), pl.col("index")
    first = units.str.find("[0-9]").cast(pl.Int64)
    values = values.drop_nulls("units").with_columns(index=first, size=units.str.len_bytes())
    values = values.with_columns(
        pl.col(_COPIES).str.slice(index, 1).cast(pl.Int64, strict=False).name.suffix(" digit")
    )
    one, ten, other = (pl.col(f"{name} digit") for name in _COPIES)
    spelled = pl.when(one != other).then((other - one - 1) % 10 * 100 + ten * 10 + one - index)
    fixed = pl.col("units line").str.find(pl.when(units == third).then(units), literal=True)
    values = values.with_columns(start=pl.coalesce(spelled, fixed))
    is_there = pl.col("third line").str.slice("start", "size") == third
    start = pl.when(is_there).then("start").otherwise(-1)
    return values.select("row", "column", start, pl.col("size").cast(pl.Int64))
