"""Where an expression's values come from, seen through the operators that only move them."""

from collections.abc import Callable, Hashable, Sequence

from pylucid.expressions.dependence import dimensions_set
from pylucid.expressions.nodes import (
    Apply,
    At,
    AtContext,
    Constant,
    Derived,
    If,
    Node,
    Passing,
    Tag,
    Variable,
    Where,
)
from pylucid.expressions.walking import postorder

_MAKING_VALUES = frozenset({"and", "or", "elements", "length"})

FEW = 16
"""How many constants `sorts_of_origin` keeps, besides one of each type."""


def origins(node: Node) -> list[Node]:
    """The nodes that make this one's values. Each value but a marker is a value of one of them.

    Of those that are alike, such as two sums or two equal constants, it may give only one.
    """
    sorts = sorts_of_origin(node)
    if sum(isinstance(origin, Constant) for origin in sorts) < FEW:
        return sorts
    return [part for part in postorder([node], _passed_on) if not _passed_on(part)]


def failing(node: Node, test: Callable[[object], bool], name: Hashable) -> list[object]:
    """The constants among its origins that fail a test, which has a `name` to be known by.

    A node remembers the tests that all of them have passed, so they are not tried again.
    """

    def below(part: Node) -> Sequence[Node]:
        return () if name in getattr(part, "passed", ()) else _passed_on(part)

    ends = [part for part in postorder([node], below) if not below(part)]
    found = [end.value for end in ends if isinstance(end, Constant) and not test(end.value)]
    if isinstance(node, Passing) and not found and not any(isinstance(e, Variable) for e in ends):
        object.__setattr__(node, "passed", {name, *getattr(node, "passed", ())})
    return found


def sorts_of_origin(node: Node) -> list[Node]:
    """`origins`, with only some of many constants.

    The node remembers them, so an expression that is checked at each step of its growth is not
    walked again and again. A variable among them is followed once it has its definition.
    """

    def below(part: Node) -> Sequence[Node]:
        return getattr(part, "origins", None) or _passed_on(part)

    sorts: dict[object, Node] = {}
    values: dict[object, Node] = {}
    for part in postorder([node], below):
        if not below(part):
            first = sorts.setdefault(_sort(part), part)
            if len(values) < FEW and _value(part) != _value(first):
                values.setdefault(_value(part), part)
    found = [*sorts.values(), *values.values()]
    if isinstance(node, Passing) and _passed_on(node):
        object.__setattr__(node, "origins", found)
    return found


def _sort(node: Node) -> object:
    if isinstance(node, Apply):
        return node.operator, *(_sort(n) for n in node.operands if isinstance(n, Constant | Tag))
    if isinstance(node, Constant):
        return type(node.value)
    return node.dimension if isinstance(node, Tag) else node


def _value(node: Node) -> object:
    value = getattr(node, "value", None)
    return (type(value), value) if isinstance(value, int | str) else id(value)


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
