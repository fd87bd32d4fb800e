"""Reading an expression along a run: tag i of `TIME` is step i."""

from collections.abc import Sequence

from pylucid.contexts import Context
from pylucid.contexts.slips import warn
from pylucid.expressions.dependence import free_dimensions
from pylucid.expressions.nodes import (
    Apply,
    At,
    AtContext,
    Call,
    Constant,
    Derived,
    Function,
    Here,
    If,
    Node,
    Operator,
    Tag,
    Variable,
)
from pylucid.expressions.printing import brief
from pylucid.expressions.walking import children, dimensions_named, postorder, rebuilt, walk
from pylucid.reconstruction.systems.flattening import moves_in_time
from pylucid.streams import TIME, stream


def along(root: Node, steps: Sequence[Context]) -> Node:
    """A copy of the expression in which each of the run's dimensions is a finite stream."""
    for lacking in sorted({*(free_dimensions(root) or ())} - {TIME, *steps[0]}, key=str):
        twin = any(lacking.name == dimension.name for dimension in steps[0])
        why = "its own, of that name, has other tags" if twin else "it stands at its first tag"
        warn(f"{brief(root)} reads {lacking}, which is no dimension of the run: {why}")
    return AtContext(_Copy(steps).of(root), stream(steps).node)


class _Copy:
    def __init__(self, steps: Sequence[Context]) -> None:
        def nearest_step(index: int) -> Context:
            return steps[max(0, min(index, len(steps) - 1))]

        self._dimensions = steps[0].keys()
        self._current = Apply(Operator("step", nearest_step), (Tag(TIME),))
        self._within = stream([True] * len(steps)).node

    def of(self, root: Node) -> Node:
        parts = list(walk(root))
        variables = {v: Variable(v.name) for v in parts if isinstance(v, Variable)}
        functions = {
            f: Function(f.name, f.dimensions, f.parameters)
            for f in parts
            if isinstance(f, Function)
        }
        copies: dict[Node, Node] = dict(variables.items())
        nodes: list[Node] = [part for part in parts if not isinstance(part, Function)]
        for node in postorder(nodes, children):
            inside = [copies[child] for child in children(node)]
            if isinstance(node, Call):
                copies[node] = Call(functions[node.function], node.dimensions, tuple(inside))
            elif not isinstance(node, Variable):
                copies[node] = self._node(node, inside)
        for name, copy in (*variables.items(), *functions.items()):
            copy.define(copies[name.definition])
        return copies[root]

    def _node(self, node: Node, inside: list[Node]) -> Node:
        if moves_in_time(node):
            # After a move in time, the run's dimensions go to the step that is there.
            moved = len(inside) if isinstance(node, Derived) else isinstance(node, At | AtContext)
            inside[:moved] = map(self._in_step, inside[:moved])
        copy = rebuilt(node, inside)
        reads = isinstance(node, Tag | Derived) and any(
            dimension.root in self._dimensions for dimension in dimensions_named(node)
        )
        # Outside the run the condition is a marker, which `if` passes on.
        return If(self._within, copy, copy) if reads or isinstance(node, Here) else copy

    def _in_step(self, node: Node) -> Node:
        return node if isinstance(node, Constant) else AtContext(node, self._current)
