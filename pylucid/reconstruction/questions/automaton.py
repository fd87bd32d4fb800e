"""A finite automaton that reads a run, step by step.

It is in several states at once where a run can be cut in several ways. In each state it watches a
few formulas and times, and moves by their values in the step that it reads.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Generic, TypeAlias, TypeVar

from pylucid.reconstruction.questions.periods import Watched

S = TypeVar("S", bound=Hashable)

Values: TypeAlias = tuple[Any, ...]


class Automaton(ABC, Generic[S]):
    start: S

    @abstractmethod
    def watched(self, state: S) -> tuple[Watched, ...]: ...

    @abstractmethod
    def moves(self, state: S, values: Values) -> Sequence[S]:
        """The states after a step in which the watched formulas have these values."""

    @abstractmethod
    def accepts(self, state: S) -> bool:
        """Whether the run may end with the step that was read last."""

    def is_certain(self, state: S) -> bool:
        """True only if it accepts however the run goes on."""
        return False

    def strongest(self, states: Iterable[S]) -> Iterable[S]:
        """Some of these states, which together accept whatever all of them do."""
        return states
