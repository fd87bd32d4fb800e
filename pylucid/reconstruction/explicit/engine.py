"""The explicit engine: it lists the states that the evidence lets the model reach."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from math import inf

import numpy as np

from pylucid.contexts import Context
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit import frontier
from pylucid.reconstruction.explicit.columns import Array
from pylucid.reconstruction.explicit.graph import Graph
from pylucid.reconstruction.explicit.product import Path, Product, Rows, TooWideError, shortest_path
from pylucid.reconstruction.explicit.space import Space
from pylucid.reconstruction.explicit.starts import Starts
from pylucid.reconstruction.explicit.surveys import ByFrontiers, ByPairs
from pylucid.reconstruction.explicit.tally import Tally
from pylucid.reconstruction.questions import replay
from pylucid.reconstruction.questions.automata import automaton_of, local_formulas
from pylucid.reconstruction.questions.question import Question, Run, Told, supporting
from pylucid.reconstruction.systems.system import System

WIDE_STEPS = 1000
"""From this many steps in a layer on, arrays are faster than plain Python."""

PROBES = 100
"""How many states are tried as a run of no events, before a search from very many."""


class ExplicitEngine:
    name = "explicit"

    def __init__(self, system: System) -> None:
        self._system = system
        self.space = Space(system)
        self._rows = Rows(self.space)

    def shortest(self, question: Question, meter: Meter) -> Run | None:
        automaton = automaton_of(question, self._system.vocabulary, deterministic=False)
        product, space = Product(self._rows, automaton), self.space
        starts = Starts(space, question)
        width = WIDE_STEPS / space.events if space.states <= frontier.MAX_STATES else inf
        if starts.count > space.batch_size and (path := self._at_rest(question, product, meter)):
            return self._run(path)
        meter.admit(starts.count)
        if starts.count <= width:
            with suppress(TooWideError):
                path = shortest_path(product, starts.each(meter), meter, width)
                return None if path is None else self._run(path)
        path = frontier.Frontier(space, automaton, meter).shortest_path(starts)
        run = None if path is None else self._run(path)
        if run is not None and not replay.answers(self._system, question, run):
            raise AssertionError("the reference evaluator rejects a run that was found on arrays")
        return run

    def count(self, question: Question, fewest: int, most: float, meter: Meter) -> int | float:
        return self._graph(question, meter).count(fewest, most, meter)

    def runs(self, question: Question, fewest: int, meter: Meter) -> Iterator[Run]:
        """Every run that answers the question, given that the shortest has `fewest` events."""
        yield from map(self._run, self._graph(question, meter).paths(fewest, meter))

    def final_states(self, question: Question, meter: Meter) -> Array:
        """Those in which a run that answers the question can end, by their numbers in `space`."""
        automaton = automaton_of(question, self._system.vocabulary, deterministic=False)
        if self._suits_arrays:
            meter.admit((starts := Starts(self.space, question)).count)
            return frontier.Frontier(self.space, automaton, meter).final_states(starts)
        survey = ByPairs(Product(self._rows, automaton), self._starts(question, meter))
        while not survey.is_done:
            survey.deepen(meter)
        return np.array(list(survey.final_states), dtype=self.space.dtype)

    def outcomes(self, question: Question, stories: Sequence[Told], meter: Meter) -> set[int]:
        """For each run that answers the question, which of these stories it explains, as bits."""
        words = self._system.vocabulary
        questions = [question, *(supporting([story]) for story in stories)]
        automata = [automaton_of(one, words, deterministic=True) for one in questions]
        watched = local_formulas((f for one in questions for f in one.properties), words)
        return Tally(self._rows, automata, watched).outcomes(self._starts(question, meter), meter)

    def transitions(self, meter: Meter) -> Array:
        """The whole of ψ: `[state, event]` is the next state's number, or -1."""
        meter.reserve(16 * self.space.states * self.space.events)
        return np.concatenate([targets.T for _, targets in self._scan(meter)]).astype(np.int64)

    def predecessors(self, state: Context, meter: Meter) -> Iterator[Context]:
        """Ψ⁻¹: the steps that lead to a state."""
        number = self._system.states.number(state)
        for states, targets in self._scan(meter):
            for column, event in np.argwhere(number == targets.T).tolist():
                yield self.space.step(int(states[column]), event)

    def _scan(self, meter: Meter) -> Iterator[tuple[Array, Array]]:
        meter.admit(self.space.states)
        for batch in self.space.batches():
            meter.tick()
            yield batch.states, self.space.successors(batch, meter)

    def _at_rest(self, question: Question, product: Product, meter: Meter) -> Path | None:
        """Where a run may start almost anywhere, one of no events often does, and is soon found."""
        for state in islice(Starts(self.space, question, and_end=True).each(meter), PROBES):
            if product.is_final((0, state)):
                return Path(state, ())
        return None

    @property
    def _suits_arrays(self) -> bool:
        """Whether a survey of all that can be reached is likely to have wide layers."""
        states = self.space.states
        return states * self.space.events > WIDE_STEPS * 10 and states <= frontier.MAX_STATES

    def _graph(self, question: Question, meter: Meter) -> Graph:
        automaton = automaton_of(question, self._system.vocabulary, deterministic=True)
        starts = self._starts(question, meter)
        if not self._suits_arrays:
            return Graph(ByPairs(Product(self._rows, automaton), starts))
        arrays = frontier.Frontier(self.space, automaton, meter)
        return Graph(ByFrontiers(arrays, np.unique(np.array(starts, dtype=np.int64)), meter))

    def _starts(self, question: Question, meter: Meter) -> list[int]:
        return Starts(self.space, question).listed(meter)

    def _run(self, path: Path) -> Run:
        return self._system.run(self.space.state(path.start), map(self.space.event, path.events))
