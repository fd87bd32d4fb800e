"""From flat expressions to values: the reference evaluator's rules, for all steps at once."""

from collections.abc import Callable, Sequence
from itertools import product
from math import prod

from pylucid.errors import UnsupportedError
from pylucid.expressions.algebra import OPERATORS
from pylucid.expressions.nodes import Apply, Constant, If, Node, Operator, Tag
from pylucid.expressions.printing import brief
from pylucid.expressions.walking import children, postorder
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.symbolic.operators import gates
from pylucid.reconstruction.symbolic.tabulation import TABULATED, calls_needed, tabulated
from pylucid.reconstruction.symbolic.terms import FALSE, TRUE, all_of, any_of, not_
from pylucid.reconstruction.symbolic.values import (
    FAULT,
    MARKERS,
    Case,
    Value,
    branched,
    is_true,
    known,
    merged,
)
from pylucid.reconstruction.systems.formulas import Look
from pylucid.reconstruction.systems.vocabulary import Vocabulary


class _TooManyCalls(Exception):
    """An operator has no gates, and its operands have too many values."""


class Translator:
    def __init__(self, words: Vocabulary, read: Callable[[Look], Value]) -> None:
        self._words, self._read = words, read
        self._values: dict[Node, Value] = {}

    def __call__(self, root: Node, meter: Meter) -> Value:
        values = self._values
        for node in postorder([root], lambda node: () if node in values else children(node)):
            if node not in values:
                meter.tick()
                values[node] = self._value(node)
        return values[root]

    def _value(self, node: Node) -> Value:
        operands = [self._values[child] for child in children(node)]
        try:
            match node:
                case Apply():
                    return _applied(node.operator, operands)
                case If():
                    return _chosen(*operands)
                case Tag():
                    return self._read(self._words.look(node.dimension))
        except _TooManyCalls:
            return self._by_tags(node)
        assert isinstance(node, Constant)
        return [known(node.value)]

    def _by_tags(self, node: Node) -> Value:
        """The tags that a node reads may be fewer than the bounds of its operands suggest."""
        formula = self._words.formula(node)
        whole = Operator("formula", lambda *tags: formula.value(tags), sees_markers=True)
        try:
            return _applied(whole, [self._read(look) for look in formula.reads.values()])
        except _TooManyCalls:
            raise UnsupportedError(
                f"the symbolic engine cannot express {brief(node)}: it would have to try more than"
                f" {TABULATED:,} combinations of tags. Write it with if_, comparisons and"
                " arithmetic on integers, or over fewer tags"
            ) from None


def _applied(operator: Operator, operands: Sequence[Value]) -> Value:
    """`E_op`: the first operand that raises or is a marker decides; else the operator does."""
    if all(len(value) == 1 and not value[0].table for value in operands):
        return _operated(operator, [value[0] for value in operands], operands)
    decisive = (FAULT,) if operator.sees_markers else (FAULT, *MARKERS)
    cases: list[Case] = []
    reached = TRUE
    for value in operands:
        if stops := [case for case in value if case.table in decisive]:
            cases += [case.given(reached) for case in stops]
            reached = all_of(reached, not_(any_of(*(case.guard for case in stops))))
    proper = [[case for case in value if case.table not in decisive] for value in operands]
    if prod(map(len, proper)) > TABULATED:
        raise _TooManyCalls
    for combination in product(*proper):
        guard = all_of(*(case.guard for case in combination))
        if guard is not FALSE:
            cases += [case.given(guard) for case in _operated(operator, combination, proper)]
    return merged(cases)


def _operated(operator: Operator, cases: Sequence[Case], operands: Sequence[Value]) -> Value:
    if value := gates(operator, cases):
        return value
    if calls_needed(operands) > TABULATED and not all(case.term.is_constant for case in cases):
        raise _TooManyCalls
    return tabulated(operator.function, cases)


def _chosen(condition: Value, then: Value, otherwise: Value) -> Value:
    """`E_c`: only the branch that is taken can raise."""
    if not any(case.table for case in condition):
        return branched(is_true(condition), then, otherwise)
    condition = _applied(OPERATORS["truth"], [condition])
    stops = [case for case in condition if case.table]
    stopped = any_of(*(case.guard for case in stops))
    return branched(stopped, stops, branched(is_true(condition), then, otherwise))
