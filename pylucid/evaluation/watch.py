"""Stopping an evaluation that will never finish, before it takes the machine with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic, thread_time
from typing import NamedTuple

from pylucid.errors import LimitError, LucidValueError

STRIDE = 256
"""How many steps an evaluator takes between looks at the limits."""

_MEMORY_INTERVAL = 0.1
"""Seconds between looks at the memory. A quick evaluation never looks."""


class Limits(NamedTuple):
    seconds: float
    megabytes: float


_DEFAULT = Limits(seconds=20, megabytes=1300)
_current = ContextVar("limits", default=_DEFAULT)


@contextmanager
def limits(*, seconds: float | None = None, megabytes: float | None = None) -> Iterator[None]:
    """Change the limits on evaluating streams, inside a `with` block. `math.inf` lifts one.

    `seconds` (20) is how long one search may go on, for a stream's end or for a condition to come
    true. `megabytes` (1300) is how much the process may grow during one evaluation.

    >>> from pylucid import TIME
    >>> with limits(seconds=0.01):
    ...     TIME.tag.asa(TIME.tag < 0).eval()
    Traceback (most recent call last):
    pylucid.errors.LimitError: ... the limit of 0.01 seconds; ...
    """
    given = {"seconds": seconds, "megabytes": megabytes}
    changes = {name: limit for name, limit in given.items() if limit is not None}
    for name, limit in changes.items():
        if not isinstance(limit, int | float) or not limit > 0:
            raise LucidValueError(f"{name} must be a number above 0, got {limit!r}")
    token = _current.set(_current.get()._replace(**changes))
    try:
        yield
    finally:
        _current.reset(token)


class Watch:
    """Holds one evaluation to the limits that were in force when it began."""

    def __init__(self) -> None:
        self._limits = _current.get()
        self._next_look = monotonic() + _MEMORY_INTERVAL
        self._baseline: float | None = None
        self._depth = 0
        self._deepening_since: float | None = None

    def searching(self, since: float | None, goal: object) -> float:
        """Say that a search goes on. Pass None the first time, and then what this returned."""
        now = self.working()
        if since is None:
            return now
        if now - since > self._limits.seconds:
            raise self._exceeded(f"the search for {goal} went on past", "seconds")
        return since

    def waiting(self, depth: int) -> None:
        """Say how many demands wait on one another. Ever more of them is a search, too."""
        self.working()
        if depth <= self._depth:
            self._deepening_since = None
        elif self._deepening_since is None:
            self._deepening_since = thread_time()
        # Processor time, so that a busy machine cannot make an error of mere depth.
        elif thread_time() - self._deepening_since > self._limits.seconds:
            raise self._exceeded("demands went ever deeper, past", "seconds")
        self._depth = depth

    def working(self) -> float:
        """Say that work goes on; gives the time."""
        now = monotonic()
        if now > self._next_look:
            self._next_look = now + _MEMORY_INTERVAL
            held = _megabytes_held()
            self._baseline = min(held, self._baseline or held)
            if held - self._baseline > self._limits.megabytes:
                raise self._exceeded("the evaluation grew past", "megabytes")
        return now

    def _exceeded(self, event: str, name: str) -> LimitError:
        limit = getattr(self._limits, name)
        return LimitError(
            f"{event} the limit of {limit:g} {name}; it may never end. If it does, raise the limit:"
            f" with pylucid.limits({name}={limit * 10:g}): ... (--{name} for pylucid eval)"
        )


def _megabytes_held() -> float:
    import psutil

    return float(psutil.Process().memory_info().rss) / 2**20
