"""Lucid text and data-flow graphs, both ways."""

from pylucid.syntax.drawing import Graph
from pylucid.syntax.graphs import from_graph, state_diagram, to_graph
from pylucid.syntax.source import ParseError
from pylucid.syntax.texts import parse, unparse

__all__ = ["Graph", "ParseError", "from_graph", "parse", "state_diagram", "to_graph", "unparse"]
