"""Compiling the routine that fills one table of the warehouse.

A routine is a generator of one key. Where it lacks a value it yields the routine that will
store it, and it ends by storing its own. For `x = 1 fby x + 1` that is, in short:

    def run(key):
        table[key] = 1 if key <= 0 else (x[key - 1] if key - 1 in x else (yield ...)) + 1
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from pylucid.contexts import Context, Dimension, eod, moved, trusted_context
from pylucid.evaluation.compiled.program import Program
from pylucid.evaluation.compiled.translation import MAX_NESTING, Translator, indented
from pylucid.evaluation.failures import Goal, endless_error
from pylucid.evaluation.watch import Watch
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.equations import at, position, shift_of
from pylucid.expressions.nodes import (
    Apply,
    At,
    AtContext,
    BuildContext,
    Call,
    Constant,
    Derived,
    Here,
    If,
    Node,
    Parameter,
    Tag,
    Variable,
    Where,
)

Tags: TypeAlias = Mapping[Dimension, str] | str
"""The source of each tag that matters, or of the whole context."""

_POSITION = Parameter("position")
"""The local variable in which a scan counts."""
_WARM_UP = 16
"""A scan that gets no further than this is not worth compiling a second routine for."""


class Place(NamedTuple):
    tags: Tags
    nesting: int = 0


class Routine(NamedTuple):
    link: Callable[..., Any]
    """Gives the generator function, from a shelf, its table, and those that it reads."""
    shelves: Sequence[Node]
    """The nodes whose shelves and tables it takes."""


def routine(program: Program, node: Node, body: Node, watch: Watch) -> Routine:
    """The routine for `node`, whose value is that of `body`."""
    writer = Writer(program, node)
    lines = writer.scan(node) if program.is_search(node) else writer.plain(body)
    marking = ["if key in table: raise shelf.cycle()", "table[key] = MISSING"]
    return writer.routine(watch, [*marking, *lines, "return", "yield"])


class Writer(Translator[Place]):
    def __init__(self, program: Program, node: Node) -> None:
        super().__init__(program.markers)
        self.program = program
        self.node = node
        self.shelves: dict[Node, int] = {}
        self.unpacking: list[str] = []
        self.own: Tags = "key"
        if (dimensions := program.key_dimensions(node)) is not None:
            names = ["key"] if len(dimensions) == 1 else [self.temporary() for _ in dimensions]
            self.own = dict(zip(dimensions, names, strict=True))
            self.unpacking = [f"{', '.join(names)} = key"] if len(names) > 1 else []

    def routine(self, watch: Watch, lines: Sequence[str]) -> Routine:
        """The function of a key that runs these lines."""
        shelves = [f"{kind}{i}" for i in range(len(self.shelves)) for kind in ("shelf", "table")]
        head = f"def link({', '.join(['shelf', 'table', *shelves])}):"
        run = ["def run(key):", *indented([*self.unpacking, *lines]), "return run"]
        outer = self.function(["watch"], [head, *indented(run), "return link"])
        return Routine(outer(watch, *self.arguments.values()), list(self.shelves))

    def plain(self, body: Node) -> list[str]:
        write = self.source if isinstance(self.node, Variable | Call) else self.inline
        return [f"table[key] = {write(body, Place(self.own))}"]

    def source(self, node: Node, place: Place) -> str:
        if node is _POSITION:
            return "position"
        if isinstance(node, Constant | Tag | Here) or not self._is_stored(node, place):
            return self.inline(node, place._replace(nesting=place.nesting + 1))
        # Lookups share two locals, which keeps the frames of a deep chain of demands small.
        number, key = self._shelf(node), self._key(node, place.tags)
        given, key = (key, key) if key.isidentifier() else (f"sought := {key}", "sought")
        return self.lookup(number, given, key)

    def lookup(self, number: int, given: str, key: str) -> str:
        """A shelf's value. The key is first written as `given`, and after that as `key`."""
        known = f"(held := table{number}.get({given}, MISSING)) is not MISSING"
        return f"(held if {known} else (yield shelf{number}.run({key})) or table{number}[{key}])"

    def _is_stored(self, node: Node, place: Place) -> bool:
        if isinstance(node, Variable | Parameter | Call) or self.program.is_search(node):
            return True
        if isinstance(node, Apply) and builtin_name(node) is None:
            # A user's function may be costly, so it runs in line only where that is once a key.
            ranks = self.program.ranks
            if place.tags is not self.own or ranks[node] != ranks[self.node]:
                return True
        return place.nesting >= MAX_NESTING or self.program.uses[node] > 1

    def inline(self, node: Node, place: Place) -> str:
        match node:
            case Constant():
                return self.argument(node.value)
            case Tag():
                return self._tag(node.dimension, place.tags)
            case Here():
                return self._context(place.tags)
            case Apply() | If():
                return self.pointwise(node, place)
            case Derived():
                return self.source(self.program.unfolded(node), place)
            case BuildContext():
                steps, tags = self.in_order(node.tags, place)
                return steps.then(f"{self.argument(Context)}({self._pairs(node.dimensions, tags)})")
            case AtContext() if pairs_set(node) is None:
                steps, [target] = self.in_order([node.context], place)
                shelf, context = f"shelf{self._shelf(node.body)}", self._context(place.tags)
                return steps.then(f"(yield from {shelf}.visit({target}, {context}))")
        assert isinstance(node, At | AtContext | Where)
        return self._moved(node.body, pairs_set(node) or {}, place)

    def _moved(self, body: Node, pairs: Mapping[Dimension, Node], place: Place) -> str:
        steps, values = self.in_order(list(pairs.values()), place)
        named = dict(zip(pairs, map(steps.add, values), strict=True))
        tags = place.tags
        if isinstance(tags, str) or any(d.outer is not None for d in pairs):
            given = self._pairs(list(named), list(named.values()))
            tags = steps.add(f"{self.argument(moved)}({self._context(tags)}, {given})")
        else:
            checked = {d: steps.add(self._checked(d, pairs[d], named[d])) for d in pairs}
            tags = {**tags, **checked}
        return steps.then(self.source(body, Place(tags, place.nesting)))

    def _checked(self, dimension: Dimension, tag: Node, name: str) -> str:
        is_int = tag is _POSITION or (isinstance(tag, Constant) and type(tag.value) is int)
        if dimension.is_integer and (is_int or shift_of(tag, dimension) is not None):
            return name
        plain = f"type({name}) is int or " if dimension.is_integer else ""
        return f"({name} if {plain}{name} is None else {self.argument(dimension.checked)}({name}))"

    def _tag(self, dimension: Dimension, tags: Tags) -> str:
        if isinstance(tags, str) or dimension.outer is not None:
            return f"{self.argument(dimension.read)}({self._context(tags)})"
        return tags.get(dimension) or self.argument(dimension.first)

    def _context(self, tags: Tags) -> str:
        if isinstance(tags, str):
            return tags
        return f"{self.argument(trusted_context)}({self._pairs(list(tags), list(tags.values()))})"

    def _pairs(self, dimensions: Sequence[Dimension], tags: Sequence[str]) -> str:
        pairs = zip(map(self.argument, dimensions), tags, strict=True)
        return "{" + ", ".join(f"{dimension}: {tag}" for dimension, tag in pairs) + "}"

    def _key(self, node: Node, tags: Tags) -> str:
        dimensions = self.program.key_dimensions(node)
        if dimensions is None:
            return self._context(tags)
        parts = [self._tag(dimension, tags) for dimension in dimensions]
        return parts[0] if len(parts) == 1 else f"({', '.join(parts)})"

    def _shelf(self, node: Node) -> int:
        return self.shelves.setdefault(node, len(self.shelves))

    def scan(self, node: Node) -> list[str]:
        assert isinstance(node, Derived) and node.dimension is not None
        scan = self._length if node.name == "length" else self._whenever
        return ["since = None", *scan(node.dimension, *node.operands)]

    def _length(self, d: Dimension, x: Node) -> list[str]:
        """Counts up to the first `eod`, or up to where it is plain that none will come."""
        endless = self.argument(partial(endless_error, x, d))
        bound = len(d.tags) if d.tags and d.order == "periodic" else None
        if eod not in self.markers[x] or not self.program.ranks.varies(x, d):
            bound = 1 if d.is_integer else bound
        return [
            "position = 0",
            f"while {self.scanned(x, d)} is not eod:",
            "    position += 1",
            f"    if position == {self.argument(bound)}: raise {endless}()",
            f"    since = watch.searching(since, {self.argument(Goal('the end of', x))})",
            "table[key] = position",
        ]

    def _whenever(self, d: Dimension, x: Node, y: Node) -> list[str]:
        """Extends the list of the positions where `y` holds, until it has the one asked for."""
        own = self.own
        assert not isinstance(own, str)
        others = "(" + ", ".join(tag for other, tag in own.items() if other is not d) + ")"
        return [
            f"index = {self.source(position(d), Place(own))}",
            "if index < 0:",
            "    table[key] = bod",
            "    return",
            f"found = shelf.found[{others}]",
            "scans = len(found) <= index",
            "position = found[-1] + 1 if found else 0",
            "while len(found) <= index:",
            f"    holds = {self.scanned(y, d)}",
            "    if holds is eod:",
            "        table[key] = eod",
            "        return",
            "    if holds is not bod and holds:",
            "        found.append(position)",
            "        since = None",
            "    else:",
            f"        since = watch.searching(since, {self.argument(Goal('a tag where', y))})",
            "    position += 1",
            "position = found[index]",
            f"table[key] = {self.scanned(x, d)}",
            # Without `scans`, each look at an earlier value would push the scan further on.
            *[f"if scans and position > {_WARM_UP}: shelf.work_ahead()"] * (len(own) == 1),
        ]

    def scanned(self, node: Node, d: Dimension) -> str:
        return self.inline(at(node, _POSITION, d), Place(self.own))


def pairs_set(node: At | AtContext | Where) -> dict[Dimension, Node] | None:
    """The tag that the node gives each dimension, unless its context is computed."""
    match node:
        case At():
            return {node.dimension: node.tag}
        case Where():
            return {d: Constant(d.first) for d in node.dimensions}
        case AtContext(context=Constant(value=Context() as context)):
            return {d: Constant(tag) for d, tag in context.items()}
        case AtContext(context=BuildContext(dimensions, tags)):
            pairs = dict(zip(dimensions, tags, strict=True))
            return pairs if len(pairs) == len(tags) else None
    return None
