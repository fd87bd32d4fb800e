"""The states that the evidence lets a run start in, found without trying every state.

The answer may hold too many states, never too few: the search itself still reads each one.
"""

from collections.abc import Iterable, Iterator
from functools import reduce
from math import prod
from typing import TypeAlias

import numpy as np

from pylucid.contexts import Dimension
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.nodes import Apply, Constant, If, Node, Tag
from pylucid.expressions.walking import children, postorder
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import Array, Sort
from pylucid.reconstruction.explicit.space import Space
from pylucid.reconstruction.questions.question import Question, Stretch
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.vocabulary import AS_TRUTH

Box: TypeAlias = dict[Dimension, Array]
"""The positions that some dimensions may be at. The others may be anywhere."""

MAX_BOXES = 4096
MAX_NESTING = 20

PAIR_BYTES = 200
"""About what a start costs in plain Python."""


class Starts:
    """With `and_end`, only the states that can also be a run's last."""

    def __init__(self, space: Space, question: Question, *, and_end: bool = False) -> None:
        self._space = space
        self._words = space.system.vocabulary
        stories = [story for story in question.stories() if not any(s.throughout for s in story)]
        if and_end:
            stories += [story[::-1] for story in stories]
        self._boxes = _all_of(_any_of(self._where(p.node) for p in _openers(s)) for s in stories)

    @property
    def count(self) -> int:
        return sum(prod(map(len, self._sides(box).values())) for box in self._boxes)

    def __iter__(self) -> Iterator[Array]:
        """State numbers in batches. Where boxes overlap, a state comes more than once."""
        space = self._space
        for sides in map(self._sides, self._boxes):
            size = prod(map(len, sides.values()))
            for start in range(0, size, space.batch_size):
                rest = np.arange(start, min(start + space.batch_size, size))
                states = np.zeros(len(rest), dtype=space.dtype)
                for dimension, positions in reversed(sides.items()):
                    rest, chosen = np.divmod(rest, len(positions))
                    states += positions[chosen].astype(space.dtype) * space.strides[dimension]
                yield states

    def each(self, meter: Meter) -> Iterator[int]:
        for states in self:
            meter.tick()
            yield from states.tolist()

    def listed(self, meter: Meter) -> list[int]:
        meter.admit(self.count)
        meter.reserve(PAIR_BYTES * self.count)
        return sorted(self.each(meter))

    def _sides(self, box: Box) -> Box:
        dimensions = self._space.system.states.dimensions
        return {d: box[d] if d in box else np.arange(len(d.tags or ())) for d in dimensions}

    def _where(self, node: Node, nesting: int = 0) -> list[Box]:
        """Boxes that hold every state in which the node can be true."""
        if isinstance(node, Constant) and node.value is False:
            return []
        for split, join in ((_conjuncts, _all_of), (_disjuncts, _any_of)):
            if split(node) and nesting < MAX_NESTING:
                leaves = (leaf for leaf in postorder([node], split) if not split(leaf))
                return join(self._where(leaf, nesting + 1) for leaf in leaves)
        return [self._box(self._words.formula(node))]

    def _box(self, formula: Formula) -> Box:
        if len(formula.reads) != 1 or not formula.is_local or self._words.reads_event(formula.node):
            return {}
        [dimension] = formula.reads
        if builtin_name(formula.node) == "eq":
            match children(formula.node):
                case (Tag(), Constant(tag)) if dimension.has(tag):
                    return {dimension: np.array([dimension.position(tag)])}
        column = self._space.along(formula, dimension)
        return {} if column.sort is Sort.CODE else {dimension: np.flatnonzero(column.array)}


def _openers(story: Iterable[Stretch]) -> Iterator[Formula]:
    """The properties of which one must hold in the first step."""
    for stretch in story:
        if stretch.most != 0:
            yield stretch.property
        if stretch.least:
            return


def _conjuncts(node: Node) -> tuple[Node, ...]:
    """Parts that are all true if the node is."""
    match node:
        case Apply() if builtin_name(node) in ("bitand", "truth") or node.operator is AS_TRUTH:
            return node.operands
        case If(condition, then, Constant(False)):
            return condition, then
        case If(_, Constant(False), otherwise):
            return (otherwise,)
    return ()


def _disjuncts(node: Node) -> tuple[Node, ...]:
    """Parts of which one is true if the node is."""
    match node:
        case Apply() if builtin_name(node) == "bitor":
            return node.operands
        case If(condition, Constant(True), otherwise):
            return condition, otherwise
    return ()


def _any_of(choices: Iterable[list[Box]]) -> list[Box]:
    boxes = [box for choice in choices for box in choice]
    if not all(boxes):
        return [{}]
    # Boxes on the same single dimension are joined, so that long lists of tags stay one box.
    single: dict[Dimension, list[Array]] = {}
    for box in boxes:
        if len(box) == 1:
            [(dimension, positions)] = box.items()
            single.setdefault(dimension, []).append(positions)
    joined = [{d: np.unique(np.concatenate(parts))} for d, parts in single.items()]
    return joined + [box for box in boxes if len(box) > 1]


def _all_of(demands: Iterable[list[Box]]) -> list[Box]:
    return reduce(_both, sorted(demands, key=len), [{}])


def _both(left: list[Box], right: list[Box]) -> list[Box]:
    if len(left) > 1 and len(left) * len(right) > MAX_BOXES:
        return left
    return [box for a in left for b in right if (box := _meet(a, b)) is not None]


def _meet(left: Box, right: Box) -> Box | None:
    narrowed = {d: np.intersect1d(left[d], p) if d in left else p for d, p in right.items()}
    return left | narrowed if all(map(len, narrowed.values())) else None
