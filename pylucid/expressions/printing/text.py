"""A whole program as text: the forms of its nodes, laid out in the scopes of its outline."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate

from pylucid.contexts import Dimension
from pylucid.expressions.nodes import (
    Function,
    If,
    Node,
    Variable,
    Where,
)
from pylucid.expressions.printing.forms import Form, Forms, Piece, Slot
from pylucid.expressions.printing.literals import span
from pylucid.expressions.printing.notation import Level, identifier
from pylucid.expressions.printing.outline import Outline, Scope
from pylucid.expressions.walking import Part

OPEN, BREAK, CLOSE = "\x0e", "\n", "\x0f"
"""Pieces that stand for a deeper, the same and a shallower indent. No form contains one."""

WIDTH = 100
MAX_INDENT = 20


def fill(pieces: Sequence[Piece], form_of: Callable[[Slot], Form]) -> Iterator[str]:
    """The pieces with every slot filled in, lazily and without Python's stack."""
    pending = list(reversed(pieces))
    while pending:
        piece = pending.pop()
        if isinstance(piece, str):
            yield piece
        else:
            level, inside = form_of(piece)
            pending.extend(reversed(("(", *inside, ")") if level < piece.level else inside))


class _Definition(Slot):
    """A slot for a node's own form, where any other would hold its name."""


class Program:
    def __init__(self, root: Node, *, exact: bool, reserved: Iterable[str] = ()) -> None:
        self.outline = Outline(root, exact=exact, reserved=reserved)
        self.scopes = self.outline.scopes
        scopes = [None, *(part for part in self.scopes.parts if isinstance(part, Where))]
        # Beside just one other dimension, a bare `fby` looks like a slip.
        names_time = exact and sum(len(self.outline.declared(scope)) for scope in scopes) == 1
        self.forms = Forms(self.outline.names.__getitem__, exact=exact, names_time=names_time)

    def text(self) -> str:
        pieces = list(fill(self._whole(), self._form))
        line = "".join(" " if piece in (OPEN, BREAK, CLOSE) else piece for piece in pieces)
        return line if len(line) <= WIDTH and not self.scopes.exact else _indented(pieces)

    def expression(self, node: Node, level: Level = Level.STREAM) -> str:
        """One part of the program, by the names that the program gives."""
        return _indented(fill([Slot(node, level)], self._form))

    def definitions(self) -> list[str]:
        """Those of the outermost clause."""
        parts = self.outline.definitions[None]
        return [_indented(fill(self._definition(part), self._form)) for part in parts]

    def declaration(self, dimension: Dimension, keyword: str = "dimension") -> str:
        head = f"{keyword} {self.forms.name(dimension)}"
        if dimension.is_integer:
            return head
        if dimension.tags is None:
            return f"{head} : [{', '.join(map(self.forms.name, dimension.inner))}]"
        tags = dimension.tags
        listing = span(tags) if isinstance(tags, range) else self.forms.literal().items(tags)
        order = "" if dimension.order == "ordered" else f"{dimension.order} "
        return f"{head} : {order}{{{listing}}}"

    def head(self, function: Function) -> str:
        parameters = ", ".join(map(self.forms.name, function.parameters))
        return f"{self.forms.signature(function, function.dimensions)}({parameters})"

    def _whole(self) -> list[Piece]:
        root, clause = self.scopes.root, self._clause(None)
        # The outermost clause declares the free dimensions, so a local one needs it around.
        if self.scopes.exact and isinstance(root, Where) and self.outline.declared(root):
            return [Slot(root), *(clause or [BREAK, "where", BREAK, "end"])]
        return [Slot(root, Level.STREAM if clause else Level.WHERE), *clause]

    def _form(self, slot: Slot) -> Form:
        node = slot.node
        if node in self.outline.names and not isinstance(slot, _Definition):
            return Form(Level.ATOM, [identifier(self.outline.names[node])])
        if isinstance(node, Where) and self.outline.declared(node):
            return Form(Level.WHERE, [Slot(self.outline.inside(node)), *self._clause(node)])
        if isinstance(node, If):
            stands_alone = slot.level is Level.WHERE or node is self.scopes.root
            return self._choice(node, is_broken=stands_alone and self._is_long(node))
        return self.forms.of(node)

    def _is_long(self, node: Node) -> bool:
        lengths = accumulate(map(len, fill([Slot(node)], lambda slot: self.forms.of(slot.node))))
        return any(length > WIDTH for length in lengths)

    def _choice(self, node: If, *, is_broken: bool) -> Form:
        """A chain of choices is one `if`, with `elseif`."""
        inward, outward = (OPEN, CLOSE) if is_broken else (" ", " ")
        pieces: list[Piece] = ["if "]
        while True:
            pieces += Slot(node.condition), inward, "then ", Slot(node.then), outward
            if not isinstance(node.otherwise, If) or node.otherwise in self.outline.names:
                return Form(Level.CHOICE, [*pieces, "else ", Slot(node.otherwise), " fi"])
            node = node.otherwise
            pieces.append("elseif ")

    def _clause(self, scope: Scope) -> list[Piece]:
        declared = self.outline.declared(scope) if scope or self.scopes.exact else ()
        statements: list[list[Piece]] = [[self.declaration(d)] for d in declared]
        statements += map(self._definition, self.outline.definitions[scope])
        if not statements:
            return []
        body = [piece for statement in statements for piece in (BREAK, *statement, ";")]
        return [BREAK, "where", OPEN, *body[1:], CLOSE, "end"]

    def _definition(self, part: Part) -> list[Piece]:
        if isinstance(part, Function):
            clause = self._clause(part)
            body = Slot(self.scopes.bodies[part], Level.STREAM if clause else Level.WHERE)
            return [f"{self.head(part)} = ", body, *clause]
        name = identifier(self.outline.names[part])
        if isinstance(part, Variable):
            return [f"{name} = ", Slot(self.scopes.bodies[part], Level.WHERE)]
        return [f"{name} = ", _Definition(part, Level.WHERE)]


def _indented(pieces: Iterable[str]) -> str:
    depth, text = 0, []
    for piece in pieces:
        if piece in (OPEN, BREAK, CLOSE):
            depth += (piece == OPEN) - (piece == CLOSE)
            text.append("\n" + "  " * min(depth, MAX_INDENT))
        else:
            text.append(piece)
    return "".join(text)
