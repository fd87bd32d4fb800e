"""Building what a `where` clause declares: dimensions, variables and functions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from lark import Token

from pylucid import contexts
from pylucid.errors import TagError, did_you_mean
from pylucid.expressions.nodes import At, Constant, Function, Node, Parameter, Tag, Variable, Where
from pylucid.expressions.printing.notation import ANONYMOUS, DEFAULT_DIMENSION
from pylucid.streams import TIME, Dimension, Stream
from pylucid.syntax.cases.elapsed import elapsed, elapsed_in
from pylucid.syntax.cases.evidence import Declared, Evidence
from pylucid.syntax.cases.modelling import Modelling
from pylucid.syntax.cases.questions import Questions
from pylucid.syntax.cases.stories import Locate, Stories
from pylucid.syntax.cases.terms import Terms
from pylucid.syntax.grammar import Steps, Tree, run, tokens, trees
from pylucid.syntax.lexemes import name_of
from pylucid.syntax.scope import (
    ClockEntry,
    DimensionEntry,
    EvidenceEntry,
    FunctionEntry,
    Scope,
    VariableEntry,
)
from pylucid.syntax.source import ParseError, Source
from pylucid.syntax.tag_sets import order_of, range_of

MAX_VARIANTS = 1000
"""How often in all a program's functions may be built again, for other kinds of dimension."""


