"""The fewest events that a sequence lacks to be a run of a model.

This is the search for one shape of story, `start, ANY, e1, ANY, ..., en, ANY, end`, made quick for
many sequences over one transition graph. After a prefix, all that matters is a *front*: the least
number of missing events that leads to each state. Fronts are kept less their minimum, so few of
them exist, and the move from one to the next is computed once and then looked up.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby
from math import inf
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

States: TypeAlias = NDArray[np.bool_]
"""A set of states, as a flag for each."""

_KEPT_COSTS = 20_000_000


class Insertion(NamedTuple):
    """The k-th missing event. A slot is the number of given events that come before it."""

    event: int
    slot: int
    state: int
    """The state that it happens in."""
    earliest: int
    latest: int
    choices: tuple[int, ...]
    """Each event that is the k-th missing one of some shortest run; all lie in those slots."""
    window: tuple[int | None, int | None] | None = None
    """Its earliest and latest instant in any of them, if the model reads times."""


class _Edges(NamedTuple):
    tails: NDArray[np.intp]
    events: NDArray[np.intp]
    heads: NDArray[np.intp]
    prices: NDArray[np.float32]
    """What it costs to add the event."""


class Front:
    """The cost of each state, and what has been worked out from it so far."""

    __slots__ = ("costs", "meetings", "moves")

    def __init__(self, costs: NDArray[np.float32]) -> None:
        self.costs = costs
        self.moves: dict[int, tuple[Front, float]] = {}
        self.meetings: dict[Front, tuple[float, list[tuple[int, int]]]] = {}


class _Sweep:
    """Moves fronts along the edges in one direction."""

    def __init__(self, edges: _Edges, size: int, unread: int) -> None:
        self.tails, self.events, self.heads, self.prices = edges
        self.size, self._unread = size, unread
        self._fronts: dict[bytes, Front] = {}
        self._origins: dict[bytes, Front] = {}

    def origin(self, states: States) -> Front:
        key = states.tobytes()
        if key not in self._origins:
            self._origins[key] = self._closed(np.where(states, 0, inf).astype(np.float32))
        return self._origins[key]

    def move(self, front: Front, event: int) -> tuple[Front, float]:
        """The front after an event, and how much the least cost has risen."""
        if event not in front.moves:
            edges = (self.events == event) | (event == self._unread)
            costs = front.costs + np.float32(0 if event == self._unread else inf)
            np.minimum.at(costs, self.heads[edges], front.costs[self.tails[edges]])
            rise = float(costs.min(initial=inf))
            front.moves[event] = self._closed(costs - rise if rise < inf else costs), rise
        return front.moves[event]

    def trail(self, front: Front, events: Iterable[int]) -> list[tuple[Front, float]]:
        """The front in each slot, with the least cost up to there."""
        total = 0.0
        trail = [(front, total)]
        for event in events:
            front, rise = front.moves.get(event) or self.move(front, event)
            total += rise
            trail.append((front, total))
        return trail

    def _closed(self, costs: NDArray[np.float32]) -> Front:
        """The front that adds any number of missing events to these costs."""
        while (better := (offers := costs[self.tails] + self.prices) < costs[self.heads]).any():
            np.minimum.at(costs, self.heads[better], offers[better])
        if len(self._fronts) * self.size > _KEPT_COSTS:
            self._fronts.clear()
            self._origins.clear()
        return self._fronts.setdefault(costs.tobytes(), Front(costs))


class Aligner:
    """Aligns sequences of event numbers with the runs from one set of states to another.

    `successors[state, event]` is the next state, or -1 where the event cannot happen. A third axis
    may offer several. To add one of the `free` events costs nothing.
    """

    def __init__(self, successors: NDArray[np.int32], free: Sequence[int] = ()) -> None:
        self.successors, self.free = successors, tuple(free)
        size, self.unread = successors.shape[:2]
        """In a sequence, this number stands for any one event, or for none."""
        places = np.nonzero(successors >= 0)
        tails, events, heads = *places[:2], successors[places].astype(np.intp)
        prices = (~np.isin(events, self.free)).astype(np.float32)
        self._forward = _Sweep(_Edges(tails, events, heads, prices), size, self.unread)
        self._backward = _Sweep(_Edges(heads, events, tails, prices), size, self.unread)

    def __reduce__(self) -> tuple[type["Aligner"], tuple[NDArray[np.int32], Sequence[int]]]:
        return Aligner, (self.successors, self.free)

    @cached_property
    def leaving(self) -> list[list[tuple[int, int]]]:
        """For each state, the events that can happen in it, each with a state that follows."""
        found: list[list[tuple[int, int]]] = [[] for _ in self.successors]
        edges = self._forward.tails, self._forward.events, self._forward.heads
        for tail, event, head in dict.fromkeys(zip(*(e.tolist() for e in edges), strict=True)):
            found[tail].append((event, head))
        return found

    def after(self, state: int, event: int) -> list[int]:
        """The states that can follow."""
        if event == self.unread:
            return [state, *(head for _, head in self.leaving[state])]
        return [head for own, head in self.leaving[state] if own == event]

    def unseen(self, states: Iterable[int]) -> list[int]:
        """These states, and those to which free events lead from them."""
        found = list(dict.fromkeys(states))
        for state in found if self.free else ():
            heads = {head for event, head in self.leaving[state] if event in self.free}
            found += sorted(heads.difference(found))
        return found

    def cost(self, events: Sequence[int], start: States, end: States) -> float:
        """How many events are missing; infinite if no added event helps."""
        front, total = self.follow(self.begin(start), events)
        return total + self.finish(front, end)

    def begin(self, start: States) -> Front:
        return self._forward.origin(start)

    def follow(self, front: Front, events: Iterable[int]) -> tuple[Front, float]:
        """The front after these events, and how many more are missing by then."""
        return self._forward.trail(front, events)[-1]

    def finish(self, front: Front, end: States) -> float:
        """How many more events it takes to end in one of these states."""
        return self._meet(front, self._backward.origin(end))[0]

    def insertions(
        self, events: Sequence[int], start: States, end: States, shunned: Sequence[int] = ()
    ) -> list[Insertion]:
        """The missing events of one shortest run, where the cost is finite.

        It adds a `shunned` event only where no other would do.
        """
        behind = self._forward.trail(self.begin(start), events)
        ahead = self._backward.trail(self._backward.origin(end), reversed(events))[::-1]
        places = sorted(
            (int(paid) + rank, slot, event)
            for slot, ((front, paid), (rest, _)) in enumerate(zip(behind, ahead, strict=True))
            for rank, event in self._meet(front, rest)[1]
        )
        run, found = self._shortest(events, start, ahead, shunned), []
        for chosen, (_, group) in zip(run, groupby(places, lambda place: place[0]), strict=True):
            _, slots, choices = zip(*group, strict=True)
            found.append(Insertion(*chosen, slots[0], slots[-1], tuple(sorted(set(choices)))))
        return found

    def conflict(self, events: Sequence[int], start: States, end: States) -> list[int]:
        """Positions of events that no run holds in this order, of which none can be dropped."""
        behind = self._forward.trail(self.begin(start), events)
        rest, kept = self._backward.origin(end), []
        for position in reversed(range(len(events))):
            if self._meet(behind[position][0], rest)[0] < inf:
                kept.append(position)
                rest, _ = self._backward.move(rest, events[position])
        return kept[::-1]

    def reached(self, events: Sequence[int], start: States) -> list[int]:
        """The states that a run can be in once it has held these events, among any others."""
        front, _ = self.follow(self.begin(start), events)
        return [int(state) for state in np.flatnonzero(front.costs < inf)]

    def _meet(self, front: Front, rest: Front) -> tuple[float, list[tuple[int, int]]]:
        """The least cost through a slot, and the cost before each event that may be added in it."""
        if rest not in front.meetings:
            least, edges = float((front.costs + rest.costs).min(initial=inf)), self._forward
            paid = front.costs[edges.tails]
            used = (paid + 1 + rest.costs[edges.heads] == least) & (least < inf)
            used &= edges.prices > 0
            added = zip(paid[used].astype(int).tolist(), edges.events[used].tolist(), strict=True)
            front.meetings[rest] = least, sorted(set(added))
        return front.meetings[rest]

    def _shortest(
        self,
        events: Sequence[int],
        start: States,
        ahead: list[tuple[Front, float]],
        shunned: Sequence[int],
    ) -> Iterator[tuple[int, int, int]]:
        """The event, slot and state of each insertion of the run that adds them latest."""

        def due(slot: int, state: int) -> float:
            front, total = ahead[slot]
            return total + front.costs.item(state)

        state, slot = int(np.where(start, ahead[0][0].costs, inf).argmin()), 0
        while left := due(slot, state):
            here = self.unseen([state])
            taken = (
                head for s in here for e in events[slot : slot + 1] for head in self.after(s, e)
            )
            if (state := next((head for head in taken if due(slot + 1, head) == left), -1)) >= 0:
                slot += 1
                continue
            added = ((s, event, head) for s in here for event, head in self.leaving[s])
            fitting = (edge for edge in added if due(slot, edge[2]) == left - 1)
            before, event, state = min(fitting, key=lambda edge: edge[1] in shunned)
            yield event, slot, before
