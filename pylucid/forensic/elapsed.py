"""`since`: how long ago something last held."""

from dataclasses import dataclass

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.expressions.elapsed import Comparison, Duration, Measure, Since
from pylucid.expressions.nodes import Apply, Node
from pylucid.expressions.printing import brief
from pylucid.forensic.properties import Condition
from pylucid.forensic.rules import condition_node
from pylucid.forensic.times import checked_duration
from pylucid.reconstruction.systems.timers import exact
from pylucid.streams import Stream

MAX_COUNT = 100


@dataclass(frozen=True, eq=False, repr=False)
class Elapsed(Measure):
    """What `since` gives. All that it can do is to be compared with a constant."""

    condition: Node
    count: int

    def __lt__(self, bound: Duration) -> Stream[bool]:
        return self._compared("lt", bound)

    def __le__(self, bound: Duration) -> Stream[bool]:
        return self._compared("le", bound)

    def __gt__(self, bound: Duration) -> Stream[bool]:
        return self._compared("gt", bound)

    def __ge__(self, bound: Duration) -> Stream[bool]:
        return self._compared("ge", bound)

    def _compared(self, comparison: Comparison, bound: object) -> Stream[bool]:
        duration = checked_duration(f"{self!r} is compared with", bound)
        if exact(duration) < 0:
            raise LucidValueError(f"{self!r} is never negative, but is compared with {bound!r}")
        return Stream(Apply(Since(comparison, duration, self.count), (self.condition,)))

    def __repr__(self) -> str:
        return f"since({brief(self.condition)}{f', count={self.count}' * (self.count > 1)})"


def since(condition: Condition, *, count: int = 1) -> Elapsed:
    """The time from the event of the last earlier step in which this held, to this step's event.

    With `count`, it goes back to the last but `count - 1`. If there was none, it is longer than any
    duration. Like an event's tag, it tells nothing in a run's last step.

    >>> from datetime import timedelta
    >>> from pylucid import Dimension, on
    >>> act = Dimension("act", ["leave", "arrive"])
    >>> trip = on({act: "arrive"}, needs=since({act: "leave"}) >= timedelta(minutes=25))
    >>> since({act: "leave"})
    since(act == "leave")
    """
    if isinstance(count, bool) or not isinstance(count, int):
        raise LucidTypeError(f"count= is a whole number, got {count!r}")
    if not 1 <= count <= MAX_COUNT:
        raise LucidValueError(f"count= is from 1 to {MAX_COUNT}, got {count}")
    return Elapsed(condition_node("since(...)", condition), count)
