"""An expression as a data-flow graph.

Each node's label is Lucid text with `_` for each input, and the edges into it are numbered in that
order. A function or a `where` clause is a cluster, whose value flows into its `result` node.
"""

import re
from collections import defaultdict, deque
from itertools import count

from pylucid.errors import LucidError
from pylucid.expressions.nodes import Function, Node, Parameter, Variable, Where
from pylucid.expressions.printing.forms import Piece, Slot
from pylucid.expressions.printing.outline import Scope
from pylucid.expressions.printing.text import Program
from pylucid.expressions.walking import Part
from pylucid.syntax.drawing import Graph, digraph, statement
from pylucid.syntax.grammar import Steps, run

RESULT, WHERE, SLOT = "result", "where", "_"
NOTE = "note"
"""The shape of a declaration."""

QUOTED = r"""(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`)"""
_LINE = 40


def dataflow(root: Node) -> Graph:
    try:
        return _Drawing(root, exact=True).graph()
    except LucidError:
        # What text cannot hold can still be looked at.
        return _Drawing(root, exact=False).graph()


class _Drawing:
    def __init__(self, root: Node, *, exact: bool) -> None:
        self._program = Program(root, exact=exact)
        self._outline, self._scopes = self._program.outline, self._program.scopes
        self._numbers = count(1)
        self._names: dict[Part, str] = {}
        self._nodes: dict[Scope, list[str]] = defaultdict(list)
        self._clusters: dict[Scope, list[Function | Where]] = defaultdict(list)
        self._edges: list[str] = []
        self._pending: deque[tuple[str, list[Node], Scope]] = deque()

    def graph(self) -> Graph:
        self._open(None, self._scopes.root)
        for part in reversed(self._scopes.parts):
            if isinstance(part, Function) and part in self._scopes.bodies:
                self._open(part, self._scopes.bodies[part])
        while self._pending:
            head, inputs, scope = self._pending.popleft()
            for number, node in enumerate(inputs, 1):
                label = {"label": str(number)} if len(inputs) > 1 else {}
                self._edges.append(statement(f"{self._draw(node, scope)} -> {head}", **label))
        lines: list[str] = []
        run(self._write(None, lines, ""))
        return digraph(lines + self._edges, readable=self._scopes.exact, direction="LR")

    def _open(self, scope: Scope, body: Node) -> str:
        if scope is not None:
            self._clusters[self._scopes.home.get(scope)].append(scope)
        for dimension in self._outline.declared(scope):
            self._add(self._program.declaration(dimension), [], scope, shape=NOTE, style="")
        return self._add(RESULT, [body], scope, shape="plaintext")

    def _draw(self, node: Node, user: Scope) -> str:
        if node in self._names:
            return self._names[node]
        is_part = node in self._scopes.users or node is self._scopes.root
        home = self._scopes.home.get(node) if is_part else user
        if isinstance(node, Where) and self._outline.declared(node):
            name = self._open(node, self._outline.inside(node))
        elif isinstance(node, Variable | Parameter):
            label = self._program.forms.name(node)
            label = f"`{label}`" if label == RESULT else label
            inputs = [self._scopes.bodies[node]] if node in self._scopes.bodies else []
            name = self._add(label, inputs, home, shape="ellipse", style="filled")
        else:
            pieces = list(self._program.forms.of(node).pieces)
            inputs = [piece.node for piece in pieces if isinstance(piece, Slot)]
            if not inputs and node not in self._outline.names:
                # Drawn beside each of its users, so that an edit changes only that one.
                return self._add(_label(pieces), [], user, style="")
            name = self._add(_label(pieces), inputs, home)
        self._names[node] = name
        return name

    def _add(self, label: str, inputs: list[Node], scope: Scope, **looks: str) -> str:
        name = f"n{next(self._numbers)}"
        self._nodes[scope].append(statement(name, label=wrapped(label), **looks))
        self._pending.append((name, inputs, scope))
        return name

    def _write(self, scope: Scope, lines: list[str], indent: str) -> Steps[None]:
        lines += (indent + line for line in self._nodes[scope])
        for inner in self._clusters[scope]:
            label = self._program.head(inner) if isinstance(inner, Function) else WHERE
            lines.append(f"{indent}subgraph cluster_{next(self._numbers)} {{")
            lines.append(f"{indent}  {statement('graph', label=label, color='gray')}")
            yield self._write(inner, lines, (indent + "  ")[:40])
            lines.append(indent + "}")


def _label(pieces: list[Piece]) -> str:
    """An operator that stands before or between its inputs needs no `_`."""
    match pieces:
        case [str(operator), Slot()] | [Slot(), str(operator), Slot()]:
            return operator.strip()
    return "".join(piece if isinstance(piece, str) else SLOT for piece in pieces)


def wrapped(label: str) -> str:
    """A long label breaks after a comma, but never inside quotes."""
    line_start = 0

    def broken(match: re.Match[str]) -> str:
        nonlocal line_start
        if match[0] != ", " or match.end() - line_start < _LINE:
            return match[0]
        line_start = match.end()
        return ",\n"

    return re.sub(f"{QUOTED}|, ", broken, label)
