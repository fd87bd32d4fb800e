"""Why a stream has a value: the tree of rules that concludes it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pylucid.contexts import Context, ContextLike, Dimension, Marker, moved
from pylucid.contexts.spelling import short_text
from pylucid.evaluation import rules
from pylucid.evaluation.reference import Demand, Reference
from pylucid.evaluation.rules import ANYWHERE, Declaration, Premises, Subject, Substitution
from pylucid.expressions.nodes import Function, Node, Operator, Variable

_PUBLISHED = {
    "E_E_did": "E_E.did",
    "E_hash_cxt": "E_#(cxt)",
    "E_construction_cxt": "E_construction(cxt)",
    "E_at_cxt": "E_at(cxt)",
}
"""The rules whose published names are not Python names."""

_MAX_INDENT = 40


@dataclass(frozen=True, eq=False, repr=False)
class Derivation:
    """One use of a rule: what it concludes, and the derivations of its premises.

    Printed, a premise stands under its conclusion, and one that comes again is not repeated.

    >>> from pylucid import TIME
    >>> print((TIME.tag + 1).derivation({TIME: 2}))
    E_op  [time:2] |- #.time + 1 : 3
      E_opid  add
      E_tag  [time:2] |- #.time : 2
        E_did  time
      E_cid  [time:2] |- 1 : 1
    """

    rule: str
    context: Context
    value: Any
    premises: tuple[Derivation, ...]
    _subject: Subject

    @property
    def expression(self) -> str:
        """What the rule was applied to, as Lucid."""
        return _written(self._subject)

    def text(self, depth: int | None = None) -> str:
        """The tree, down to `depth` levels of premises."""
        return "\n".join(self._lines(depth))

    def _lines(self, depth: int | None) -> Iterator[str]:
        shown: set[Derivation] = set()
        pending = [(self, 0)]
        while pending:
            step, level = pending.pop()
            indent = "  " * min(level, _MAX_INDENT) + (f"({level}) " if level > _MAX_INDENT else "")
            if step.premises and (step in shown or level == depth):
                yield f"{indent}{step._conclusion()}  {'(as above)' if step in shown else '...'}"
            else:
                shown.add(step)
                yield indent + step._conclusion()
                pending.extend((premise, level + 1) for premise in reversed(step.premises))

    def _conclusion(self) -> str:
        if not isinstance(self._subject, Node):
            return f"{self.rule}  {self.expression}"
        value = self.value if isinstance(self.value, Context) else short_text(self.value)
        return f"{self.rule}  {self.context} |- {self.expression} : {value}"

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return self.text(depth=3)


def derive(node: Node, context: ContextLike = ANYWHERE) -> Derivation:
    """The derivation of the node's value in a context."""
    recorder, start = _Recorder(), moved(ANYWHERE, context)
    recorder.value(node, start)
    return recorder.derivations[node, start]


class _Recorder(Reference):
    def __init__(self) -> None:
        super().__init__()
        self.derivations: dict[Demand, Derivation] = {}

    def premises(self, subject: Subject, context: Context) -> Premises:
        running, value = super().premises(subject, context), None
        premises: list[Derivation] = []
        while True:
            try:
                demand = running.send(value)
            except StopIteration as conclusion:
                name, value = _rule_name(subject, premises), conclusion.value
                derivation = Derivation(name, context, value, tuple(premises), subject)
                self.derivations[subject, context] = derivation
                return value
            value = yield demand
            if not isinstance(demand[0], Substitution):
                premises.append(self.derivations[demand])


def _rule_name(subject: Subject, premises: list[Derivation]) -> str:
    rule = rules.rule_for(subject)
    if rule is rules.E_c and not isinstance(premises[0].value, Marker):
        rule = rules.E_cT if premises[0].value else rules.E_cF
    return _PUBLISHED.get(rule.__name__, rule.__name__)


def _written(subject: Subject) -> str:
    from pylucid.expressions.printing import brief

    match subject:
        case Operator() | Dimension() | Function():
            return subject.name
        case Declaration(of=Variable() as variable):
            return f"{variable.name} = {brief(variable.definition)}"
        case Declaration(of=Function() as function):
            parameters = ", ".join(parameter.name for parameter in function.parameters)
            return f"{function.name}({parameters}) = {brief(function.definition)}"
        case Declaration(of=tuple() as dimensions):
            return f"dimension {', '.join(map(str, dimensions))}"
    assert isinstance(subject, Node)
    return brief(subject)
