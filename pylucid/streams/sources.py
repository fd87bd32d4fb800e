"""Finite streams from Python's collections, generators and arrays."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeVar, overload

from pylucid.contexts import Context, Dimension
from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.expressions.elapsed import Measure
from pylucid.expressions.equations import derived
from pylucid.expressions.nodes import Constant, Node
from pylucid.expressions.sequences import PLAIN_TYPES, Tape, plain
from pylucid.streams.dimension import TIME, checked_dimension
from pylucid.streams.holding import Wrapper
from pylucid.streams.operands import is_context
from pylucid.streams.wrapper import Stream

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

T = TypeVar("T")


@overload
def stream(values: NDArray[np.floating], *, dim: Dimension = TIME) -> Stream[float]: ...
@overload
def stream(values: NDArray[np.integer], *, dim: Dimension = TIME) -> Stream[int]: ...
@overload
def stream(values: NDArray[np.bool_], *, dim: Dimension = TIME) -> Stream[bool]: ...
@overload
def stream(values: Mapping[Any, T], *, dim: Dimension = TIME) -> Stream[T]: ...
@overload
def stream(values: Iterable[T], *, dim: Dimension = TIME) -> Stream[T]: ...
@overload
def stream(values: Iterable[Any], *, dim: Sequence[Dimension]) -> Stream[Any]: ...
def stream(values: Iterable[Any], *, dim: Dimension | Sequence[Dimension] = TIME) -> Stream[Any]:
    """The stream of these values from the first tag on, with `bod` before and `eod` after.

    A generator is read once, and only as far as is needed. A NumPy array is not copied. A dict
    gives a value for each tag. With several dimensions, the values are nested in that order.

    >>> from pylucid import Dimension
    >>> stream("abc").next().take(5)
    ['b', 'c']
    >>> city, day = Dimension("city", ["Ottawa", "Quebec"]), Dimension("day")
    >>> rain = stream({"Quebec": [0, 4], "Ottawa": [7, 1]}, dim=(city, day))
    >>> rain.eval({city: "Quebec", day: 1})
    4
    """
    dimensions = list(map(checked_dimension, dim if isinstance(dim, tuple | list) else [dim]))
    if not dimensions or len(set(dimensions)) < len(dimensions):
        raise LucidValueError(f"dim= takes one or more different dimensions, got {dim!r}")
    node: Node = Constant(_frozen(values, dimensions))
    for dimension in dimensions:
        node = derived("elements", node, dimension=dimension)
    return Stream(node)


def _frozen(values: Any, dimensions: Sequence[Dimension]) -> Any:
    if not dimensions:
        return _value(values)
    along, inner = dimensions[0], dimensions[1:]
    if isinstance(values, Mapping):
        values = _in_tag_order(values, along)
    if isinstance(values, set | frozenset | Wrapper) or not isinstance(values, Iterable):
        raise LucidTypeError(
            f"the values along {along} must be a list, range, dict, generator or array,"
            f" got a {type(values).__name__}"
        )
    if isinstance(values, Iterator) or not hasattr(values, "__len__"):
        return Tape(_frozen(value, inner) for value in values)
    shape = _shape(values, dimensions)
    if shape is None:
        simple = not inner and PLAIN_TYPES.issuperset(map(type, values))
        values = tuple(values if simple else (_frozen(value, inner) for value in values))
    for dimension, size in zip(dimensions, shape or [len(values)], strict=False):
        if dimension.tags is not None and size > len(dimension.tags):
            raise LucidValueError(
                f"{size} values for the {len(dimension.tags)} tags of {dimension}"
            )
    return values


def _shape(values: Any, dimensions: Sequence[Dimension]) -> Sequence[int] | None:
    """The sizes of what can be kept as it is: a range, or an array with enough axes."""
    numpy = sys.modules.get("numpy")
    if numpy and type(values) is numpy.ndarray and values.ndim >= len(dimensions):
        return tuple(values.shape)
    return [len(values)] if isinstance(values, range) and len(dimensions) == 1 else None


def _in_tag_order(values: Mapping[Any, Any], along: Dimension) -> list[Any]:
    by_position = {along.position(tag): value for tag, value in values.items()}
    for position in range(len(values) if along.tags is None else len(along.tags)):
        if position not in by_position:
            raise LucidValueError(f"no value is given for {along} {along.tag_at(position)!r}")
    return [by_position[position] for position in range(len(values))]


def _value(value: object) -> object:
    if isinstance(value, Measure):
        value.refuse()
    if isinstance(value, Wrapper):
        raise LucidTypeError("stream() takes plain values; join streams with fby or if_")
    return Context(value) if is_context(value) else plain(value)
