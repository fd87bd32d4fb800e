"""Reading an expression along a run: tag i of `TIME` is step i."""

from collections.abc import Sequence

from pylucid.contexts import Context, bod, eod, trusted_context
from pylucid.expressions.nodes import (
    Apply,
    At,
    AtContext,
    Call,
    Constant,
    Derived,
    Function,
    Node,
    Operator,
    Tag,
    Variable,
)
from pylucid.expressions.walking import children, postorder, rebuilt, walk
from pylucid.reconstruction.flattening import moves_in_time
from pylucid.streams import TIME, stream


def along(root: Node, steps: Sequence[Context]) -> Node:
    """A copy of the expression that goes to the run's step again after every move in time."""
    before, after = (trusted_context(dict.fromkeys(steps[0], marker)) for marker in (bod, eod))

    def step(index: int) -> Context:
        return before if index < 0 else steps[index] if index < len(steps) else after

    current = Apply(Operator("step", step), (Tag(TIME),))
    return AtContext(AtContext(_copy(root, current), current), stream(steps).node)


def _copy(root: Node, current: Node) -> Node:
    parts = list(walk(root))
    names = [part for part in parts if isinstance(part, Variable | Function)]
    copies: dict[Node, Node] = {v: Variable(v.name) for v in names if isinstance(v, Variable)}
    functions = {
        f: Function(f.name, f.dimensions, f.parameters) for f in names if isinstance(f, Function)
    }
    for node in postorder((p for p in parts if not isinstance(p, Function)), children):
        inside = [copies[child] for child in children(node)]
        if moves_in_time(node) and not isinstance(node, Call):
            moved = len(inside) if isinstance(node, Derived) else isinstance(node, At | AtContext)
            inside[:moved] = [_in_step(child, current) for child in inside[:moved]]
        if isinstance(node, Call):
            copies[node] = Call(functions[node.function], node.dimensions, tuple(inside))
        elif not isinstance(node, Variable):
            copies[node] = rebuilt(node, inside)
    for name in names:
        copy = functions[name] if isinstance(name, Function) else copies[name]
        assert isinstance(copy, Variable | Function)
        copy.define(copies[name.definition])
    return copies[root]


def _in_step(node: Node, current: Node) -> Node:
    return node if isinstance(node, Constant) else AtContext(node, current)
