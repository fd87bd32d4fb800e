"""The basic algebra: the data operators that the language knows by name.

Any other `Operator` is a user's Python function, which cannot be printed or reasoned about.
"""

import copyreg
import operator
from collections.abc import Callable, Mapping
from typing import Any

from pylucid.contexts import Context, ContextSet, Dimension, bod, eod
from pylucid.expressions.nodes import Apply, Node, Operator
from pylucid.expressions.sequences import element, plain


def _invert(value: Any) -> Any:
    """Logical on truth values and bitwise on integers, as in NumPy."""
    return not value if isinstance(value, bool) else ~value


def _contexts(value: Any) -> Context | ContextSet:
    return value if isinstance(value, Context | ContextSet) else Context(value)


def _destination(dimension: Dimension, value: Any) -> Any:
    """The right side of an `@` that is either a context or a tag, once it is known which."""
    return value if isinstance(value, Mapping | ContextSet) else Context({dimension: value})


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "truediv": operator.truediv,
    "floordiv": operator.floordiv,
    "mod": operator.mod,
    "pow": operator.pow,
    "lshift": operator.lshift,
    "rshift": operator.rshift,
    "neg": operator.neg,
    "pos": operator.pos,
    "abs": operator.abs,
    "eq": operator.eq,
    "ne": operator.ne,
    "lt": operator.lt,
    "le": operator.le,
    "gt": operator.gt,
    "ge": operator.ge,
    # On contexts, these three and `sub` and `le` are the Lucx calculus.
    "bitand": operator.and_,
    "bitor": operator.or_,
    "bitxor": operator.xor,
    "invert": _invert,
    "not": operator.not_,
    "truth": operator.truth,
    "xor": lambda a, b: bool(a) != bool(b),
    "tuple": lambda *items: items,
    "item": lambda value, key: plain(value[key]),
    "field": lambda value, name: plain(getattr(value, name)),
    "method": lambda value, name, *arguments: plain(getattr(value, name)(*arguments)),
    "element": element,
    "override": lambda a, b: _contexts(a).override(b),
    "project": lambda a, dimensions: _contexts(a).project(*dimensions),
    "hide": lambda a, dimensions: _contexts(a).hide(*dimensions),
    "range": lambda a, b: _contexts(a).range(b),
    "directed_range": lambda a, b: _contexts(a).range(b, directed=True),
    "context_set": lambda *members: ContextSet(members),
    "destination": _destination,
    "position": lambda dimension, tag: dimension.position(tag),
    "tag_at": lambda dimension, position: dimension.tag_at(position),
}

OPERATORS: dict[str, Operator] = {
    **{name: Operator(name, function) for name, function in _FUNCTIONS.items()},
    "iseod": Operator("iseod", lambda value: value is eod, sees_markers=True),
    "isbod": Operator("isbod", lambda value: value is bod, sees_markers=True),
}

EQUALITIES = frozenset({"eq", "ne"})
ORDERINGS = frozenset({"lt", "le", "gt", "ge"})


def _builtin(name: str) -> Operator:
    return OPERATORS[name]


def _pickled(op: Operator) -> tuple[Any, ...]:
    """A built-in operator is known by identity, so it must come back as itself."""
    if OPERATORS.get(op.name) is op:
        return _builtin, (op.name,)
    return Operator, (op.name, op.function, op.sees_markers)


copyreg.pickle(Operator, _pickled)


def apply(name: str, *operands: Node) -> Apply:
    return Apply(OPERATORS[name], operands)


def builtin_name(node: Node) -> str | None:
    """The name of the built-in operator that `node` applies, or None if it is anything else."""
    if isinstance(node, Apply) and OPERATORS.get(node.operator.name) is node.operator:
        return node.operator.name
    return None
