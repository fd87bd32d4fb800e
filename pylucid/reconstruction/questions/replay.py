"""Reading one known run against stories, on the reference evaluator."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import TypeAlias

from pylucid.reconstruction.questions.automata import automaton_of
from pylucid.reconstruction.questions.question import Account, Question, Run
from pylucid.reconstruction.questions.stories import Hearing, Place
from pylucid.reconstruction.systems.system import System

Cut: TypeAlias = tuple[range, ...]
"""The steps that each stretch of a story covers."""


def answers(system: System, question: Question, run: Run) -> bool:
    """Whether this is a run of the model, and one that the question asks for."""
    for step, following in pairwise(run):
        state = system.psi(step)
        if state is None or not state.items() <= following.items():
            return False
    automaton = automaton_of(question, system.vocabulary, deterministic=False)
    states = {automaton.start}
    for step in run:
        states = {
            following
            for state in states
            for following in automaton.moves(
                state, tuple(formula.in_step(step) for formula in automaton.watched(state))
            )
        }
    return any(map(automaton.accepts, states))


def cuts(account: Account, run: Run) -> tuple[Cut, ...] | None:
    """A cut for each story, with stretches as early as they can be; None if there is no way."""
    path = _accepting_path(Hearing(account), run)
    if path is None:
        return None
    return tuple(
        _cut([places[number].stretch for places in path], len(story))
        for number, story in enumerate(account.stories)
    )


def _accepting_path(hearing: Hearing, run: Run) -> list[tuple[Place, ...]] | None:
    def options(state: tuple[Place, ...], index: int) -> Iterator[tuple[Place, ...]]:
        values = tuple(formula.in_run(run, index) for formula in hearing.watched(state))
        return reversed(hearing.moves(state, values))

    path: list[tuple[Place, ...]] = []
    tried = set()
    untried = [options(hearing.start, 0)]
    while untried:
        state = next(untried[-1], None)
        if state is None:
            untried.pop()
            del path[-1:]
        elif len(path) + 1 == len(run):
            if hearing.accepts(state):
                return [*path, state]
        elif (len(path), state) not in tried:
            tried.add((len(path), state))
            path.append(state)
            untried.append(options(state, len(path)))
    return None


def _cut(covering: list[int], stretches: int) -> Cut:
    starts = [bisect_left(covering, stretch) for stretch in range(stretches + 1)]
    return tuple(range(start, end) for start, end in pairwise(starts))
