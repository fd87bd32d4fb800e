"""Absolute times: the clocks that evidence is read on, and comparisons of their readings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import inf
from typing import NamedTuple, TypeAlias

from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.timers import Exact


@dataclass(frozen=True, eq=False)
class Dial:
    """A clock that is ahead of true time by one unknown amount, from `low` to `high`."""

    name: str
    low: Exact
    high: Exact


def likeliest_offset(clock: Dial | None) -> Exact:
    """The amount that is nearest to none, of those by which a clock can be ahead."""
    return min(max(0, clock.low), clock.high) if clock else 0


class Limit(NamedTuple):
    """Whether a clock reads at most `bound` at this step's event or, if `strict`, less.

    Automata watch it as they do a formula. In a run's last step it is None.
    """

    clock: Dial | None
    """None for true time."""
    bound: Exact
    strict: bool = False

    def holds(self, reading: Exact) -> bool:
        return reading < self.bound if self.strict else reading <= self.bound


Watched: TypeAlias = Formula | Limit


def formulas_in(watched: Iterable[Watched]) -> tuple[Formula, ...]:
    return tuple(dict.fromkeys(one for one in watched if isinstance(one, Formula)))


class Skew(NamedTuple):
    """One clock is ahead of another by an amount from `low` to `high`."""

    clock: Dial | None
    other: Dial | None
    low: Exact = -inf
    high: Exact = inf


class Period(NamedTuple):
    """Readings of a clock, with both ends included. An end may be infinite."""

    clock: Dial | None
    earliest: Exact = -inf
    latest: Exact = inf

    @property
    def too_early(self) -> Limit:
        return Limit(self.clock, self.earliest, strict=True)

    @property
    def in_time(self) -> Limit:
        return Limit(self.clock, self.latest)

    def ends(self) -> Iterator[Exact]:
        return (end for end in (self.earliest, self.latest) if abs(end) != inf)
