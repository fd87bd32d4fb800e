"""Reading one known run or history against stories, on the reference evaluator."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import pairwise
from math import inf
from typing import Any, TypeAlias

from pylucid.contexts import Context, Dimension, trusted_context
from pylucid.reconstruction.questions.automata import automaton_of
from pylucid.reconstruction.questions.hearing import Hearing, Places
from pylucid.reconstruction.questions.periods import Dial, Limit, Watched
from pylucid.reconstruction.questions.question import Account, History, Part, Question, Run
from pylucid.reconstruction.questions.tables import Progress, Recital, Table
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.system import System
from pylucid.reconstruction.systems.timers import Exact
from pylucid.reconstruction.systems.vocabulary import Vocabulary

Cut: TypeAlias = tuple[range, ...]
"""The steps that each stretch of a story covers, or the one in which each row of a table lies."""


def answers(system: System, question: Question, run: Run) -> bool:
    """Whether this is a run of the model, and one that a question without times asks for."""
    return Replay(system, History(run, (), {}), question.properties).answers(question)


def with_tests(
    words: Vocabulary, tests: Iterable[Dimension], history: History
) -> Iterator[Context]:
    """Each step, with the values that the instants give to these tests."""
    chosen = {dimension: words.tests[dimension] for dimension in tests}
    held: dict[Formula, list[Exact]] = {test.condition: [] for test in chosen.values()}
    for step, now in zip(history.run, history.instants, strict=False):
        values = {}
        for dimension, test in chosen.items():
            times = held[test.condition]
            last = times[-test.count] if len(times) >= test.count else -inf
            values[dimension] = test.holds(now - last)
        whole = trusted_context({**step, **values})
        for condition, times in held.items():
            if condition.in_step(whole):
                times.append(now)
        yield whole
    yield trusted_context({**history.run[-1], **dict.fromkeys(chosen)})


class Replay:
    """One history, ready for stories with these properties."""

    def __init__(self, system: System, history: History, properties: Iterable[Formula]) -> None:
        self._system, self._history = system, history
        words = system.vocabulary
        tests = words.tests_of([*system.rules, *properties])
        self._steps = tuple(with_tests(words, tests, history)) if tests else history.run
        self._steps_of_rows = cache(self._place_rows)

    def answers(self, question: Question) -> bool:
        """Whether it is a history of the model, and one that the question asks for."""
        history = self._history
        ahead: dict[Dial | None, Exact] = dict([(None, 0), *history.offsets.items()])
        return (
            self._follows_the_model()
            and all(a <= b for a, b in pairwise(history.instants))
            and all(s.low <= ahead[s.clock] - ahead[s.other] <= s.high for s in question.all_skews)
            and all(map(self.explains, question.accounts))
            and not any(map(self.explains, question.denied))
        )

    def explains(self, part: Part) -> bool:
        if isinstance(part, Table):
            return self._steps_of_rows(part) is not None
        automaton = automaton_of(Question((part,)), self._system.vocabulary, deterministic=False)
        states = {automaton.start}
        for index in range(len(self._steps)):
            states = {
                following
                for state in states
                for following in automaton.moves(
                    state, self._values(automaton.watched(state), index)
                )
            }
        return any(map(automaton.accepts, states))

    def cut(self, part: Part) -> Cut | None:
        """A cut of one story, with stretches as early as they can be; None if there is no way."""
        if isinstance(part, Table):
            steps = self._steps_of_rows(part)
            return None if steps is None else tuple(range(step, step + 1) for step in steps)
        path = self._accepting_path(part)
        if path is None:
            return None
        covering, [story] = [place.stretch for (place,) in path], part.stories
        starts = [bisect_left(covering, stretch) for stretch in range(len(story) + 1)]
        return tuple(range(start, end) for start, end in pairwise(starts))

    def values(self, formula: Formula) -> list[Any]:
        return [formula.in_run(self._steps, index) for index in range(len(self._steps))]

    def _follows_the_model(self) -> bool:
        for step, following in pairwise(self._steps):
            state = self._system.psi(step)
            if state is None or not state.items() <= following.items():
                return False
        return bool(self._system.may_end.in_step(self._steps[-1]))

    def _values(self, watched: Iterable[Watched], index: int) -> tuple[Any, ...]:
        return tuple([self._value(index, one) for one in watched])

    def _value(self, index: int, watched: Watched) -> Any:
        if not isinstance(watched, Limit):
            return watched.in_run(self._steps, index)
        if index + 1 == len(self._steps):
            return None
        if abs(watched.bound) == inf:
            return watched.bound > 0
        offset = self._history.offsets[watched.clock] if watched.clock else 0
        return watched.holds(self._history.instants[index] + offset)

    def _accepting_path(self, account: Account) -> list[Places] | None:
        hearing = Hearing(account)

        def options(state: Places, index: int) -> Iterator[Places]:
            return reversed(hearing.moves(state, self._values(hearing.watched(state), index)))

        path: list[Places] = []
        tried = set()
        untried = [options(hearing.start, 0)]
        while untried:
            state = next(untried[-1], None)
            if state is None:
                untried.pop()
                del path[-1:]
            elif len(path) + 1 == len(self._steps):
                if hearing.accepts(state):
                    return [*path, state]
            elif (len(path), state) not in tried:
                tried.add((len(path), state))
                path.append(state)
                untried.append(options(state, len(path)))
        return None

    def _place_rows(self, table: Table) -> list[int] | None:
        recital = Recital(table)
        origins: list[dict[Progress, Progress]] = []
        states: Iterable[Progress] = [recital.start]
        for index in range(len(self._steps)):
            value = partial(self._value, index)
            states = {after: state for state in states for after in recital.follow(state, value)}
            origins.append(states)
        state, steps = Progress(table.groups), [0] * len(table.rows)
        if state not in origins[-1]:
            return None
        for index in reversed(range(len(origins))):
            before = origins[index][state]
            for row in recital.rows_between(before, state):
                steps[row] = index
            state = before
        return steps
