"""The zone engine's answers: a shortest history, and the runs that have one."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from typing import TypeVar

import numpy as np

from pylucid.errors import LimitError
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import Array
from pylucid.reconstruction.explicit.graph import Graph
from pylucid.reconstruction.explicit.space import Space
from pylucid.reconstruction.explicit.starts import Starts
from pylucid.reconstruction.explicit.surveys import ByPairs
from pylucid.reconstruction.questions.automata import automaton_of
from pylucid.reconstruction.questions.question import Found, Question, Run
from pylucid.reconstruction.systems.system import System
from pylucid.reconstruction.systems.timers import Exact
from pylucid.reconstruction.zones.clocks import Clocks
from pylucid.reconstruction.zones.guesses import guessed, is_worth_a_guess
from pylucid.reconstruction.zones.horizons import Horizons, Relevance
from pylucid.reconstruction.zones.listing import Possibilities
from pylucid.reconstruction.zones.matrices import WIDTHS, Matrices, TooNarrowError
from pylucid.reconstruction.zones.moves import Ground, Moves, Nodes
from pylucid.reconstruction.zones.rehearsal import Rehearsal
from pylucid.reconstruction.zones.schedule import history_of
from pylucid.reconstruction.zones.search import Search, Way
from pylucid.reconstruction.zones.segments import Segments, long_tables
from pylucid.reconstruction.zones.sweep import SPARE, Sweep

T = TypeVar("T")

TRIAL_ZONES = 20_000
"""The most that are searched for a guess."""


class ZoneEngine:
    name = "zones"

    def __init__(self, system: System) -> None:
        self._system = system
        self.space = Space(system)
        self._relevance: Relevance | None = None

    def search(self, question: Question, meter: Meter) -> Found:
        """As `Engine.shortest`, with the run's instants."""
        has_times = bool(question.clocks or self._tests(question))
        if not has_times:
            question = _numbered_rows(question)
        found = self._guessed(question, meter) or self._searched(question, meter)
        return found if has_times else found._replace(history=None)

    def count(self, question: Question, fewest: int, most: float, meter: Meter) -> int | float:
        def counted(ground: Ground) -> int | float:
            return self._graph(question, ground).count(fewest, most, meter)

        return self._widening(Clocks(self._system, question), meter, counted)

    def runs(self, question: Question, fewest: int, meter: Meter) -> Iterator[Run]:
        """Every run that answers the question, given that the shortest has `fewest` events."""
        clocks, listed = Clocks(self._system, question), 0
        for ground in self._grounds(clocks, meter):
            try:
                paths = self._graph(question, ground).paths(fewest, meter)
                for start, labels in islice(paths, listed, None):
                    listed += 1
                    moves = [divmod(label, self.space.events) for label in labels]
                    states = [start, *(target for target, _ in moves)]
                    yield self._run(zip(states, (e for _, e in moves), strict=False), states[-1])
            except TooNarrowError:
                continue
            return

    def final_states(self, question: Question, meter: Meter) -> Array:
        def finals(ground: Ground) -> set[int]:
            moves = self._moves(question, ground)
            search = Search(moves, self._horizons(question, ground), ground.clocks.last)
            layers = search.layers({0: self._starts(question, ground)})
            return {s for _, _, n in layers for s in n.states[moves.are_final(n)].tolist()}

        states = self._widening(Clocks(self._system, question), meter, finals)
        return np.array(list(states), dtype=self.space.dtype)

    def _guessed(self, question: Question, meter: Meter) -> Found | None:
        if not is_worth_a_guess(question, has_tests=self._tests(question)):
            return None
        clocks, suits = Clocks(self._system, question), Rehearsal.suits(question)

        def rehearsed(aim: Exact, ground: Ground) -> Found:
            rehearsal = Rehearsal(ground, question, aim)
            way = rehearsal.way(self._starts(question, ground))
            return self._found(way, rehearsal.reached, clocks)

        def rules_out(excerpts: Question) -> bool:
            with suppress(LimitError), meter.trial(TRIAL_ZONES) as trial:
                return self._searched(excerpts, trial).run is None
            return False

        def rehearse(aim: Exact) -> Found:
            return self._widening(clocks, meter, partial(rehearsed, aim)) if suits else Found(None)

        return guessed(question, self._system.vocabulary, rehearse, rules_out)

    def _searched(self, question: Question, meter: Meter) -> Found:
        tables = long_tables(question)
        clocks = Clocks(self._system, question, SPARE if tables else None)
        segments = Segments(tables, question, clocks) if tables else None
        way, reached = self._widening(clocks, meter, partial(self._shortest, question, segments))
        return self._found(way, reached, clocks)

    def _found(self, way: Way | None, reached: int | None, clocks: Clocks) -> Found:
        if way is None:
            return Found(None, reached=None if reached is None else clocks.instant(reached))
        run = self._run(way.pairs, way.last)
        history = cache(lambda: history_of(run, way.steps(), clocks))
        return Found(run, history, is_shortest=way.is_shortest)

    def _shortest(
        self, question: Question, segments: Segments | None, ground: Ground
    ) -> tuple[Way | None, int | None]:
        horizons = self._horizons(question, ground, symmetric=segments is not None)
        starts = self._starts(question, ground)
        if segments is not None:
            sweep = Sweep(ground, horizons, question, segments)
            return sweep.shortest(starts), sweep.reached
        search = Search(self._moves(question, ground), horizons, ground.clocks.last)
        final = search.first_final({0: starts})
        if final is None:
            return None, None
        _, steps = search.way_to(final[0])
        return Way([step[:2] for step in steps], final[2], lambda: steps), None

    def _graph(self, question: Question, ground: Ground) -> Graph:
        first = ground.matrices.closed(ground.clocks.at_first())
        nodes = Nodes(np.zeros(1, dtype=self.space.dtype), np.zeros(1, dtype=np.int64), first)
        product = Possibilities(
            self._moves(question, ground), self._horizons(question, ground), nodes
        )
        return Graph(ByPairs(product, Starts(self.space, question).listed(ground.meter)))

    def _starts(self, question: Question, ground: Ground) -> Iterator[Nodes]:
        starts, first = (
            Starts(self.space, question),
            ground.matrices.closed(ground.clocks.at_first()),
        )
        ground.meter.admit(starts.count)
        for states in starts if first.size else ():
            places = np.zeros(len(states), dtype=np.int64)
            yield Nodes(states, places, first.repeat(len(states), axis=2))

    def _moves(self, question: Question, ground: Ground) -> Moves:
        return Moves(ground, automaton_of(question, self._system.vocabulary, deterministic=False))

    def _horizons(self, question: Question, ground: Ground, *, symmetric: bool = False) -> Horizons:
        self._relevance = self._relevance or Relevance(self._system, ground.meter)
        in_stories = self._system.vocabulary.tests_of(question.properties)
        return Horizons(
            self._relevance, ground.clocks, ground.matrices, in_stories, symmetric=symmetric
        )

    def _tests(self, question: Question) -> bool:
        return bool(self._system.tests or self._system.vocabulary.tests_of(question.properties))

    def _grounds(self, clocks: Clocks, meter: Meter) -> Iterator[Ground]:
        """With ever wider integers: the narrowest that will do are the fastest."""
        for bits in WIDTHS:
            matrices = Matrices(clocks.count, bits)
            if 8 * max(clocks.last, clocks.longest_test) < matrices.largest:
                yield Ground(self.space, clocks, matrices, meter)
        raise LimitError(f"the case's times need more than {WIDTHS[-1]:,} bits to be told apart")

    def _widening(self, clocks: Clocks, meter: Meter, work: Callable[[Ground], T]) -> T:
        grounds = self._grounds(clocks, meter)
        while True:
            try:
                return work(next(grounds))
            except TooNarrowError:
                continue

    def _run(self, pairs: Iterable[tuple[int, int]], last: int) -> Run:
        step = cache(self.space.step)
        return (*(step(state, event) for state, event in pairs), step(last, None))


def _numbered_rows(question: Question) -> Question:
    """Where nothing else has a time, the longest table's rows may as well have their numbers."""
    tables = [table for table in question.tables() if table in question.accounts]
    longest = max(tables, key=lambda table: len(table.rows), default=None)
    if longest is None:
        return question
    numbers = range(len(longest.rows))
    timed = replace(longest, earliest=numbers, latest=numbers)
    return replace(
        question, accounts=tuple(timed if a is longest else a for a in question.accounts)
    )
