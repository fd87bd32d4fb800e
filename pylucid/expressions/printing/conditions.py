"""Where `&`, `|` and `~` may be read out as `and`, `or` and `not`."""

from pylucid.contexts import Marker
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS, builtin_name
from pylucid.expressions.nodes import Constant, Derived, Node, Tag
from pylucid.expressions.walking import children, postorder

CONNECTIVES = {"bitand": "and", "bitor": "or", "bitxor": "xor", "invert": "not"}

_LOGIC = frozenset({*CONNECTIVES, *CONNECTIVES.values()})


class Conditions:
    """The nodes that are always true or false: only a marker or a number tells `&` from `and`."""

    def __init__(self) -> None:
        self._known: dict[Node, bool] = {}

    def __contains__(self, node: Node) -> bool:
        for part in postorder([node], self._undecided):
            if part not in self._known:
                self._known[part] = self._is_condition(part)
        return self._known[node]

    def _undecided(self, node: Node) -> tuple[Node, ...]:
        return children(node) if node not in self._known and _name(node) in _LOGIC else ()

    def _is_condition(self, node: Node) -> bool:
        name = _name(node)
        if name in EQUALITIES or name in ORDERINGS:
            return all(map(_is_never_marker, children(node)))
        return name in _LOGIC and all(self._known[child] for child in children(node))


def _name(node: Node) -> str | None:
    return node.name if isinstance(node, Derived) else builtin_name(node)


def _is_never_marker(node: Node) -> bool:
    if isinstance(node, Constant):
        return not isinstance(node.value, Marker)
    return isinstance(node, Tag)
