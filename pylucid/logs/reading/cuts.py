"""Cutting fields out of many lines at once, where it is known at which bytes they stand."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.sources.messages.lines import split

Numbers = NDArray[np.intp]

_WORD = 8
_COMPARED = 5 * _WORD
"""How many bytes of a value are held against the value before it."""
_MASKS = np.array([(1 << 8 * size) - 1 for size in range(_WORD + 1)], np.uint64)


class Cuts:
    def __init__(self, text: bytes, starts: Numbers, kinds: Numbers, spans: Mapping[str, Numbers]):
        """Each line has a start and a kind. A field has, for each kind, its offset and its size.

        An offset of -1 means that lines of this kind lack the field.
        """
        self._text, self._starts, self._kinds, self._spans = text, starts, kinds, spans

    def field(self, name: str, kind: type[pl.DataType] = pl.String) -> pl.Series:
        offsets, sizes = self._spans[name]
        starts = offsets.take(self._kinds)
        has_field = starts >= 0
        rows = slice(None) if has_field.all() else np.flatnonzero(has_field)
        starts, sizes = self._starts[rows] + starts[rows], sizes.take(self._kinds[rows])
        if not len(starts):
            return pl.Series(name, dtype=kind).clear(len(has_field))
        is_new = self._differs(starts, sizes)  # Neighbours often agree, and text is slow to make.
        firsts = np.flatnonzero(is_new)
        values = self._texts(starts[firsts], sizes[firsts]).cast(kind).alias(name)
        which = np.repeat(
            np.arange(len(firsts), dtype=np.uint32), np.diff(firsts, append=len(starts))
        )
        if len(starts) < len(has_field):
            runs, which = which, np.full(len(has_field), len(values), np.uint32)
            which[rows] = runs
            values.append(values.clear(1))
        return values.rechunk()[pl.Series(which)]

    def _texts(self, starts: Numbers, sizes: Numbers) -> pl.Series:
        ends = np.cumsum(sizes + 1)
        places = np.repeat(starts + sizes + 1 - ends, sizes + 1)
        places += np.arange(len(places))
        text = np.frombuffer(self._text, np.uint8).take(places)
        text[ends - 1] = ord("\n")
        return split(text.tobytes())

    def _differs(self, starts: Numbers, sizes: Numbers) -> NDArray[np.bool_]:
        """False only for a value that is the same as the one before."""
        last = len(self._words) - 1
        differs = (sizes > _COMPARED) | (starts + _COMPARED > last)
        differs[:1] = True
        differs[1:] |= sizes[1:] != sizes[:-1]
        shortest = sizes.min()
        for done in range(0, min(sizes.max(), _COMPARED), _WORD):
            words = self._words[np.minimum(starts + done, last)]
            if shortest < done + _WORD:
                words &= _MASKS.take(sizes - done, mode="clip")
            differs[1:] |= words[1:] != words[:-1]
        return differs

    @cached_property
    def _words(self) -> NDArray[np.uint64]:
        """For each byte, the eight that begin with it."""
        text = self._text.ljust(_WORD)
        return np.ndarray(len(text) - _WORD + 1, "<u8", text, strides=(1,))
