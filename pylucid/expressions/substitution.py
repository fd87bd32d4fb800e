"""Calling a function by name: a copy of its body with the arguments put in."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple, cast

from pylucid.contexts import Context, ContextSet, Dimension, trusted_context
from pylucid.expressions.nodes import Call, Constant, Function, Node, Parameter, Variable, Where
from pylucid.expressions.walking import Part, dimensions_named, postorder, rebuilt, references


class _Place(NamedTuple):
    """A part, with the local dimensions that are in force there and that it mentions."""

    part: Part
    locals: frozenset[Dimension] = frozenset()


class Template:
    """A function's body, with the places that differ from call to call found once."""

    def __init__(self, function: Function) -> None:
        self.function = function
        self._users: dict[Part, list[Part]] = defaultdict(list)
        body: Part = function.definition
        parts: list[Part] = list(postorder([body], self._inside))
        for part in parts:
            for used in self._inside(part):
                self._users[used].append(part)
        self._varying = self._leading_to(function.parameters)
        self._varying |= self._mentioning(function.dimensions, parts)
        wheres = (part for part in self._varying if isinstance(part, Where))
        self._mentions = {d: self._mentioning([d], parts) for w in wheres for d in w.dimensions}
        self._root = _Place(function.definition)
        places = list(filter(self._differs, postorder([self._root], self._below)))
        self._names = [p for p in places if isinstance(p.part, Variable | Function)]
        # Every cycle passes through a name, so without them each place follows its children.
        names = set(self._names)
        ordered = postorder(places, lambda p: () if p in names else self._below(p))
        self._nodes = [p for p in ordered if self._differs(p) and p not in names]

    def instance(self, call: Call) -> Node:
        """`E'[id ← E]`. Local dimensions are renamed, so that they capture no argument's."""
        actual = dict(zip(self.function.dimensions, call.dimensions, strict=True))
        fresh = {d: d.fresh() for d in self._mentions}
        arguments = dict(zip(self.function.parameters, call.arguments, strict=True))

        def renaming(locals_: Iterable[Dimension]) -> _Renaming:
            return _Renaming(actual | {d: fresh[d] for d in locals_})

        copies = {p: _undefined_copy(p.part, renaming(p.locals)) for p in self._names}
        for place in self._nodes:
            if isinstance(place.part, Parameter):
                copies[place] = arguments[place.part]
            else:
                parts = [copies.get(below, below.part) for below in self._below(place)]
                copies[place] = renaming(self._in_force(place)).node(place.part, parts)
        for place in self._names:
            [body] = self._below(place)
            name = cast("Variable | Function", copies[place])
            name.define(cast("Node", copies.get(body, body.part)))
        return cast("Node", copies.get(self._root, self._root.part))

    def _inside(self, part: Part) -> Iterable[Part]:
        return (other for other in references(part) if not self._is_shadowed_by(other))

    def _is_shadowed_by(self, part: Part) -> bool:
        """The function, and every copy of it, gives the same names meanings of its own."""
        names = self.function.parameters, self.function.dimensions
        return isinstance(part, Function) and (part.parameters, part.dimensions) == names

    def _differs(self, place: _Place) -> bool:
        return place.part in self._varying or bool(place.locals)

    def _in_force(self, place: _Place) -> frozenset[Dimension]:
        if isinstance(place.part, Where) and place.part in self._varying:
            return place.locals.union(d for d in place.part.dimensions if d.outer is None)
        return place.locals

    def _below(self, place: _Place) -> list[_Place]:
        in_force = self._in_force(place)
        return [
            _Place(part, frozenset(d for d in in_force if part in self._mentions[d]))
            for part in (references(place.part) if self._differs(place) else ())
        ]

    def _mentioning(self, dimensions: Iterable[Dimension], parts: list[Part]) -> set[Part]:
        roots = set(dimensions)
        naming = (p for p in parts if roots and any(d.root in roots for d in _dimensions_in(p)))
        return self._leading_to(naming)

    def _leading_to(self, targets: Iterable[Part]) -> set[Part]:
        return set(postorder(targets, self._users.__getitem__))


class _Renaming(dict[Dimension, Dimension]):
    def __missing__(self, d: Dimension) -> Dimension:
        return d if d.outer is None or d.member is None else d.member.inside(self[d.outer])

    def node(self, node: Part, parts: list[Part]) -> Node:
        if isinstance(node, Constant):
            return Constant(self.value(node.value))
        if isinstance(node, Call):
            *arguments, function = parts
            node = Call(cast("Function", function), node.dimensions, node.arguments)
            parts = arguments
        return rebuilt(cast("Node", node), cast("list[Node]", parts), self.__getitem__)

    def value(self, value: object) -> object:
        if isinstance(value, Context):
            return trusted_context((self[d], tag) for d, tag in value.items())
        if isinstance(value, ContextSet):
            return ContextSet(cast("Context", self.value(member)) for member in value)
        if type(value) is tuple:
            return tuple(map(self.value, value))
        return self[value] if isinstance(value, Dimension) else value


def _undefined_copy(name: Part, renaming: _Renaming) -> Part:
    if isinstance(name, Function):
        return Function(name.name, tuple(renaming[d] for d in name.dimensions), name.parameters)
    return Variable(cast("Variable", name).name)


def _dimensions_in(part: Part) -> Iterable[Dimension]:
    """The dimensions that a part names, as syntax or inside a constant."""
    return _held(part.value) if isinstance(part, Constant) else dimensions_named(part)


def _held(value: object) -> Iterable[Dimension]:
    if isinstance(value, Context | ContextSet | tuple):
        return (dimension for item in value for dimension in _held(item))
    return (value,) if isinstance(value, Dimension) else ()
