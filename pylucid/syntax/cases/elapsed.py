"""`since(C) >= 25 minutes`: the time since something happened, which is only ever compared."""

import operator
from collections.abc import Sequence

from lark import Token

from pylucid.expressions.algebra import ORDERINGS
from pylucid.expressions.nodes import Node
from pylucid.forensic import since
from pylucid.streams import Stream
from pylucid.syntax import operators
from pylucid.syntax.cases.terms import Terms
from pylucid.syntax.grammar import Steps, Tree
from pylucid.syntax.scope import Scope, VariableEntry
from pylucid.syntax.shapes import Arguments, ungrouped

_MIRRORED = {"lt": "gt", "le": "ge", "gt": "lt", "ge": "le"}


def elapsed_in(tree: Tree, scope: Scope) -> tuple[Tree, Scope] | None:
    """The call of `since` that this is, or is a name for."""
    seen = set()
    while isinstance(entry := scope.named(tree := ungrouped(tree)), VariableEntry):
        if entry in seen:
            return None
        seen.add(entry)
        tree, scope = entry.body, entry.scope
    return (tree, scope) if scope.built_in(tree) == "since" else None


def elapsed(call: Tree, scope: Scope, terms: Terms) -> Steps[object]:
    """`since(C)` or `since(C, count: 5)`"""
    positional, written = Arguments.of(call, scope.source, ["count"])
    counts = [*positional[1:], *written.values()]
    if not positional or counts[1:]:
        raise scope.source.error(call, "expected since(C), or since(C, count: 5)")
    condition = yield terms.condition(positional[0], scope)
    count = (yield terms.constant(counts[0], scope)) if counts else 1
    with scope.source.blaming(call):
        return since(condition, count=count)


def compared(
    symbol: Token, sides: Sequence[Tree], scope: Scope, terms: Terms
) -> Steps[Node | None]:
    """`since(C) >= 25 minutes`, or the other way round. None if neither side is a `since`."""
    name = operators.name_of_infix(symbol)
    if name not in ORDERINGS:
        return None
    for (side, other), comparison in ((sides, name), (sides[::-1], _MIRRORED[name])):
        if found := elapsed_in(side, scope):
            time = yield elapsed(*found, terms)
            bound = yield terms.constant(other, scope)
            with scope.source.blaming(other):
                test: Stream[bool] = getattr(operator, comparison)(time, bound)
            return test.node
    return None
