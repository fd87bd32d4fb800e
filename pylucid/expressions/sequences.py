"""Python's sequences, arrays and generators as the values of a finite stream."""

import sys
from collections.abc import Iterable
from itertools import islice
from typing import Any

from pylucid.contexts import bod, eod

PLAIN_TYPES = frozenset({int, float, bool, str})


class Tape:
    """An iterable that is read once, no further than it is asked, and remembered."""

    def __init__(self, values: Iterable[Any]) -> None:
        self._unread = iter(values)
        self._read: list[Any] = []
        self._failure: BaseException | None = None

    def at(self, position: int) -> Any:
        if position >= len(self._read):
            self._read_to(position)
        return self._read[position] if position < len(self._read) else eod

    def _read_to(self, position: int) -> None:
        # A generator that has raised looks finished, which must not pass for the stream's end.
        if self._failure is not None:
            raise self._failure
        try:
            self._read.extend(map(plain, islice(self._unread, position + 1 - len(self._read))))
        except BaseException as failure:
            self._failure = failure
            raise


def element(values: Any, position: int) -> Any:
    """`values[position]`, with a marker on either side."""
    if position < 0:
        return bod
    if isinstance(values, Tape):
        return values.at(position)
    return plain(values[position]) if position < len(values) else eod


def plain(value: Any) -> Any:
    """A NumPy number as Python's own, so that arithmetic on it cannot overflow."""
    if type(value) in PLAIN_TYPES:
        return value
    numpy = sys.modules.get("numpy")
    if numpy is not None and isinstance(value, numpy.generic) and value.dtype.kind in "biufcU":
        return value.item()
    return value
