"""The face of graphs."""

from collections.abc import Iterable
from typing import Any

from pylucid.errors import LucidTypeError
from pylucid.forensic import Case, EvidentialStatement, Explanation, Model, ObservationSequence
from pylucid.streams import as_node
from pylucid.syntax.drawing import Graph
from pylucid.syntax.source import Readable, Source
from pylucid.syntax.texts import unparse


def to_graph(subject: object, claims: Iterable[ObservationSequence] | None = None) -> Graph:
    """The data-flow graph of an expression, of a model's transition function, or of a case.

    A case, with its `claims`, or evidence is drawn as its declarations and what uses each.

    >>> from pylucid import TIME
    >>> '[label="+"]' in to_graph(TIME.tag + 1).dot
    True
    """
    from pylucid.syntax.cases.chart import chart
    from pylucid.syntax.dataflow import dataflow
    from pylucid.syntax.diagrams import transition

    if isinstance(subject, Case | EvidentialStatement | ObservationSequence) or claims is not None:
        return chart(unparse(subject, claims))
    return dataflow(transition(subject) if isinstance(subject, Model) else as_node(subject))


def from_graph(graph: Graph | Readable) -> Any:
    """The stream, case or evidence of a graph. Give a `Graph`, its DOT, or the `Path` of its file.

    >>> from pylucid import TIME
    >>> edited = to_graph(TIME.tag + 5).dot.replace('label="+"', 'label="*"')
    >>> from_graph(edited).take(3)
    [0, 5, 10]
    """
    from pylucid.syntax.transcription import read_graph

    return read_graph(Source.of(graph.dot if isinstance(graph, Graph) else graph)).value


def state_diagram(model: Model, explanation: Explanation | None = None) -> Graph:
    """Every state and event of a small model, with the explanation marked and its events numbered.

    >>> from pylucid import Dimension
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> model = Model(state=[lamp], event=act, step={lamp: ~lamp.tag})
    >>> "1: flip" in state_diagram(model, model.run({lamp: False}, ["flip"])).dot
    True
    """
    from pylucid.syntax.diagrams import diagram

    if not isinstance(model, Model) or not isinstance(explanation, Explanation | None):
        raise LucidTypeError(
            "state_diagram takes a Model and one Explanation, such as "
            f"next(iter(verdict.explanations)); got a {type(model).__name__} "
            f"and a {type(explanation).__name__}"
        )
    return diagram(model, explanation)
