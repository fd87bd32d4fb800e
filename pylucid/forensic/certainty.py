"""Where a condition is certainly true or false, though some steps lack what it asks about.

This is Kleene's three-valued logic. A comparison is undecided where its event is missing or its
value is a marker; `false and undecided` is still false, and `true or undecided` true.
"""

from collections.abc import Generator
from functools import reduce

from pylucid.expressions.algebra import EQUALITIES, builtin_name
from pylucid.expressions.nodes import Constant, If, Node
from pylucid.expressions.walking import children, recurse
from pylucid.reconstruction.system import System
from pylucid.reconstruction.vocabulary import Kind

Sides = tuple[Node, Node]
"""Where it is certainly true, and where it is certainly false."""


class Certainty:
    def __init__(self, system: System, condition: Node) -> None:
        self._words = system.vocabulary
        self._known: dict[Node, Sides] = {}
        flat = system.flatten(condition)
        self.on_events = False
        """Whether it asks which event happens. To say that there is none is not to ask."""
        plain = not self._words.reads_event(flat) and self._words.formula(flat).is_local
        self.true, self.false = self._atom(flat) if plain else recurse(self._sides, flat)

    def _sides(self, node: Node) -> Generator[Node, Sides, Sides]:
        if node not in self._known:
            logical = self._words.kinds[node] in Kind.TRUTH | Kind.MARKER
            self._known[node] = (yield from self._compound(node)) if logical else self._atom(node)
        return self._known[node]

    def _compound(self, node: Node) -> Generator[Node, Sides, Sides]:
        op, name = self._words.op, builtin_name(node)
        if name not in ("truth", "not", "invert", "bitand", "bitor") and not isinstance(node, If):
            return self._atom(node)
        parts = []
        for child in children(node):
            parts.append((yield child))
        trues, falses = zip(*parts, strict=True)
        match name:
            case "truth":
                return parts[0]
            case "not" | "invert":
                return falses[0], trues[0]
            case "bitand":
                return op("bitand", *trues), op("bitor", *falses)
            case "bitor":
                return op("bitor", *trues), op("bitand", *falses)
        return self._either(parts[0], *trues[1:]), self._either(parts[0], *falses[1:])

    def _either(self, condition: Sides, then: Node, otherwise: Node) -> Node:
        choice = self._words.choice
        undecided = self._words.op("bitand", then, otherwise)
        return choice(condition[0], then, choice(condition[1], otherwise, undecided))

    def _atom(self, node: Node) -> Sides:
        words = self._words
        true = words.holds(node)
        false = words.op("not", true)
        if Kind.MARKER in words.kinds[node]:
            false = words.op("bitand", false, words.holds(words.op("not", node)))
        none = words.constant(None)
        events = [
            words.tag(dimension, offset)
            for dimension, offset in words.formula(node).reads.values()
            if dimension in words.events
        ]
        if not events or _asks_for_no_event(node):
            return true, false
        self.on_events = True
        present = [words.holds(words.op("ne", event, none)) for event in events]
        guard, never = reduce(lambda a, b: words.op("bitand", a, b), present), words.constant(False)
        return words.choice(guard, true, never), words.choice(guard, false, never)


def _asks_for_no_event(node: Node) -> bool:
    return builtin_name(node) in EQUALITIES and any(
        isinstance(operand, Constant) and operand.value is None for operand in children(node)
    )
