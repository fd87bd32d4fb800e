"""What rules and stories are made of: constants, times and conditions."""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from functools import partial, reduce
from typing import Any

from pylucid.contexts import Context, Dimension
from pylucid.errors import LucidValueError, TagError, did_you_mean
from pylucid.expressions.algebra import apply, builtin_name
from pylucid.expressions.nodes import Apply, Constant, Node, Tag
from pylucid.expressions.printing.notation import quoted
from pylucid.forensic import properties
from pylucid.forensic.properties import Phrase
from pylucid.reconstruction.systems.system import System
from pylucid.streams import Stream
from pylucid.syntax.cases.conditions import resolved, truth
from pylucid.syntax.cases.times import time_of
from pylucid.syntax.grammar import Steps, Tree
from pylucid.syntax.scope import Reader, Scope

_FOLDED = ("add", "sub", "neg", "pos")


class Terms:
    def __init__(self, reader: Reader) -> None:
        self._reader, self._source = reader, reader.source

    def constant(self, tree: Tree, scope: Scope) -> Steps[Any]:
        node = yield self._reader.build(tree, scope)
        with self._source.blaming(tree):
            value = _folded(node)
        if value is None:
            raise self._source.error(tree, "expected a constant, or the name of one")
        return value.value

    def time(self, tree: Tree, scope: Scope) -> Steps[Any]:
        written = yield self.constant(tree, scope)
        with self._source.blaming(tree):
            return time_of(written)

    def condition(self, tree: Tree, scope: Scope) -> Steps[Any]:
        """A Boolean stream, a context or a context set; or a tag alone, or a set of tags."""
        node = yield self._reader.build(tree, scope)
        match resolved(node):
            case Constant(value=str(tag)):
                return (yield self._any_of([tag], tree, scope))
            case Constant(value=frozenset() as tags) if all(isinstance(t, str) for t in tags):
                return (yield self._any_of(sorted(tags), tree, scope))
            case Constant(value=value):
                return value
            case Tag(dimension=d) if not all(isinstance(tag, bool) for tag in d.tags or [0]):
                raise self._source.error(tree, f"the tag of {d} is not true or false; compare it")
        return Stream(truth(node, tree, self._source))

    def observed(self, tree: Tree, scope: Scope) -> Steps[Any]:
        """A condition, in which an implied dimension stands for a model's of the same name."""
        stated = yield self.condition(tree, scope)
        if isinstance(stated, Context) and any(scope.fallbacks.get(d.name) is d for d in stated):
            return Phrase(partial(properties.describe, stated), partial(_by_name, stated))
        return stated

    def _any_of(self, tags: Sequence[str], tree: Tree, scope: Scope) -> Steps[object]:
        dimensions = []
        for entry in scope.roles():
            dimensions.append((yield self._reader.dimension([entry.token], entry.scope)))
        if not dimensions:
            text = " or ".join(map(quoted, tags))
            return Phrase(lambda: text, lambda system: _having(tags, _dimensions(system)))
        with self._source.blaming(tree):
            return Stream(_having(tags, dimensions))


def _folded(node: Node) -> Constant | None:
    """`(-slack, slack)` and `1 hour + 30 minutes` are constants too."""
    node = resolved(node)
    if not isinstance(node, Apply) or builtin_name(node) not in (*_FOLDED, "tuple"):
        return node if isinstance(node, Constant) else None
    parts = list(map(_folded, node.operands))
    values = [part.value for part in parts if part is not None]
    is_sum = all(isinstance(value, int | float | timedelta) for value in values)
    if len(values) < len(parts) or not (is_sum or builtin_name(node) == "tuple"):
        return None
    return Constant(node.operator.function(*values))


def _dimensions(system: System) -> tuple[Dimension, ...]:
    return (*system.states.dimensions, *system.events.dimensions)


def _having(tags: Iterable[str], dimensions: Sequence[Dimension]) -> Node:
    """A tag alone says that the one dimension with such a tag stands at it."""
    tests = (apply("eq", Tag(_owner(tag, dimensions)), Constant(tag)) for tag in tags)
    return reduce(partial(apply, "bitor"), tests)


def _owner(tag: str, dimensions: Sequence[Dimension]) -> Dimension:
    having = [dimension for dimension in dimensions if dimension.has(tag)]
    if len(having) > 1:
        raise LucidValueError(
            f"{quoted(tag)} is a tag of both {having[0]} and {having[1]}; "
            f"say which, as in {having[0]} == {quoted(tag)}"
        )
    if not having:
        known = (t for d in dimensions if isinstance(d.tags, tuple) for t in d.tags)
        raise TagError(f"the model has no tag {quoted(tag)}{did_you_mean(tag, known)}")
    return having[0]


def _by_name(pairs: Context, system: System) -> Node:
    known = {dimension.name: dimension for dimension in _dimensions(system)}
    for name in (dimension.name for dimension in pairs):
        if name not in known:
            raise LucidValueError(f"the model has no dimension {name}{did_you_mean(name, known)}")
    return properties.node_of(Context({known[d.name]: tag for d, tag in pairs.items()}))
