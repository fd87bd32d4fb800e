"""Letting a `wvr` work ahead, where nobody can see it.

Filters on filters, as in a sieve, would pass each value alone through all their tables, which is
slow. So a scan that has found its value goes on for as long as that takes only arithmetic on
numbers that are known. It demands nothing and stops at any exception, so it stores only what the
rules would give.
"""

from collections import defaultdict
from typing import cast

from pylucid.evaluation.compiled.program import Program
from pylucid.evaluation.compiled.routines import Place, Routine, Writer
from pylucid.evaluation.compiled.strictness import NUMBERS, is_cheap
from pylucid.evaluation.failures import Unfit
from pylucid.evaluation.watch import Watch
from pylucid.expressions.extent import Markers
from pylucid.expressions.nodes import Apply, At, Constant, Derived, If, Node, Tag

MOST_AHEAD = 1024


def anticipation(program: Program, node: Node, body: Node, watch: Watch) -> Routine | None:
    """A plain function of one key that raises where it cannot go on, if the node can have one.

    For a `wvr` it scans on from the position given. For any other node it stores the key's value.
    """
    writer = _Early(program, node)
    try:
        return writer.routine(watch, writer.ahead() if writer.is_scan else writer.plain(body))
    except Unfit:
        return None


class _Early(Writer):
    def __init__(self, program: Program, node: Node) -> None:
        super().__init__(program, node)
        self.markers = cast(Markers, defaultdict(frozenset))
        self.is_scan = program.is_search(node)

    def ahead(self) -> list[str]:
        assert isinstance(self.node, Derived) and self.node.dimension is not None
        x, y = (self.scanned(operand, self.node.dimension) for operand in self.node.operands)
        return [
            "found = shelf.found[()]",
            f"for position in range(key, key + {MOST_AHEAD}):",
            f"    if {y}:",
            f"        table[len(found)] = {x}",
            "        found.append(position)",
        ]

    def lookup(self, number: int, given: str, key: str) -> str:
        # Only a scan has other shelves work early, so that this never recurses.
        other = f"shelf{number}.number({key}, early={self.is_scan})"
        return f"(held if type(held := table{number}.get({given})) is int else {other})"

    def inline(self, node: Node, place: Place) -> str:
        if not _is_arithmetic(node):
            raise Unfit
        return super().inline(node, place)


def _is_arithmetic(node: Node) -> bool:
    match node:
        case Constant():
            return type(node.value) in NUMBERS
        case Apply():
            return is_cheap(node)
        case Tag() | At():
            return node.dimension.is_integer and node.dimension.outer is None
    return isinstance(node, If | Derived)
