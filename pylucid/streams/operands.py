"""Turning what users write as an operand into a node."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import TypeGuard

from pylucid.contexts import Context, ContextSet, Dimension, Marker
from pylucid.errors import LucidTypeError
from pylucid.expressions.algebra import apply, builtin_name
from pylucid.expressions.comparisons import check_comparison
from pylucid.expressions.dependence import dimensions_set
from pylucid.expressions.elapsed import Measure
from pylucid.expressions.nodes import At, AtContext, BuildContext, Constant, Here, Node, Tag
from pylucid.expressions.origins import failing, sorts_of_origin
from pylucid.expressions.sequences import plain
from pylucid.expressions.walking import children
from pylucid.streams.dimension import TIME, checked_dimension
from pylucid.streams.doubts import check_destination
from pylucid.streams.holding import Wrapper

_ARITHMETIC = frozenset({"add", "mul", "floordiv", "mod", "pow", "neg", "abs"})


def as_node(value: object) -> Node:
    """A stream's node, or the node of the stream that is `value` everywhere.

    A dict keyed by dimensions is a context. It and a tuple may have streams inside.
    """
    if isinstance(value, Wrapper):
        return value.node
    if is_context(value):
        return _context_node(value)
    if not holds_stream(value):
        return Constant(plain(value))
    if isinstance(value, tuple):
        return apply("tuple", *map(as_node, value))
    raise LucidTypeError(
        f"a {type(value).__name__} of streams is not a stream; use a tuple, or build it with lift"
    )


def applied(name: str, *operands: object) -> Node:
    """The built-in operator of that name, on streams or plain values."""
    node = apply(name, *map(as_node, operands))
    check_comparison(node)
    return node


def is_context(value: object) -> TypeGuard[Mapping[Dimension, object]]:
    return isinstance(value, dict) and any(isinstance(key, Dimension) for key in value)


def holds_stream(value: object) -> bool:
    if isinstance(value, Measure):
        value.refuse()
    if isinstance(value, tuple | list | dict):
        return any(map(holds_stream, value.values() if isinstance(value, dict) else value))
    return isinstance(value, Wrapper)


def navigation(body: Node, target: object) -> Node:
    """`body @ target`, as the simplest node that says it."""
    node = _context_node(target) if isinstance(target, Mapping) else as_node(target)
    check_destination(node)
    match node:
        case BuildContext(dimensions=(dimension,), tags=(tag,)):
            return At(body, dimension, tag)
        case Constant(value=Context() as pairs) if len(pairs) == 1:
            [(dimension, value)] = pairs.items()
            return At(body, dimension, Constant(value))
        case Constant(value=Context() | ContextSet()) | Here() | BuildContext():
            return AtContext(body, node)
        case Constant(value=value) if not isinstance(value, Marker):
            return At(body, TIME, Constant(TIME.checked(value)))
    made_by = sorts_of_origin(node)
    if all(map(_is_number, made_by)):
        return At(body, TIME, node)
    if all(dimensions_set(origin) is not None for origin in made_by):
        return AtContext(body, node)
    return AtContext(body, apply("destination", Constant(TIME), node))


def _is_number(node: Node) -> bool:
    match node:
        case Constant():
            return isinstance(node.value, int | Marker)
        case Tag():
            return not node.dimension.inner
    if builtin_name(node) == "sub":
        return any(isinstance(n, Constant | Tag) and _is_number(n) for n in children(node))
    return builtin_name(node) in _ARITHMETIC


def _context_node(pairs: Mapping[Dimension, object]) -> Node:
    if not any(holds_stream(tag) or isinstance(tag, Marker) for tag in pairs.values()):
        return Constant(Context({d: plain(tag) for d, tag in pairs.items()}))
    tags = tuple(map(as_node, pairs.values()))
    for dimension, tag in zip(pairs, tags, strict=True):
        for value in failing(tag, partial(_suits, checked_dimension(dimension)), dimension):
            Context({dimension: value})  # refuses what is not a tag
    return BuildContext(tuple(pairs), tags)


def _suits(dimension: Dimension, value: object) -> bool:
    return value is None or isinstance(value, Marker) or dimension.has(value)
