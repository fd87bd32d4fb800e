"""Seeing an expression as a recurrence along one dimension.

Past its first few tags `X fby Y` is just `prev Y`. So from some tag on, each named stream is a
point-by-point function of a few neighbouring values, which is the body of a loop.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from pylucid.contexts import Dimension
from pylucid.evaluation.compiled.program import Program
from pylucid.evaluation.compiled.translation import MAX_NESTING
from pylucid.evaluation.failures import Unfit
from pylucid.expressions.algebra import apply, builtin_name
from pylucid.expressions.equations import FALSE, shift_of
from pylucid.expressions.nodes import Apply, At, Call, Constant, Derived, If, Node, Tag, Variable
from pylucid.expressions.walking import children, postorder, rebuilt, walk

MAX_HISTORY = 32
MAX_SIZE = 2000

_UNFOLDED = frozenset({"next", "prev", "and", "or", "elements", "nwvr"})


@dataclass(eq=False)
class Stage:
    """A stream that the loop computes once in each turn, and keeps the last values of."""

    node: Node
    step: Variable = field(default_factory=lambda: Variable("step"))
    """Its value past the first tags. The variables in it stand for `Read`s."""
    reads: list[Read] = field(default_factory=list)
    reach: int = 0
    """How far back its step looks."""
    lead: int = 0
    """How far ahead of the loop's tag it is computed."""
    history: int = 0
    """How many older values are kept."""
    selection: Recurrence | None = None
    """For `wvr`: the loop that gives its values, at a pace of its own."""


class Read(NamedTuple):
    stage: Stage
    offset: int


class Recurrence:
    """The stages of an expression, in the order in which one turn of the loop computes them.

    For `X wvr Y` the result's step is `if Y then X else ...`, and `selects` is true.
    """

    def __init__(
        self, program: Program, node: Node, along: Dimension, outer: tuple[Node, ...] = ()
    ) -> None:
        if not along.is_integer or along.outer is not None or len(outer) > MAX_NESTING:
            raise Unfit
        self.program, self.along, self._outer = program, along, outer
        self.reads: dict[Node, Read] = {}
        self.invariants: set[Node] = set()
        self._stages: dict[Node, Stage] = {}
        self._size = 0
        self.selects = self._is_selection(node)
        if isinstance(node, Derived) and self.selects:
            node = If(node.operands[1], node.operands[0], FALSE)
        self.result = Stage(node)
        self._unvisited: list[Stage] = []
        self._visit_all()
        self.stages = self._scheduled()
        everything = [*self.stages, self.result]
        steady = max(stage.reach - stage.lead for stage in everything)
        self.start = steady + max(stage.history for stage in everything)
        """The first tag of the loop. All the history that it starts with is past the first tags."""

    def tight(self, user: Stage, reads: Iterable[Read]) -> list[Stage]:
        """The stages of which these reads want the newest value."""
        return [stage for stage, offset in reads if user.lead + offset == stage.lead]

    def _is_selection(self, node: Node) -> bool:
        return isinstance(node, Derived) and node.name == "wvr" and node.dimension is self.along

    def _visit_all(self) -> None:
        result = self.result
        write = self._unstored if self.selects else self._steady
        result.step.define(write(result.node, 0, result, 0))
        while self._unvisited:
            stage = self._unvisited.pop()
            node = stage.node
            if node in self._outer:
                raise Unfit
            if self._is_selection(node):
                stage.selection = Recurrence(self.program, node, self.along, (*self._outer, node))
                stage.step.define(stage.selection.result.node)
            elif isinstance(node, Variable):
                stage.step.define(self._steady(node.definition, 0, stage, 0))
            else:
                stage.step.define(self._unstored(node, 0, stage, 0))

    def _steady(self, node: Node, offset: int, user: Stage, nesting: int) -> Node:
        """What the node is at the loop's tag plus `offset`, past the first tags."""
        self._size += 1
        user.reach = max(user.reach, -offset)
        if self._size > MAX_SIZE or nesting > 2 * MAX_NESTING or self.program.ranks[node] is None:
            raise Unfit
        if not self.program.ranks.varies(node, self.along):
            self.invariants.add(node)
            return node
        costly = isinstance(node, Apply) and not builtin_name(node) and self.program.uses[node] > 1
        if not (costly or isinstance(node, Variable) or self._is_selection(node)):
            return self._unstored(node, offset, user, nesting + 1)
        if node not in self._stages:
            self._stages[node] = Stage(node)
            self._unvisited.append(self._stages[node])
        read = Variable("read")
        read.define(self._stages[node].step)
        self.reads[read] = Read(self._stages[node], offset)
        user.reads.append(self.reads[read])
        return read

    def _unstored(self, node: Node, offset: int, user: Stage, nesting: int) -> Node:
        d = self.along
        match node:
            case Tag() if node.dimension is d:
                return apply("add", node, Constant(offset)) if offset else node
            case Apply() | If():
                parts = [self._steady(child, offset, user, nesting) for child in children(node)]
                return rebuilt(node, parts)
            case At() if node.dimension is d and (shift := shift_of(node.tag, d)) is not None:
                return self._steady(node.body, offset + shift, user, nesting)
            case Derived(name="fby") if node.dimension is d:
                return self._steady(node.operands[1], offset - 1, user, nesting)
            case Derived() if node.name in _UNFOLDED:
                return self._steady(self.program.unfolded(node), offset, user, nesting - 1)
            case Call() if node.function not in walk(node.function.definition):
                return self._steady(self.program.inlined(node), offset, user, nesting)
        raise Unfit

    def _scheduled(self) -> list[Stage]:
        stages = list(postorder([self.result], lambda stage: [r.stage for r in stage.reads]))
        self._set_leads(stages[::-1])
        for user in stages:
            for stage, offset in user.reads:
                stage.history = max(stage.history, stage.lead - user.lead - offset)
        if any(max(stage.history, stage.reach) > MAX_HISTORY for stage in stages):
            raise Unfit
        order = TopologicalSorter({stage: self.tight(stage, stage.reads) for stage in stages})
        try:
            return [stage for stage in order.static_order() if stage is not self.result]
        except CycleError:
            raise Unfit from None

    def _set_leads(self, stages: list[Stage]) -> None:
        """Longest paths. They never settle if a stream looks into its own future."""
        leads = {self.result: 0}
        for _ in range(len(stages) + 1):
            before = dict(leads)
            for user in stages:
                user.lead = leads[user]
                for stage, offset in user.reads:
                    leads[stage] = max(leads.get(stage, user.lead + offset), user.lead + offset)
            if leads == before:
                return
        raise Unfit
