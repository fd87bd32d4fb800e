"""What the names in a `where` clause stand for. Each is built when it is first used."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Protocol, TypeAlias

from lark import Token

from pylucid.contexts import Dimension
from pylucid.errors import did_you_mean
from pylucid.expressions.nodes import Function, Node, Parameter
from pylucid.syntax.grammar import Steps, Tree, tokens
from pylucid.syntax.lexemes import name_of
from pylucid.syntax.shapes import called
from pylucid.syntax.source import Source

OBSERVATION, STORY, STATEMENT = "observation", "observation sequence", "evidential statement"

EVERYDAY = ("happened", "never", "always", "initially", "finally", "before", "in_order", "exactly")
STORY_WORDS = (*EVERYDAY, "testimony")
"""The built-in functions that make a story."""

_MAX_COMPARED = 2000
"""How many names an unknown one is compared with."""


@dataclass(eq=False)
class Entry:
    name: str
    token: Token
    scope: Scope
    is_started: bool = field(default=False, init=False)


@dataclass(eq=False)
class VariableEntry(Entry):
    body: Tree
    node: Node | None = None
    frozen_along: Dimension | None = None
    """For `x is current E`, the dimension that keeps the time outside the clause."""


@dataclass(eq=False)
class FunctionEntry(Entry):
    dimensions: list[Token]
    parameters: list[Token]
    body: Tree
    functions: dict[Hashable, Function] = field(default_factory=dict)
    """One for each combination of tag sets that it is called with."""


@dataclass(eq=False)
class DimensionEntry(Entry):
    tag_set: Tree | None
    role: str | None = None
    """`state` or `event`, in a model."""
    dimension: Dimension | None = None


@dataclass(eq=False)
class EvidenceEntry(Entry):
    kind: str
    body: Tree
    is_claim: bool = False


@dataclass(eq=False)
class ClockEntry(Entry):
    statement: Tree


@dataclass(eq=False)
class Given:
    """A stream that the text does not define: an input, or a built-in name such as `index`."""

    node: Node
    is_used: bool = False


Meaning: TypeAlias = Entry | Given | Parameter | Dimension | str
"""A string is a tag that a tag set lists without quotes."""


class Reader(Protocol):
    """What the parts that read one kind of declaration ask of the whole."""

    source: Source

    def build(self, tree: Tree, scope: Scope) -> Steps[Node]: ...
    def dimension(self, path: Sequence[Token], scope: Scope) -> Steps[Dimension]: ...


class Scope:
    def __init__(self, source: Source, around: Scope | None = None) -> None:
        self.source = source
        self.around = around
        self.meanings: dict[str, Meaning] = {}
        self.fallbacks: dict[str, Meaning] = around.fallbacks if around else {}
        """What a name means if the text gives it no meaning at all."""
        self.equations: dict[tuple[str, str], Tree] = {}
        """`first x = ...` and `next x = ...`, by word and name."""
        self.outer_time: Dimension | None = None
        self.tags: dict[str, None] = {}
        """Those that a tag set lists without quotes, and all of a model's."""

    def find(self, name: str) -> Meaning | None:
        for scope in self._chain():
            if name in scope.meanings:
                return scope.meanings[name]
        is_tag = any(name in scope.tags for scope in self._chain())
        return name if is_tag else self.fallbacks.get(name)

    @property
    def outermost(self) -> Scope:
        """The program's own clause, around which are only the built-in names."""
        return list(self._chain())[-2]

    def built_in(self, tree: Tree) -> str | None:
        """The name that a call calls, unless that is a function of the text's own."""
        token = called(tree)
        name = None if token is None else name_of(token, self.source)
        return None if name is None or isinstance(self.find(name), FunctionEntry) else name

    def named(self, tree: Tree) -> Meaning | None:
        """What the tree means, if it is a name."""
        return self.find(name_of(tokens(tree)[0], self.source)) if tree.data == "name" else None

    def roles(self) -> list[DimensionEntry]:
        """The dimensions of the model."""
        entries = (entry for scope in self._chain() for entry in scope.meanings.values())
        return [entry for entry in entries if isinstance(entry, DimensionEntry) and entry.role]

    def meaning(self, token: Token, kind: str = "name", suggested: Iterable[str] = ()) -> Meaning:
        name = name_of(token, self.source)
        found = self.find(name)
        if found is not None:
            return found
        known = (name for scope in self._chain() for name in (*scope.meanings, *scope.tags))
        others = [other[:100] for other in islice(known, _MAX_COMPARED)]
        hint = did_you_mean(name[:100], [*others, *suggested, *self.fallbacks])
        if kind == "dimension" and not hint:
            hint = f"; declare it with 'dimension {token};'"
        raise self.source.error(token, f"the {kind} {token} is not defined here{hint}")

    def add(self, token: Token, meaning: Meaning) -> None:
        name = name_of(token, self.source)
        if name in self.meanings:
            raise self.source.error(token, f"{token} is defined twice in one clause")
        self.meanings[name] = meaning

    def _chain(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope is not None:
            yield scope
            scope = scope.around
