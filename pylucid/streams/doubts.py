"""Warnings about a use of a stream that is legal, but is probably not what was meant."""

from collections.abc import Mapping

from pylucid.contexts import ContextLike, Dimension
from pylucid.contexts.slips import warn
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS, builtin_name
from pylucid.expressions.dependence import free_dimensions
from pylucid.expressions.nodes import Constant, Node, Tag
from pylucid.expressions.origins import sorts_of_origin
from pylucid.streams.dimension import TIME

_TESTS = EQUALITIES | ORDERINGS | {"not", "truth", "xor", "iseod", "isbod"}


def check_context(node: Node, context: ContextLike, along: Dimension = TIME) -> None:
    """Warn if the context gives a dimension that is not read, and leaves out one that is."""
    keys = context if isinstance(context, Mapping) else ()
    given = {key.root for key in keys if isinstance(key, Dimension)} - {TIME, along}
    read = free_dimensions(node) if given else None
    if read is None:
        return
    spare, missing = given - read, read - given - {TIME, along.root}
    if spare and missing:
        one, other = min(spare, key=str), min(missing, key=str)
        twin = " (another of that name, with other tags)" * (one.name == other.name)
        warn(
            f"the context gives {one}, which the stream does not read; it reads {other}{twin},"
            " which is left out and so stands at its first tag"
        )


def check_destination(target: Node) -> None:
    """Warn if the right side of an `@` is true or false, which Python also counts as 1 and 0."""
    if all(map(_is_truth, sorts_of_origin(target) or [target])):
        warn(
            "the right side of @ is true or false, which is read as the tag 1 or 0; to choose by a"
            " condition, use wvr or if_"
        )


def _is_truth(node: Node) -> bool:
    if isinstance(node, Tag):
        return isinstance(node.dimension.first, bool)
    return (
        isinstance(node.value, bool) if isinstance(node, Constant) else builtin_name(node) in _TESTS
    )
