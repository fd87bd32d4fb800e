"""Giving the names of a `where` clause their meanings, before anything is built."""

from collections.abc import Sequence

from lark import Token
from lark import Tree as NewTree

from pylucid.errors import did_you_mean
from pylucid.streams import TIME
from pylucid.syntax.grammar import Tree, tokens, trees
from pylucid.syntax.lexemes import name_of
from pylucid.syntax.scope import (
    OBSERVATION,
    STATEMENT,
    STORY,
    STORY_WORDS,
    ClockEntry,
    DimensionEntry,
    EvidenceEntry,
    FunctionEntry,
    Scope,
    VariableEntry,
)
from pylucid.syntax.shapes import role_of, split_callee

_EVIDENCE = (OBSERVATION, STORY, STATEMENT)
_OF_THE_CASE = ("rule", "claim")


def scope_of(statements: Sequence[Tree], around: Scope, *, outermost: bool = False) -> Scope:
    scope = Scope(around.source, around)
    _Clause(scope).declare(statements, outermost=outermost)
    return scope


class _Clause:
    def __init__(self, scope: Scope) -> None:
        self._scope, self._source = scope, scope.source

    def declare(self, statements: Sequence[Tree], *, outermost: bool) -> None:
        for statement in statements:
            if not outermost and (statement.data in _OF_THE_CASE or role_of(statement)):
                cause = f"a {tokens(statement)[0]} is declared in the outermost where clause"
                raise self._source.error(statement, cause)
            self._declare(statement)
        heads = (tokens(trees(s)[2])[0] for s in statements if s.data == "equation")
        for token in dict.fromkeys(heads):
            self._declare_pipelined(token)
        for name, entry in self._scope.meanings.items():
            if isinstance(entry, VariableEntry) and self._scope.built_in(entry.body) in STORY_WORDS:
                self._scope.meanings[name] = EvidenceEntry(
                    name, entry.token, self._scope, STORY, entry.body
                )

    def _declare(self, statement: Tree) -> None:
        words, parts = tokens(statement), trees(statement)
        match statement.data:
            case "dimensions":
                self._declare_dimensions(role_of(statement), *parts)
            case "definition":
                self._declare_definition(*parts)
            case "equation":
                self._declare_equation(*parts)
            case "current":
                token = self._plain_name(parts[0])
                self._scope.outer_time = self._scope.outer_time or TIME.fresh("outer_time")
                entry = VariableEntry(*self._start(token), parts[1], None, self._scope.outer_time)
                self._scope.add(token, entry)
            case "evidence":
                self._declare_evidence(statement)
            case "claim":
                self._scope.add(
                    words[1], EvidenceEntry(*self._start(words[1]), STORY, parts[0], True)
                )
            case "clock":
                self._scope.add(words[1], ClockEntry(*self._start(words[1]), statement))

    def _start(self, token: Token) -> tuple[str, Token, Scope]:
        return name_of(token, self._source), token, self._scope

    def _declare_dimensions(
        self, role: str | None, names: Tree, tag_set: Tree | None = None
    ) -> None:
        for token in tokens(names):
            if role and tag_set is None:
                cause = f"list its tags, as in: {role} {token} : {{one, another}};"
                raise self._source.error(token, cause)
            self._scope.add(token, DimensionEntry(*self._start(token), tag_set, role))
        for listing in tag_set.find_data("enumeration") if tag_set else ():
            words = [tokens(tag)[0] for tag in trees(listing) if tag.data == "name"]
            if role:
                literals = (
                    t for tag in trees(listing) if tag.data == "literal" for t in tokens(tag)
                )
                words += (token for token in literals if token.type == "STRING")
            self._scope.tags.update((name_of(word, self._source), None) for word in words)

    def _declare_definition(self, head: Tree, body: Tree) -> None:
        if head.data != "call":
            token = self._plain_name(head)
            self._scope.add(token, VariableEntry(*self._start(token), body))
            return
        callee, arguments = trees(head)
        name, written = split_callee(callee)
        token = self._plain_name(name)
        dimensions = [self._plain_name(d) if not isinstance(d, Token) else d for d in written]
        parameters = [self._plain_name(parameter) for parameter in trees(arguments)]
        self._scope.add(token, FunctionEntry(*self._start(token), dimensions, parameters, body))

    def _declare_evidence(self, statement: Tree) -> None:
        *words, token = tokens(statement)
        opening = "evidential" if len(trees(statement)) > 1 else "observation"
        kind = " ".join([opening, *words])
        if kind not in _EVIDENCE:
            cause = f"expected one of {', '.join(map(repr, _EVIDENCE))} and a name"
            raise self._source.error(statement, cause)
        self._scope.add(token, EvidenceEntry(*self._start(token), kind, trees(statement)[-1]))

    def _declare_equation(self, word: Tree, along: Tree, head: Tree, body: Tree) -> None:
        which, token = str(tokens(word)[0]), self._plain_name(head)
        if which not in ("first", "next") or tokens(along):
            raise self._source.error(word, "only 'first' and 'next' can stand on the left of =")
        if (
            self._scope.equations.setdefault((which, name_of(token, self._source)), body)
            is not body
        ):
            raise self._source.error(token, f"{which} {token} is defined twice in one clause")

    def _declare_pipelined(self, token: Token) -> None:
        """`first x = A; next x = B;` is `x = A fby B;`. A state has only the second."""
        name = name_of(token, self._source)
        start, rest = (self._scope.equations.get((which, name)) for which in ("first", "next"))
        entry = self._scope.meanings.get(name)
        if isinstance(entry, DimensionEntry) and entry.role == "state" and start is None:
            return
        if isinstance(entry, DimensionEntry):
            cause = "only a state has an equation, 'next'; how it began is told by initially(...)"
            raise self._source.error(token, cause)
        if start is None or rest is None:
            hint = did_you_mean(name[:100], (state.name for state in self._scope.roles()))
            cause = f"{token} is no state, so it needs both first {token} and next {token}{hint}"
            raise self._source.error(token, cause)
        fby: Tree = NewTree("stream_operator", [Token.new_borrow_pos("FBY", "fby", token)])
        body: Tree = NewTree("derived", [start, fby, NewTree("along", []), rest])
        self._scope.add(token, VariableEntry(*self._start(token), body))

    def _plain_name(self, tree: Tree) -> Token:
        if tree.data != "name":
            cause = "the left side of = is a name, or a function such as f(x) or f[d](x)"
            raise self._source.error(tree, cause)
        return tokens(tree)[0]
