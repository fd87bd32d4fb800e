"""Joining story automata into the one automaton that a question needs."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Generic, TypeAlias, TypeVar

from pylucid.contexts import Marker, bod, eod
from pylucid.reconstruction.questions.automaton import Automaton, Values
from pylucid.reconstruction.questions.hearing import Hearing
from pylucid.reconstruction.questions.periods import Limit, Watched
from pylucid.reconstruction.questions.question import Part, Question, is_timed
from pylucid.reconstruction.questions.stories import Reading
from pylucid.reconstruction.questions.tables import Recital, Table
from pylucid.reconstruction.questions.timed import telling_of
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.vocabulary import Vocabulary

S = TypeVar("S", bound=Hashable)


def automaton_of(question: Question, words: Vocabulary, *, deterministic: bool) -> "Numbered[Any]":
    """It accepts the runs that answer the question: if `deterministic`, each by just one path."""
    parts = [_part(account, words) for account in question.accounts]
    if deterministic:
        parts = [Numbered(Subsets(part)) for part in parts]
    parts += [Numbered(Subsets(_part(part, words), negated=True)) for part in question.denied]
    return all_of(parts)


def local_formulas(properties: Iterable[Formula], words: Vocabulary) -> tuple[Formula, ...]:
    """All that is watched for these properties: themselves, or the tags of those that look away."""
    watched: list[Formula] = []
    for formula in properties:
        looks = formula.reads.values()
        watched += [formula] if formula.is_local else [words.tag_formula(d) for d, _ in looks]
    return tuple(dict.fromkeys(watched))


def _part(part: Part, words: Vocabulary) -> "Numbered[Any]":
    if isinstance(part, Table):
        return Numbered(Recital(part))
    story = part.stories[0]
    told: Numbered[Any]
    if part.strictly or is_timed(story):
        told = Numbered(Hearing(part)) if part.strictly else Numbered(telling_of(story))
    elif (reading := Reading(story)).has_few_subsets:
        # Stories that each guess where they are multiply; on one path each, they move in step.
        told = Numbered(Subsets(Numbered(reading)))
    else:
        told = Numbered(reading)
    properties = list(dict.fromkeys(s.property for story in part.stories for s in story))
    if all(formula.is_local for formula in properties):
        return told
    limits = (limit for story in part.stories for limit in telling_of(story).limits())
    return Numbered(Window(told, properties, limits, words))


def all_of(parts: "Sequence[Numbered[Any]]") -> "Numbered[Any]":
    if not parts:
        return Numbered(Anything())
    # A balanced tree, so that most of the work is found in the memory of a smaller automaton.
    half = len(parts) // 2
    return Numbered(Both(all_of(parts[:half]), all_of(parts[half:]))) if half else parts[0]


class Numbered(Automaton[int], Generic[S]):
    """Another automaton, with its states numbered as they are met and its moves remembered."""

    start = 0

    def __init__(self, inner: Automaton[S]) -> None:
        self._inner = inner
        self._numbers: dict[S, int] = {}
        self.states: list[S] = []
        self._watched: list[tuple[Watched, ...]] = []
        self._moves: dict[tuple[int, Values], tuple[int, ...]] = {}
        self.number(inner.start)

    def __len__(self) -> int:
        return len(self.states)

    def watched(self, state: int) -> tuple[Watched, ...]:
        return self._watched[state]

    def moves(self, state: int, values: Values) -> tuple[int, ...]:
        moves = self._moves.get((state, values))
        if moves is None:
            following = self._inner.moves(self.states[state], values)
            moves = self._moves[state, values] = tuple(map(self.number, following))
        return moves

    def accepts(self, state: int) -> bool:
        return self._inner.accepts(self.states[state])

    def is_certain(self, state: int) -> bool:
        return self._inner.is_certain(self.states[state])

    def strongest(self, states: Iterable[int]) -> Iterable[int]:
        return map(self.number, self._inner.strongest([self.states[n] for n in states]))

    def number(self, state: S) -> int:
        number = self._numbers.setdefault(state, len(self.states))
        if number == len(self.states):
            self.states.append(state)
            self._watched.append(self._inner.watched(state))
        return number


class Anything(Automaton[None]):
    """No evidence at all."""

    start = None

    def watched(self, state: None) -> tuple[Watched, ...]:
        return ()

    def moves(self, state: None, values: Values) -> Sequence[None]:
        return (None,)

    def accepts(self, state: None) -> bool:
        return True


class Both(Automaton[tuple[int, int]]):
    """The product of two automata."""

    def __init__(self, left: Automaton[int], right: Automaton[int]) -> None:
        self._left, self._right = left, right
        self.start = left.start, right.start

    def watched(self, state: tuple[int, int]) -> tuple[Watched, ...]:
        return self._left.watched(state[0]) + self._right.watched(state[1])

    def moves(self, state: tuple[int, int], values: Values) -> Sequence[tuple[int, int]]:
        split = len(self._left.watched(state[0]))
        lefts = self._left.moves(state[0], values[:split])
        rights = self._right.moves(state[1], values[split:]) if lefts else ()
        return [(left, right) for left in lefts for right in rights]

    def accepts(self, state: tuple[int, int]) -> bool:
        return self._left.accepts(state[0]) and self._right.accepts(state[1])


class Subsets(Automaton[tuple[int, ...]]):
    """The subset construction, which leaves one path for each run and so can be negated."""

    def __init__(self, inner: Automaton[int], *, negated: bool = False) -> None:
        self._inner, self._negated = inner, negated
        self.start = (inner.start,)

    def watched(self, state: tuple[int, ...]) -> tuple[Watched, ...]:
        return tuple(dict.fromkeys(f for member in state for f in self._inner.watched(member)))

    def moves(self, state: tuple[int, ...], values: Values) -> Sequence[tuple[int, ...]]:
        inner, value_of = self._inner, dict(zip(self.watched(state), values, strict=True))
        reached: set[int] = set()
        for member in state:
            reached.update(inner.moves(member, tuple(value_of[f] for f in inner.watched(member))))
        following = tuple(sorted(inner.strongest(reached)))
        hopeless = any(map(inner.is_certain, following)) if self._negated else not following
        return () if hopeless else (following,)

    def accepts(self, state: tuple[int, ...]) -> bool:
        return any(map(self._inner.accepts, state)) != self._negated

    def is_certain(self, state: tuple[int, ...]) -> bool:
        return not self._negated and any(map(self._inner.is_certain, state))


Recent: TypeAlias = tuple[Values | Marker, ...]
"""What was read in each of the last few steps; a marker stands for a step outside the run."""


class Window(Automaton[tuple[int, Recent]]):
    """Lets properties use `prev` and `next`: it remembers recent steps, and reads them late."""

    def __init__(
        self,
        inner: Automaton[int],
        properties: Sequence[Formula],
        limits: Iterable[Limit],
        words: Vocabulary,
    ) -> None:
        self._inner = inner
        self._behind = max(formula.behind for formula in properties)
        self._ahead = max(formula.ahead for formula in properties)
        self._words = words
        self._watched: tuple[Watched, ...] = (
            *local_formulas(properties, words),
            *dict.fromkeys(limits),
        )
        self._column = {formula: column for column, formula in enumerate(self._watched)}
        self.start = inner.start, (bod,) * (self._behind + self._ahead)

    def watched(self, state: tuple[int, Recent]) -> tuple[Watched, ...]:
        return self._watched

    def moves(
        self, state: tuple[int, Recent], values: Values | Marker
    ) -> Sequence[tuple[int, Recent]]:
        inner, window = state[0], (*state[1], values)
        if window[self._behind] is bod:
            return [(inner, window[1:])]
        seen = tuple(self._value(formula, window) for formula in self._inner.watched(inner))
        return [(following, window[1:]) for following in self._inner.moves(inner, seen)]

    def accepts(self, state: tuple[int, Recent]) -> bool:
        states = {state}
        for _ in range(self._ahead):
            states = {following for current in states for following in self.moves(current, eod)}
        return any(self._inner.accepts(inner) for inner, _ in states)

    def is_certain(self, state: tuple[int, Recent]) -> bool:
        return self._inner.is_certain(state[0])

    def strongest(self, states: Iterable[tuple[int, Recent]]) -> Iterable[tuple[int, Recent]]:
        # States that one run has led to all remember the same steps.
        recent = dict(states)
        shared = next(iter(recent.values()), ())
        return [(inner, shared) for inner in self._inner.strongest(recent)]

    def _value(self, formula: Watched, window: Recent) -> Any:
        if isinstance(formula, Limit) or formula.is_local:
            return self._read(formula, window, 0)
        looks = formula.reads.values()
        tags = (self._read(self._words.tag_formula(d), window, offset) for d, offset in looks)
        return formula.value(tuple(tags))

    def _read(self, formula: Watched, window: Recent, offset: int) -> Any:
        step = window[self._behind + offset]
        return step if isinstance(step, Marker) else step[self._column[formula]]
