"""Python's values as Lucid text."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import Any, NamedTuple

from pylucid.contexts import Context, ContextSet, Dimension, Marker
from pylucid.contexts.spelling import spelled
from pylucid.errors import LimitError, UnsupportedError
from pylucid.expressions.printing.notation import UNITS, WORDS, quoted, visible
from pylucid.expressions.sequences import Tape, element, plain

MAX_DEPTH = 40
"""How deep values may lie inside values."""

SHOWN_ELEMENTS = 12
SHOWN_ITEMS = 200
SHOWN_REPR = 60


class Constructor(NamedTuple):
    """A type without brackets of its own is written `\\name(part, ...)`."""

    parts: Callable[[Any], Iterable[object]]
    make: Callable[..., object]


def _in_order(members: Iterable[object]) -> list[object]:
    return sorted(members, key=repr)


def _array(values: object, kind: str) -> object:
    import numpy

    if not re.fullmatch(r"bool|object|(u?int|float|complex)[0-9]+|<U[0-9]{1,4}", kind):
        raise ValueError(f"an array cannot hold {kind!r}")
    return numpy.array(values, kind)


CONSTRUCTORS: dict[str, Constructor] = {
    "builtins.tuple": Constructor(iter, lambda *items: items),
    "builtins.list": Constructor(iter, lambda *items: list(items)),
    "builtins.set": Constructor(_in_order, lambda *items: set(items)),
    "builtins.frozenset": Constructor(_in_order, lambda *items: frozenset(items)),
    "builtins.dict": Constructor(dict.items, lambda *pairs: dict(pairs)),
    "builtins.range": Constructor(lambda r: (r.start, r.stop, r.step), range),
    "builtins.slice": Constructor(lambda s: (s.start, s.stop, s.step), slice),
    "builtins.bytes": Constructor(lambda b: (b.hex(),), bytes.fromhex),
    "builtins.complex": Constructor(lambda z: (z.real, z.imag), complex),
    "fractions.Fraction": Constructor(Fraction.as_integer_ratio, lambda a, b: Fraction(a, b)),
    "decimal.Decimal": Constructor(lambda number: (str(number),), Decimal),
    "datetime.date": Constructor(lambda day: (day.isoformat(),), date.fromisoformat),
    "datetime.datetime": Constructor(lambda moment: (moment.isoformat(),), datetime.fromisoformat),
    "datetime.timedelta": Constructor(lambda t: (t.days, t.seconds, t.microseconds), timedelta),
    "numpy.ndarray": Constructor(lambda array: (array.tolist(), str(array.dtype)), _array),
}

_CONTAINERS = frozenset({Context, ContextSet, tuple, list, set, frozenset, dict})


class Literal:
    """Writes one value. If `exact`, all of it or an error; if not, as much as is worth reading."""

    def __init__(self, name_of: Callable[[Dimension], str], *, exact: bool) -> None:
        self._name_of = name_of
        self._exact = exact
        self._room = math.inf if exact else SHOWN_ITEMS

    def value(self, value: Any, depth: int = 0) -> str:
        value = plain(value)
        if depth > MAX_DEPTH and self._exact:
            raise LimitError(f"a value nested more than {MAX_DEPTH} deep cannot be written as text")
        if depth > MAX_DEPTH:
            return "..."
        return _scalar(value) or self._collection(value, depth + 1) or self._foreign(value)

    def elements(self, values: Any) -> str:
        """What stands between `<` and `>` for a finite stream."""
        if isinstance(values, range) and values[2:]:
            return span(values)
        if isinstance(values, Tape) and self._exact:
            raise UnsupportedError(
                "a stream that reads a Python iterator cannot be written as text; "
                "make it from a list"
            )
        if isinstance(values, Tape):
            return "..."
        size = len(values)
        shown = size if self._exact else min(size, SHOWN_ELEMENTS)
        text = self.items(element(values, position) for position in range(shown))
        return text if shown == size or text.endswith("...") else f"{text}, ..."

    def items(self, items: Iterable[object], depth: int = 0) -> str:
        return ", ".join(self._cut(self.value(item, depth) for item in items))

    def _cut(self, texts: Iterator[str]) -> Iterator[str]:
        for text in texts:
            self._room -= 1
            yield text
            if self._room < 0:
                yield "..."
                return

    def _collection(self, value: Any, depth: int) -> str | None:
        kind = type(value)
        if isinstance(value, Dimension):
            return f"\\dimension.{self._name_of(value)}"
        if kind is Context:
            pairs = (f"{self._name_of(d)}:{self.value(tag, depth)}" for d, tag in value.items())
            return f"[{', '.join(self._cut(pairs))}]"
        if kind is ContextSet:
            return f"{{{self.items(value, depth)}}}"
        if kind is list and value:
            return f"[{self.items(value, depth)}]"
        # In brackets, a marker would take the place of the whole tuple.
        if kind is tuple and not any(isinstance(item, Marker) for item in value):
            return f"({self.items(value, depth)}{',' if len(value) == 1 else ''})"
        if constructor := CONSTRUCTORS.get(f"{kind.__module__}.{kind.__name__}"):
            return f"\\{kind.__name__.lower()}({self.items(constructor.parts(value), depth)})"
        return None

    def _foreign(self, value: object) -> str:
        kind = type(value)
        if self._exact:
            raise UnsupportedError(
                f"a {kind.__name__} cannot be written as Lucid text; "
                "use numbers, strings, tuples, lists or contexts"
            )
        try:
            text = _description(value)
        except Exception:
            text = kind.__name__
        return visible(text) if len(text) <= SHOWN_REPR else kind.__name__


def dimensions_in(value: object) -> Iterator[Dimension]:
    """The dimensions that a value holds, at any depth."""
    pending, seen = [value], set()
    while pending:
        item = pending.pop()
        if isinstance(item, Dimension):
            yield item
        elif type(item) in _CONTAINERS and id(item) not in seen:
            seen.add(id(item))
            pending.extend(reversed(_contents(item)))


def _contents(container: Any) -> list[object]:
    return [*container, *(container.values() if isinstance(container, dict) else ())]


def span(numbers: range) -> str:
    step = "" if numbers.step == 1 else f" step {_integer(numbers.step)}"
    return f"{_integer(numbers[0])} to {_integer(numbers[-1])}{step}"


def duration(value: object) -> str | None:
    """A `timedelta` in the longest unit that measures it, such as `90 minutes`."""
    if not isinstance(value, timedelta):
        return None
    unit = next(unit for unit, length in UNITS.items() if not value % length) if value else "second"
    return f"{value // UNITS[unit]} {unit}{'s' * (abs(value) != UNITS[unit])}"


def _description(value: object) -> str:
    if isinstance(value, Enum):
        return value.name
    if callable(value) and hasattr(value, "__name__"):
        return str(value.__name__)
    text = spelled(value)
    return type(value).__name__ if " at 0x" in text else text


def _scalar(value: Any) -> str | None:
    kind = type(value)
    if kind is int:
        return _integer(value)
    if kind is float and math.isfinite(value):
        return repr(value)
    if kind is float:
        return "NaN" if math.isnan(value) else "INF+" if value > 0 else "INF-"
    if kind is str:
        return quoted(value)
    if kind is Marker:
        return str(value)
    return next((word for word, meaning in WORDS.items() if meaning is value), None)


def _integer(number: int) -> str:
    try:
        return str(number)
    except ValueError:  # Python does not convert very long integers to decimal
        return hex(number)
