"""The values of a finite type, which a dimension takes as its tags."""

from dataclasses import fields, is_dataclass
from enum import Enum
from itertools import product
from math import prod
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from pylucid.errors import LimitError, LucidTypeError

MAX_VALUES = 1_000_000

_FINITE = "an Enum, bool, a Literal, a frozen dataclass or named tuple of such, or a union of them"


def is_type(value: object) -> bool:
    return isinstance(value, type) or get_origin(value) is not None or _is_alias(value)


def inhabitants(kind: Any, place: str, within: tuple[type, ...] = ()) -> list[Any]:
    """Every value of the type, in the order of its declaration. `place` names it in an error.

    >>> inhabitants(tuple[bool, Literal["a"]] | None, "an example")
    [(False, 'a'), (True, 'a'), None]
    """
    origin, arguments = get_origin(kind), get_args(kind)
    if kind is bool:
        return [False, True]
    if kind is None or kind is NoneType:
        return [None]
    if origin is Literal:
        return list(arguments)
    if origin is Annotated or _is_alias(kind):
        return inhabitants(arguments[0] if arguments else kind.__value__, place, within)
    if origin in (Union, UnionType):
        every = (value for member in arguments for value in inhabitants(member, place, within))
        return [value for _, value in dict.fromkeys((type(value), value) for value in every)]
    if origin is tuple and ... not in arguments:
        return _rows([inhabitants(member, place, within) for member in arguments], place)
    if isinstance(kind, type) and issubclass(kind, Enum):
        return list(kind)
    if isinstance(kind, type) and (is_dataclass(kind) or hasattr(kind, "_fields")):
        return _records(kind, within)
    name = getattr(kind, "__name__", kind) if origin is None else kind
    raise LucidTypeError(f"{place} is {name}, whose values cannot be listed; use {_FINITE}")


def _records(kind: Any, within: tuple[type, ...]) -> list[Any]:
    name = kind.__name__
    if kind in within:
        raise LucidTypeError(f"{name} contains itself, so it has endlessly many values")
    if not is_dataclass(kind):
        names = list(kind._fields)
    elif kind.__hash__ in (None, object.__hash__):
        raise LucidTypeError(f"{name} cannot give tags: declare it with @dataclass(frozen=True)")
    else:
        names = [field.name for field in fields(kind) if field.init]
    try:
        hints = get_type_hints(kind)
    except NameError as error:
        raise LucidTypeError(
            f"the types of {name}'s fields cannot be looked up ({error}); define them at the top"
            " of their module"
        ) from None
    columns = [inhabitants(hints.get(f, Any), f"{name}.{f}", (*within, kind)) for f in names]
    make: Any = kind
    return [make(**dict(zip(names, row, strict=True))) for row in _rows(columns, name)]


def _rows(columns: list[list[Any]], place: str) -> list[tuple[Any, ...]]:
    if (size := prod(map(len, columns))) > MAX_VALUES:
        raise LimitError(
            f"{place} has {size:,} values, and a type may give at most {MAX_VALUES:,} tags; make"
            " each field a dimension"
        )
    return list(product(*columns))


def _is_alias(value: object) -> bool:
    """Whether `type X = ...` made it, in `typing` or in `typing_extensions`."""
    return type(value).__name__ == "TypeAliasType"
