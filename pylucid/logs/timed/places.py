"""What the search is asked: the ways through some records, and what lies before and after."""

from collections.abc import Sequence
from typing import NamedTuple

from pylucid.reconstruction.inferences.alignment import States


class Move(NamedTuple):
    """A record's event, the microseconds within which it happened, and the place after it."""

    event: int
    earliest: float
    latest: float
    target: int


class Place(NamedTuple):
    """Between records. Where their order is open, it is in one of several slots."""

    first_slot: int
    last_slot: int
    floor: float
    """The records before it were not all over sooner."""
    moves: Sequence[Move]


class Brink(NamedTuple):
    """When the log began or ended, and the states that a subject may have been in just then."""

    period: tuple[int, int]
    states: States


class Task(NamedTuple):
    places: Sequence[Place]
    """Each before those that it leads to."""
    start: States
    end: States
    opening: Brink | None
    closing: Brink | None
    free: frozenset[int]
    """The events that cost nothing to add."""
