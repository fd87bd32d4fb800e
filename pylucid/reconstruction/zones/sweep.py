"""Searching along long tables one segment at a time, and doing each kind of segment only once.

At a cut, all that matters of the past is a *frontier*: the nodes that it can have led to. A
segment is searched from a frontier with the quiet time before its rows left open, on a spare dial.
The result serves wherever that frontier meets that pattern again, so most rows cost a look-up.
"""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pylucid.reconstruction.questions.automata import Both, Numbered, all_of, automaton_of
from pylucid.reconstruction.questions.periods import Dial
from pylucid.reconstruction.questions.question import Question
from pylucid.reconstruction.questions.tables import Recital
from pylucid.reconstruction.zones.cases import Bounds
from pylucid.reconstruction.zones.horizons import Horizons
from pylucid.reconstruction.zones.matrices import bound, decoded, opposite
from pylucid.reconstruction.zones.moves import Ground, Moves, Nodes, Step, joined
from pylucid.reconstruction.zones.search import Search, Way
from pylucid.reconstruction.zones.segments import Segment, Segments
from pylucid.reconstruction.zones.store import uncovered

SPARE = Dial("the segment's own", 0, 0)

MAX_LAG = 64
"""Of the events by which one node of a frontier lags behind another, only so many are counted."""

Origin: TypeAlias = tuple[int, list[Step]]
"""The member of the frontier before from which a node is reached, and the steps."""


@dataclass(eq=False)
class _Frontier:
    nodes: Nodes
    """The segments' clock reads zero in their zones."""
    lags: list[int]


class _Leg(NamedTuple):
    frontier: _Frontier | None
    origins: list[Origin]
    cut: int
    """The one that the steps' readings belong to."""


@dataclass
class _Crossing:
    """The nodes at a segment's cut. The segments' clock shows its length, which is left open."""

    nodes: Nodes
    depths: list[int]
    origins: list[Origin]
    cut: int
    horizon: int
    """All lengths from this on lead to the same frontier."""
    legs: dict[int, _Leg] = field(default_factory=dict)


