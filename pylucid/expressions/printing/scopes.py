"""Which scope each part of an expression belongs in.

Nodes refer to each other directly, and text does so by names in nested scopes. A part's home is
the innermost function or `where` clause whose parameter or dimension it depends on.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from typing import TypeAlias

from pylucid.contexts import Dimension
from pylucid.errors import LimitError, UnsupportedError
from pylucid.expressions.nodes import Call, Constant, Function, Node, Parameter, Variable, Where
from pylucid.expressions.printing.literals import dimensions_in
from pylucid.expressions.substitution import Template
from pylucid.expressions.walking import Part, dimensions_named, postorder, references

Binder: TypeAlias = Function | Where
Local: TypeAlias = Parameter | Dimension

MAX_FUNCTIONS = 10_000
"""Python can make new functions for as long as it is asked for their definitions."""


class Scopes:
    def __init__(self, root: Node, *, exact: bool, as_called: bool = False) -> None:
        """With `as_called`, each function's local dimensions are renamed, as they are in a call."""
        self.root, self.exact, self._as_called = root, exact, as_called
        self.bodies: dict[Variable | Function, Node] = {}
        self._functions = count(1)
        roots: list[Part] = [root]
        self.parts = list(postorder(roots, self._discover))

        self.users: dict[Part, list[Part]] = defaultdict(list)
        self.binders: dict[Local, list[Binder]] = defaultdict(list)
        self._mentions: dict[Local, list[Part]] = defaultdict(list)
        for part in self.parts:
            self._index(part)

        self.home: dict[Part, Binder] = {}
        self.locals: set[Local] = set()
        """What is bound, and used only inside what binds it."""
        self._find_homes()

    @classmethod
    def of(cls, root: Node, *, exact: bool) -> "Scopes":
        scopes = cls(root, exact=exact)
        if scopes._escaped():
            scopes = cls(root, exact=exact, as_called=True)
        if exact and (escaped := scopes._escaped()):
            raise UnsupportedError(
                f"{escaped[0].name} belongs to a function and is also used outside it, "
                "which text cannot say; give the function one of its own"
            )
        return scopes

    def below(self, part: Part) -> tuple[Part, ...]:
        if isinstance(part, Variable | Function):
            return (self.bodies[part],) if part in self.bodies else ()
        return references(part)

    def free_dimensions(self) -> list[Dimension]:
        """Those that the outermost scope declares, each after the ones inside it."""
        used = [d for d in (*self._mentions, *self.binders) if isinstance(d, Dimension)]
        return [d for d in postorder(used, lambda d: d.inner) if d not in self.locals]

    def _discover(self, part: Part) -> tuple[Part, ...]:
        try:
            if isinstance(part, Variable | Function):
                self.bodies[part] = self._body(part)
        except Exception:
            # An undefined name, or a fault in the Python body of a function: show the name alone.
            if self.exact:
                raise
        return self.below(part)

    def _body(self, name: Variable | Function) -> Node:
        if isinstance(name, Function) and next(self._functions) > MAX_FUNCTIONS:
            raise LimitError(f"more than {MAX_FUNCTIONS:,} functions cannot be written as text")
        if isinstance(name, Function) and self._as_called:
            return Template(name).instance(Call(name, name.dimensions, name.parameters))
        return name.definition

    def _index(self, part: Part) -> None:
        for used in self.below(part):
            self.users[used].append(part)
        if isinstance(part, Function | Where):
            for local in dict.fromkeys(bound_by(part)):
                if isinstance(local, Dimension) and local.outer is not None:
                    self._mentions[local.root].append(part)
                else:
                    self.binders[local].append(part)
        elif isinstance(part, Parameter):
            self._mentions[part].append(part)
        else:
            held = dimensions_in(part.value) if isinstance(part, Constant) else ()
            for dimension in (*dimensions_named(part), *held):
                self._mentions[dimension.root].append(part)

    def _find_homes(self) -> None:
        inner = {d for local in (*self._mentions, *self.binders) for d in _inner(local)}
        dependents: dict[Part, set[Part]] = defaultdict(set)
        for local, binders in self.binders.items():
            regions = None if local in inner else self._regions(local, binders)
            if regions is not None:
                self.locals.add(local)
                for binder, region in zip(binders, regions, strict=True):
                    dependents[binder] |= region
        # An enclosing scope comes later in `parts`, so the innermost is written last.
        for part in reversed(self.parts):
            if isinstance(part, Function | Where):
                self.home.update(dict.fromkeys(dependents[part], part))

    def _regions(self, local: Local, binders: list[Binder]) -> list[set[Part]] | None:
        """For each binder, the parts in it that depend on `local`; None if any is also outside."""
        stops = set(binders)
        mentions = self._mentions.get(local, ())
        dependent = set(postorder(mentions, lambda p: (u for u in self.users[p] if u not in stops)))

        def inside(part: Part) -> Iterable[Part]:
            return (other for other in self.below(part) if other in dependent)

        regions = [set(postorder(inside(binder), inside)) for binder in binders]
        is_lexical = self.root not in dependent and sum(map(len, regions)) == len(dependent)
        return regions if is_lexical else None

    def _escaped(self) -> list[Local]:
        """What a call replaces, and yet is not local."""
        parameters = [part for part in self.parts if isinstance(part, Parameter)]

        def above(part: Part) -> Iterable[Part]:
            return () if isinstance(part, Function) else self.users[part]

        formals = (d for part in self.bodies if isinstance(part, Function) for d in part.dimensions)
        starts = [*parameters, *(part for d in formals for part in self._mentions.get(d, ()))]
        in_functions = set(postorder(starts, above))
        replaced = [
            local
            for local, binders in self.binders.items()
            if any(isinstance(binder, Function) or binder in in_functions for binder in binders)
        ]
        return [local for local in (*parameters, *replaced) if local not in self.locals]


def bound_by(binder: Binder) -> tuple[Local, ...]:
    return (*binder.dimensions, *(binder.parameters if isinstance(binder, Function) else ()))


def _inner(local: Local) -> Iterable[Dimension]:
    return postorder(local.inner, lambda d: d.inner) if isinstance(local, Dimension) else ()
