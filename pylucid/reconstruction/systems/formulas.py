"""Formulas: expressions over a step, in the flat form that the engines take.

A flat expression has only `Constant`, `Tag`, `Apply` and `If` nodes, and no cycle. A tag that is
read some steps away is the `Tag` of an alias dimension, which holds a marker off the run's ends.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from pylucid.contexts import Context, Dimension, bod, eod, trusted_context
from pylucid.contexts.slips import LucidAttributeError
from pylucid.errors import LucidTypeError
from pylucid.evaluation import reference
from pylucid.expressions.nodes import Constant, Node

REMEMBERED = 100_000
"""How many of its values a formula keeps."""


_MEETING_NONE: dict[type, type[Exception]] = {
    AttributeError: LucidAttributeError,
    TypeError: LucidTypeError,
}


class Look(NamedTuple):
    """A dimension of the model, `offset` steps after the current one."""

    dimension: Dimension
    offset: int


@dataclass(frozen=True, eq=False)
class Formula:
    """A flat expression. One that is a property is always True or False."""

    node: Node
    reads: Mapping[Dimension, Look]
    """What the dimension of each `Tag` in it stands for."""
    _values: dict[tuple[Any, ...], Any] = field(default_factory=dict, repr=False)

    @cached_property
    def behind(self) -> int:
        return max([0, *(-look.offset for look in self.reads.values())])

    @cached_property
    def ahead(self) -> int:
        return max([0, *(look.offset for look in self.reads.values())])

    @cached_property
    def is_local(self) -> bool:
        """Whether it reads the current step alone."""
        return not (self.behind or self.ahead)

    @cached_property
    def is_true(self) -> bool:
        return isinstance(self.node, Constant) and self.node.value is True

    def value(self, tags: tuple[Any, ...]) -> Any:
        """Its value by the reference evaluator, given a tag for each of `reads`."""
        if tags not in self._values:
            if len(self._values) >= REMEMBERED:
                self._values.clear()
            context = trusted_context(zip(self.reads, tags, strict=True))
            self._values[tags] = self._evaluate(context)
        return self._values[tags]

    def in_step(self, step: Context) -> Any:
        return self.value(tuple(step[dimension] for dimension in self.reads))

    def in_run(self, steps: Sequence[Context], index: int) -> Any:
        return self.value(tuple(_tag(steps, index + k, d) for d, k in self.reads.values()))

    def _evaluate(self, context: Context) -> Any:
        try:
            return reference.evaluate(self.node, context)
        except Exception as error:
            if all(tag is not None for tag in context.values()):
                raise
            reason = "a run's last step has no event: there, its tag is None"
            error.add_note(reason)
            if type(error) not in _MEETING_NONE or "NoneType" not in str(error):
                raise
            advice = "test for None first, or use .field(...) and comparisons, which do"
            told = _MEETING_NONE[type(error)](f"{error}; {reason}, so {advice}")
            told.__notes__ = error.__notes__
            raise told from error


def _tag(steps: Sequence[Context], index: int, dimension: Dimension) -> Any:
    if index < 0:
        return bod
    return steps[index][dimension] if index < len(steps) else eod
