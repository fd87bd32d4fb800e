"""Visiting and rebuilding nodes, to any depth and around cycles, without Python's stack."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from typing import Any, TypeAlias, TypeVar

from pylucid.contexts import Dimension
from pylucid.expressions.nodes import (
    Apply,
    At,
    AtContext,
    BuildContext,
    Call,
    Derived,
    Function,
    If,
    Node,
    Tag,
    Variable,
    Where,
)

T = TypeVar("T")
R = TypeVar("R")

Part: TypeAlias = Node | Function
"""Anything in an expression's graph."""


def children(node: Node) -> tuple[Node, ...]:
    """The nodes written directly inside this one. A variable is a leaf."""
    match node:
        case Apply() | Derived():
            return node.operands
        case If():
            return node.condition, node.then, node.otherwise
        case At():
            return node.body, node.tag
        case AtContext():
            return node.body, node.context
        case BuildContext():
            return node.tags
        case Where():
            return (node.body,)
        case Call():
            return node.arguments
    return ()


def references(part: Part) -> tuple[Part, ...]:
    """All that this part leads to: its children, its definition, the function that it calls."""
    if isinstance(part, Variable | Function):
        return (part.definition,) if part.is_defined else ()
    return (*part.arguments, part.function) if isinstance(part, Call) else children(part)


def dimensions_named(part: Part) -> tuple[Dimension, ...]:
    """The dimensions written in this part itself."""
    match part:
        case Tag() | At() | Derived():
            return () if part.dimension is None else (part.dimension,)
        case BuildContext() | Where() | Call() | Function():
            return part.dimensions
    return ()


def rebuilt(
    node: Node, parts: Sequence[Node], rename: Callable[[Dimension], Dimension] = lambda d: d
) -> Node:
    """A node like this one, with `parts` as its children and its dimensions renamed."""
    named = tuple(map(rename, dimensions_named(node)))
    match node:
        case Tag():
            return Tag(*named)
        case Apply():
            return Apply(node.operator, tuple(parts))
        case Derived():
            return Derived(node.name, tuple(parts), *named)
        case If() | AtContext():
            return type(node)(*parts)
        case At():
            return At(parts[0], named[0], parts[1])
        case BuildContext():
            return BuildContext(named, tuple(parts))
        case Where():
            return Where(parts[0], named)
        case Call():
            return Call(node.function, named, tuple(parts))
    return node


def postorder(roots: Iterable[T], below: Callable[[T], Iterable[T]]) -> Iterator[T]:
    """Everything reachable, once each, and after what is below it wherever cycles allow."""
    seen: set[T] = set()
    path: list[T] = []
    pending = [iter(roots)]
    while pending:
        for item in pending[-1]:
            if item not in seen:
                seen.add(item)
                path.append(item)
                pending.append(iter(below(item)))
                break
        else:
            pending.pop()
            if path:
                yield path.pop()


def walk(*roots: Part) -> Iterator[Part]:
    """Every part of these expressions, with their variables' and functions' definitions."""
    return postorder(roots, references)


def recurse(function: Callable[[T], Generator[T, Any, R]], argument: T) -> R:
    """Run a recursive function that writes each call of itself as `yield argument`."""
    stack = [function(argument)]
    result: Any = None
    while True:
        try:
            stack.append(function(stack[-1].send(result)))
            result = None
        except StopIteration as finished:
            stack.pop()
            result = value = finished.value
            if not stack:
                final: R = value
                return final
