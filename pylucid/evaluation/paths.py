"""Picking the fastest path that gives exactly what the rules give."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from contextlib import suppress
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING

from pylucid.contexts import Context, ContextLike, Dimension, Marker, moved
from pylucid.evaluation.compiled.loops import LoopPlan
from pylucid.evaluation.compiled.program import Program
from pylucid.evaluation.compiled.recurrence import Recurrence
from pylucid.evaluation.compiled.strictness import guesses
from pylucid.evaluation.failures import Unfit
from pylucid.evaluation.rules import ANYWHERE
from pylucid.expressions.nodes import Constant, Derived, Node
from pylucid.expressions.walking import walk

if TYPE_CHECKING:
    from pylucid.evaluation.arrays.arithmetic import Array
    from pylucid.evaluation.arrays.columns import Column

_ARRAY_SPEEDUP = 100
"""About how many values NumPy computes in the time that Python takes for one."""


class Path(StrEnum):
    """The ways to evaluate, fastest first."""

    ARRAYS = "arrays"
    LOOP = "loop"
    WAREHOUSE = "warehouse"
    REFERENCE = "reference"


class Request(ABC):
    """A question about an expression, and the paths that can answer it."""

    def __init__(self, node: Node, context: ContextLike) -> None:
        self.node = node
        self.context = moved(ANYWHERE, context)
        self.program = Program(node)

    @property
    @abstractmethod
    def column(self) -> Array | None:
        """The answer, if operations on whole arrays give it."""

    @property
    @abstractmethod
    def loop(self) -> LoopPlan | None:
        """The loop that gives the answer, if there is one."""

    @cached_property
    def path(self) -> Path:
        """The path that is taken. A loop that meets an exception hands over to the warehouse."""
        # Compiled code trusts that no tag is a marker, which only the engines can arrange.
        if any(isinstance(tag, Marker) for tag in self.context.values()):
            return Path.REFERENCE
        if self.column is not None:
            return Path.ARRAYS
        return Path.WAREHOUSE if self.loop is None else Path.LOOP

    @cached_property
    def inputs(self) -> dict[Derived, Array]:
        """The streams that are made of NumPy arrays."""
        numpy, found = sys.modules.get("numpy"), {}
        for part in walk(self.node) if numpy else ():
            match part:
                case Derived(name="elements", operands=(Constant(value=values),)):
                    if numpy and isinstance(values, numpy.ndarray):
                        found[part] = values
        return found

    def whole_column(self, along: Dimension, wanted: float) -> Column | None:
        """All values along a dimension, if arrays give them sooner than `wanted` one by one."""
        size = max((array.size for array in self.inputs.values()), default=None)
        if size is not None and size <= wanted * _ARRAY_SPEEDUP:
            from pylucid.evaluation.arrays.columns import column

            with suppress(Unfit):
                return column(self.node, along, size)
        return None

    def planned(self, node: Node, along: Dimension, at: Context, *, every: bool) -> LoopPlan | None:
        with suppress(Unfit):
            recurrence = Recurrence(self.program, node, along)
            return LoopPlan(recurrence, at, guesses(recurrence, every=every or recurrence.selects))
        return None
