"""The face of graphs."""

from typing import Any

from pylucid.streams import Stream, as_node
from pylucid.syntax.drawing import Graph
from pylucid.syntax.source import Readable, Source


def to_graph(subject: object) -> Graph:
    """The data-flow graph of an expression.

    >>> from pylucid import TIME
    >>> '[label="+"]' in to_graph(TIME.tag + 1).dot
    True
    """
    from pylucid.syntax.dataflow import dataflow

    return dataflow(as_node(subject))


def from_graph(graph: Graph | Readable) -> Stream[Any]:
    """The stream of a data-flow graph. Give a `Graph`, its DOT, or the `Path` of its file.

    >>> from pylucid import TIME
    >>> edited = to_graph(TIME.tag + 5).dot.replace('label="+"', 'label="*"')
    >>> from_graph(edited).take(3)
    [0, 5, 10]
    """
    from pylucid.syntax.transcription import read_graph

    return read_graph(Source.of(graph.dot if isinstance(graph, Graph) else graph)).value
