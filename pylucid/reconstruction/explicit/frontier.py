"""The same breadth-first search as `product`, on a whole frontier at a time.

A pair is packed into one integer: the automaton's state times the number of states, plus the
model's state.
"""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from pylucid.errors import LimitError
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import FAILED, Array, Column, distinct, numbers
from pylucid.reconstruction.explicit.product import Path
from pylucid.reconstruction.explicit.space import BLOCKED, Batch, Space
from pylucid.reconstruction.explicit.visited import Visited
from pylucid.reconstruction.questions.automata import Numbered
from pylucid.reconstruction.questions.periods import Watched, formulas_in

MAX_STATES = 2**52
"""A model with more states leaves too little room for the automaton's in 64 bits."""


class Frontier:
    def __init__(self, space: Space, automaton: Numbered[Any], meter: Meter) -> None:
        self._space, self._automaton, self._meter = space, automaton, meter
        self._visited = Visited(meter)

    def shortest_path(self, starts: Iterable[Array]) -> Path | None:
        layer = first = self._first_layer(starts)
        origins: list[Array] = []
        while len(layer):
            for offset, pairs in self.batches(layer):
                if (final := self.finals(pairs)).any():
                    return self._path_to(offset + int(final.argmax()), first, origins)
            self._meter.events = len(origins)
            found = [new for batch in self.batches(layer) for new in self._discover(*batch)]
            layer = self._joined([pairs for pairs, _ in found])
            origins.append(self._joined([origin for _, origin in found]))
        return None

    def final_states(self, starts: Iterable[Array]) -> Array:
        """The model's states in which a run can end."""
        layer, finals = self._first_layer(starts), []
        while len(layer):
            batches = list(self.batches(layer))
            finals += [pairs[self.finals(pairs)] for _, pairs in batches]
            layer = self._joined([new for batch in batches for new, _ in self._discover(*batch)])
        return np.unique(self._joined(finals) % self._space.states)

    def _first_layer(self, starts: Iterable[Array]) -> Array:
        firsts = []
        for states in starts:
            firsts.append(states[self._visited.add(states)])
            self._meter.tick(self._visited.count)
        return self._joined(firsts)

    def batches(self, layer: Array) -> Iterator[tuple[int, Array]]:
        for offset in range(0, len(layer), self._space.batch_size):
            self._meter.tick(self._visited.count)
            yield offset, layer[offset : offset + self._space.batch_size]

    def _joined(self, parts: list[Array]) -> Array:
        self._meter.reserve(sum(part.nbytes for part in parts))
        return np.concatenate([np.zeros(0, dtype=np.int64), *parts])

    def finals(self, pairs: Array) -> Array:
        moves, which = self._moves(*self._unpacked(pairs), None)
        final = np.array([any(map(self._automaton.accepts, move)) for move in moves])
        return final.take(which).ravel()

    def _discover(self, offset: int, pairs: Array) -> Iterator[tuple[Array, Array]]:
        """New pairs one step on, each with its origin: the parent's place, and the event."""
        self._meter.tick(self._visited.count)
        for following, is_edge in self.steps(pairs):
            steps = np.flatnonzero(is_edge)
            keys = following.take(steps)
            fresh = self._visited.add(keys)
            event, parent = np.divmod(steps[fresh], len(pairs))
            yield keys[fresh], (parent + offset) * self._space.events + event

    def steps(self, pairs: Array) -> Iterator[tuple[Array, Array]]:
        """For each choice of the automaton: where each event leads from each pair, and whether."""
        space = self._space
        places, batch = self._unpacked(pairs)
        targets = space.successors(batch, self._meter)
        possible = targets != BLOCKED
        moves, which = self._moves(places, batch, possible)
        if len(self._automaton) * space.states >= 2**63:
            raise LimitError("the stories and the model together have more than 2**63 states")
        for choice in range(max(map(len, moves))):
            table = [move[choice] * space.states if choice < len(move) else -1 for move in moves]
            bases = np.array(table).take(which)
            yield bases + targets, possible & (bases >= 0)

    def _unpacked(self, pairs: Array) -> tuple[Column, Batch]:
        places = pairs // self._space.states
        column = numbers(places.reshape(1, -1), int(places.min()), int(places.max()))
        return column, self._space.batch(pairs - places * self._space.states)

    def _moves(
        self, places: Column, batch: Batch, possible: Array | None
    ) -> tuple[list[tuple[int, ...]], Array]:
        """The automaton's distinct moves in these steps, and which one each step makes.

        With no `possible` events, the steps are runs' last ones.
        """
        space, automaton = self._space, self._automaton
        present = distinct([places])[0][0].tolist()
        watched = formulas_in(f for place in present for f in automaton.watched(place))
        columns = space.values(watched, batch, last=possible is None)
        (kinds, *entries), which = distinct([places, *columns])
        decoded = map(space.codebook.decoded, (column.sort for column in columns), entries)
        values: dict[Watched, list[Any]] = dict(zip(watched, decoded, strict=True))
        moves = []
        for kind, place in enumerate(kinds.tolist()):
            seen = tuple(values[formula][kind] for formula in automaton.watched(place))
            failed = any(value is FAILED for value in seen)
            if failed:
                self._raise_if_demanded(place, batch.states, which == kind, possible)
            moves.append(() if failed else automaton.moves(place, seen))
        return moves, which

    def _raise_if_demanded(
        self, place: int, states: Array, failed: Array, possible: Array | None
    ) -> None:
        """A property that raises only in steps that cannot happen does no harm."""
        for event, column in np.argwhere(failed if possible is None else failed & possible)[:1]:
            step = self._space.step(int(states[column]), None if possible is None else int(event))
            self._space.raise_in(step, formulas_in(self._automaton.watched(place)))

    def _path_to(self, index: int, first: Array, origins: list[Array]) -> Path:
        events = []
        for origin in reversed(origins):
            index, event = divmod(int(origin[index]), self._space.events)
            events.append(event)
        return Path(int(first[index]), tuple(reversed(events)))
