"""Forensic Lucid as an embedded, typed Python DSL."""

from pylucid.contexts import Context, ContextSet, Marker, bod, eod
from pylucid.errors import LucidError
from pylucid.streams import (
    TIME,
    Dimension,
    Stream,
    Var,
    box,
    fby,
    function,
    here,
    if_,
    lift,
    pby,
    stream,
)
from pylucid.syntax import Graph, ParseError, from_graph, parse, to_graph, unparse

__all__ = [
    "TIME",
    "Context",
    "ContextSet",
    "Dimension",
    "Graph",
    "LucidError",
    "Marker",
    "ParseError",
    "Stream",
    "Var",
    "bod",
    "box",
    "eod",
    "fby",
    "from_graph",
    "function",
    "here",
    "if_",
    "lift",
    "parse",
    "pby",
    "stream",
    "to_graph",
    "unparse",
]
