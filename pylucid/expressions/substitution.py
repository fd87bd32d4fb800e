"""Calling a function by name: a copy of its body with the arguments put in."""

from collections import defaultdict
from collections.abc import Iterable
from typing import cast

from pylucid.contexts import Context, ContextSet, Dimension, trusted_context
from pylucid.expressions.nodes import Call, Constant, Function, Node, Variable, Where
from pylucid.expressions.walking import (
    Part,
    children,
    dimensions_named,
    postorder,
    rebuilt,
    references,
)


class Template:
    """A function's body, with the parts that differ from call to call found once."""

    def __init__(self, function: Function) -> None:
        self.function = function
        body: Part = function.definition
        parts: list[Part] = list(postorder([body], self._inside))
        own = _leading_to(function.parameters, parts)
        self._locals = {d for part in own if isinstance(part, Where) for d in part.dimensions}
        bound = self._locals.union(function.dimensions)
        mentions = [p for p in parts if any(d.root in bound for d in _dimensions_in(p))]
        varying = own | _leading_to(mentions, parts)
        self._names = [p for p in parts if p in varying and isinstance(p, Variable | Function)]
        nodes: list[Node] = [p for p in parts if p in varying and not isinstance(p, Function)]
        self._nodes = [n for n in postorder(nodes, children) if n in varying]

    def _inside(self, part: Part) -> Iterable[Part]:
        return (other for other in references(part) if other is not self.function)

    def instance(self, call: Call) -> Node:
        """`E'[id ← E]`. Local dimensions are renamed, so that they capture no argument's."""
        renaming = _Renaming(zip(self.function.dimensions, call.dimensions, strict=True))
        renaming.update((d, d.fresh()) for d in self._locals)
        copies: dict[Part, Part] = {name: _undefined_copy(name, renaming) for name in self._names}
        copies.update(zip(self.function.parameters, call.arguments, strict=True))

        def copy(node: Node) -> Node:
            return cast("Node", copies.get(node, node))

        for node in self._nodes:
            if node not in copies:
                made = renaming.node(node, [copy(child) for child in children(node)])
                if isinstance(made, Call) and made.function in copies:
                    callee = cast("Function", copies[made.function])
                    made = Call(callee, made.dimensions, made.arguments)
                copies[node] = made
        for name in self._names:
            cast("Variable | Function", copies[name]).define(copy(name.definition))
        return copy(self.function.definition)


class _Renaming(dict[Dimension, Dimension]):
    def __missing__(self, d: Dimension) -> Dimension:
        return d if d.outer is None or d.member is None else d.member.inside(self[d.outer])

    def node(self, node: Node, parts: list[Node]) -> Node:
        if isinstance(node, Constant):
            return Constant(self.value(node.value))
        return rebuilt(node, parts, self.__getitem__)

    def value(self, value: object) -> object:
        if isinstance(value, Context):
            return trusted_context((self[d], tag) for d, tag in value.items())
        if isinstance(value, ContextSet):
            return ContextSet(cast("Context", self.value(member)) for member in value)
        if isinstance(value, tuple):
            return tuple(map(self.value, value))
        return self[value] if isinstance(value, Dimension) else value


def _undefined_copy(name: Variable | Function, renaming: _Renaming) -> Part:
    if isinstance(name, Variable):
        return Variable(name.name)
    return Function(name.name, tuple(renaming[d] for d in name.dimensions), name.parameters)


def _dimensions_in(part: Part) -> Iterable[Dimension]:
    """The dimensions that a part names, as syntax or inside a constant."""
    return _held(part.value) if isinstance(part, Constant) else dimensions_named(part)


def _held(value: object) -> Iterable[Dimension]:
    if isinstance(value, Context | ContextSet | tuple):
        return (dimension for item in value for dimension in _held(item))
    return (value,) if isinstance(value, Dimension) else ()


def _leading_to(targets: Iterable[Part], parts: list[Part]) -> set[Part]:
    users: dict[Part, list[Part]] = defaultdict(list)
    for part in parts:
        for used in references(part):
            users[used].append(part)
    return set(postorder(targets, users.__getitem__))
