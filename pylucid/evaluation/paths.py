"""Picking the way to evaluate an expression."""

from collections.abc import Iterator
from itertools import count as naturals
from typing import Any

from pylucid.contexts import ContextLike, Dimension, eod, moved
from pylucid.evaluation import reference
from pylucid.evaluation.rules import ANYWHERE
from pylucid.expressions.nodes import Node


def evaluate(node: Node, context: ContextLike = ANYWHERE) -> Any:
    """The node's value in a context."""
    return reference.evaluate(node, context)


def values(
    node: Node, along: Dimension, context: ContextLike = ANYWHERE, count: int | None = None
) -> Iterator[Any]:
    """The node's values from a dimension's first tag, up to `count` or the first `eod`."""
    evaluator, start = reference.Reference(), moved(ANYWHERE, context)
    if count is None and along.tags is not None:
        count = len(along.tags)
    for position in naturals() if count is None else range(count):
        tag = along.tag_at(position)
        if tag is eod or (value := evaluator.value(node, along.write(start, tag))) is eod:
            return
        yield value
