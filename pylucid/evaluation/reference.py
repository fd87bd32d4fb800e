"""The reference evaluator: it runs `rules` with a warehouse and a stack of its own.

It is slow and plain. Every other path must give what it gives.
"""

from collections.abc import Iterable
from typing import Any, TypeAlias

from pylucid.contexts import Context, ContextLike, moved
from pylucid.errors import DefinitionError
from pylucid.evaluation.rules import ANYWHERE, Premises, Subject, rule_for
from pylucid.expressions.nodes import Node, Variable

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
        demand = subject, context
        while True:
            if demand in pending:
                raise _cycle(pending, demand)
            if demand not in self.warehouse:
                pending[demand] = self.premises(*demand)
            value = self.warehouse.get(demand)
            while pending:
                try:
                    demand = next(reversed(pending.values())).send(value)
                    break
                except StopIteration as conclusion:
                    value = self.warehouse[pending.popitem()[0]] = conclusion.value
            else:
                return value

    def premises(self, subject: Subject, context: Context) -> Premises:
        return rule_for(subject)(subject, context)


def _cycle(pending: Iterable[Demand], again: Demand) -> DefinitionError:
    demands = list(pending)
    names = [
        f"{subject.name} @ {context}"
        for subject, context in demands[demands.index(again) :]
        if isinstance(subject, Variable)
    ]
    return DefinitionError(f"a value demands itself: {' -> '.join([*names, *names[:1]])}")
