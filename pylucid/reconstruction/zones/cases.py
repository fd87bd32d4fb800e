"""Splitting the clocks' values into boxes, in each of which a step goes one way."""

from collections.abc import Callable, Generator, Iterable, Sequence
from math import inf
from typing import Any, NamedTuple, TypeAlias

from pylucid.expressions.nodes import Node, Tag
from pylucid.expressions.walking import children, postorder, recurse
from pylucid.reconstruction.questions.automaton import Values
from pylucid.reconstruction.questions.periods import Limit, Watched
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.timers import Test
from pylucid.reconstruction.systems.vocabulary import Vocabulary
from pylucid.reconstruction.zones.clocks import Clocks
from pylucid.reconstruction.zones.matrices import opposite
from pylucid.reconstruction.zones.partial import Open, Partial

Bounds: TypeAlias = dict[int, int]
"""Some rows of a box."""

Outcomes: TypeAlias = Callable[[Values], Iterable[int]]


class Case(NamedTuple):
    outcome: int
    bounds: Bounds


def timeless_parts(words: Vocabulary, formula: Formula) -> tuple[Formula, ...]:
    """The largest parts of a formula that read the step but not the time."""

    timed: set[Node] = set()
    for node in postorder([formula.node], children):
        is_test = isinstance(node, Tag) and node.dimension in words.tests
        if is_test or not timed.isdisjoint(children(node)):
            timed.add(node)
    reached = postorder([formula.node], lambda node: children(node) if node in timed else ())
    parts = (words.formula(node) for node in reached if node not in timed)
    return tuple(part for part in parts if part.reads)


class Splitter:
    """`given` bounds the clocks in every step that it is asked about."""

    def __init__(self, words: Vocabulary, clocks: Clocks, given: Bounds) -> None:
        self._words, self._clocks, self._given = words, clocks, given

    def cases(
        self, watched: Sequence[Watched], parts: dict[Node, Any], outcomes: Outcomes
    ) -> list[Case]:
        """Where each outcome of the watched values comes about, given their timeless parts."""

        def split(known: Bounds) -> Generator[Bounds, list[Case], list[Case]]:
            values = self._values(watched, parts, known)
            if isinstance(values, _Undecided):
                row, upper = values
                below = yield known | {row: upper}
                above = yield known | {row + self._clocks.count: opposite(upper)}
                return self._merged(below, above, row, upper)
            return [Case(outcome, {}) for outcome in dict.fromkeys(outcomes(values))]

        return recurse(split, self._given)

    def _values(
        self, watched: Sequence[Watched], parts: dict[Node, Any], known: Bounds
    ) -> "Values | _Undecided":
        tests = {
            d: self._truth(self._clocks.tests[d], known)
            for one in watched
            for d in (() if isinstance(one, Limit) else one.reads)
            if d in self._clocks.tests
        }
        decided = {self._words.tag(d): v for d, v in tests.items() if isinstance(v, bool)}
        partial, values = Partial(self._words, parts | decided), []
        for one in watched:
            value = self._truth(one, known) if isinstance(one, Limit) else partial.value(one.node)
            if isinstance(value, Open):
                value = min(tests[test] for test, _ in value.helps)
            if isinstance(value, _Undecided):
                return value
            values.append(value)
        return tuple(values)

    def _truth(self, test: Test | Limit, known: Bounds) -> "bool | _Undecided":
        if abs(test.bound) == inf:
            return test.bound > 0
        row, upper = self._clocks.edge(test)
        if known.get(row, inf) <= upper:
            return True
        if known.get(row + self._clocks.count, inf) <= opposite(upper):
            return False
        return _Undecided(row, upper)

    def _merged(self, below: list[Case], above: list[Case], row: int, upper: int) -> list[Case]:
        """Both sides of a split. Cases that meet at it, and differ in nothing else, become one."""
        lower_row, merged = row + self._clocks.count, []

        def rest(case: Case) -> tuple[int, Bounds]:
            return case.outcome, {r: b for r, b in case.bounds.items() if r not in (row, lower_row)}

        for case in below:
            meeting = (c for c in above if lower_row not in c.bounds and rest(c) == rest(case))
            if row not in case.bounds and (other := next(meeting, None)):
                above.remove(other)
                merged.append(Case(case.outcome, case.bounds | other.bounds))
            else:
                merged.append(Case(case.outcome, {row: upper} | case.bounds))
        return merged + [Case(c.outcome, {lower_row: opposite(upper)} | c.bounds) for c in above]


class _Undecided(NamedTuple):
    row: int
    upper: int
