"""The nodes that every expression is made of.

A node is data: it computes nothing, never changes, and is equal only to itself. The graph may
have cycles, all of which pass through a `Variable` or a `Function`.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from pylucid.contexts import Dimension
from pylucid.errors import DefinitionError


@dataclass(frozen=True, eq=False)
class Operator:
    """A function on values, which a stream applies point by point."""

    name: str
    function: Callable[..., Any]
    sees_markers: bool = False
    """Any other operator passes on the first marker among its operands, and demands no more."""


class Passing:
    """A node that may pass on the values of others. The module `origins` notes here of which."""

    __slots__ = ("origins", "passed")


@dataclass(frozen=True, eq=False, slots=True)
class Constant:
    value: Any


@dataclass(frozen=True, eq=False, slots=True)
class Tag:
    """`#.d`"""

    dimension: Dimension


@dataclass(frozen=True, eq=False, slots=True)
class Here:
    """`#`: the current context, as a value."""


@dataclass(frozen=True, eq=False, slots=True)
class Apply:
    """`f(E1, ..., En)` for a data operator f."""

    operator: Operator
    operands: tuple[Node, ...]


@dataclass(frozen=True, eq=False, slots=True)
class If(Passing):
    """`if E then E' else E'' fi`. A marker as the condition is the result."""

    condition: Node
    then: Node
    otherwise: Node


@dataclass(frozen=True, eq=False, slots=True)
class At(Passing):
    """`E @.d E'`. A marker as the tag is the result."""

    body: Node
    dimension: Dimension
    tag: Node


@dataclass(frozen=True, eq=False, slots=True)
class AtContext(Passing):
    """`E @ E'`, where E' is a context; a context set gives a dict of E's value at each member."""

    body: Node
    context: Node


@dataclass(frozen=True, eq=False, slots=True)
class BuildContext:
    """`[d1:E1, ..., dn:En]`. The first marker among the tags is the result."""

    dimensions: tuple[Dimension, ...]
    tags: tuple[Node, ...]


@dataclass(frozen=True, eq=False, slots=True)
class Where(Passing):
    """`E where dimension d1, ..., dn; end`: inside, each starts at its first tag."""

    body: Node
    dimensions: tuple[Dimension, ...]


@dataclass(frozen=True, eq=False, slots=True)
class Derived(Passing):
    """An operator such as `fby` or `wvr`, which `equations` defines by the nodes above."""

    name: str
    operands: tuple[Node, ...]
    dimension: Dimension | None = None


@dataclass(frozen=True, eq=False, slots=True)
class Parameter:
    """Stands for an argument in the body of a `Function`."""

    name: str


@dataclass(frozen=True, eq=False, slots=True)
class Call:
    """`f.d1...dk(E1, ..., En)`, by name."""

    function: Function
    dimensions: tuple[Dimension, ...]
    arguments: tuple[Node, ...]


class _Defined:
    """A name that gets its definition once, after it is made, so that it can occur in it."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._definition: Node | None = None

    @property
    def is_defined(self) -> bool:
        return self._definition is not None

    @property
    def definition(self) -> Node:
        if self._definition is None:
            raise DefinitionError(
                f"{self.name} is used but was never defined; call {self.name}.define(...) first"
            )
        return self._definition

    def define(self, definition: Node) -> None:
        if self._definition is not None:
            raise DefinitionError(f"{self.name} is defined twice; a name has one definition")
        self._definition = definition


class Variable(_Defined):
    """`id = E`"""

    is_auxiliary = False
    """Whether it belongs to an operator's equation, so that its name means nothing to users."""


class Function(_Defined):
    """`id.d1...dk(id1, ..., idn) = E`

    Given `trace`, it gets its definition from that when first asked. So Python functions can
    call each other before all of them exist.
    """

    def __init__(
        self,
        name: str,
        dimensions: tuple[Dimension, ...],
        parameters: tuple[Parameter, ...],
        trace: Callable[[], Node] | None = None,
    ) -> None:
        super().__init__(name)
        self.dimensions = dimensions
        self.parameters = parameters
        self._trace = trace

    @property
    def is_defined(self) -> bool:
        return self._trace is not None or super().is_defined

    @property
    def definition(self) -> Node:
        if self._trace is not None and self._definition is None:
            self.define(self._trace())
            self._trace = None
        return super().definition


Node: TypeAlias = (
    Constant
    | Tag
    | Here
    | Apply
    | If
    | At
    | AtContext
    | BuildContext
    | Where
    | Derived
    | Parameter
    | Call
    | Variable
)
