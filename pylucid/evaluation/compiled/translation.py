"""Point-by-point expressions as Python source.

The source is made of this package's own words alone. Every value, function and name that comes
from a user is passed to it as an argument.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import count
from typing import Any, Final, Generic, TypeVar

from pylucid.contexts import Marker, bod, eod
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.extent import Markers
from pylucid.expressions.nodes import Apply, If, Node

P = TypeVar("P")

MISSING: Final = object()
"""Stands where a value is not yet known."""

MAX_NESTING = 16
"""How deep one Python expression goes, well inside what Python's parser takes."""

_INFIX = {
    "add": "+",
    "sub": "-",
    "mul": "*",
    "truediv": "/",
    "floordiv": "//",
    "mod": "%",
    "pow": "**",
    "lshift": "<<",
    "rshift": ">>",
    "bitand": "&",
    "bitor": "|",
    "bitxor": "^",
    "eq": "==",
    "ne": "!=",
    "lt": "<",
    "le": "<=",
    "gt": ">",
    "ge": ">=",
}
_SPELLINGS: dict[str | None, str] = {
    **{name: f"({{}} {symbol} {{}})" for name, symbol in _INFIX.items()},
    "neg": "(-{})",
    "not": "(not {})",
    "truth": "(not not {})",
    "iseod": "({} is eod)",
    "isbod": "({} is bod)",
}


class Steps:
    """Values that are computed in order, of which the first marker is the result."""

    def __init__(self, temporary: Callable[[], str]) -> None:
        self._temporary = temporary
        self._steps: list[tuple[str, str, bool]] = []

    def add(self, source: str, *, may_be_marker: bool = False) -> str:
        """Gives the name under which later steps find the value."""
        name = source if source.isidentifier() else self._temporary()
        if may_be_marker or name != source:
            self._steps.append((name, source, may_be_marker))
        return name

    def then(self, result: str) -> str:
        if not self._steps:
            return result
        checked = [name for name, _, may_be_marker in self._steps if may_be_marker]
        marker = checked[0] if len(checked) == 1 else self._temporary()
        tests = []
        for name, source, may_be_marker in self._steps:
            value = name if name == source else f"({name} := {source})"
            if not may_be_marker:
                tests.append(f"{value} is MISSING")  # never true: it is here for its assignment
            elif name == marker:
                tests.append(f"type({value}) is Marker")
            else:
                tests.append(f"type({marker} := {value}) is Marker")
        return f"({marker} if {' or '.join(tests)} else {result})"


class Translator(ABC, Generic[P]):
    """Writes one function. `P` is what a path needs to know of the place of evaluation."""

    def __init__(self, markers: Markers) -> None:
        self.markers = markers
        self.arguments: dict[str, Any] = {}
        self._numbers = count()

    @abstractmethod
    def source(self, node: Node, place: P) -> str:
        """A Python expression for the node's value."""

    def argument(self, value: object) -> str:
        """The name by which the source reaches a value."""
        name = f"k{len(self.arguments)}"
        self.arguments[name] = value
        return name

    def temporary(self) -> str:
        return f"v{next(self._numbers)}"

    def in_order(self, nodes: Sequence[Node], place: P) -> tuple[Steps, list[str]]:
        """Steps that find any marker among the nodes, and the source of each one's value."""
        steps, values = Steps(self.temporary), [self.source(node, place) for node in nodes]
        last = max((i for i, node in enumerate(nodes) if self.markers[node]), default=-1)
        for i in range(last + 1):
            values[i] = steps.add(values[i], may_be_marker=bool(self.markers[nodes[i]]))
        return steps, values

    def pointwise(self, node: Apply | If, place: P) -> str:
        if isinstance(node, If):
            steps, [condition] = self.in_order([node.condition], place)
            then, otherwise = self.source(node.then, place), self.source(node.otherwise, place)
            return steps.then(f"({then} if {condition} else {otherwise})")
        if node.operator.sees_markers:
            steps, values = Steps(self.temporary), [self.source(x, place) for x in node.operands]
        else:
            steps, values = self.in_order(node.operands, place)
        if spelling := _SPELLINGS.get(builtin_name(node)):
            return steps.then(spelling.format(*values))
        return steps.then(f"{self.argument(node.operator.function)}({', '.join(values)})")

    def function(self, parameters: Iterable[str], body: Iterable[str]) -> Callable[..., Any]:
        """The function of these parameters, and then of `arguments`, that runs these lines."""
        head = f"def compiled({', '.join([*parameters, *self.arguments])}):"
        return _compiled("\n".join([head, *indented(body)]))


def indented(lines: Iterable[str]) -> list[str]:
    return ["    " + line for line in lines]


@lru_cache(maxsize=1024)
def _compiled(source: str) -> Callable[..., Any]:
    namespace: dict[str, Any] = {"Marker": Marker, "MISSING": MISSING, "bod": bod, "eod": eod}
    exec(compile(source, "<compiled stream>", "exec"), namespace)
    function: Callable[..., Any] = namespace["compiled"]
    return function
