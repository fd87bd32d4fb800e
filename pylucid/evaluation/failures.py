"""Saying where an evaluation went wrong, in the same words on every path."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias, TypeGuard

from pylucid.contexts import Context, Dimension
from pylucid.errors import DefinitionError, LimitError, LucidError
from pylucid.expressions.nodes import Node, Variable

Step: TypeAlias = tuple[Node, Context]
"""A demand that is waiting for its value. Steps are listed from the innermost outwards."""

_SHOWN = 8


class Unfit(Exception):
    """A fast path cannot give exactly the right values, so the next path must."""


class Goal(NamedTuple):
    """What a search looks for. It is put into words only if the search fails."""

    what: str
    node: Node

    def __str__(self) -> str:
        return f"{self.what} {_brief(self.node)}"


def cycle_error(steps: Iterator[Step], asked: Context) -> LucidError:
    """The error for a first step that comes again further out."""
    cycle = [next(steps)]
    for step in steps:
        cycle.append(step)
        if step == cycle[0]:
            break
    named = [f"{n.name} @ {at}" for n, at in reversed(cycle[1:]) if _is_named(n)]
    if not named:
        return LimitError(
            f"a search goes round a periodic dimension for ever, when asked at {asked}: the stream"
            " never ends there, or its condition never comes true"
        )
    shown = named if len(named) <= _SHOWN else [*named[:_SHOWN], "..."]
    return DefinitionError(
        f"a value demands itself, when asked at {asked}: {' -> '.join([*shown, *named[:1]])};"
        " use fby or prev so that it depends only on earlier values"
    )


def endless_error(node: Node, along: Dimension) -> LimitError:
    return LimitError(
        f"{_brief(node)} never ends along {along}, so raising pylucid.limits(seconds=...) cannot"
        " help; take(n) gives its first values, and dim= chooses another dimension"
    )


def note_place(error: BaseException, steps: Iterator[Step]) -> None:
    """Add to an exception the stream that it came from, and the nearest that has a name."""
    for depth, (node, context) in enumerate(steps):
        if _is_named(node):
            defined = f" = {_brief(node.definition)}" if node.is_defined else ""
            error.add_note(f"while evaluating {node.name}{defined} at {context}")
            return
        if depth == 0:
            error.add_note(f"while evaluating {_brief(node)} at {context}")


def _is_named(node: Node) -> TypeGuard[Variable]:
    return isinstance(node, Variable) and not node.is_auxiliary


def _brief(node: Node) -> str:
    from pylucid.expressions.printing import brief

    return brief(node)
