"""Tags as text that is brief, and the same in every run."""

import reprlib
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import Any


def spelled(tag: object) -> str:
    """Its `repr`, but with an enum's member by its name, and a set's members sorted.

    >>> spelled((frozenset("ba"), Enum("Door", ["OPEN"]).OPEN))
    "({'a', 'b'}, OPEN)"
    """
    if isinstance(tag, frozenset):
        return "{" + ", ".join(sorted(map(spelled, tag))) + "}"
    if type(tag) is tuple:
        return "(" + ", ".join(map(spelled, tag)) + "," * (len(tag) == 1) + ")"
    if _defines(tag, "__repr__"):
        return repr(tag)
    if isinstance(tag, Enum):
        return tag.name or repr(tag.value)
    names = _fields(tag)
    if names is None:
        return repr(tag)
    return f"{type(tag).__name__}({', '.join(f'{n}={spelled(getattr(tag, n))}' for n in names)})"


def written(tag: object) -> str:
    """As `spelled`, but with the class before a member of an enum, as a program writes it."""
    return f"{type(tag).__name__}.{tag.name}" if isinstance(tag, Enum) else spelled(tag)


def tag_text(tag: object) -> str:
    """A tag for a reader, without quotes around a string. A class's own `__str__` is kept."""
    if isinstance(tag, str):
        return str(tag) if _defines(tag, "__str__") else str.__str__(tag)
    is_structured = isinstance(tag, frozenset | tuple | Enum) or is_dataclass(tag)
    return spelled(tag) if is_structured and not _defines(tag, "__str__") else str(tag)


def short_text(value: object) -> str:
    """Any value in a few dozen characters."""
    if not isinstance(value, Enum) and _fields(value) is None:
        return reprlib.repr(value)
    text = spelled(value)
    return text if len(text) <= 60 else text[:57] + "..."


def _fields(tag: Any) -> list[str] | None:
    if is_dataclass(tag) and not isinstance(tag, type):
        return [field.name for field in fields(tag) if field.repr]
    return getattr(tag, "_fields", None) if isinstance(tag, tuple) else None


def _defines(tag: object, name: str) -> bool:
    """Whether someone wrote that method for the tag's class, and Python did not make it."""
    method = getattr(type(tag), name)
    is_made = hasattr(method, "__wrapped__") or not hasattr(method, "__code__")
    return not is_made and method.__module__ not in ("enum", "collections")
