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

__all__ = [
    "TIME",
    "Context",
    "ContextSet",
    "Dimension",
    "LucidError",
    "Marker",
    "Stream",
    "Var",
    "bod",
    "box",
    "eod",
    "fby",
    "function",
    "here",
    "if_",
    "lift",
    "pby",
    "stream",
]
