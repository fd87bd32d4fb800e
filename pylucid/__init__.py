"""Forensic Lucid as an embedded, typed Python DSL."""

from pylucid.contexts import Context, ContextSet, Marker, bod, eod
from pylucid.errors import LucidError

__all__ = [
    "Context",
    "ContextSet",
    "LucidError",
    "Marker",
    "bod",
    "eod",
]
