"""What the parts of `Stream` share. It lets them, and a dimension's `tag`, make a whole one."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from pylucid.expressions.nodes import Node

if TYPE_CHECKING:
    from pylucid.streams.wrapper import Stream

Whole = TypeVar("Whole", bound="Callable[[Node], Stream[Any]]")

_whole: Callable[[Node], Stream[Any]]


class Wrapper:
    """Holds a node. `Stream` is the only kind."""

    __slots__ = ("node",)

    def __init__(self, node: Node) -> None:
        self.node = node


def the_whole(kind: Whole) -> Whole:
    """Marks the class that is put together from the parts, and so cannot be imported by them."""
    global _whole
    _whole = kind
    return kind


def wrapped(node: Node) -> Stream[Any]:
    return _whole(node)
