"""What a search may spend, and the meter that stops it when that is spent."""

from __future__ import annotations

import sys
import time
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING, NoReturn, Self

from pylucid.errors import LimitError, LucidValueError

if TYPE_CHECKING:
    from rich.status import Status

POLL_SECONDS = 0.1
QUIET_SECONDS = 1.0
"""A search shorter than this shows no progress."""


@dataclass(frozen=True, kw_only=True)
class Budget:
    """Limits for a case. A search that reaches one ends in `unknown`. `math.inf` lifts one.

    >>> Budget(seconds=30)
    Budget(states=100000000, seconds=30, megabytes=4096, depth=200)
    """

    states: float = 100_000_000
    """Pairs of a model's state and a position in the stories that one search may visit."""
    seconds: float = 600
    """For each call, such as `test` or `count`."""
    megabytes: float = 4096
    """By which the process may grow during such a call."""
    depth: float = 200
    """How many events the symbolic engine unrolls, past the fewest that the stories need."""

    def __post_init__(self) -> None:
        for name in (field.name for field in fields(self)):
            limit = getattr(self, name)
            if isinstance(limit, bool) or not isinstance(limit, int | float) or not limit > 0:
                raise LucidValueError(f"a budget's {name} is a number above 0, got {limit!r}")


class Meter:
    """Watches the searches of one call, and shows their progress on a terminal."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.events: int | None = None
        """The current search has ruled out every run of up to this many events."""
        self._status: Status | None = None
        self.__enter__()

    def __enter__(self) -> Self:
        """Each `with` has the whole budget."""
        self._started = time.monotonic()
        self._next_poll = self._started + min(POLL_SECONDS, self.budget.seconds)
        self._baseline: float | None = None  # measured at the first poll: most calls end sooner
        return self

    def __exit__(self, *exception: object) -> None:
        if self._status is not None:
            self._status.stop()
            self._status = None

    @property
    def seconds_left(self) -> float:
        return self.budget.seconds - (time.monotonic() - self._started)

    def trial(self, states: int) -> Meter:
        """A meter for a search that is given up past so many states, within the time left."""
        most, seconds = min(states, self.budget.states), max(self.seconds_left, POLL_SECONDS)
        return Meter(replace(self.budget, states=most, seconds=seconds))

    def tick(self, states: int = 0) -> None:
        """Raise `LimitError` if a limit is passed. It is cheap enough for an inner loop."""
        if states > self.budget.states:
            self.stop("states")
        now = time.monotonic()
        if now < self._next_poll:
            return
        self._next_poll = now + POLL_SECONDS
        if self.seconds_left <= 0:
            self.stop("seconds")
        self.reserve(0)
        if now - self._started > QUIET_SECONDS and sys.stderr.isatty():
            self._show(states)

    def admit(self, states: int) -> None:
        """Raise `LimitError` if a search cannot even start from so many."""
        if states > self.budget.states:
            self.stop("states", " at the very start")

    def reserve(self, size: int) -> None:
        """Raise `LimitError` if there is no room for so many more bytes."""
        resident = _resident_megabytes()
        self._baseline = self._baseline or resident
        if resident - self._baseline + size / 2**20 > self.budget.megabytes:
            self.stop("megabytes")

    def stop(self, limit: str, detail: str = "") -> NoReturn:
        amount = getattr(self.budget, limit)
        raise LimitError(
            f"the search reached its limit of {amount:,} {limit}{detail}; {self.progress}."
            f" Raise it with Case(..., budget=Budget({limit}=...))"
        )

    @property
    def progress(self) -> str:
        if self.events is None:
            return "it had not ruled out runs of any length"
        return f"it had covered all runs of up to {self.events:,} event{'s' * (self.events != 1)}"

    def _show(self, states: int) -> None:
        from rich.console import Console

        if self._status is None:
            self._status = Console(stderr=True).status("")
            self._status.start()
        seen = f"{states:,} states, " if states else ""
        self._status.update(f"searching: {seen}runs of {self.events or 0:,} events")


def _resident_megabytes() -> float:
    import psutil

    return psutil.Process().memory_info().rss / 2**20
