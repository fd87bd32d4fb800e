"""Dimensions, contexts, context sets and the Lucx calculus."""

from pylucid.contexts.context import Context, ContextLike, ContextSet, trusted_context
from pylucid.contexts.dimension import Dimension, Order, moved
from pylucid.contexts.markers import Marker, bod, eod

__all__ = [
    "Context",
    "ContextLike",
    "ContextSet",
    "Dimension",
    "Marker",
    "Order",
    "bod",
    "eod",
    "moved",
    "trusted_context",
]
