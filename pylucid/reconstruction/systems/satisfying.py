"""Finding a step in which a flat condition holds, without trying every step.

It fixes one dimension at a time and simplifies what is left. Equal remainders are one node, so each
is searched once, and a condition that two events can never both meet is done with at the first.
"""

from collections.abc import Generator, Hashable, Mapping, Sequence
from contextlib import suppress
from functools import partial, reduce
from operator import or_
from typing import Any

from pylucid.contexts import Context, Dimension, Marker, trusted_context
from pylucid.errors import LimitError
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.nodes import Apply, Constant, If, Node, Tag
from pylucid.expressions.walking import rebuilt, recurse
from pylucid.reconstruction.systems.vocabulary import Kind, Vocabulary

_DECIDING = {"bitand": False, "bitor": True}


class Satisfier:
    """Fixes `dimensions` in their order. All its searches together simplify `effort` nodes.

    The dimensions of `given` stand at those values.
    """

    def __init__(
        self,
        words: Vocabulary,
        dimensions: Sequence[Dimension],
        effort: int,
        given: Mapping[Dimension, object] | None = None,
    ) -> None:
        self._given = given or {}
        self._words, self._dimensions, self._effort = words, dimensions, effort
        self._places = {dimension: place for place, dimension in enumerate(dimensions)}
        self._nodes: dict[Hashable, Node] = {}
        self._reads: dict[Node, int] = {}
        """For each simplified node, a bit for each dimension that it reads."""
        self._logical: set[Node] = set()
        self._hopeless: set[Node] = set()
        self._simplified: dict[tuple[Node, int, int], Node] = {}

    def step(self, condition: Node) -> Context | None:
        """A step in which it holds, or None if there is none; else `LimitError`."""
        tags = recurse(self._search, self._fixed(condition, -1, 0))
        if tags is None:
            return None
        return trusted_context((d, tags.get(d, d.first)) for d in self._words.dimensions)

    def _search(self, node: Node) -> Generator[Node, Any, dict[Dimension, object] | None]:
        if isinstance(node, Constant):
            return {} if node.value is True else None
        if node in self._hopeless:
            return None
        reads = self._reads[node]
        if not reads:
            raise LimitError("the condition depends on more than the tags of one step")
        place = (reads & -reads).bit_length() - 1
        dimension = self._dimensions[place]
        for position, tag in enumerate(dimension.tags or ()):
            if (rest := (yield self._fixed(node, place, position))) is not None:
                return {dimension: tag, **rest}
        self._hopeless.add(node)
        return None

    def _fixed(self, node: Node, place: int, position: int) -> Node:
        """The node with one dimension at one of its tags; with none, for the place -1."""
        return recurse(partial(self._remembered, place, position), node)

    def _remembered(self, place: int, position: int, node: Node) -> Generator[Node, Node, Node]:
        if place >= 0 and not self._reads[node] >> place & 1:
            return node
        if (key := (node, place, position)) not in self._simplified:
            self._effort -= 1
            if self._effort < 0:
                raise LimitError("the condition is too large to decide")
            self._simplified[key] = simple = yield from self._simple(node, place, position)
            if self._is_logical(node):
                self._logical.add(simple)
        return self._simplified[key]

    def _simple(self, node: Node, place: int, position: int) -> Generator[Node, Node, Node]:
        match node:
            case Constant():
                return self._constant(node.value)
            case Tag(dimension) if dimension in self._given:
                return self._constant(self._given[dimension])
            case Tag() if place >= 0:
                return self._constant(node.dimension.tag_at(position))
            case Tag():
                at = self._places.get(node.dimension)
                self._reads[node] = 0 if at is None else 1 << at
                return node
            case If():
                return (yield from self._choice(node))
        assert isinstance(node, Apply)
        deciding = _DECIDING.get(builtin_name(node) or "") if self._is_logical(node) else None
        parts = []
        for child in node.operands:
            parts.append(part := (yield child))
            if deciding is not None and isinstance(part, Constant) and part.value is deciding:
                return part
        return self._applied(node, parts)

    def _is_logical(self, node: Node) -> bool:
        return node in self._logical or self._words.kinds.get(node) is Kind.TRUTH

    def _choice(self, node: If) -> Generator[Node, Node, Node]:
        condition = yield node.condition
        if isinstance(condition, Constant):
            if isinstance(condition.value, Marker):
                return condition
            return (yield node.then if condition.value else node.otherwise)
        then, otherwise = (yield node.then), (yield node.otherwise)
        if then is otherwise and condition in self._logical:
            return then
        return self._like(node, [condition, then, otherwise])

    def _applied(self, node: Apply, parts: list[Node]) -> Node:
        values = [part.value for part in parts if isinstance(part, Constant)]
        if len(values) == len(parts):
            markers = [value for value in values if isinstance(value, Marker)]
            if markers and not node.operator.sees_markers:
                return self._constant(markers[0])
            with suppress(Exception):  # it stays as it is, and so undecided
                return self._constant(node.operator.function(*values))
        elif values and (name := builtin_name(node)) in _DECIDING and self._logical >= {*parts}:
            [rest] = (part for part in parts if not isinstance(part, Constant))
            return self._constant(values[0]) if values[0] is _DECIDING[name] else rest
        return self._like(node, parts)

    def _constant(self, value: object) -> Node:
        node = self._words.constant(value)
        self._reads[node] = 0
        return node

    def _like(self, node: Apply | If, parts: list[Node]) -> Node:
        key = (node.operator if isinstance(node, Apply) else If, *parts)
        if key not in self._nodes:
            self._nodes[key] = made = rebuilt(node, parts)
            self._reads[made] = reduce(or_, (self._reads[part] for part in parts), 0)
        return self._nodes[key]
