"""A program's text as a data-flow graph in which each node knows its place in that text.

`to_graph` draws an expression's nodes, which have forgotten the text. This draws the parse tree, so
that an edit of the graph is an edit of a few characters.
"""

from __future__ import annotations

from collections import ChainMap, Counter, deque
from dataclasses import dataclass, field
from typing import NamedTuple

from pylucid.syntax.grammar import Tree, tokens, trees
from pylucid.syntax.lexemes import LUCID, name_of
from pylucid.syntax.operators import CONSTRUCTORS
from pylucid.syntax.shapes import called, outermost, role_of, subtrees, ungrouped
from pylucid.syntax.source import Source, span_of
from pylucid.workbench.editing.splices import Span, one_line
from pylucid.workbench.editing.statements import kind_of, name_in
from pylucid.workbench.messages import Refusal

MAX_NODES = 300

HOLE = "none"
"""What stands in an input that nothing flows into yet."""

WHOLE = "The whole program"

_DEFINITIONS = ("definition", "current")
_PARTS = ("branch", "items", "arguments", "on", "while", "needs", "then")
_OPERATIONS = (
    "infix",
    "prefix",
    "derived",
    "moved",
    "navigation",
    "choice",
    "tuple",
    "set",
    "list",
)


class Input(NamedTuple):
    span: Span
    source: Vertex


@dataclass(eq=False)
class Vertex:
    kind: str
    """`result`, `variable`, `function`, `operator`, `value` or `hole`."""
    tree: Tree
    clause: Tree
    """The innermost `where` around it, or else the whole program."""
    label: str = ""
    inputs: list[Input] = field(default_factory=list)
    in_function: bool = False

    @property
    def key(self) -> str:
        return "{}:{}:{}".format(self.kind, *span_of(self.tree))


class _Place(NamedTuple):
    names: ChainMap[str, Vertex | None]
    clause: Tree
    in_function: bool


class Flow:
    """All of a program; or of a case, one statement with the definitions that it uses."""

    def __init__(self, text: str) -> None:
        self.text, self._source = text, Source(text)
        self.program = LUCID.parse(self._source)
        self.vertices: list[Vertex] = []
        self.subjects: dict[str, Vertex] = {}
        self._pending: deque[tuple[Vertex, list[Tree], _Place]] = deque()
        head, statements = outermost(self.program)
        self.is_case = any(map(role_of, statements))
        whole = trees(self.program)[0]
        place = self._opened(whole, _Place(ChainMap(), whole, in_function=False))
        if not self.is_case:
            self.subjects[WHOLE] = self._add("result", head, "result", [head], place)
        for statement in statements if self.is_case else ():
            self._offer(statement, place)
        while self._pending:
            vertex, operands, place = self._pending.popleft()
            vertex.inputs = [Input(span_of(part), self._drawn(part, place)) for part in operands]

    def shown(self, subject: str) -> list[Vertex]:
        """In a case: what flows into the subject, or into a name that nothing uses yet."""
        found = dict.fromkeys(self.vertices)
        if self.is_case and subject in self.subjects:
            used = {edge.source for vertex in self.vertices for edge in vertex.inputs}
            pending = [v for v in self.vertices if v.kind == "variable" and v not in used]
            pending.append(self.subjects[subject])
            found = {}
            while pending:
                if (vertex := pending.pop()) not in found:
                    found[vertex] = None
                    pending += (edge.source for edge in vertex.inputs)
        if len(found) > MAX_NODES:
            raise Refusal(f"This graph has more than {MAX_NODES} nodes; edit it as text.")
        return sorted(found, key=lambda vertex: span_of(vertex.tree))

    def vertex(self, key: str) -> Vertex:
        for vertex in self.vertices:
            if vertex.key == key:
                return vertex
        raise Refusal("there is no such node")

    def _offer(self, statement: Tree, place: _Place) -> None:
        kind, name = kind_of(statement), name_in(statement, self._source)
        vertex = next((v for v in self.vertices if v.tree is statement), None)
        if vertex is None and (kind in ("rule", "story", "claim") or statement.data == "evidence"):
            operands = _operands(statement) if statement.data == "rule" else trees(statement)[-1:]
            label = name or self._template(statement, operands)
            vertex = self._add("result", statement, label, operands, place)
        if vertex is not None and kind != "statement":
            said = tokens(statement)[1:] if statement.data == "rule" else None
            title = (
                name or one_line(self.text[slice(*span_of(statement))]).removeprefix("rule ")[:70]
            )
            title = f"{kind.title()}: {name_of(said[0], self._source) if said else title}"
            repeats = Counter(key.rpartition(" #")[0] or key for key in self.subjects)[title]
            self.subjects[f"{title} #{repeats + 1}" if repeats else title] = vertex

    def _opened(self, clause: Tree, around: _Place) -> _Place:
        place = _Place(around.names.new_child(), clause, around.in_function)
        for statement in trees(clause)[1:] if clause.data == "where" else ():
            if statement.data == "dimensions":
                for token in tokens(trees(statement)[0]):
                    place.names[name_of(token, self._source)] = None
            elif statement.data in _DEFINITIONS:
                self._define(statement, place)
        return place

    def _define(self, statement: Tree, place: _Place) -> None:
        head, body = trees(statement)
        label = one_line(self.text[slice(*span_of(head))])
        if head.data == "name":
            vertex = self._add("variable", statement, label, [body], place)
            place.names[name_of(tokens(head)[0], self._source)] = vertex
            return
        own = (tokens(part)[0] for part in subtrees(trees(head)[-1]) if part.data == "name")
        names = place.names.new_child({name_of(token, self._source): None for token in own})
        self._add("function", statement, label, [body], _Place(names, place.clause, True))

    def _drawn(self, tree: Tree, place: _Place) -> Vertex:
        while (tree := ungrouped(tree)).data == "where":
            place, tree = self._opened(tree, place), trees(tree)[0]
        if tree.data == "name" and (
            named := place.names.get(name_of(tokens(tree)[0], self._source))
        ):
            return named
        operands = _operands(tree)
        label = self._template(tree, operands)
        kind = "operator" if operands else "hole" if label == HOLE else "value"
        return self._add(kind, tree, label, operands, place)

    def _add(
        self, kind: str, tree: Tree, label: str, operands: list[Tree], place: _Place
    ) -> Vertex:
        vertex = Vertex(kind, tree, place.clause, label, in_function=place.in_function)
        self.vertices.append(vertex)
        self._pending.append((vertex, operands, place))
        return vertex

    def _template(self, tree: Tree, operands: list[Tree]) -> str:
        """Its text with `_` for each input."""
        (start, end), pieces = span_of(tree), []
        for first, last in map(span_of, operands):
            pieces.append(self.text[start:first])
            start = last
        return one_line("_".join([*pieces, self.text[start:end]]))


def _operands(tree: Tree) -> list[Tree]:
    parts = trees(tree)
    match tree.data:
        case "call" if called(tree) != "testimony":
            parts = parts[1:]
        case "builtin" if tokens(tree)[0] not in CONSTRUCTORS:
            parts = parts[1:]
        case "lucx":
            is_listed = tokens(tree)[0] in ("\\in", "\\projection", "\\hiding")
            parts = parts[:1] if is_listed else parts
        case "context":
            return [trees(pair)[1] for pair in parts]
        case kind if kind not in (*_OPERATIONS, "index", "rule", "description", "moment"):
            return []
    inside = (inner for part in parts for inner in (trees(part) if part.data in _PARTS else [part]))
    return [
        p for p in inside if p.data not in ("pair", "along", "stream_operator", "move_operator")
    ]
