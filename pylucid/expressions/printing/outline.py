"""What gets a name when an expression is written down, and in which `where` clause.

Nodes refer to each other directly, and text does so by names in nested scopes. A definition is put
in the innermost scope whose parameter or dimension it depends on.
"""

from collections import ChainMap, defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from typing import TypeAlias

from pylucid.contexts import Dimension
from pylucid.errors import LimitError, UnsupportedError
from pylucid.expressions.nodes import Constant, Function, Node, Parameter, Variable, Where
from pylucid.expressions.printing.literals import dimensions_in
from pylucid.expressions.printing.notation import ANONYMOUS, DEFAULT_DIMENSION, is_default
from pylucid.expressions.walking import Part, children, dimensions_named, postorder, references

Binder: TypeAlias = Function | Where
Scope: TypeAlias = Binder | None
"""None is the outermost scope."""
Local: TypeAlias = Parameter | Dimension

MAX_REPEATED = 12
"""A shared expression of more nodes than this is named, and written once."""
MAX_DEPTH = 100
"""An expression is named where it would nest deeper than this."""
MAX_FUNCTIONS = 10_000
"""Python can make new functions for as long as it is asked for their definitions."""


class Outline:
    def __init__(self, root: Node, *, exact: bool) -> None:
        self.root, self.exact = root, exact
        self.below: dict[Part, tuple[Part, ...]] = {}
        self._functions = count(1)
        roots: list[Part] = [root]
        self.parts = list(postorder(roots, self._look_below))
        self.users: dict[Part, list[Part]] = defaultdict(list)
        self._mentions: dict[Local, list[Part]] = defaultdict(list)
        self._binders: dict[Local, list[Binder]] = defaultdict(list)
        for part in self.parts:
            self._index(part)

        self.home: dict[Part, Binder] = {}
        self.locals: set[Local] = set()
        self._find_homes()
        self.dimensions = self._free_dimensions()
        self.definitions: dict[Scope, list[Part]] = defaultdict(list)
        for part in self._named():
            self.definitions[self.home.get(part)].append(part)
        self.names: dict[Part | Dimension, str] = {}
        self._choose_names()

    def _look_below(self, part: Part) -> tuple[Part, ...]:
        try:
            if isinstance(part, Function) and next(self._functions) > MAX_FUNCTIONS:
                raise LimitError(f"more than {MAX_FUNCTIONS:,} functions cannot be written as text")
            below = (part.definition,) if isinstance(part, Variable) else references(part)
        except Exception:
            if self.exact:
                raise
            below = ()
        self.below[part] = below
        return below

    def _index(self, part: Part) -> None:
        for used in self.below[part]:
            self.users[used].append(part)
        if isinstance(part, Function | Where):
            for local in bound_by(part):
                self._binders[local].append(part)
        elif isinstance(part, Parameter):
            self._mentions[part].append(part)
        else:
            held = dimensions_in(part.value) if isinstance(part, Constant) else ()
            for dimension in (*dimensions_named(part), *held):
                self._mentions[dimension.root].append(part)

    def _find_homes(self) -> None:
        inner = {d for local in (*self._mentions, *self._binders) for d in _inner(local)}
        dependents: dict[Part, set[Part]] = defaultdict(set)
        for local, binders in self._binders.items():
            regions = None if local in inner else self._regions(local, binders)
            if regions is not None:
                self.locals.add(local)
                for binder, region in zip(binders, regions, strict=True):
                    dependents[binder] |= region
        # An enclosing scope comes later in `parts`, so the innermost is written last.
        for part in reversed(self.parts):
            if isinstance(part, Function | Where):
                self.home.update(dict.fromkeys(dependents[part], part))
        if self.exact:
            self._refuse_escapes()

    def _regions(self, local: Local, binders: list[Binder]) -> list[set[Part]] | None:
        """For each binder, the parts in it that depend on `local`; None if any is also outside."""
        stops = set(binders)
        mentions = self._mentions.get(local, ())
        dependent = set(postorder(mentions, lambda p: (u for u in self.users[p] if u not in stops)))

        def inside(part: Part) -> Iterable[Part]:
            return (other for other in self.below[part] if other in dependent)

        regions = [set(postorder(inside(binder), inside)) for binder in binders]
        is_lexical = self.root not in dependent and sum(map(len, regions)) == len(dependent)
        return regions if is_lexical else None

    def _refuse_escapes(self) -> None:
        """A call renames its function's own dimensions, which only a scope can say in text."""
        parameters = [part for part in self.parts if isinstance(part, Parameter)]

        def above(part: Part) -> Iterable[Part]:
            return () if isinstance(part, Function) else self.users[part]

        starts: list[Part] = list(parameters)
        in_functions = set(postorder(starts, above))
        for local in (*parameters, *self._binders):
            binders = self._binders.get(local, [])
            is_renamed = any(isinstance(b, Function) or b in in_functions for b in binders)
            if local not in self.locals and (is_renamed or not binders):
                raise UnsupportedError(
                    f"{local.name} belongs to a function and is also used outside it, "
                    "which text cannot say; give the function one of its own"
                )

    def _free_dimensions(self) -> list[Dimension]:
        used = [d for d in (*self._mentions, *self._binders) if isinstance(d, Dimension)]
        return [d for d in postorder(used, lambda d: d.inner) if d not in self.locals]

    def _named(self) -> Iterator[Part]:
        """Variables and functions, outermost first; then what is too large to repeat or nest."""
        names = [p for p in reversed(self.parts) if isinstance(p, Variable | Function)]
        yield from (name for name in names if self.below[name])
        sizes: dict[Node, tuple[int, int]] = {}
        for node in postorder([p for p in self.parts if not isinstance(p, Function)], children):
            size = _weight(node) + sum(sizes[child][0] for child in children(node))
            depth = 1 + max((sizes[child][1] for child in children(node)), default=0)
            is_shared = len(self.users[node]) + (node is self.root) > 1
            if (is_shared and size > MAX_REPEATED) or (depth > MAX_DEPTH and node is not self.root):
                size = depth = 1
                yield node
            sizes[node] = size, depth

    def _choose_names(self) -> None:
        """No name hides another, though scopes that lie side by side may use the same."""
        taken: dict[Scope, ChainMap[str, int]] = {None: ChainMap({DEFAULT_DIMENSION: 1})}
        for dimension in self.dimensions:
            self._name_free(dimension, taken[None])
        everywhere = [local for local, binders in self._binders.items() if len(binders) > 1]
        undefined = [p for p in self.parts if isinstance(p, Variable | Function | Parameter)]
        undefined = [p for p in undefined if not self.below[p] and p not in self.locals]
        numbers = count(1)
        self._name([*self.definitions[None], *everywhere, *undefined], taken[None], numbers)
        for part in reversed(self.parts):
            if isinstance(part, Function | Where):
                taken[part] = taken[self.home.get(part)].new_child()
                self._name([*bound_by(part), *self.definitions[part]], taken[part], numbers)

    def _name_free(self, dimension: Dimension, taken: ChainMap[str, int]) -> None:
        name = dimension.name
        if is_default(dimension):
            self.names[dimension] = name
        elif name in taken and self.exact:
            raise UnsupportedError(
                f"two different dimensions are named {name}, which text cannot say; rename one"
            )
        else:
            self.names[dimension] = _unused(name, taken)

    def _name(
        self, things: list[Part | Dimension], taken: ChainMap[str, int], numbers: Iterator[int]
    ) -> None:
        for thing in things:
            if thing in self.names:
                continue
            if isinstance(thing, Variable | Function | Parameter | Dimension):
                name = f"v{thing.name}" if ANONYMOUS.fullmatch(thing.name) else thing.name
                self.names[thing] = _unused(name or "v", taken)
            else:
                self.names[thing] = next(f"_{n}" for n in numbers if f"_{n}" not in taken)


def bound_by(binder: Binder) -> tuple[Local, ...]:
    return (*binder.dimensions, *(binder.parameters if isinstance(binder, Function) else ()))


def _inner(local: Local) -> Iterable[Dimension]:
    return postorder(local.inner, lambda d: d.inner) if isinstance(local, Dimension) else ()


def _weight(node: Node) -> int:
    """A long constant counts for many nodes, and a scope is never repeated."""
    if isinstance(node, Constant) and isinstance(node.value, str | tuple | list):
        return 1 if isinstance(node.value, str) and len(node.value) < 200 else len(node.value)
    return MAX_REPEATED if isinstance(node, Where) else 1


def _unused(name: str, taken: ChainMap[str, int]) -> str:
    """`name`, or else `name_2`, `name_3`, ...; `taken` remembers how far each has got."""
    chosen, number = name, taken.get(name, 1)
    while chosen in taken:
        number += 1
        chosen = f"{name}_{number}"
    taken[chosen] = 1
    taken[name] = number
    return chosen