class Sweep:
    def __init__(
        self, ground: Ground, horizons: Horizons, question: Question, segments: Segments
    ) -> None:
        self._ground, self._horizons, self._segments = ground, horizons, segments
        self._matrices, clocks = ground.matrices, ground.clocks
        words = ground.space.system.vocabulary
        self._rest = automaton_of(question.without(segments.tables), words, deterministic=False)
        self._own, self._spare = clocks.dials[segments.clock], clocks.dials[SPARE]
        self._leads = {row: segments.lead(d) for d, row in clocks.dials.items() if d is not SPARE}
        self._slack = max(abs(end) for lead in self._leads.values() for end in lead)
        self._frontiers: dict[Hashable, _Frontier] = {}
        self._trail: list[_Leg] = []
        self._is_shortest = True

    @property
    def reached(self) -> int:
        """The cut of the last segment that was searched."""
        return self._segments.cuts[len(self._trail) - 1]

    def shortest(self, starts: Iterable[Nodes]) -> Way | None:
        crossings: dict[Hashable, _Crossing] = {}
        frontier, previous, trail = None, None, self._trail
        for index, segment in enumerate(self._segments):
            length = 0 if previous is None else segment.cut - previous
            key = frontier, segment.pattern, segment.is_tied and length
            crossing = crossings.get(key)
            if crossing is None:
                crossing = crossings[key] = self._cross(index, segment, frontier, starts)
            length = min(length, crossing.horizon)
            if length not in crossing.legs:
                crossing.legs[length] = self._leg(crossing, length)
            trail.append(crossing.legs[length])
            frontier, previous = trail[-1].frontier, segment.cut
            if frontier is None:
                return None
        assert frontier is not None
        return self._finish(frontier)

    def _cross(
        self, index: int, segment: Segment, frontier: _Frontier | None, starts: Iterable[Nodes]
    ) -> _Crossing:
        matrices, cut = self._matrices, segment.cut
        previous = self._segments.cuts[index - 1] if index else cut
        moves, automaton, rows = self._moves(index)
        by_depth: dict[int, Iterable[Nodes]]
        if frontier is None:
            by_depth = {0: (self._begun(nodes, automaton, None) for nodes in starts)}
        else:
            first = None if segment.is_tied else segment.first
            by_depth = self._resumed(frontier, previous, automaton, first)
        last = cut if segment.is_tied else previous + self._segments.longest
        search = Search(moves, self._horizons, last + self._slack)
        at_cut = self._exactly(self._spare, cut)
        found, depths, origins = [], [], []
        for depth, numbers, nodes in search.layers(by_depth):
            rest, places = np.array([automaton.states[p] for p in nodes.places.tolist()]).T
            done = np.flatnonzero(moves.accepted(nodes.states, places, rows))
            zones, kept = matrices.constrained(nodes.zones.take(done, axis=2), at_cut)
            found.append(Nodes(nodes.states[done[kept]], rest[done[kept]], zones))
            for number in numbers[done[kept]].tolist():
                depths.append(depth)
                origins.append(_origin(search, number, depth, frontier))
        nodes = joined(found) if found else self._ground.no_nodes()
        matrices.free(nodes.zones, self._spare)
        matrices.shift(nodes.zones, list(self._leads), -previous)
        finite = abs(nodes.zones[nodes.zones != matrices.infinity])
        largest = decoded(int(finite.max(initial=0)))[0] + self._slack
        horizon = 2 * largest + self._ground.clocks.longest_test + 2
        return _Crossing(nodes, depths, origins, cut, horizon)

    def _leg(self, crossing: _Crossing, length: int) -> _Leg:
        ground, matrices = self._ground, self._matrices
        ground.meter.tick(len(self._frontiers))
        zones, kept = matrices.constrained(crossing.nodes.zones, self._exactly(self._own, length))
        if not len(kept):
            return _Leg(None, [], crossing.cut)
        matrices.shift(zones, list(self._leads), -length)
        matrices.check(zones)
        nodes = crossing.nodes.take(kept)._replace(zones=zones)
        limits = self._horizons.at(ground.space.batch(nodes.states), self._slack + 1)
        depths = [crossing.depths[index] for index in kept]
        lags = [min(depth - min(depths), MAX_LAG) for depth in depths]
        demands = matrices.demands(zones, limits)
        members, name = uncovered(nodes, demands, range(len(kept)), matrices, lags)
        self._is_shortest &= all(lags[member] < MAX_LAG for member in members)
        if name not in self._frontiers:
            chosen = nodes.take(np.array(members))
            self._frontiers[name] = _Frontier(chosen, [lags[member] for member in members])
        origins = [crossing.origins[kept[member]] for member in members]
        return _Leg(self._frontiers[name], origins, crossing.cut)

    def _finish(self, frontier: _Frontier) -> Way | None:
        cuts = self._segments.cuts
        moves, automaton, _ = self._moves(len(cuts))
        search = Search(moves, self._horizons, cuts[-1] + self._slack)
        final = search.first_final(self._resumed(frontier, cuts[-1], automaton, None))
        if final is None:
            return None
        number, depth, state = final
        member, steps = _origin(search, number, depth, frontier)
        pieces = [steps]
        for leg in reversed(self._trail):
            member, steps = leg.origins[member]
            pieces.append(steps)
        pieces.reverse()
        pairs = (step[:2] for steps in pieces for step in steps)
        return Way(pairs, state, lambda: list(self._in_place(pieces)), self._is_shortest)

    def _moves(self, index: int) -> tuple[Moves, Numbered[Any], Numbered[Any]]:
        """For a segment, or the time after the last: with its automaton, and that of its rows."""
        segments, count = self._segments, self._ground.clocks.count
        recitals = [
            Numbered(Recital(table, groups, SPARE if table.clock is segments.clock else None))
            for table, groups in zip(segments.tables, segments.groups(index), strict=True)
        ]
        rows = all_of(recitals)
        automaton = Numbered(Both(self._rest, rows))
        known: Bounds = {}
        for row, (least, most) in (self._leads | {self._spare: (0, 0)}).items():
            if index:
                known[row + count] = opposite(bound(segments.cuts[index - 1] + least))
            if index < len(segments.cuts):
                known[row] = bound(segments.cuts[index] + most)
        required = {row: known[row] for row in (self._spare, self._own + count) if row in known}
        return Moves(self._ground, automaton, known, required), automaton, rows

    def _resumed(
        self, frontier: _Frontier, cut: int, automaton: Numbered[Any], first: int | None
    ) -> dict[int, Iterable[Nodes]]:
        zones = frontier.nodes.zones.copy()
        self._matrices.shift(zones, list(self._leads), cut)
        nodes = self._begun(frontier.nodes._replace(zones=zones), automaton, first)
        lags = np.array(frontier.lags)
        return {lag: [nodes.take(np.flatnonzero(lags == lag))] for lag in set(frontier.lags)}

    def _begun(self, nodes: Nodes, automaton: Numbered[Any], first: int | None) -> Nodes:
        """Starts the spare dial: anywhere before `first`, or else with the segments' clock."""
        matrices, zones = self._matrices, nodes.zones.copy()
        if first is None:
            matrices.tie(zones, self._spare, self._own, 0)
        else:
            zones, _ = matrices.constrained(zones, matrices.box({self._spare: bound(first - 1)}))
        matrices.delay(zones)
        places = [automaton.number((place, 0)) for place in nodes.places.tolist()]
        return Nodes(nodes.states, np.array(places), zones)

    def _exactly(self, row: int, reading: int) -> Any:
        count = self._matrices.clocks
        return self._matrices.box({row: bound(reading), row + count: bound(-reading)})

    def _in_place(self, pieces: list[list[Step]]) -> Iterator[Step]:
        """The steps with the readings of the segments that they stand in."""
        count, own, cuts = self._ground.clocks.count, self._own, self._segments.cuts
        shifts = [*(cut - leg.cut for leg, cut in zip(self._trail, cuts, strict=True)), 0]
        for index, (steps, shift) in enumerate(zip(pieces, shifts, strict=True)):
            within = {own + count: opposite(bound(cuts[index - 1]))} if index else {}
            if index < len(cuts):
                within[own] = bound(cuts[index])
            for step in steps:
                bounds = dict(within)
                for row, coded in step.bounds.items():
                    half, clock = divmod(row, count)
                    if clock == self._spare or clock in self._leads:
                        coded += bound(-shift if half else shift)
                    if clock == self._spare:
                        row = half * count + own
                    bounds[row] = min(coded, bounds.get(row, coded))
                yield step._replace(bounds=bounds)


def _origin(search: Search, number: int, depth: int, frontier: _Frontier | None) -> Origin:
    place, steps = search.way_to(number)
    lags = enumerate(frontier.lags if frontier else ())
    members = [member for member, lag in lags if lag == depth - len(steps)]
    return members[place] if frontier else 0, steps
