"""Following all the cheapest runs forwards, to see where and when each missing event can lie."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice, takewhile
from math import inf
from typing import NamedTuple

import numpy as np

from pylucid.logs.timed import zones
from pylucid.logs.timed.needs import Frontier, Need, Search, by_state, each
from pylucid.logs.timed.places import Move
from pylucid.logs.timed.zones import NOW, TICKS, ZERO, Zone
from pylucid.reconstruction.inferences.alignment import Insertion

_FEW = 100


class _Addition(NamedTuple):
    event: int
    place: int
    state: int
    zone: Zone
    """Before it."""


class _Node(NamedTuple):
    state: int
    zone: Zone
    added: tuple[_Addition, ...] = ()


class _Sighting(NamedTuple):
    """One way in which an event is missing."""

    event: int
    place: int
    earliest: float
    latest: float


class Obstacle(NamedTuple):
    """Where the records cannot go on as they stand."""

    slot: int
    event: int | None
    """None if they are over."""
    situations: list[tuple[int, int]]
    """Each state that the subject can be in by then, with an outcome of the tests."""


class Trace:
    """For a search whose cost is finite and not zero. It adds a `shunned` event last."""

    def __init__(self, search: Search, cost: int, shunned: Collection[int] = ()) -> None:
        self._search, self._cost, self._shunned = search, cost, shunned
        self._automaton, self._task = search.automaton, search.task
        self._needs = [by_state(self._first_needs()), *search.needs[1:]]
        self._sightings: list[list[_Sighting]] = [[] for _ in range(cost)]
        self._chosen = min(self._complete()[::-1], key=self._shunning).added

    def insertions(self) -> list[Insertion]:
        places, found = self._task.places, []
        for chosen, sightings in zip(self._chosen, self._sightings, strict=True):
            events, numbers, earliest, latest = zip(*sightings, strict=True)
            found.append(
                Insertion(
                    chosen.event,
                    places[chosen.place].first_slot,
                    chosen.state,
                    min(places[number].first_slot for number in numbers),
                    max(places[number].last_slot for number in numbers),
                    tuple(sorted(set(events))),
                    (_microseconds(min(earliest)), _microseconds(max(latest))),
                )
            )
        return found

    def obstacles(self) -> list[Obstacle]:
        """For each place at which one cheapest run adds events, what would stop it otherwise."""
        firsts = {added.place: added for added in reversed(self._chosen)}
        return [self._obstacle(firsts[place]) for place in sorted(firsts)]

    def _first_needs(self) -> list[Need]:
        """Unlogged events may carry a need back without end. It then gets no earliest time."""
        search, seeds = self._search, list(each(self._search.needs[0]))

        def needs(seeds: Iterable[Need]) -> Iterator[Need]:
            found = search.closure(seeds, self._task.free)
            return takewhile(lambda need: need.cost <= self._cost, found)

        unbounded = list(needs(n._replace(zone=zones.or_later(n.zone, ZERO)) for n in seeds))
        most = _FEW + 4 * len(unbounded)
        exact = list(islice(needs(seeds), most))
        return exact if len(exact) < most else unbounded

    def _origins(self) -> Iterator[_Node]:
        automaton, task = self._automaton, self._task
        fresh = zones.bounded(automaton.anything, automaton.afresh)
        assert fresh
        for state in np.flatnonzero(task.start).tolist():
            yield _Node(state, automaton.waited(fresh))
        for _, state, zone in self._search.pasts(self._cost):
            yield _Node(state, automaton.waited(zone))

    def _complete(self) -> list[_Node]:
        """Where each cheapest run has added its last event."""
        places, complete = self._task.places, []
        arriving = defaultdict[int, list[_Node]](list, {0: list(self._origins())})
        while arriving:
            number = min(arriving)
            for node in self._spread(arriving.pop(number), number):
                if len(node.added) == self._cost:
                    complete.append(node)
                    continue
                for move in places[number].moves:
                    arriving[move.target] += self._moved(node, move)
        return complete

    def _spread(self, nodes: list[_Node], place: int) -> Iterator[_Node]:
        """These, and where added events lead from them, as far as they are of a cheapest run."""
        automaton, kept = self._automaton, defaultdict[tuple[int, int], Frontier](Frontier)
        waiting = sorted(nodes, key=lambda node: (node.zone, -self._shunning(node)), reverse=True)
        for node in waiting:
            state, zone, added = node
            known = kept[state, len(added)]
            if known.covers(zone) or not any(self._viable(place, state, zone, len(added))):
                continue
            known.add(zone)
            yield node
            edges = automaton.leaving[state] if len(added) < self._cost else []
            for edge in sorted(edges, key=lambda edge: edge.event in self._shunned):
                if not (then := automaton.after(zone, edge)):
                    continue
                if edge.event in self._task.free:
                    waiting.append(_Node(edge.head, automaton.waited(then), added))
                elif viable := list(self._viable(place, edge.head, then, len(added) + 1)):
                    seen = (
                        _Sighting(edge.event, place, -z[ZERO][NOW], z[NOW][ZERO]) for z in viable
                    )
                    self._sightings[len(added)] += seen
                    more = (*added, _Addition(edge.event, place, state, zone))
                    waiting.append(_Node(edge.head, automaton.waited(then), more))

    def _viable(self, place: int, state: int, zone: Zone, paid: int) -> Iterator[Zone]:
        """The parts of a zone from which the rest of the cost is enough."""
        needs = (n for n in self._needs[place].get(state, ()) if n.cost + paid <= self._cost)
        return filter(None, (zones.common(zone, need.zone) for need in needs))

    def _moved(self, node: _Node, move: Move) -> Iterator[_Node]:
        automaton, when = self._automaton, zones.between(move.earliest, move.latest)
        if move.event == self._search.unread:
            yield node
        for edge in automaton.leaving[node.state]:
            is_told = move.event in (edge.event, self._search.unread)
            if is_told and (then := automaton.after(node.zone, edge, when)):
                yield _Node(edge.head, automaton.waited(then), node.added)

    def _obstacle(self, first: _Addition) -> Obstacle:
        place, nodes = self._task.places[first.place], [_Node(first.state, first.zone)]
        while True:
            nodes = self._unseen(nodes)
            for move in place.moves:
                if following := [after for node in nodes for after in self._moved(node, move)]:
                    place, nodes = self._task.places[move.target], following
                    break
            else:
                return self._stopped(place.first_slot, place.moves, nodes)

    def _stopped(self, slot: int, moves: Sequence[Move], nodes: Sequence[_Node]) -> Obstacle:
        when = zones.between(moves[0].earliest, moves[0].latest) if moves else ()
        situations = (
            (state, outcome)
            for state, zone, _ in nodes
            for outcome in self._automaton.outcomes(zones.bounded(zone, when) or zone)
        )
        return Obstacle(slot, moves[0].event if moves else None, sorted(set(situations)))

    def _unseen(self, nodes: Sequence[_Node]) -> list[_Node]:
        """With where a few unlogged events lead. More would only add to the reasons."""
        automaton, waiting, found = self._automaton, list(nodes), list[_Node]()
        for node in waiting:
            if any(node.state == n.state and zones.is_within(node.zone, n.zone) for n in found):
                continue
            found.append(node)
            for edge in automaton.leaving[node.state] if len(found) < _FEW else ():
                if edge.event in self._task.free and (then := automaton.after(node.zone, edge)):
                    waiting.append(_Node(edge.head, automaton.waited(then)))
        return found

    def _shunning(self, node: _Node) -> int:
        return sum(added.event in self._shunned for added in node.added)


def _microseconds(ticks: float) -> int | None:
    return None if abs(ticks) == inf else int(ticks) // TICKS
