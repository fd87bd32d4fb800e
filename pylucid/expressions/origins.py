"""Where an expression's values come from, seen through the operators that only move them."""

from pylucid.expressions.dependence import dimensions_set
from pylucid.expressions.nodes import At, AtContext, Derived, If, Node, Variable, Where
from pylucid.expressions.walking import postorder

_MAKING_VALUES = frozenset({"and", "or", "elements", "length"})


def origins(node: Node) -> list[Node]:
    """The nodes that make this one's values. Each value but a marker is a value of one of them."""
    return [part for part in postorder([node], _passed_on) if not _passed_on(part)]


def _passed_on(node: Node) -> tuple[Node, ...]:
    match node:
        case Variable(is_defined=True):
            return (node.definition,)
        case If():
            return node.then, node.otherwise
        case At() | Where():
            return (node.body,)
        case AtContext() if dimensions_set(node.context) is not None:
            return (node.body,)
        case Derived(name="fby" | "pby"):
            return node.operands
        case Derived() if node.name not in _MAKING_VALUES:
            return node.operands[:1]
    return ()
