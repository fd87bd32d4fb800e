"""From the parse tree of an expression to its nodes. There is a method for each grammar rule."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from lark import Token

from pylucid.contexts import Context, ContextSet, Dimension, Marker
from pylucid.expressions.algebra import apply
from pylucid.expressions.equations import derived
from pylucid.expressions.nodes import AtContext, Call, Constant, Here, If, Node, Parameter, Tag
from pylucid.expressions.printing.notation import UNITS
from pylucid.streams import TIME, Stream, as_node
from pylucid.streams.operands import navigation
from pylucid.syntax import operators
from pylucid.syntax.cases.conditions import check_tag, truth
from pylucid.syntax.cases.elapsed import compared
from pylucid.syntax.cases.stories import Locate
from pylucid.syntax.clauses import scope_of
from pylucid.syntax.declarations import Declarations, scoped, timed
from pylucid.syntax.grammar import Steps, Tree, tokens, trees
from pylucid.syntax.lexemes import value_of
from pylucid.syntax.scope import (
    ClockEntry,
    DimensionEntry,
    EvidenceEntry,
    FunctionEntry,
    Given,
    Scope,
    VariableEntry,
)
from pylucid.syntax.shapes import Arguments, path_of, split_callee, split_members
from pylucid.syntax.source import Source, span_of
from pylucid.syntax.vocabulary import FIELDS, FUNCTIONS, Vocabulary, field

_FOREIGN = "calls Java or another language, which is never run"


class Builder:
    def __init__(self, source: Source, locate: Locate = Path, *, is_forensic: bool = False) -> None:
        self.source, self._is_forensic = source, is_forensic
        self.declarations = Declarations(source, self.build, locate)
        self._vocabulary = Vocabulary(self.declarations, self.declarations.questions)
        self.nodes: dict[tuple[int, int], Node] = {}
        self.bare_moves: list[Tree] = []
        """The operators that name no dimension."""

    def build(self, tree: Tree, scope: Scope) -> Steps[Node]:
        node: Node = yield getattr(self, f"_{tree.data}")(tree, scope)
        self.nodes[span_of(tree)] = node
        return node

    def _each(self, operands: Iterable[Tree], scope: Scope) -> Steps[list[Node]]:
        nodes = []
        for operand in operands:
            nodes.append((yield self.build(operand, scope)))
        return nodes

    # Names and scopes

    def _where(self, tree: Tree, around: Scope) -> Steps[Node]:
        body, *statements = trees(tree)
        scope = scope_of(statements, around)
        node = timed((yield self.build(body, scope)), scope)
        return scoped(node, (yield self.declarations.close(statements, scope)))

    def _name(self, tree: Tree, scope: Scope) -> Steps[Node]:
        [token] = tokens(tree)
        node: Node
        match scope.meaning(token):
            case VariableEntry() as entry:
                node = yield self.declarations.variable(entry)
            case Parameter() as parameter:
                node = parameter
            case str(tag):
                node = Constant(tag)
            case FunctionEntry():
                raise self.source.error(token, f"{token} is a function; call it as {token}(...)")
            case Given() as given:
                node, given.is_used = given.node, True
            case EvidenceEntry() as evidence:
                node = yield self.declarations.evidence.stream(evidence)
            case ClockEntry():
                raise self.source.error(token, f"{token} is a clock; give a story clock: {token}")
            case _:
                node = Tag((yield self.declarations.dimension([token], scope)))
        return node

    def _hash(self, tree: Tree, scope: Scope) -> Steps[Node]:
        path = [*tokens(tree), *tokens(trees(tree)[0])]
        return Tag((yield self.declarations.dimension(path, scope))) if path else Here()

    def _member(self, tree: Tree, scope: Scope) -> Steps[Node]:
        """`outer.inner` is a tag, and `c.d` is the tag of d in the context c."""
        head, members = split_members(tree)
        if self._names_dimension(head, scope):
            return Tag((yield self._dimension(tree, scope)))
        node: Node = yield self.build(head, scope)
        is_evidence = isinstance(scope.named(head), EvidenceEntry)
        for token in members:
            is_dimension = isinstance(scope.find(token), Dimension | DimensionEntry)
            if self._is_forensic and token in FIELDS and (is_evidence or not is_dimension):
                node = field(node, str(token))
            else:
                dimension = yield self.declarations.dimension([token], scope)
                node = apply("item", node, Constant(dimension))
        return node

    def _call(self, tree: Tree, scope: Scope) -> Steps[Node]:
        if (word := scope.built_in(tree)) in FUNCTIONS:
            node: Node = yield self._vocabulary.call(word, tree, scope)
            return node
        arguments = Arguments.of(tree, self.source, ()).positional
        head, written = split_callee(trees(tree)[0])
        entry = self._callee(head, scope)
        dimensions = []
        for path in _paths(written, len(entry.dimensions), self.source):
            dimensions.append((yield self.declarations.dimension(path, scope)))
        for thing, wanted, given in (
            ("dimension", len(entry.dimensions), len(dimensions)),
            ("argument", len(entry.parameters), len(arguments)),
        ):
            if wanted != given:
                cause = f"{entry.token} takes {operators.counted(wanted, thing)}, and got {given}"
                raise self.source.error(tree, cause)
        function = yield self.declarations.function(entry, dimensions)
        return Call(function, tuple(dimensions), tuple((yield self._each(arguments, scope))))

    def _callee(self, head: Tree, scope: Scope) -> FunctionEntry:
        if head.data != "name":
            raise self.source.error(head, "only a function can be called, and by its name")
        [token] = tokens(head)
        if token == "embed" and scope.find(token) is None:
            raise self.source.error(token, f"embed() {_FOREIGN}")
        entry = scope.meaning(token, "function", FUNCTIONS)
        if not isinstance(entry, FunctionEntry):
            raise self.source.error(token, f"{token} is not a function; is an operator missing?")
        return entry

    def _names_dimension(self, tree: Tree, scope: Scope) -> bool:
        return isinstance(scope.named(tree), Dimension | DimensionEntry)

    def _dimension(self, tree: Tree, scope: Scope) -> Steps[Dimension]:
        return self.declarations.dimension(path_of(tree, self.source), scope)

    # Operators

    def _group(self, tree: Tree, scope: Scope) -> Steps[Node]:
        node: Node = yield self.build(trees(tree)[0], scope)
        return node

    def _choice(self, tree: Tree, scope: Scope) -> Steps[Node]:
        *branches, otherwise = trees(tree)
        tests = []
        for branch in branches:
            condition, then = yield self._each(trees(branch), scope)
            tests.append((self._truth(condition, trees(branch)[0]), then))
        node: Node = yield self.build(otherwise, scope)
        for condition, then in reversed(tests):
            node = If(condition, then, node)
        return node

    def _infix(self, tree: Tree, scope: Scope) -> Steps[Node]:
        [symbol], sides = tokens(tree), trees(tree)
        test: Node | None = yield compared(symbol, sides, scope, self.declarations.terms)
        if test is not None:
            return test
        nodes, name = (yield self._each(sides, scope)), operators.name_of_infix(symbol)
        for node, side, other in zip(nodes, sides, sides[::-1], strict=True):
            if isinstance(node, Tag):
                check_tag(node.dimension, other, scope)
            if isinstance(entry := scope.named(side), EvidenceEntry):
                cause = f"{entry.name} is an {entry.kind}, not a stream of numbers or tags"
                raise self.source.error(side, f"{cause}; a dot reaches its parts, such as .weight")
        if name in ("and", "or", "xor"):
            nodes = map(self._truth, nodes, sides)
        with self.source.blaming(symbol):
            return operators.infix(symbol, *nodes)

    def _truth(self, node: Node, place: Tree) -> Node:
        return truth(node, place, self.source) if self._is_forensic else node

    def _prefix(self, tree: Tree, scope: Scope) -> Steps[Node]:
        [symbol], [operand] = tokens(tree), trees(tree)
        node = yield self.build(operand, scope)
        is_number = operand.data == "literal" and type(node.value) in (int, float)
        if symbol == "-" and (is_number or operand.data == "duration"):
            return Constant(-node.value)
        return operators.prefix(
            symbol, self._truth(node, operand) if symbol in ("not", "!") else node
        )

    def _derived(self, tree: Tree, scope: Scope) -> Steps[Node]:
        left, word, path, right = trees(tree)
        return self._along(word, path, [left, right], scope)

    def _moved(self, tree: Tree, scope: Scope) -> Steps[Node]:
        word, path, operand = trees(tree)
        return self._along(word, path, [operand], scope)

    def _along(self, word: Tree, path: Tree, operands: list[Tree], scope: Scope) -> Steps[Node]:
        dimension = yield self.declarations.dimension(tokens(path), scope)
        nodes = yield self._each(operands, scope)
        if not tokens(path) and tokens(word)[0] not in ("iseod", "isbod"):
            self.bare_moves.append(word)
        with self.source.blaming(word):
            return operators.along(str(tokens(word)[0]), nodes, dimension)

    def _navigation(self, tree: Tree, scope: Scope) -> Steps[Node]:
        before, path, after = trees(tree)
        if self.declarations.questions.is_test(tree, scope):
            verdicts: Node = yield self.declarations.questions.verdicts(tree, scope)
            return verdicts
        if before.data == "navigation" and (unclear := trees(before)[2]).data == "infix":
            cause = "this reads two ways; write (X @ a) + (Y @ b), or X @ (a + b) @ c"
            raise self.source.error(tokens(unclear)[0], cause)
        dimension = yield self.declarations.dimension(tokens(path), scope)
        body, target = yield self._each([before, after], scope)
        with self.source.blaming(after):
            if tokens(path):
                return navigation(body, {dimension: Stream(target)})
            if dimension is TIME:
                return navigation(body, Stream(target))
        return AtContext(body, apply("destination", Constant(dimension), target))

    def _lucx(self, tree: Tree, scope: Scope) -> Steps[Node]:
        [word], [before, after] = tokens(tree), trees(tree)
        left = yield self.build(before, scope)
        members = trees(trees(after)[0]) if after.data == "set" else None
        if word == "\\in" and members is None:
            raise self.source.error(after, "expected a set such as {1, 2} after \\in")
        if word == "\\in" and members is not None:
            choices = yield self._each(members, scope)
            for member in members if isinstance(left, Tag) else ():
                check_tag(left.dimension, member, scope)
            with self.source.blaming(after):
                return operators.among(left, choices)
        if word in ("\\projection", "\\hiding") and members is not None:
            dimensions = []
            for member in members:
                dimensions.append((yield self._dimension(member, scope)))
            return operators.infix(word, left, Constant(tuple(dimensions)))
        right = yield self.build(after, scope)
        with self.source.blaming(word):
            return operators.infix(word, left, right)

    def _builtin(self, tree: Tree, scope: Scope) -> Steps[Node]:
        [word], [path, *brackets] = tokens(tree), trees(tree)
        arguments = trees(brackets[0]) if brackets else []
        if word in operators.CONSTRUCTORS:
            parts = yield self.declarations.constants(arguments, scope)
            with self.source.blaming(tree):
                return Constant(operators.CONSTRUCTORS[word](*parts))
        dimension = yield self.declarations.dimension(tokens(path), scope)
        nodes = yield self._each(arguments, scope)
        with self.source.blaming(word):
            return operators.by_name(word, nodes, dimension)

    def _index(self, tree: Tree, scope: Scope) -> Steps[Node]:
        whole, keys = trees(tree)
        if len(trees(keys)) != 1:
            raise self.source.error(whole, "expected one index between [ and ] after this")
        return apply("item", *(yield self._each([whole, *trees(keys)], scope)))

    # Values

    def _literal(self, tree: Tree, scope: Scope) -> Steps[Node]:
        yield from ()
        [token] = tokens(tree) or tokens(trees(tree)[0])
        return Constant(value_of(token, self.source))

    def _duration(self, tree: Tree, scope: Scope) -> Steps[Node]:
        yield from ()
        number, unit = tokens(tree)
        amount: Any = value_of(number, self.source)
        with self.source.blaming(tree):
            return Constant(amount * UNITS[unit.removesuffix("s")])

    def _tuple(self, tree: Tree, scope: Scope) -> Steps[Node]:
        nodes = yield self._each(Arguments.of(tree, self.source, ()).positional, scope)
        values = self._values(nodes)
        return apply("tuple", *nodes) if values is None else Constant(tuple(values))

    def _list(self, tree: Tree, scope: Scope) -> Steps[Node]:
        return Constant((yield self.declarations.constants(trees(tree), scope)))

    def _set(self, tree: Tree, scope: Scope) -> Steps[Node]:
        nodes = yield self._each(trees(trees(tree)[0]), scope)
        values = self._values(nodes)
        if values and all(isinstance(value, str) for value in values):
            return Constant(frozenset(values))
        with self.source.blaming(tree):
            return apply("context_set", *nodes) if values is None else Constant(ContextSet(values))

    def _context(self, tree: Tree, scope: Scope) -> Steps[Node]:
        pairs: dict[Dimension, object] = {}
        for key, tag in map(trees, trees(tree)):
            dimension = yield self._dimension(key, scope)
            if dimension in pairs:
                raise self.source.error(key, f"this context gives {dimension} two tags")
            check_tag(dimension, tag, scope)
            node = yield self.build(tag, scope)
            pairs[dimension] = node.value if self.declarations.is_written(node) else Stream(node)
            with self.source.blaming(tag):
                as_node({dimension: pairs[dimension]})
        return as_node(pairs) if pairs else Constant(Context())

    def _sequence(self, tree: Tree, scope: Scope) -> Steps[Node]:
        listing, path = trees(tree)
        values = yield self.declarations.listing(listing, scope)
        if values is None:
            raise self.source.error(listing, "a stream must have a first value")
        dimension = yield self.declarations.dimension(tokens(path), scope)
        return derived("elements", Constant(values), dimension=dimension)

    def _values(self, nodes: Sequence[Node]) -> list[Context] | None:
        """The values of the nodes, if all are written out and none is a marker."""
        written = [n for n in nodes if isinstance(n, Constant) and self.declarations.is_written(n)]
        values = [node.value for node in written if not isinstance(node.value, Marker)]
        return values if len(values) == len(nodes) else None

    def _description(self, tree: Tree, scope: Scope) -> Steps[Node]:
        raise self.source.error(tree, "this can stand only in the declaration of evidence")

    _anything = _moment = _description


def _paths(written: Sequence[Tree | Token], wanted: int, source: Source) -> list[list[Token]]:
    """In `f.a.b(x)`, the names are one nested dimension if f takes only one."""
    dotted = [token for token in written if isinstance(token, Token)]
    if dotted:
        return [dotted] if wanted == 1 else [[token] for token in dotted]
    return [path_of(tree, source) for tree in written if not isinstance(tree, Token)]
