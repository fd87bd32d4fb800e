"""Values for many steps at once, as arrays of small integers."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pylucid.contexts import Marker

Array: TypeAlias = NDArray[Any]

LARGEST = 2**61
"""Integers up to this size are held as they are; sums of two of them still fit 64 bits."""

DENSE = 2**16
"""Up to this many combinations are told apart with a table, which is faster than sorting."""


class Failed(Enum):
    """Stands where evaluation raised, which matters only if that value is demanded."""

    FAILED = auto()


FAILED = Failed.FAILED


class Sort(Enum):
    TRUTH = auto()
    NUMBER = auto()
    CODE = auto()
    """Any other values, by their places in a `Codebook`."""


@dataclass(frozen=True, slots=True)
class Column:
    """Its array has a row for each event and a column for each state, or broadcasts to that."""

    array: Array
    sort: Sort
    low: int
    high: int
    irregular: bool = False
    """Whether it may hold a marker or a failure."""

    def take(self, positions: Array) -> "Column":
        return Column(self.array.take(positions), self.sort, self.low, self.high, self.irregular)


def truths(array: Array) -> Column:
    return Column(array, Sort.TRUTH, 0, 1)


def numbers(array: Array, low: int, high: int) -> Column:
    return Column(array.astype(integer_type(low, high), copy=False), Sort.NUMBER, low, high)


def integer_type(*extremes: int) -> type:
    """The narrowest type that holds these; Python's own integers if none does."""
    size = max(map(abs, extremes))
    widths = ((np.int8, 7), (np.int16, 15), (np.int32, 31), (np.int64, 63))
    return next((kind for kind, bits in widths if size < 1 << bits), object)


class Codebook:
    """Numbers the values that are neither truth values nor small integers."""

    def __init__(self) -> None:
        self.values: list[Any] = []
        self.exact = True
        """Whether two values are equal just when their codes are: not so with 1 and 1.0."""
        self._codes: dict[Hashable, int] = {}
        self._distinct: set[Any] = set()

    def column(self, values: Sequence[Any], *, coded: bool = False) -> Column:
        """These values in a flat array, as themselves if they can be."""
        if isinstance(values, range) and not coded and max(map(abs, _ends(values))) < LARGEST:
            return numbers(np.arange(values.start, values.stop, values.step), *_ends(values))
        types = set() if coded else set(map(type, values))
        if types == {bool}:
            return truths(np.array(values))
        if types == {int} and min(values) > -LARGEST and max(values) < LARGEST:
            return numbers(np.array(values), min(values), max(values))
        codes = list(map(self._code, values))
        array: Array = np.array(codes, dtype=integer_type(max(codes)))
        irregular = any(isinstance(value, Marker | Failed) for value in values)
        return Column(array, Sort.CODE, min(codes), max(codes), irregular)

    def constant(self, value: Any) -> Column:
        return self.column([value]).take(np.zeros((1, 1), dtype=np.intp))

    def failed(self, column: Column) -> Array:
        """Where a condition raised."""
        failures: Array = column.array == self.constant(FAILED).array
        return failures & column.irregular

    def may_hold(self, column: Column) -> Array:
        """Where a condition is true, or raised."""
        if column.sort is Sort.TRUTH:
            return column.array
        holds: Array = column.array != self.column([False], coded=True).array
        return holds

    def decoded(self, sort: Sort, entries: Array) -> list[Any]:
        """The values that these entries of a column stand for."""
        if sort is Sort.CODE:
            return [self.values[code] for code in entries.tolist()]
        values: list[Any] = entries.astype(bool if sort is Sort.TRUTH else int).tolist()
        return values

    def _code(self, value: Any) -> int:
        code = self._codes.setdefault(_key(value), len(self.values))
        if code == len(self.values):
            self.values.append(value)
            self.exact = self.exact and self._is_new(value)
        return code

    def _is_new(self, value: Any) -> bool:
        try:
            new = value not in self._distinct and bool(value == value)
        except (TypeError, ValueError):
            return False
        self._distinct.add(value)
        return new


def _key(value: Any) -> Hashable:
    """Equal only for values that no operator can tell apart."""
    if type(value) in (str, int, bool, bytes):
        return type(value).__name__, value
    if type(value) is tuple:
        return "tuple", tuple(map(_key, value))
    return (float, value.hex()) if type(value) is float else id(value)


def _ends(values: range) -> tuple[int, int]:
    return min(values[0], values[-1]), max(values[0], values[-1])


def distinct(columns: Sequence[Column]) -> tuple[list[Array], Array]:
    """The combinations of entries that occur, column by column, and which one is in each place."""
    combined, size = np.zeros((1, 1), dtype=np.intp), 1
    for column in sorted(columns, key=lambda column: column.array.size):
        entries, span = np.subtract(column.array, column.low, dtype=np.intp), _span(column)
        if size * span > LARGEST:
            (firsts, combined), (others, entries) = _ranked(combined, size), _ranked(entries, span)
            size, span = len(firsts), len(others)
        combined, size = combined * span + entries, size * span
    firsts, ranks = _ranked(combined, size)
    places = np.unravel_index(firsts, ranks.shape)
    return [np.broadcast_to(column.array, ranks.shape)[places] for column in columns], ranks


def _span(column: Column) -> int:
    return column.high - column.low + 1


def _ranked(entries: Array, size: int) -> tuple[Array, Array]:
    """One flat place for each distinct entry, and each entry's rank among those."""
    if size > max(DENSE, entries.size):
        _, places, ranks = np.unique(entries, return_index=True, return_inverse=True)
        return places, ranks.reshape(entries.shape)
    places = np.full(size, -1)
    places[entries.ravel()] = np.arange(entries.size)
    present = places >= 0
    return places[present], (np.cumsum(present) - 1).take(entries)
