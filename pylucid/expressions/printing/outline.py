"""What gets a name when an expression is written down, and which name."""

from collections import ChainMap, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import TypeAlias

from pylucid.contexts import Dimension
from pylucid.errors import UnsupportedError
from pylucid.expressions.elapsed import Since
from pylucid.expressions.nodes import Apply, Constant, Function, Node, Parameter, Variable, Where
from pylucid.expressions.printing.notation import ANONYMOUS, is_default
from pylucid.expressions.printing.scopes import Binder, Scopes
from pylucid.expressions.walking import Part, children, postorder

Scope: TypeAlias = Binder | None
"""None is the outermost scope."""

Taken: TypeAlias = ChainMap[str, int]
"""The names in sight, each with the last number that was put after it."""

MAX_REPEATED = 12
"""A shared expression of more nodes than this is named, and written once."""
MAX_DEPTH = 100
"""An expression is named where it would nest deeper than this."""


class Outline:
    def __init__(self, root: Node, *, exact: bool, reserved: Iterable[str] = ()) -> None:
        """No variable or function gets a `reserved` name."""
        self.scopes = Scopes(root, exact=exact)
        self._free = self.scopes.free_dimensions()
        self.definitions: dict[Scope, list[Part]] = defaultdict(list)
        for part in self._named():
            self.definitions[self.scopes.home.get(part)].append(part)
        self.names: dict[Part | Dimension, str] = {}
        self._numbers = count(1)
        self._choose_names({*reserved, *_built_ins(self.scopes.parts)})

    def declared(self, scope: Scope) -> Sequence[Dimension]:
        """The dimensions that a scope declares."""
        if scope is None:
            return [d for d in self._free if not is_default(d)]
        own = self.scopes.bound_by(scope) if isinstance(scope, Where) else ()
        return [d for d in own if isinstance(d, Dimension)]

    def inside(self, where: Where) -> Node:
        """Its body, with the dimensions that it cannot declare because they are also outside."""
        others = tuple(d for d in where.dimensions if self.scopes.binder.get(d) is not where)
        return Where(where.body, others) if others else where.body

    def _named(self) -> Iterator[Part]:
        """Variables and functions, outermost first; then what is too large to repeat or nest."""
        parts, root = self.scopes.parts, self.scopes.root
        yield from (part for part in reversed(parts) if part in self.scopes.bodies)
        sizes: dict[Node, tuple[int, int]] = {}
        for node in postorder([p for p in parts if not isinstance(p, Function)], children):
            size = _weight(node) + sum(sizes[child][0] for child in children(node))
            depth = 1 + max((sizes[child][1] for child in children(node)), default=0)
            is_shared = len(self.scopes.users[node]) + (node is root) > 1
            if (is_shared and size > MAX_REPEATED) or (depth > MAX_DEPTH and node is not root):
                size = depth = 1
                yield node
            sizes[node] = size, depth

    def _choose_names(self, reserved: Iterable[str]) -> None:
        """No name hides another, though scopes that lie side by side may use the same."""
        scopes = self.scopes
        taken: dict[Scope, Taken] = {None: ChainMap()}
        for dimension in sorted(self._free, key=is_default, reverse=True):
            self._name_free(dimension, taken[None])
        taken[None].update(dict.fromkeys(reserved, 1))
        undefined = [
            part
            for part in scopes.parts
            if isinstance(part, Variable | Function | Parameter)
            and part not in scopes.bodies
            and part not in scopes.binder
        ]
        self._name([*self.definitions[None], *undefined], taken[None])
        for part in reversed(scopes.parts):
            if isinstance(part, Function | Where):
                taken[part] = taken[scopes.home.get(part)].new_child()
                self._name([*scopes.bound_by(part), *self.definitions[part]], taken[part])

    def _name_free(self, dimension: Dimension, taken: Taken) -> None:
        name = dimension.name
        if name in taken and self.scopes.exact:
            raise UnsupportedError(
                f"two different dimensions are named {name}, which text cannot say; rename one"
            )
        self.names[dimension] = _unused(name, taken)

    def _name(self, things: Iterable[Part | Dimension], taken: Taken) -> None:
        for thing in things:
            if isinstance(thing, Variable | Function | Parameter | Dimension):
                name = f"v{thing.name}" if ANONYMOUS.fullmatch(thing.name) else thing.name
                self.names[thing] = _unused(name, taken)
            else:
                self.names[thing] = next(f"_{n}" for n in self._numbers if f"_{n}" not in taken)


def _built_ins(parts: Iterable[Part]) -> Iterator[str]:
    """The names of those that are called, which a function of the same name would hide."""
    applied = (part.operator for part in parts if isinstance(part, Apply))
    return (operator.name for operator in applied if isinstance(operator, Since))


def _weight(node: Node) -> int:
    """A long constant counts for many nodes, and a scope is never repeated."""
    if isinstance(node, Constant) and isinstance(node.value, str):
        return 1 + len(node.value) // 20
    if isinstance(node, Constant) and isinstance(node.value, tuple | list):
        return 1 + len(node.value)
    return MAX_REPEATED if isinstance(node, Where) else 1


def _unused(name: str, taken: Taken) -> str:
    """`name`, or else `name_2`, `name_3`, ..."""
    chosen, number = name, taken.get(name, 1)
    while chosen in taken:
        number += 1
        chosen = f"{name}_{number}"
    taken[chosen] = 1
    taken[name] = number
    return chosen