class Declarations:
    def __init__(
        self, source: Source, build: Callable[[Tree, Scope], Steps[Node]], locate: Locate
    ) -> None:
        self.source, self._build = source, build
        self.terms = Terms(self)
        self.stories = Stories(self, self.terms, locate)
        self.evidence = Evidence(self, self.terms, self.stories)
        self.modelling = Modelling(self, self.terms)
        self.questions = Questions(source, self.terms, self.evidence)
        self.outermost: Scope | None = None
        self._dimension_names = {DEFAULT_DIMENSION}
        self._functions: list[FunctionEntry] = []
        self._variants = 0
        self._shared: set[Node] = set()

    def build(self, tree: Tree, scope: Scope) -> Steps[Node]:
        return self._build(tree, scope)

    def close(self, statements: Iterable[Tree], scope: Scope) -> Steps[list[contexts.Dimension]]:
        """Check what nothing has used, and give the clause's dimensions."""
        dimensions = []
        for entry in scope.meanings.values():
            if isinstance(entry, DimensionEntry):
                dimensions.append((yield self._declared(entry)))
            elif isinstance(entry, VariableEntry) and (call := elapsed_in(entry.body, scope)):
                yield elapsed(*call, self.terms)
            elif isinstance(entry, ClockEntry):
                yield self.stories.clock(entry)
            elif isinstance(entry, VariableEntry):
                yield self.variable(entry)
            elif isinstance(entry, FunctionEntry):
                self._functions.append(entry)
            elif isinstance(entry, EvidenceEntry):
                yield self.evidence.declared(entry)
        for [remark] in (trees(s) for s in statements if s.data == "remark"):
            is_limit = scope.built_in(remark) == "search"
            yield (self.questions.limit if is_limit else self.subject)(remark, scope)
        return dimensions

    def subject(self, tree: Tree, scope: Scope) -> Steps[Stream[Any] | Declared]:
        """What a whole program stands for: a stream, or the evidence that it names."""
        if entry := self.evidence.named_by(tree, scope):
            evidence: Declared = yield self.evidence.declared(entry)
            return evidence
        return Stream(timed((yield self._build(tree, scope)), scope))

    def check_uncalled(self) -> None:
        while self._functions:
            entry = self._functions.pop()
            try:
                if not entry.functions:
                    run(self.function(entry, [TIME] * len(entry.dimensions)))
            except ParseError as error:
                # Which tags its dimensions have is known only at a call.
                if not (entry.dimensions and isinstance(error.__cause__, TagError)):
                    raise

    def variable(self, entry: VariableEntry) -> Steps[Node]:
        if entry.is_started:
            entry.node = entry.node or Variable(entry.name)
            return entry.node
        entry.is_started = True
        entry.node = None if ANONYMOUS.fullmatch(entry.name) else Variable(entry.name)
        definition: Node = yield self._build(entry.body, entry.scope)
        if entry.frozen_along is not None:
            definition = At(definition, TIME, Tag(entry.frozen_along))
        if isinstance(entry.node, Variable):
            entry.node.define(definition)
            return entry.node
        entry.node = definition
        self._shared.add(definition)
        return definition

    def function(
        self, entry: FunctionEntry, given: Sequence[contexts.Dimension]
    ) -> Steps[Function]:
        shape = tuple(dimension.shape for dimension in given)
        if shape in entry.functions:
            return entry.functions[shape]
        self._variants += bool(entry.functions)
        if self._variants > MAX_VARIANTS:
            cause = f"functions are called with more than {MAX_VARIANTS:,} kinds of dimension"
            raise self.source.error(entry.token, cause)
        names = [name_of(token, self.source) for token in (*entry.dimensions, *entry.parameters)]
        formals = tuple(d.fresh(name) for d, name in zip(given, names, strict=False))
        parameters = tuple(map(Parameter, names[len(given) :]))
        scope = Scope(self.source, entry.scope)
        meanings: list[contexts.Dimension | Parameter] = [*formals, *parameters]
        for token, meaning in zip([*entry.dimensions, *entry.parameters], meanings, strict=True):
            scope.add(token, meaning)
        function = entry.functions[shape] = Function(entry.name, formals, parameters)
        function.define((yield self._build(entry.body, scope)))
        return function

    def dimension(self, path: Sequence[Token], scope: Scope) -> Steps[contexts.Dimension]:
        """`d` or `outer.inner`. With no name at all, whichever dimension is called `time`."""
        meaning = scope.meaning(path[0], "dimension") if path else scope.find(DEFAULT_DIMENSION)
        if isinstance(meaning, DimensionEntry):
            meaning = yield self._declared(meaning)
        if not isinstance(meaning, contexts.Dimension):
            if path:
                cause = f"{path[0]} is not a dimension"
                if isinstance(meaning, Parameter):
                    cause += f"; a function takes one in square brackets, as in f[{path[0]}](x)"
                raise self.source.error(path[0], cause)
            return TIME
        for token in path[1:]:
            meaning = self._inner(meaning, token)
        return meaning

    def is_written(self, node: Node) -> bool:
        """Whether it is a constant that is written out, so that its size is that of its text."""
        return isinstance(node, Constant) and node not in self._shared

    def constants(self, written: Iterable[Tree], scope: Scope) -> Steps[list[object]]:
        values = []
        for tree in written:
            node = yield self._build(tree, scope)
            if not self.is_written(node):
                hint = "; a tag that is also a name needs quotes" * (tree.data == "name")
                raise self.source.error(tree, f"expected a constant that is written out here{hint}")
            values.append(node.value)
        return values

    def listing(self, tree: Tree, scope: Scope) -> Steps[Sequence[object] | None]:
        """`1, 2, 3` or `1 to 3`. None is all the integers."""
        values = yield self.constants(trees(tree), scope)
        return range_of(tree, values, self.source) if tree.data == "span" else tuple(values)

    def _inner(self, outer: contexts.Dimension, token: Token) -> contexts.Dimension:
        name, members = name_of(token, self.source), {d.name: d for d in outer.inner}
        if name not in members:
            hint = did_you_mean(name[:100], members)
            raise self.source.error(token, f"{outer} has no inner dimension {token}{hint}")
        return members[name].inside(outer)

    def _declared(self, entry: DimensionEntry) -> Steps[contexts.Dimension]:
        if entry.dimension is None:
            if entry.is_started:
                raise self.source.error(entry.token, f"the tags of {entry.name} refer to itself")
            entry.is_started = True
            options = (yield self._tag_set(entry.tag_set, entry.scope)) if entry.tag_set else {}
            with self.source.blaming(entry.token):
                dimension = Dimension(entry.name, **options)
            outer = self.outermost.meanings if self.outermost else {}
            is_taken = entry.name in outer or entry.name in self._dimension_names
            is_first = entry.scope is self.outermost or not is_taken
            entry.dimension = dimension if is_first else dimension.fresh()
            self._dimension_names.add(entry.name)
        return entry.dimension

    def _tag_set(self, tree: Tree, scope: Scope) -> Steps[dict[str, object]]:
        """The arguments of `Dimension`."""
        if tree.data == "nested":
            inner = []
            for token in tokens(trees(tree)[0]):
                inner.append((yield self.dimension([token], scope)))
            return {"inner": inner}
        qualities, listing = trees(tree)
        order = order_of(qualities, self.source)
        if [tag.data for tag in trees(listing)] == ["sequence"]:
            listing = trees(trees(listing)[0])[0]
        return {"tags": (yield self.listing(listing, scope)), "order": order}


def scoped(body: Node, dimensions: Sequence[contexts.Dimension]) -> Node:
    return Where(body, tuple(dimensions)) if dimensions else body


def timed(body: Node, scope: Scope) -> Node:
    """A clause with `is current` starts again at each time, and keeps that time for those names."""
    outer = scope.outer_time
    return body if outer is None else Where(At(body, outer, Tag(TIME)), (outer,))
