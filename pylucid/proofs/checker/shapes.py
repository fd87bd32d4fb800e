"""Reading JSON strictly: whatever is not of the expected shape is damage."""

from typing import Any, TypeVar

from pylucid.errors import LimitError
from pylucid.proofs.checker.contents import CertificateError
from pylucid.proofs.checker.terms import BOD, EOD, Value, Values
from pylucid.proofs.checker.zones import bound

T = TypeVar("T")

MAX_TEXT = 10_000


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise CertificateError(f"it is damaged: {complaint}")


def of(kind: type[T], data: object, what: str) -> T:
    if not isinstance(data, kind) or (isinstance(data, bool) and kind is not bool):
        raise CertificateError(f"it is damaged: {what} must be of type {kind.__name__}")
    if isinstance(data, str) and len(data) > MAX_TEXT:
        raise LimitError(f"in a certificate, {what} has at most {MAX_TEXT:,} characters")
    return data


def fields(data: object, what: str, /, *keys: str, **optional: object) -> list[Any]:
    """The values of an object's keys, and then of those that it may leave out."""
    given = optional | of(dict, data, what)
    known = [*keys, *optional]
    require(given.keys() == set(known), f"{what} must have just the keys {', '.join(known[:9])}")
    return [given[key] for key in known]


def bounded(data: object, what: str, most: int) -> list[Any]:
    if len(listed := of(list, data, f"the {what}")) > most:
        raise LimitError(f"a certificate has at most {most:,} {what}")
    return listed


def sized(data: object, what: str, size: int) -> list[Any]:
    require(len(listed := of(list, data, what)) == size, f"{what} must have {size} items")
    return listed


def count(data: object) -> int:
    require((number := of(int, data, "a count")) >= 0, "a count is negative")
    return number


def ticks(data: object) -> int:
    return of(int, data, "a time")


def limit(comparison: object, amount: object) -> int:
    require(comparison in ("<", "<="), "a time is compared by < or <=")
    return bound(ticks(amount), strict=comparison == "<")


def values(data: object, size: int | None = None) -> Values:
    listed = of(list, data, "tags") if size is None else sized(data, "a row of tags", size)
    return tuple(map(value, listed))


def value(data: object) -> Value:
    if data is None or isinstance(data, int):
        return data
    if isinstance(data, str):
        return of(str, data, "a tag")
    require(data in ({"marker": "bod"}, {"marker": "eod"}), "a value is of no known form")
    return BOD if data == {"marker": "bod"} else EOD
