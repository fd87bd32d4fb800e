"""Which sets of stories some run explains, found for all sets in one search.

Every story has a deterministic automaton here, and one that fails does not end the run.
"""

from collections.abc import Iterable, Sequence
from operator import getitem
from typing import Any

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.product import Rows
from pylucid.reconstruction.questions.automata import Numbered
from pylucid.reconstruction.questions.automaton import Values
from pylucid.reconstruction.questions.periods import Watched
from pylucid.reconstruction.systems.formulas import Formula

LOST = -1
"""The state of an automaton that can no longer accept."""


class _Moves(dict[int, int]):
    """Where one automaton goes from each state, on one kind of step."""

    def __init__(self, automaton: Numbered[Any], value_of: dict[Watched, Any]) -> None:
        self._automaton, self._value_of = automaton, value_of
        self[LOST] = LOST

    def __missing__(self, state: int) -> int:
        values = tuple(map(self._value_of.__getitem__, self._automaton.watched(state)))
        [self[state]] = self._automaton.moves(state, values) or [LOST]
        return self[state]


class Tally:
    """The first automaton must accept. Bit i of an outcome says whether automaton i + 1 does."""

    def __init__(
        self, rows: Rows, automata: Sequence[Numbered[Any]], watched: tuple[Formula, ...]
    ) -> None:
        self._rows, self._automata, self._watched = rows, automata, watched
        self._moves: dict[Values, list[_Moves]] = {}

    def outcomes(self, starts: Iterable[int], meter: Meter) -> set[int]:
        # Grouped by the automata's states, whose moves then serve all of the model's states.
        layer = {(0,) * len(self._automata): set(starts)}
        seen = {places: set(states) for places, states in layer.items()}
        endings: set[tuple[int, ...]] = set()
        count = 0
        while layer:
            current, layer = layer, {}
            for places, states in current.items():
                count += len(states)
                meter.tick(count)
                lasts, steps = self._steps(states, meter)
                endings.update(self._after(places, values) for values in lasts)
                for values, targets in steps.items():
                    after = self._after(places, values)
                    if after[0] != LOST and (new := targets - seen.setdefault(after, set())):
                        seen[after] |= new
                        layer.setdefault(after, set()).update(new)
        verdicts = map(self._accepting, endings)
        return {verdict >> 1 for verdict in verdicts if verdict & 1}

    def _steps(self, states: set[int], meter: Meter) -> tuple[set[Values], dict[Values, set[int]]]:
        """The kinds of last step in these states; and of other step, with where they lead."""
        rows, steps = self._rows, dict[Values, set[int]]()
        rows.fetch(states, meter)
        for state in states:
            meter.tick()
            for _, target, values in rows.reading(state, self._watched):
                steps.setdefault(values, set()).add(target)
        return {rows.ending(state, self._watched) for state in states}, steps

    def _after(self, places: tuple[int, ...], values: Values) -> tuple[int, ...]:
        moves = self._moves.get(values)
        if moves is None:
            value_of: dict[Watched, Any] = dict(zip(self._watched, values, strict=True))
            moves = self._moves[values] = [_Moves(one, value_of) for one in self._automata]
        return tuple(map(getitem, moves, places))

    def _accepting(self, places: tuple[int, ...]) -> int:
        pairs = enumerate(zip(self._automata, places, strict=True))
        return sum(1 << bit for bit, (one, place) in pairs if place != LOST and one.accepts(place))
