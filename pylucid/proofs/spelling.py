"""Python's values as a certificate's: whole numbers, text, and labels for all other objects."""

from numbers import Number
from typing import Any

from pylucid.contexts import Context, Dimension, Marker, bod
from pylucid.contexts.spelling import spelled
from pylucid.errors import UnsupportedError
from pylucid.proofs.checker.terms import BOD, EOD, MAX_NUMBER, Value


class Spelling:
    """Two values are spelled alike just when Python holds them equal."""

    def __init__(self) -> None:
        self._texts: dict[object, str] = {}
        self._taken: set[str] = set()

    def __call__(self, value: Any) -> Value:
        if isinstance(value, Marker):
            return BOD if value is bod else EOD
        if value is None or isinstance(value, bool):
            return value
        value = Context(value) if isinstance(value, dict) and _is_context(value) else value
        if not _is_comparable(value):
            raise UnsupportedError(f"a certificate cannot hold the value {value!r}")
        if (whole := _whole(value)) is not None:
            return whole
        if value not in self._texts:
            text = str.__str__(value) if isinstance(value, str) else f"<{spelled(value)}>"
            while text in self._taken:
                text += "'"
            self._texts[value] = text
            self._taken.add(text)
        return self._texts[value]


def _is_context(pairs: dict[object, object]) -> bool:
    return all(isinstance(key, Dimension) for key in pairs)


def _is_comparable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return bool(value == value)


def _whole(value: Any) -> int | None:
    """The whole number that the value equals, as 2.0 and NumPy's integers and truth values do."""
    if not isinstance(value, Number) and not hasattr(value, "dtype"):
        return None
    try:
        whole = int(value.real)
    except (TypeError, ValueError, OverflowError):
        return None
    return whole if whole == value and abs(whole) <= MAX_NUMBER else None
