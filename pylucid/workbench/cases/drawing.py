"""The graph that the page draws, and the values of its nodes. This runs as a job."""

from collections.abc import Iterator

from pylucid.contexts import Dimension, eod
from pylucid.contexts.spelling import tag_text
from pylucid.errors import LimitError
from pylucid.evaluation import limits, values
from pylucid.expressions.dependence import free_dimensions
from pylucid.expressions.nodes import Constant, Node
from pylucid.expressions.printing.literals import Literal
from pylucid.forensic import Explanation
from pylucid.streams import TIME, Stream
from pylucid.syntax.grammar import trees
from pylucid.syntax.programs import Program
from pylucid.syntax.source import span_of
from pylucid.workbench.cases.opened import Opened
from pylucid.workbench.editing.flow import Flow, Vertex
from pylucid.workbench.editing.splices import Span, one_line
from pylucid.workbench.messages import Json

VALUES, MAX_STEPS = 12, 60
SECONDS = 0.5
"""For each search that a node's values need."""


def graph(opened: Opened, subject: str | None, along: str | None) -> Iterator[Json]:
    """The nodes at once, and then the values of each: in a case, along a history."""
    text, program = opened.read()
    flow = Flow(text)
    rules = [title for title in flow.subjects if title.startswith("Rule")]
    subject = subject if subject in flow.subjects else next(iter([*rules, *flow.subjects]), "")
    shown = flow.shown(subject)
    along = along if along in program.dimensions else _direction(program)
    yield {
        "subjects": list(flow.subjects),
        "subject": subject,
        "text": text[slice(*span_of(flow.subjects[subject].tree))] if subject else "",
        "dimensions": [] if flow.is_case else list(program.dimensions),
        "along": "step of a shortest history" if flow.is_case else along,
        "nodes": [_node(vertex, text, _built(vertex, program)) for vertex in shown],
    }
    run = program.case.explain().witness if program.case else None
    if flow.is_case and run is None:
        return
    direction = TIME if flow.is_case else program.dimensions[along]
    count = VALUES if run is None else min(len(run), MAX_STEPS)
    tags = [tag_text(direction.tag_at(position)) for position in range(count)]
    for vertex in shown:
        if (node := _built(vertex, program)) is not None:
            yield {"key": vertex.key, "tags": tags, **_values(node, run, direction, count)}


def _node(vertex: Vertex, text: str, built: Node | None) -> Json:
    def written(span: Span) -> str:
        return one_line(text[slice(*span)])[:60]

    return {
        "key": vertex.key,
        "kind": vertex.kind,
        "label": vertex.label,
        "span": span_of(vertex.tree),
        "text": written(span_of(vertex.tree)),
        "inputs": [{"key": edge.source.key, "text": written(edge.span)} for edge in vertex.inputs],
        "in_function": vertex.in_function,
        "varies": built is not None and bool(vertex.inputs or not isinstance(built, Constant)),
    }


def _built(vertex: Vertex, program: Program) -> Node | None:
    """Its expression, if that has values of its own."""
    if vertex.in_function or vertex.kind == "hole":
        return None
    is_named = vertex.kind == "variable" or vertex.tree.data == "equation"
    return program.nodes.get(span_of(trees(vertex.tree)[-1] if is_named else vertex.tree))


def _direction(program: Program) -> str:
    """The first dimension that anything in the program varies along."""
    for node in reversed(list(program.nodes.values())[-50:]):
        free = free_dimensions(node) or ()
        for name in (name for name, d in program.dimensions.items() if d in free):
            return name
    return next(iter(program.dimensions))


def _values(node: Node, run: Explanation | None, along: Dimension, count: int) -> Json:
    found, fault, spell = [], None, Literal(str, exact=False).value
    try:
        with limits(seconds=SECONDS, megabytes=200):
            for value in values(
                node if run is None else (Stream(node) @ run).node, along, count=count
            ):
                found.append(spell(value)[:80])
                if value is eod:
                    break
    except LimitError:
        fault = "No further value was found in time."
    except Exception as error:
        fault = str(error)
    return {"values": found, "fault": fault}
