"""The fewest events that timed records lack, worked out from the last record to the first.

At each place, a *need* is a state, a zone and a cost: from there, the remaining records fit if so
many events are added. Backwards, an added event yields a new need only if it helps some later
record, so there are few of them. Forwards, each would yield a new zone.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from math import inf
from typing import NamedTuple, TypeAlias

import numpy as np

from pylucid.logs.timed import zones
from pylucid.logs.timed.automaton import Automaton
from pylucid.logs.timed.places import Brink, Move, Task
from pylucid.logs.timed.zones import Bound, Zone
from pylucid.reconstruction.inferences.alignment import States

MAX_ZONES = 2_000
"""For one state at one place, of which none is within another."""
MAX_STEPS = 20_000
"""For one state at one place, in all."""


class TooManyZones(Exception):
    """A search is past a limit above."""


class Frontier:
    """The widest zones that have been met."""

    def __init__(self) -> None:
        self._zones: list[Zone] = []
        self._steps = 0

    def covers(self, zone: Zone) -> bool:
        return any(zones.is_within(zone, other) for other in self._zones)

    def add(self, zone: Zone) -> None:
        self._zones = [zone, *(own for own in self._zones if not zones.is_within(own, zone))]
        self._steps += 1
        if len(self._zones) > MAX_ZONES or self._steps > MAX_STEPS:
            raise TooManyZones


class Need(NamedTuple):
    cost: int
    state: int
    zone: Zone


Needs: TypeAlias = dict[int, list[Need]]
"""By state. None is within another that is as cheap."""


class Search:
    def __init__(self, automaton: Automaton, task: Task, most: float = inf) -> None:
        """A cost above `most` is taken for infinite."""
        self.automaton, self.task, self._most = automaton, task, most
        self.unread = automaton.successors.shape[1]
        self._every = range(self.unread)
        self.needs: list[Needs] = [{} for _ in task.places]
        """At each place. At the first, before any event is added."""
        self.stuck: int | None = None
        """A slot from which the records fit no run, whatever came before."""
        self._fill()

    def afresh(self) -> float:
        """How many events are missing if none of them is put down to the time before the log."""
        return self._from_start(each(self.needs[0]), self.task.free)

    def pasts(self, most: float = inf) -> list[Need]:
        """The cheapest needs at the log's beginning that some earlier run can meet."""
        found: list[Need] = []
        if (opening := self.task.opening) is None:
            return found
        floor, _ = when = zones.between(*opening.period)
        for cost, state, zone in self.closure(each(self.needs[0]), self.task.free, [floor]):
            if cost > (found[0].cost if found else most):
                break
            if opening.states[state] and (then := zones.bounded(zone, when)):
                earlier = Need(0, state, self.automaton.awaiting(then))
                if not self._from_start([earlier], self._every):
                    found.append(Need(cost, state, then))
        return found

    def cost(self) -> float:
        if not (least := self.afresh()):
            return least
        return min([least, *(need.cost for need in self.pasts(least))])

    def closure(
        self, seeds: Iterable[Need], free: Collection[int], floor: Sequence[Bound] = ()
    ) -> Iterator[Need]:
        """The needs that any number of added events lead to these from, cheapest first."""
        automaton, kept = self.automaton, defaultdict[int, Frontier](Frontier)
        waiting = defaultdict[int, list[Need]](list)
        for need in seeds:
            waiting[need.cost].append(need)
        while waiting:
            cheapest = waiting[min(waiting)]
            cheapest.sort()  # A zone comes after those within it, and so is taken first.
            while cheapest:
                cost, state, wide = cheapest.pop()
                zone = zones.bounded(wide, floor)
                if zone is None or kept[state].covers(zone):
                    continue
                kept[state].add(zone)
                yield Need(cost, state, zone)
                for edge in automaton.entering[state]:
                    dearer = cost + (edge.event not in free)
                    if dearer <= self._most and (earlier := automaton.before(zone, edge)):
                        waiting[dearer].append(Need(dearer, edge.tail, automaton.awaiting(earlier)))
            del waiting[cost]

    def _fill(self) -> None:
        places, free = self.task.places, self.task.free
        for number, place in reversed(list(enumerate(places))):
            seeds = [need for move in place.moves for need in self._before(move)]
            seeds += () if place.moves else self._at_end()
            if number:
                floor = zones.between(place.floor, inf)[:1]
                seeds = list(self.closure(seeds, free, floor))
            self.needs[number] = by_state(seeds)
            if not seeds and place.first_slot == place.last_slot:
                self.stuck = place.first_slot
                return

    def _before(self, move: Move) -> Iterator[Need]:
        automaton, when = self.automaton, zones.between(move.earliest, move.latest)
        for need in each(self.needs[move.target]):
            if move.event == self.unread:
                yield need
            for edge in automaton.entering[need.state]:
                is_told = move.event in (edge.event, self.unread)
                if is_told and (earlier := automaton.before(need.zone, edge, when)):
                    yield Need(need.cost, edge.tail, automaton.awaiting(earlier))

    def _at_end(self) -> list[Need]:
        closing = self.task.closing
        over = self._anyhow(self.task.end & self.automaton.may_end)
        return over + (list(self._going_on(closing)) if closing else [])

    def _going_on(self, closing: Brink) -> Iterator[Need]:
        """After the log's end anything may happen, but a deadline must not have passed by then."""
        automaton, when = self.automaton, zones.between(*closing.period)
        later = self._anyhow(closing.states & automaton.may_end)
        if (closing.states & ~automaton.may_end).any():
            endings = self.closure(self._anyhow(automaton.may_end), self._every)
            later = [need for need in endings if closing.states[need.state]]
        for cost, state, zone in self.closure(later, self.task.free):
            if cost:
                return
            if then := zones.bounded(zone, when):
                yield Need(0, state, automaton.awaiting(then))

    def _anyhow(self, states: States) -> list[Need]:
        return [
            Need(0, state, self.automaton.anything) for state in np.flatnonzero(states).tolist()
        ]

    def _from_start(self, seeds: Iterable[Need], free: Collection[int]) -> float:
        """Nothing fixes when a subject began, so only differences of instants matter here."""
        shifted = (need._replace(zone=zones.at_any_time(need.zone)) for need in seeds)
        for cost, state, zone in self.closure(shifted, free):
            if self.task.start[state] and zones.bounded(zone, self.automaton.afresh):
                return cost
        return inf


def fewest(automaton: Automaton, task: Task) -> float:
    """How many events are missing. Mostly they are few, and a search for few is much quicker."""
    costs = (Search(automaton, task, most).cost() for most in (0, 1, 2, inf))
    return next((cost for cost in costs if cost < inf), inf)


def by_state(needs: Iterable[Need]) -> Needs:
    found = defaultdict(list)
    for need in needs:
        found[need.state].append(need)
    return dict(found)


def each(needs: Needs) -> Iterator[Need]:
    return (need for own in needs.values() for need in own)
