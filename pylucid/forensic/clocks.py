"""Clocks that are off."""

from dataclasses import dataclass, field
from typing import Any, Generic

from typing_extensions import TypeVar

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.expressions.elapsed import Duration
from pylucid.forensic.times import calendar_of, checked_duration
from pylucid.reconstruction.questions.periods import Dial
from pylucid.reconstruction.systems.timers import exact

D_co = TypeVar("D_co", bound=Duration, covariant=True, default=Any)


@dataclass(frozen=True, eq=False)
class Clock(Generic[D_co]):
    """A clock that is ahead of true time by one unknown amount, the same at every reading.

    `ahead` is the least and the most that it can be; a clock that is behind is ahead by less than
    nothing. Stories that share the object share the amount.

    >>> from datetime import timedelta
    >>> five = timedelta(minutes=5)
    >>> print(Clock("reader", ahead=(-five, five)))
    reader, ahead by -0:05:00 to 0:05:00
    """

    name: str
    ahead: tuple[D_co, D_co]
    dial: Dial = field(init=False, repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name:
            raise LucidTypeError(f"a clock's name is a string that is not empty, got {self.name!r}")
        if not isinstance(self.ahead, tuple | list) or len(self.ahead) != 2:
            raise LucidTypeError(
                f"ahead= is a pair (least, most), such as (-five, five), got {self.ahead!r}"
            )
        low, high = (checked_duration("a clock is ahead by", end) for end in self.ahead)
        if low == 0 or high == 0:  # nothing is nothing in any unit
            low, high = (end or (low or high) * 0 for end in (low, high))
        calendar_of((), (low, high))
        if exact(low) > exact(high):
            raise LucidValueError(
                f"{self.name} cannot be ahead by at least {signed(low)} and at most"
                f" {signed(high)}: the interval is empty"
            )
        vars(self).update(ahead=(low, high), dial=Dial(self.name, exact(low), exact(high)))

    def __str__(self) -> str:
        return f"{self.name}, ahead by {signed(self.ahead[0])} to {signed(self.ahead[1])}"


def signed(duration: Duration) -> str:
    """Python writes five minutes less than nothing as `-1 day, 23:55:00`."""
    return f"-{-duration}" if exact(duration) < 0 else str(duration)


def checked_clock(clock: object) -> Clock | None:
    if not isinstance(clock, Clock | None):
        raise LucidTypeError(f"clock= takes a Clock(name, ahead=(least, most)), got {clock!r}")
    return clock
