"""What the names in a `where` clause stand for. Each is built when it is first used."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeAlias

from lark import Token

from pylucid.contexts import Dimension
from pylucid.errors import did_you_mean
from pylucid.expressions.nodes import Function, Node, Parameter
from pylucid.syntax.grammar import Tree, tokens, trees
from pylucid.syntax.lexemes import name_of
from pylucid.syntax.source import Source

OBSERVATION, STORY, STATEMENT = "observation", "observation sequence", "evidential statement"
_EVIDENCE = (OBSERVATION, STORY, STATEMENT)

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
    dimension: Dimension | None = None


@dataclass(eq=False)
class EvidenceEntry(Entry):
    kind: str
    body: Tree


Meaning: TypeAlias = Entry | Parameter | Dimension | str
"""A string is a tag that a tag set lists without quotes."""


class Scope:
    def __init__(self, source: Source, around: Scope | None = None) -> None:
        self.source = source
        self.around = around
        self.meanings: dict[str, Meaning] = {}
        self._tags: dict[str, None] = {}

    def find(self, name: str) -> Meaning | None:
        for scope in self._chain():
            if name in scope.meanings:
                return scope.meanings[name]
        return next((name for scope in self._chain() if name in scope._tags), None)

    def meaning(self, token: Token, kind: str = "name") -> Meaning:
        name = name_of(token, self.source)
        found = self.find(name)
        if found is not None:
            return found
        known = (name for scope in self._chain() for name in (*scope.meanings, *scope._tags))
        hint = did_you_mean(name[:100], (other[:100] for other in islice(known, _MAX_COMPARED)))
        if kind == "dimension" and not hint:
            hint = f"; declare it with 'dimension {token};'"
        raise self.source.error(token, f"the {kind} {token} is not defined here{hint}")

    def add(self, token: Token, meaning: Meaning) -> None:
        name = name_of(token, self.source)
        if name in self.meanings:
            raise self.source.error(token, f"{token} is defined twice in one clause")
        self.meanings[name] = meaning

    def declare(self, statement: Tree) -> None:
        if statement.data == "dimensions":
            self._declare_dimensions(*trees(statement))
        elif statement.data == "definition":
            self._declare_definition(*trees(statement))
        elif statement.data == "evidence":
            self._declare_evidence(statement)

    def _chain(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope is not None:
            yield scope
            scope = scope.around

    def _start(self, token: Token) -> tuple[str, Token, Scope]:
        return name_of(token, self.source), token, self

    def _declare_dimensions(self, names: Tree, tag_set: Tree | None = None) -> None:
        for token in tokens(names):
            self.add(token, DimensionEntry(*self._start(token), tag_set))
        for listing in tag_set.find_data("enumeration") if tag_set else ():
            words = (tokens(tag)[0] for tag in trees(listing) if tag.data == "name")
            self._tags.update((name_of(word, self.source), None) for word in words)

    def _declare_definition(self, head: Tree, body: Tree) -> None:
        if head.data != "call":
            token = self._plain_name(head)
            self.add(token, VariableEntry(*self._start(token), body))
            return
        callee, arguments = trees(head)
        name, written = split_callee(callee)
        token = self._plain_name(name)
        dimensions = [self._plain_name(d) if not isinstance(d, Token) else d for d in written]
        parameters = [self._plain_name(parameter) for parameter in trees(arguments)]
        self.add(token, FunctionEntry(*self._start(token), dimensions, parameters, body))

    def _declare_evidence(self, statement: Tree) -> None:
        *words, token = tokens(statement)
        opening = "evidential" if len(trees(statement)) > 1 else "observation"
        kind = " ".join([opening, *words])
        if kind not in _EVIDENCE:
            cause = f"expected one of {', '.join(map(repr, _EVIDENCE))} and a name"
            raise self.source.error(statement, cause)
        self.add(token, EvidenceEntry(*self._start(token), kind, trees(statement)[-1]))

    def _plain_name(self, tree: Tree) -> Token:
        if tree.data != "name":
            cause = "the left side of = is a name, or a function such as f(x) or f[d](x)"
            raise self.source.error(tree, cause)
        return tokens(tree)[0]


def split_callee(callee: Tree) -> tuple[Tree, list[Tree] | list[Token]]:
    """The function and the dimensions of `f[d, e]` or `f.d.e`."""
    if callee.data == "index":
        function, dimensions = trees(callee)
        return function, trees(dimensions)
    return split_members(callee)


def split_members(tree: Tree) -> tuple[Tree, list[Token]]:
    """`a` and the names after it, of `a.b.c`."""
    members = []
    while tree.data == "member":
        members.append(tokens(tree)[0])
        tree = trees(tree)[0]
    return tree, members[::-1]
