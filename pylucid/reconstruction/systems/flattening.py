"""Turning a user's expression over a step into a flat one with the same values."""

from collections.abc import Generator, Iterable
from functools import lru_cache, reduce
from typing import Any, TypeAlias

from pylucid.contexts import Context, ContextSet, Dimension, eod, trusted_context
from pylucid.errors import LucidValueError, TagError
from pylucid.evaluation import reference
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS, builtin_name
from pylucid.expressions.dependence import free_dimensions
from pylucid.expressions.elapsed import Since
from pylucid.expressions.equations import unfold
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
    Parameter,
    Tag,
    Variable,
)
from pylucid.expressions.printing import brief
from pylucid.expressions.substitution import Template
from pylucid.expressions.walking import Part, children, dimensions_named, recurse, walk
from pylucid.reconstruction.systems.formulas import REMEMBERED
from pylucid.reconstruction.systems.vocabulary import Kind, Vocabulary
from pylucid.streams import TIME

Place: TypeAlias = tuple[Node, int]
"""A node, read so many steps after the current one."""

_STEPS = {"next": 1, "prev": -1}
_TAKE_NO_EVENT = EQUALITIES | {"not", "truth", "xor", "tuple", "iseod", "isbod"}


class Flattener:
    """Puts variables and functions in line, and pushes `prev` and `next` down to the tags.

    With `last_step`, the result also gives the missing event of a run's last step its meaning:
    in order with no tag, and a marker in arithmetic.
    """

    def __init__(
        self, vocabulary: Vocabulary, *, last_step: bool, inside: Iterable[Variable | Function] = ()
    ) -> None:
        self._words = vocabulary
        self._last_step = last_step
        self._done: dict[Place, Node] = {}
        self._open: set[Variable | Function] = set(inside)

    def __call__(self, node: Node) -> Node:
        try:
            return recurse(self._remembered, (node, 0))
        finally:
            self._open.clear()

    def _remembered(self, place: Place) -> Generator[Place, Node, Node]:
        if place not in self._done:
            self._done[place] = yield from self._flat(*place)
        return self._done[place]

    def _flat(self, node: Node, offset: int) -> Generator[Place, Node, Node]:
        match node:
            case Constant():
                return self._words.constant(node.value)
            case Tag(dimension) if dimension.outer is None and dimension is not TIME:
                return self._words.tag(dimension, offset)
            case Apply(Since() as since, (condition,)):
                test, wanted = children(self._words.since(since, self._in_event(condition)))
                return self._words.op("eq", (yield test, offset), wanted)
            case Apply():
                operands = yield from _each(node.operands, offset)
                return self._applied(node, operands)
            case If():
                parts = yield from _each((node.condition, node.then, node.otherwise), offset)
                return self._words.choice(*parts)
            case Derived("next" | "prev", (operand,), dimension) if dimension is TIME:
                return (yield operand, offset + _STEPS[node.name])
            case Derived("and" | "or"):
                return (yield unfold(node), offset)
            case Variable() if node not in self._open:
                return (yield from self._inside(node, node.definition, offset))
            case Call(function) if function not in self._open or not _is_recursive(function):
                return (
                    yield from self._inside(function, Template(function).instance(node), offset)
                )
        return self._sealed(node, offset)

    def _in_event(self, node: Node) -> Node:
        """Flat for a step that has an event, so that rules and stories share their timers."""
        return Flattener(self._words, last_step=False, inside=self._open)(node)

    def _inside(
        self, name: Variable | Function, body: Node, offset: int
    ) -> Generator[Place, Node, Node]:
        self._open.add(name)
        flat = yield body, offset
        self._open.discard(name)
        return flat

    def _applied(self, node: Apply, operands: list[Node]) -> Node:
        words, name = self._words, builtin_name(node)
        applied = words.apply(node.operator, *operands)
        if not self._last_step or name is None or name in _TAKE_NO_EVENT:
            return applied
        if not any(Kind.NO_EVENT in words.kinds[operand] for operand in operands):
            return applied
        varying = [operand for operand in operands if not isinstance(operand, Constant)]
        tests = [words.op("eq", operand, words.constant(None)) for operand in varying]
        no_event = reduce(lambda a, b: words.op("bitor", a, b), tests)
        return words.choice(no_event, words.constant(False if name in ORDERINGS else eod), applied)

    def _sealed(self, node: Node, offset: int) -> Node:
        """What has no flat form becomes one operator on the tags that it depends on."""
        read = self._dimensions_read(node)

        @lru_cache(REMEMBERED)
        def value(*tags: Any) -> Any:
            try:
                return reference.evaluate(node, trusted_context(zip(read, tags, strict=True)))
            except TagError:
                if any(tag is None for tag in tags):
                    return eod  # a missing event has no position to look anything up by
                raise

        if not read:
            return self._words.constant(value())
        operands = [self._words.tag(dimension, offset) for dimension in read]
        return self._words.apply(Operator(brief(node), value), *operands)

    def _dimensions_read(self, node: Node) -> list[Dimension]:
        parts = list(walk(node))
        if any(isinstance(part, Apply) and isinstance(part.operator, Since) for part in parts):
            raise LucidValueError(
                f"{brief(node)} has since(...) inside a recursion or under @; compare it outside"
            )
        free = free_dimensions(node)
        named = {d.root for part in parts for d in dimensions_named(part)}
        if TIME in (named if free is None else free) or any(map(self._roams, parts)):
            raise LucidValueError(
                f"{brief(node)} moves along time, but a property or a rule may only look a fixed"
                " number of steps away, with prev and next"
            )
        for dimension in sorted(named if free is None else free, key=str):
            self._words.look(dimension)
        return [d for d in self._words.dimensions if free is None or d in free]

    def _roams(self, part: Part) -> bool:
        """Whether the part reads the model's dimensions at some other time."""
        return moves_in_time(part) and any(
            isinstance(inner, Here | Parameter)
            or any(d.root in self._words.dimensions for d in dimensions_named(inner))
            for inner in walk(part.body if isinstance(part, At | AtContext) else part)
        )


def moves_in_time(part: Part) -> bool:
    """Whether the part may read what is inside it at another tag of `TIME`."""
    if not isinstance(part, AtContext):
        return not isinstance(part, Tag) and TIME in dimensions_named(part)
    match part.context:
        case Constant(Context() as context):
            return TIME in context
        case Constant(ContextSet() as contexts):
            return any(TIME in context for context in contexts)
    named = dimensions_named(part.context)
    return TIME in named or not named


def _is_recursive(function: Function) -> bool:
    return function in walk(function.definition)


def _each(nodes: tuple[Node, ...], offset: int) -> Generator[Place, Node, list[Node]]:
    flat = []
    for node in nodes:
        flat.append((yield node, offset))
    return flat
