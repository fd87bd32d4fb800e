"""Which scope each part of an expression belongs in.

Nodes refer to each other directly, and text does so by names in nested scopes. A part's home is
the innermost function or `where` clause whose parameter or dimension it depends on.
"""

from collections import defaultdict
from itertools import count
from typing import TypeAlias

from pylucid.contexts import Dimension
from pylucid.errors import LimitError, UnsupportedError
from pylucid.expressions.nodes import Constant, Function, Node, Parameter, Variable, Where
from pylucid.expressions.printing.literals import dimensions_in
from pylucid.expressions.walking import Part, dimensions_named, postorder, references

Binder: TypeAlias = Function | Where
Local: TypeAlias = Parameter | Dimension

MAX_FUNCTIONS = 10_000
"""Python can make new functions for as long as it is asked for their definitions."""


class Scopes:
    def __init__(self, root: Node, *, exact: bool) -> None:
        self.root, self.exact = root, exact
        self.bodies: dict[Variable | Function, Node] = {}
        self._functions = count(1)
        roots: list[Part] = [root]
        self.parts = list(postorder(roots, self._discover))

        self.users: dict[Part, list[Part]] = defaultdict(list)
        self._mentions: dict[Local, list[Part]] = defaultdict(list)
        for part in self.parts:
            for used in self._below(part):
                self.users[used].append(part)
            for local in _mentioned_by(part):
                self._mentions[local].append(part)

        self.home: dict[Part, Binder] = {}
        self.binder: dict[Local, Binder] = {}
        """For what is used only inside one function or `where` clause, that one."""
        self._find_homes()
        if exact:
            self._refuse_escapes()

    def free_dimensions(self) -> list[Dimension]:
        """Those that the outermost scope declares, each after the ones inside it."""
        used = [d for d in self._mentions if isinstance(d, Dimension)]
        return [d for d in postorder(used, lambda d: d.inner) if d not in self.binder]

    def bound_by(self, binder: Binder) -> list[Local]:
        return [local for local in _own(binder) if self.binder.get(local) is binder]

    def _below(self, part: Part) -> tuple[Part, ...]:
        if isinstance(part, Variable | Function):
            return (self.bodies[part],) if part in self.bodies else ()
        return references(part)

    def _discover(self, part: Part) -> tuple[Part, ...]:
        try:
            if isinstance(part, Function) and next(self._functions) > MAX_FUNCTIONS:
                raise LimitError(f"more than {MAX_FUNCTIONS:,} functions cannot be written as text")
            if isinstance(part, Variable | Function):
                self.bodies[part] = part.definition
        except Exception:
            # An undefined name, or a fault in the Python body of a function: show the name alone.
            if self.exact:
                raise
        return self._below(part)

    def _find_homes(self) -> None:
        outer = [d for d in self._mentions if isinstance(d, Dimension)]
        nested = set(postorder((inner for d in outer for inner in d.inner), lambda d: d.inner))
        # An enclosing scope comes later in `parts`. So it has the first claim on a dimension, and
        # the innermost home is the one that is written last.
        for part in reversed(self.parts):
            if isinstance(part, Function | Where):
                for local in _own(part):
                    if local not in nested and local in self._mentions and local not in self.binder:
                        self._claim(local, part)

    def _claim(self, local: Local, binder: Binder) -> None:
        """Make it local, if every way from the root to a mention of it leads through the binder."""
        mentions = self._mentions[local]
        inside = set(postorder(mentions, lambda part: () if part is binder else self.users[part]))
        inside.discard(binder)
        if self.root not in inside:
            self.binder[local] = binder
            self.home.update(dict.fromkeys(inside, binder))

    def _refuse_escapes(self) -> None:
        for part in self.parts:
            for local in _mentioned_by(part) if isinstance(part, Function | Parameter) else ():
                if local not in self.binder:
                    raise UnsupportedError(
                        f"{local.name} belongs to a function and is also used outside it, "
                        "which text cannot say"
                    )


def _own(binder: Binder) -> list[Local]:
    parameters = binder.parameters if isinstance(binder, Function) else ()
    return [*dict.fromkeys(binder.dimensions), *parameters]


def _mentioned_by(part: Part) -> list[Local]:
    if isinstance(part, Function):
        return _own(part)
    if isinstance(part, Parameter):
        return [part]
    held = dimensions_in(part.value) if isinstance(part, Constant) else ()
    return [dimension.root for dimension in (*dimensions_named(part), *held)]
