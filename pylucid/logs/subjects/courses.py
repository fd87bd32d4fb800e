"""A subject's records with their times, as the places that a run passes on its way through them."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self

from pylucid.logs.subjects.witnesses import (
    Entry,
    Period,
    Tangle,
    TooManyOrders,
    blocks,
    merged,
    periods,
)
from pylucid.logs.timed.places import Move, Place

MAX_PLACES = 2_000
"""Among records that are in no certain order."""


def edge_periods(
    spans: Sequence[Period], unit: int, opened: int, closed: int
) -> tuple[Period, Period]:
    """When the log around these records began, and when it ended."""
    first, last = min(span[0] for span in spans), max(span[1] for span in spans)
    return (min(opened, first), opened + unit - 1), (closed, max(closed, last))


class Course(NamedTuple):
    entries: tuple[Entry, ...]
    periods: tuple[Period, ...]
    tolerance: int
    opened: Period
    closed: Period
    is_as_merged: bool = False
    """Whether only the order of the clocks is tried."""

    @classmethod
    def of(
        cls, entries: Sequence[Entry], stamped: Sequence[Entry], tolerance: int, edges: Period
    ) -> Self:
        """`stamped` are the entries with their times as written, where a clock may step back."""
        spans, unit = periods(stamped, tolerance), max(entry.unit for entry in stamped)
        return cls(tuple(entries), tuple(spans), tolerance, *edge_periods(spans, unit, *edges))

    def only(self, kept: Sequence[int]) -> Self:
        entries = tuple(self.entries[index] for index in kept)
        return self._replace(entries=entries, periods=tuple(self.periods[index] for index in kept))

    def places(self, unread: int) -> list[Place]:
        """Each before those that it leads to. A slot counts the events of the merged order."""
        order = merged(self.entries, self.tolerance)
        firsts = [step[0] for step in order]
        found: list[Place] = []
        floor = self.opened[0]

        def move(records: Sequence[int], target: int) -> Move:
            event, spans = self.entries[records[0]].event, [self.periods[r] for r in records]
            if event == unread:  # Its time may be just what could not be read.
                return Move(event, self.opened[0], self.closed[1], target)
            return Move(event, max(s[0] for s in spans), min(s[1] for s in spans), target)

        for block in order if self.is_as_merged else blocks(self.entries, self.tolerance):
            first = bisect_left(firsts, block[0])
            if self.is_as_merged or len(block) == 1:
                found.append(Place(first, first, floor, [move(block, len(found) + 1)]))
            else:
                base, last = len(found), bisect_left(firsts, block[-1] + 1)
                for steps in self._lattice(block):
                    moves = [move(records, base + target) for records, target in steps]
                    found.append(Place(first, last if found[base:] else first, floor, moves))
            read = (self.periods[r][0] for r in block if self.entries[r].event != unread)
            floor = max([floor, *read])
        return [*found, Place(len(order), len(order), floor, [])]

    def _lattice(self, block: Sequence[int]) -> Iterator[list[tuple[list[int], int]]]:
        """For each set of the records that can be over, but all: the next ones, and their set."""
        tangle = Tangle.of([self.entries[index] for index in block], self.tolerance)
        steps: dict[int, list[tuple[tuple[int, ...], int]]] = {}
        waiting = [0]
        while waiting:
            if (done := waiting.pop()) not in steps:
                steps[done] = list(tangle.steps(done))
                waiting += (after for _, after in steps[done])
            if len(steps) > MAX_PLACES:
                raise TooManyOrders
        numbers = {done: number for number, done in enumerate(sorted(steps))}
        for done in list(numbers)[:-1]:
            yield [([block[i] for i in step], numbers[after]) for step, after in steps[done][::-1]]
