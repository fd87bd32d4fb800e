"""A case as a graph: a note for each declaration, with clocks and stories flowing into others."""

from pylucid.syntax.dataflow import NOTE, RESULT, SLOT, wrapped
from pylucid.syntax.drawing import Graph, digraph, statement
from pylucid.syntax.grammar import tokens, trees
from pylucid.syntax.lexemes import LUCID
from pylucid.syntax.shapes import flowing_name, outermost, subtrees
from pylucid.syntax.source import Source, span_of


def chart(text: str) -> Graph:
    """Of a program as `unparse` writes it, whose head is its evidence or `claims @` that."""
    head, statements = outermost(LUCID.parse(Source(text)))
    vertices = {flowing_name(tree): f"n{number}" for number, tree in enumerate(statements, 1)}
    notes, edges = [], []
    for number, tree in enumerate(statements, 1):
        names = (tokens(part)[0] for part in subtrees(tree) if part.data == "name")
        used = [name for name in names if name in vertices]
        ends = [span_of(tree)[0], *(end for name in used for end in span_of(name))]
        pieces = map(slice, ends[::2], [*ends[1::2], span_of(tree)[1]])
        lines = SLOT.join(text[piece] for piece in pieces).split("\n")
        label = wrapped(" ".join(line.strip(" ") for line in lines))
        notes.append(statement(f"n{number}", label=label, shape=NOTE, style=""))
        for place, name in enumerate(used, 1):
            order = {"label": str(place)} if used[1:] else {}
            edges.append(statement(f"{vertices[name]} -> n{number}", **order))
    [evidence] = tokens(trees(head)[-1] if head.data == "navigation" else head)
    result = [statement("n0", label=RESULT, shape="plaintext"), f"{vertices[evidence]} -> n0"]
    return digraph([*notes, *result, *edges], readable=True, direction="LR")
