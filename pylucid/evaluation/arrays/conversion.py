"""Between arrays and Python's values."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np

from pylucid.evaluation.arrays.arithmetic import Array

_CHUNK = 4096


def python_values(array: Array) -> Iterator[Any]:
    chunks = (array[start : start + _CHUNK].tolist() for start in range(0, len(array), _CHUNK))
    return chain.from_iterable(chunks)


def detached(array: Array, inputs: Iterable[Array]) -> Array:
    """The array, or a copy of it if writing to it would change an input."""
    return array.copy() if any(np.may_share_memory(array, other) for other in inputs) else array


def as_array(values: list[Any]) -> Array:
    """An array of numbers if that changes no value, and else one of objects."""
    if {bool, int, float, complex}.issuperset(map(type, values)):
        array = np.array(values)
        integers = (i for i, value in enumerate(values) if type(value) is int)
        if array.dtype.kind not in "fc" or all(array[i].item() == values[i] for i in integers):
            return array
    return np.fromiter(values, dtype=object, count=len(values))
