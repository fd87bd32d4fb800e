"""The reference evaluator: it runs `rules` with a warehouse and a stack of its own.

It is slow and plain. Every other path must give what it gives.
"""

from collections.abc import Iterator
from itertools import count
from typing import Any, TypeAlias

from pylucid.contexts import Context, ContextLike, moved
from pylucid.evaluation.failures import Step, cycle_error, note_place
from pylucid.evaluation.rules import ANYWHERE, Premises, Subject, rule_for
from pylucid.evaluation.watch import STRIDE, Watch
from pylucid.expressions.nodes import Node

Demand: TypeAlias = tuple[Subject, Context]


def evaluate(node: Node, context: ContextLike = ANYWHERE) -> Any:
    """The node's value in a context."""
    return Reference().value(node, moved(ANYWHERE, context))


class Reference:
    """Evaluates on demand, and keeps every value that it finds."""

    def __init__(self) -> None:
        self.warehouse: dict[Demand, Any] = {}

    def value(self, subject: Subject, context: Context) -> Any:
        pending: dict[Demand, Premises] = {}
        demand, watch = (subject, context), Watch()
        for steps in count(1):
            if steps % STRIDE == 0:
                watch.waiting(len(pending))
            if demand in pending:
                raise cycle_error(_steps([*pending, demand]), context)
            if demand not in self.warehouse:
                pending[demand] = self.premises(*demand)
            following = self._resume(pending, self.warehouse.get(demand))
            if following is None:
                break
            demand = following
        return self.warehouse[subject, context]

    def premises(self, subject: Subject, context: Context) -> Premises:
        return rule_for(subject)(subject, context)

    def _resume(self, pending: dict[Demand, Premises], value: Any) -> Demand | None:
        """Conclude each rule that has all its premises; gives the next premise that is lacking."""
        while pending:
            try:
                return next(reversed(pending.values())).send(value)
            except StopIteration as conclusion:
                value = self.warehouse[pending.popitem()[0]] = conclusion.value
            except Exception as error:
                note_place(error, _steps(list(pending)))
                raise
        return None


def _steps(demands: list[Demand]) -> Iterator[Step]:
    return ((node, context) for node, context in reversed(demands) if isinstance(node, Node))
