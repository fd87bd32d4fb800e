"""Where a condition is certainly true or false, though some steps lack what it asks about.

This is Kleene's three-valued logic. A comparison is undecided where its event is missing or its
value is a marker; `false and undecided` is still false, and `true or undecided` true.
"""

from collections.abc import Generator
from typing import TypeAlias

from pylucid.expressions.algebra import EQUALITIES, builtin_name
from pylucid.expressions.nodes import Constant, If, Node, Tag
from pylucid.expressions.walking import children, postorder, recurse
from pylucid.reconstruction.systems.formulas import Look
from pylucid.reconstruction.systems.system import System
from pylucid.reconstruction.systems.vocabulary import Kind, Vocabulary

Side: TypeAlias = tuple[Node, bool]
"""Asks where a node certainly has a truth value."""


class Certainty:
    def __init__(self, system: System, condition: Node) -> None:
        self._words = system.vocabulary
        self._known: dict[Side, Node] = {}
        self._flat = system.flatten(condition)
        self.on_events = bool(_events_asked(self._words, self._flat))
        """Whether it asks which event happens. To say that there is none is not to ask."""
        self.looks_away = not self._words.formula(self._flat).is_local

    @property
    def true(self) -> Node:
        return self._where(True)

    @property
    def false(self) -> Node:
        return self._where(False)

    def _where(self, value: bool) -> Node:
        if self.on_events or self.looks_away:
            return recurse(self._side, (self._flat, value))
        return self._has(self._flat, value)

    def _side(self, side: Side) -> Generator[Side, Node, Node]:
        if side not in self._known:
            logical = self._words.kinds[side[0]] in Kind.TRUTH | Kind.MARKER
            self._known[side] = (yield from self._compound(*side)) if logical else self._atom(*side)
        return self._known[side]

    def _compound(self, node: Node, value: bool) -> Generator[Side, Node, Node]:
        words = self._words
        match builtin_name(node), children(node):
            case "truth", (operand,):
                return (yield operand, value)
            case "not" | "invert", (operand,):
                return (yield operand, not value)
            case "bitand" | "bitor" as name, (left, right):
                join = "bitand" if (name == "bitand") == value else "bitor"
                return words.op(join, (yield left, value), (yield right, value))
        if not isinstance(node, If):
            return self._atom(node, value)
        then, otherwise = (yield node.then, value), (yield node.otherwise, value)
        either_way = words.op("bitand", then, otherwise)
        unless_true = words.choice((yield node.condition, False), otherwise, either_way)
        return words.choice((yield node.condition, True), then, unless_true)

    def _atom(self, node: Node, value: bool) -> Node:
        words = self._words
        match builtin_name(node), children(node), value:
            case ("eq", (Tag(), Constant()), True) | ("ne", (Tag(), Constant()), False):
                return self._has(node, value)  # a missing event equals no tag anyway
        looks = () if _asks_for_no_event(node) else words.formula(node).reads.values()
        present = [
            words.holds(words.op("ne", words.tag(*look), words.constant(None)))
            for look in looks
            if look.dimension in words.events
        ]
        if not present:
            return self._has(node, value)
        guard = words.all_of(present)
        return words.choice(guard, self._has(node, value), words.constant(False))

    def _has(self, node: Node, value: bool) -> Node:
        """Where the node has that value, and is no marker."""
        words = self._words
        if value:
            return words.holds(node)
        untrue = words.op("not", words.holds(node))
        if Kind.MARKER not in words.kinds[node]:
            return untrue
        return words.op("bitand", untrue, words.holds(words.op("not", node)))


def reads_own_event(words: Vocabulary, flat: Node) -> bool:
    return any(not look.offset for look in _events_asked(words, flat))


def _events_asked(words: Vocabulary, flat: Node) -> list[Look]:
    asking = postorder([flat], lambda n: () if _asks_for_no_event(n) else children(n))
    looks = (words.look(node.dimension) for node in asking if isinstance(node, Tag))
    return [look for look in looks if look.dimension in words.events]


def _asks_for_no_event(node: Node) -> bool:
    return builtin_name(node) in EQUALITIES and any(
        isinstance(operand, Constant) and operand.value is None for operand in children(node)
    )
