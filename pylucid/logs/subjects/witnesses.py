"""The orders that one subject's records allow.

A witness's records keep their order. Between witnesses, a record is earlier only if its time is
earlier by more than the tolerance, and two that may be simultaneous may tell of the same event.
"""

from bisect import bisect_left
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import accumulate, combinations, groupby, pairwise, starmap
from typing import NamedTuple, TypeAlias

from pylucid.reconstruction.inferences.alignment import Aligner, States

MAX_RECORDS = 1_000
MAX_PLACES = 50_000

Order: TypeAlias = list[tuple[int, ...]]
"""For each event in turn, the records that tell of it."""

Period: TypeAlias = tuple[int, int]

_Place: TypeAlias = tuple[int, int]
"""The set of records that have happened, as bits, and the model's state."""


class TooManyOrders(Exception):
    """A tangle is past one of the limits above."""


class Entry(NamedTuple):
    """A record, as far as its place in time goes. Times are in microseconds."""

    event: int
    witness: int
    time: int
    is_tied: bool
    """Whether its witness leaves records of the same time in no order."""
    unit: int = 1
    """The last unit of its stamp, for the whole of which the time stands."""
    line: int = 0

    @property
    def is_adrift(self) -> bool:
        """Whether it is a table's row without a time of its own, which may belong anywhere."""
        return self.is_tied and not self.unit


def blocks(records: Sequence[Entry], tolerance: int) -> list[range]:
    """The records, cut wherever all before the cut are certainly earlier than all after it."""

    def is_earlier(a: Entry, b: Entry) -> bool:
        if a.witness == b.witness:
            return not (b.is_tied and a.time == b.time)
        return a.time + tolerance < b.time

    if any(record.is_adrift for record in records):
        return [range(len(records))]
    following: list[dict[int, Entry]] = [{}]
    for record in reversed(records):
        following.append(following[-1] | {record.witness: record})
    latest: dict[int, Entry] = {}
    cuts = [0]
    for count, record in enumerate(records, start=1):
        latest[record.witness] = record
        if all(is_earlier(a, b) for a in latest.values() for b in following[-1 - count].values()):
            cuts.append(count)
    return list(starmap(range, pairwise(cuts)))


def periods(records: Sequence[Entry], tolerance: int) -> list[Period]:
    """The first and the last instant at which each record's event can have happened.

    A witness's order outranks its clock: where that steps back, both readings may be the true one.
    A line that sums up repeats of an event is written after them, so they may be earlier.
    """
    slack = tolerance if len({record.witness for record in records}) > 1 else 0
    found = [(0, 0)] * len(records)
    for witness in {record.witness for record in records}:
        own = [index for index, record in enumerate(records) if record.witness == witness]
        firsts = list(accumulate((records[index].time for index in reversed(own)), min))
        lasts = accumulate((records[index].time + records[index].unit - 1 for index in own), max)
        for index, first, last in zip(own, reversed(firsts), lasts, strict=True):
            found[index] = first - slack, last + slack
        earliest = found[own[0]][0]
        for _, same in groupby(own, records.__getitem__):
            first, *more = same
            if more and records[first].line:
                for index in (first, *more):
                    found[index] = earliest, found[index][1]
            earliest = found[first][0]
    return found


def merged(records: Sequence[Entry], tolerance: int) -> Order:
    """The records by their clocks, those that can tell of one event taken together."""
    steps: list[list[int]] = []
    reached: dict[int, int] = {}
    recent = 0
    for index, record in enumerate(records):
        while recent < len(steps) and records[steps[recent][0]].time + tolerance < record.time:
            recent += 1
        places = range(max(recent, reached.get(record.witness, 0)), len(steps))
        place = next((p for p in places if records[steps[p][0]].event == record.event), len(steps))
        if place == len(steps):
            steps.append([])
        steps[place].append(index)
        reached[record.witness] = place + 1
    return list(map(tuple, steps))


class Tangle(NamedTuple):
    """Records in the order of their clocks, each with the set of those certainly before it."""

    events: tuple[int, ...]
    earlier: tuple[int, ...]

    @classmethod
    def of(cls, records: Sequence[Entry], tolerance: int) -> "Tangle":
        if len(records) > MAX_RECORDS:
            raise TooManyOrders
        times = [record.time for record in records]
        own: dict[int, int] = {}
        alike: dict[tuple[int, int], int] = {}
        earlier = []
        for index, (event, witness, time, is_tied, *_) in enumerate(records):
            kept = own.get(witness, 0)
            if is_tied:  # Tied records of one event are interchangeable, so they keep their order.
                kept = kept & (1 << bisect_left(times, time)) - 1 | alike.get((witness, event), 0)
            earlier.append(kept | (1 << bisect_left(times, time - tolerance)) - 1)
            own[witness] = own.get(witness, 0) | 1 << index
            alike[witness, event] = alike.get((witness, event), 0) | 1 << index
        adrift = sum(record.is_adrift << index for index, record in enumerate(records))
        certain = (
            adrift & (1 << index) - 1 if record.is_adrift else before & ~adrift
            for index, (record, before) in enumerate(zip(records, earlier, strict=True))
        )
        return cls(tuple(record.event for record in records), tuple(certain))

    def best(self, aligner: Aligner, start: States, end: States, dropped: int = 0) -> Order | None:
        """An order that lacks the fewest events, if any order can be part of a run."""
        queue: deque[tuple[_Place, _Place | None, tuple[int, ...]]]
        queue = deque(((dropped, int(state)), None, ()) for state in start.nonzero()[0])
        came: dict[_Place, tuple[_Place | None, tuple[int, ...]]] = {}
        steps = cache(lambda done: list(self.steps(done)))
        while queue:
            place, previous, step = queue.popleft()
            if place in came:
                continue
            came[place] = previous, step
            done, state = place
            if done.bit_count() == len(self.events) and end[state]:
                return _traced(came, place)
            if len(came) > MAX_PLACES:
                raise TooManyOrders
            for event, head in aligner.leaving[state]:
                add = queue.appendleft if event in aligner.free else queue.append
                add(((done, head), place, ()))
            for step, after in steps(done):
                for head in aligner.after(state, self.events[step[0]]):
                    queue.appendleft(((after, head), place, step))
        return None

    def conflict(self, aligner: Aligner, start: States, end: States) -> list[int]:
        """Records that fit no run in any order, of which none can be dropped."""
        dropped = 0
        for index in reversed(range(len(self.events))):
            with suppress(TooManyOrders):  # The conflict stays true if the record is kept.
                if self.best(aligner, start, end, dropped | 1 << index) is None:
                    dropped |= 1 << index
        return [index for index in range(len(self.events)) if not dropped >> index & 1]

    def steps(self, done: int) -> Iterator[tuple[tuple[int, ...], int]]:
        """Each set of records that can be the next event. The search takes the last one first."""
        ready: dict[int, list[int]] = {}
        for index, earlier in enumerate(self.earlier):
            if not done >> index & 1 and not earlier & ~done:
                ready.setdefault(self.events[index], []).append(index)
        for records in reversed(ready.values()):
            for size in range(1, len(records) + 1):
                for step in combinations(records, size):
                    yield step, done | sum(1 << index for index in step)


def _traced(came: dict[_Place, tuple[_Place | None, tuple[int, ...]]], last: _Place) -> Order:
    order: Order = []
    place: _Place | None = last
    while place is not None:
        place, step = came[place]
        order.append(step)
    return [step for step in reversed(order) if step]
