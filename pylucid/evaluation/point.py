"""One value of an expression."""

from __future__ import annotations

from contextlib import closing
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING, Any

from pylucid.contexts import Context, ContextLike, moved
from pylucid.evaluation import reference
from pylucid.evaluation.compiled.loops import Loop, LoopPlan
from pylucid.evaluation.compiled.routines import pairs_set
from pylucid.evaluation.compiled.warehouse import Warehouse
from pylucid.evaluation.paths import Path, Request
from pylucid.evaluation.rules import ANYWHERE
from pylucid.expressions.nodes import At, AtContext, Constant, Derived, Node, Variable, Where
from pylucid.expressions.walking import walk

if TYPE_CHECKING:
    from pylucid.evaluation.arrays.arithmetic import Array

_SEEN_THROUGH = frozenset({"first", "second", "asa", "nasa", "nwvr"})
_FROM_THE_END = frozenset({"last", "prelast", "ala", "nala"})


def evaluate(node: Node, context: ContextLike = ANYWHERE) -> Any:
    """The node's value in a context."""
    return Point(node, context).value()


class Point(Request):
    def value(self) -> Any:
        if self.path is Path.REFERENCE:
            return reference.evaluate(self.node, self.context)
        if self.column is not None:
            return self.column.item()
        with closing(Warehouse(self.program)) as warehouse:
            if plan := self.loop:
                position = plan.recurrence.along.read(plan.context)
                try:
                    return Loop(plan, warehouse).value(position)
                except Exception as error:
                    if plan.is_final(error):
                        raise
            return warehouse.value(self.node, self.context)

    @cached_property
    def column(self) -> Array | None:
        """Whole arrays pay for a single value only if it takes a search to the end."""
        for part in walk(self.node) if self.inputs else ():
            if isinstance(part, Derived) and part.name in _FROM_THE_END and part.dimension:
                whole = self.whole_column(part.dimension, inf)
                return whole.values if whole and whole.is_constant else None
        return None

    @cached_property
    def loop(self) -> LoopPlan | None:
        node, context = self._arrived()
        tags = {d: d.read(context) for d in self.program.ranks[node] or () if d.is_integer}
        positions = {d: tag for d, tag in tags.items() if tag is not None and tag >= 0}
        if not positions:
            return None
        return self.planned(node, max(positions, key=positions.__getitem__), context, every=False)

    def _arrived(self) -> tuple[Node, Context]:
        """What `x @ 1000` and its like ask for: `x`, at 1000."""
        node, context, seen = self.node, self.context, set()
        while node not in seen:
            seen.add(node)
            if isinstance(node, Derived) and node.name in _SEEN_THROUGH:
                node = self.program.unfolded(node)
            elif isinstance(node, Variable) and node.is_defined and _only_moves(node.definition):
                node = node.definition
            elif isinstance(node, At | AtContext | Where) and (target := _fixed_target(node)):
                node, context = node.body, moved(context, target)
        return node, context


def _only_moves(node: Node) -> bool:
    if isinstance(node, Derived):
        return node.name == "wvr" or node.name in _SEEN_THROUGH
    return isinstance(node, At | AtContext | Where) and _fixed_target(node) is not None


def _fixed_target(node: At | AtContext | Where) -> Context | None:
    pairs = pairs_set(node) or {}
    tags = {d: tag.value for d, tag in pairs.items() if isinstance(tag, Constant)}
    fixed = all(d in tags and d.outer is None and d.has(tags[d]) for d in pairs)
    return Context(tags) if pairs and fixed else None
