"""Exact numbers for times, and the tests on elapsed time that formulas read."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from fractions import Fraction
from math import gcd, isinf, lcm
from numbers import Rational
from typing import Any, TypeAlias

from pylucid.reconstruction.systems.formulas import Formula

Exact: TypeAlias = int | Fraction | float
"""A time or a duration. It is a float only if it is infinite."""

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
MICROSECOND = timedelta(microseconds=1)


def exact(value: Any) -> Exact:
    """Datetimes and timedeltas in microseconds; a number as it was written, so 0.1 is a tenth."""
    if isinstance(value, datetime):
        value -= EPOCH if value.utcoffset() is not None else EPOCH.replace(tzinfo=None)
    if isinstance(value, timedelta):
        return value // MICROSECOND
    if isinf(value):
        return float(value)
    return whole(Fraction(value if isinstance(value, Rational) else str(value)))


def whole(number: Fraction) -> int | Fraction:
    return int(number.numerator) if number.denominator == 1 else number


def common_unit(durations: Iterable[Exact]) -> int | Fraction:
    """The largest of which each finite one is a whole multiple; 0 if each is 0."""
    finite = [duration for duration in durations if not isinstance(duration, float)]
    parts = lcm(*{duration.denominator for duration in finite})
    multiples = finite if parts == 1 else [duration * parts for duration in finite]
    return whole(Fraction(gcd(*map(int, multiples)), parts))


@dataclass(frozen=True)
class Test:
    """`since(condition, count) <= bound` or, if `strict`, `< bound`.

    A formula reads it as one more event dimension, with the tags False and True.
    """

    __test__ = False

    condition: Formula
    count: int
    bound: Exact
    strict: bool
    is_duration: bool
    """Whether the bound was a timedelta."""

    def holds(self, elapsed: Exact) -> bool:
        return elapsed < self.bound if self.strict else elapsed <= self.bound
