"""Where `&`, `|` and `~` may be read out as `and`, `or` and `not`.

The two spellings differ on numbers and on markers, so the operands must be neither.
"""

from enum import IntEnum

from pylucid.contexts import Marker
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS, builtin_name
from pylucid.expressions.elapsed import Since
from pylucid.expressions.nodes import Apply, Constant, Derived, If, Node, Tag
from pylucid.expressions.walking import children, postorder

CONNECTIVES = {"bitand": "and", "bitor": "or", "bitxor": "xor", "invert": "not"}

_TESTS = frozenset({*EQUALITIES, *ORDERINGS, *CONNECTIVES.values()})
_POINTWISE = frozenset({*_TESTS, *CONNECTIVES, "if", "add", "sub", "mul", "floordiv", "mod", "neg"})


class _Gives(IntEnum):
    ANYTHING = 0
    NO_MARKER = 1
    TRUTH = 2


class Conditions:
    """The nodes whose every value is true or false."""

    def __init__(self) -> None:
        self._known: dict[Node, _Gives] = {}

    def __contains__(self, node: Node) -> bool:
        for part in postorder([node], self._undecided):
            if part not in self._known:
                self._known[part] = self._gives(part)
        return self._known[node] is _Gives.TRUTH

    def _undecided(self, node: Node) -> tuple[Node, ...]:
        return children(node) if node not in self._known and _name(node) in _POINTWISE else ()

    def _gives(self, node: Node) -> _Gives:
        if isinstance(node, Constant) and not isinstance(node.value, Marker):
            return _Gives.TRUTH if isinstance(node.value, bool) else _Gives.NO_MARKER
        if isinstance(node, Tag):
            tags = node.dimension.tags
            is_flag = tags is not None and all(isinstance(tag, bool) for tag in tags[:3])
            return _Gives.TRUTH if is_flag else _Gives.NO_MARKER
        if isinstance(node, Apply) and isinstance(node.operator, Since):
            return _Gives.TRUTH
        name = _name(node)
        if name not in _POINTWISE:
            return _Gives.ANYTHING
        least = min(self._known[child] for child in children(node))
        if least is _Gives.ANYTHING or name == "if" or name in CONNECTIVES:
            return least
        return _Gives.TRUTH if name in _TESTS else _Gives.NO_MARKER


def _name(node: Node) -> str | None:
    if isinstance(node, If):
        return "if"
    return node.name if isinstance(node, Derived) else builtin_name(node)
