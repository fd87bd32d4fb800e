"""The ways to state what holds in a step, and their formulas over a given model."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from pylucid.contexts import Context, ContextLike, ContextSet, Dimension, trusted_context
from pylucid.errors import LucidTypeError
from pylucid.expressions.algebra import apply
from pylucid.expressions.elapsed import Measure
from pylucid.expressions.equations import FALSE, TRUE
from pylucid.expressions.nodes import Apply, Node, Operator, Tag
from pylucid.expressions.printing import brief
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.system import System
from pylucid.streams import Stream, as_node
from pylucid.streams.operands import holds_stream


@dataclass(frozen=True, eq=False)
class Phrase:
    """A property that can be written only once the model says which dimensions are events."""

    text: Callable[[], str]
    write: Callable[[System], Node]


Predicate: TypeAlias = Callable[[Context], object]
Condition: TypeAlias = bool | Stream[bool] | ContextLike | ContextSet
Property: TypeAlias = Condition | Predicate | Phrase


def checked(value: object) -> Property:
    """The value as a property that cannot change any more."""
    if isinstance(value, bool | Stream | Mapping | ContextSet):
        return frozen(value)
    if isinstance(value, Phrase) or callable(value):
        return value
    if isinstance(value, Measure):
        value.refuse()
    advice = f"; did you mean {value}.tag == ...?" if isinstance(value, Dimension) else ""
    raise LucidTypeError(
        "a property is a Boolean stream, a context, a context set or a function of the step,"
        f" got {value!r}{advice}"
    )


def frozen(condition: Condition) -> Condition:
    if not isinstance(condition, Mapping):
        return condition
    return Stream(_pairs(condition)) if holds_stream(dict(condition)) else Context(condition)


def node_of(condition: Condition) -> Node:
    if isinstance(condition, ContextSet):
        return _joined("bitor", map(_pairs, condition), FALSE)
    return _pairs(condition) if isinstance(condition, Mapping) else as_node(condition)


def describe(stated: Property, width: int = 200) -> str:
    if isinstance(stated, Phrase):
        return stated.text()
    if callable(stated):
        return f"{_name(stated)}(step)"
    return brief(node_of(stated), width)


class Formulas:
    """The formulas of properties over one model. Equal properties get the same one."""

    def __init__(self, system: System) -> None:
        self._system = system
        self._known: dict[object, Formula] = {}

    def __getitem__(self, stated: Property) -> Formula:
        key = stated.node if isinstance(stated, Stream) else stated
        if key not in self._known:
            self._known[key] = self._system.property(self._node(stated))
        return self._known[key]

    def _node(self, stated: Property) -> Node:
        if isinstance(stated, Phrase):
            return stated.write(self._system)
        if not callable(stated):
            return node_of(stated)
        dimensions = list(self._system.vocabulary.dimensions)

        def holds(*tags: object) -> bool:
            answer = stated(trusted_context(zip(dimensions, tags, strict=True)))
            if isinstance(answer, str | Mapping):
                raise LucidTypeError(
                    f"a predicate says whether something holds, but {_name(stated)} gave {answer!r}"
                )
            return bool(answer)

        return apply("truth", Apply(Operator(_name(stated), holds), tuple(map(Tag, dimensions))))


def _pairs(context: ContextLike) -> Node:
    for key in context:
        Context({key: None})  # refuses a key that is no dimension
    tests = (apply("eq", Tag(dimension), as_node(tag)) for dimension, tag in context.items())
    return _joined("bitand", tests, TRUE)


def _joined(name: str, nodes: Iterable[Node], empty: Node) -> Node:
    whole = empty
    for node in nodes:
        whole = node if whole is empty else apply(name, whole, node)
    return whole


def _name(predicate: Predicate) -> str:
    name = getattr(predicate, "__name__", type(predicate).__name__)
    return "a_python_function" if name == "<lambda>" else name
