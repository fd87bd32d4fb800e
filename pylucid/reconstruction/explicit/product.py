"""The product of a model with an automaton, one pair at a time."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.space import BLOCKED, Space
from pylucid.reconstruction.questions.automaton import Automaton, Values
from pylucid.reconstruction.questions.periods import Watched
from pylucid.reconstruction.systems.formulas import Formula

Pair: TypeAlias = tuple[int, int]
"""The automaton's state before it reads a step, and the model's state in that step."""

WHOLE_TABLE = 2**18
"""Equations with up to this many steps are worked out for all of them at once."""

REMEMBERED = 2**19
"""Roughly how many steps are kept between searches."""


class Path(NamedTuple):
    """A run, by the numbers of its first state and its events."""

    start: int
    events: tuple[int, ...]


class Rows:
    """The steps that leave each state, as plain Python values."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self._targets: dict[int, list[int]] = {}
        self._readings: dict[tuple[int, tuple[Watched, ...]], list[tuple[int, int, Values]]] = {}
        self._capacity = max(1, REMEMBERED // space.events)
        self._is_small = space.states * space.events <= WHOLE_TABLE and not space.system.function
        self.ending = lru_cache(REMEMBERED)(self._ending)
        """The watched values in a run's last step."""

    def fetch(self, states: Iterable[int], meter: Meter) -> None:
        """Make these states ready for `reading`."""
        if len(self._targets) > self._capacity:
            self._targets.clear()
        wanted = range(self.space.states) if self._is_small and not self._targets else states
        missing = [state for state in dict.fromkeys(wanted) if state not in self._targets]
        for start in range(0, len(missing), self.space.batch_size):
            some = missing[start : start + self.space.batch_size]
            batch = self.space.batch(np.array(some, dtype=self.space.dtype))
            targets = self.space.successors(batch, meter)
            self._targets.update(zip(some, targets.T.tolist(), strict=True))
            meter.tick()

    def reading(self, state: int, watched: tuple[Watched, ...]) -> list[tuple[int, int, Values]]:
        """For each event that can happen: its number, the next state, and the watched values."""
        reading = self._readings.get((state, watched))
        if reading is None:
            if len(self._readings) > self._capacity:
                self._readings.clear()
            reading = self._readings[state, watched] = [
                (event, target, self._values(state, event, watched))
                for event, target in enumerate(self._targets[state])
                if target != BLOCKED
            ]
        return reading

    def _ending(self, state: int, watched: tuple[Watched, ...]) -> Values:
        return self._values(state, None, watched)

    def _values(self, state: int, event: int | None, watched: tuple[Watched, ...]) -> Values:
        step = self.space.step(state, event)
        return tuple(formula.in_step(step) for formula in watched if isinstance(formula, Formula))


class Product:
    def __init__(self, rows: Rows, automaton: Automaton[int]) -> None:
        self.rows, self.automaton = rows, automaton

    def is_final(self, pair: Pair) -> bool:
        """Whether the run may end here."""
        place, state = pair
        values = self.rows.ending(state, self.automaton.watched(place))
        return any(map(self.automaton.accepts, self.automaton.moves(place, values)))

    def edges(
        self, layer: list[Pair], meter: Meter
    ) -> Iterator[tuple[Pair, list[tuple[int, Pair]]]]:
        """Each pair, with the events that leave it and where they lead."""
        watched, moves, batch = (
            self.automaton.watched,
            self.automaton.moves,
            self.rows.space.batch_size,
        )
        for start in range(0, len(layer), batch):
            pairs = layer[start : start + batch]
            self.rows.fetch((state for _, state in pairs), meter)
            for place, state in pairs:
                reading = self.rows.reading(state, watched(place))
                leaving = [(e, (p, target)) for e, target, v in reading for p in moves(place, v)]
                yield (place, state), leaving


def shortest_path(
    product: Product, starts: Iterable[int], meter: Meter, width: float
) -> Path | None:
    """Breadth-first search. It raises `TooWideError` at a layer of more than `width` pairs."""
    origins: dict[Pair, tuple[Pair, int] | None] = dict.fromkeys((0, state) for state in starts)
    layer, length = list(origins), 0
    while layer:
        if len(layer) > width:
            raise TooWideError
        for pair in layer:
            meter.tick(len(origins))
            if product.is_final(pair):
                return _path_to(pair, origins)
        meter.events, length, current, layer = length, length + 1, layer, []
        for pair, leaving in product.edges(current, meter):
            for event, following in leaving:
                if following not in origins:
                    origins[following] = pair, event
                    layer.append(following)
            meter.tick(len(origins))
    return None


class TooWideError(Exception):
    """The search is better done on arrays."""


def _path_to(pair: Pair, origins: dict[Pair, tuple[Pair, int] | None]) -> Path:
    events = []
    while (origin := origins[pair]) is not None:
        pair, event = origin
        events.append(event)
    return Path(pair[1], tuple(reversed(events)))
