"""The value of a flat expression when only some of what it reads is known."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import Any

from pylucid.contexts import Dimension
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.nodes import Apply, Constant, If, Node, Tag
from pylucid.expressions.walking import children, recurse
from pylucid.reconstruction.explicit.vectors import applied, chosen
from pylucid.reconstruction.systems.vocabulary import AS_TRUTH, Kind, Vocabulary


@dataclass(frozen=True, slots=True)
class Open:
    """Not known yet."""

    helps: frozenset[tuple[Dimension, bool]] = frozenset()
    """Each test on time that it hangs on, with a value of it that can make this true."""

    def __or__(self, other: "Open") -> "Open":
        return Open(self.helps | other.helps)

    def __invert__(self) -> "Open":
        return Open(frozenset((test, not value) for test, value in self.helps))

    @property
    def either_way(self) -> "Open":
        return self | ~self


class Partial:
    def __init__(self, words: Vocabulary, known: dict[Node, Any]) -> None:
        self._words, self._known = words, known

    def value(self, node: Node) -> Any:
        """As on arrays, it is `FAILED` where evaluation raises."""
        return self._known[node] if node in self._known else recurse(self._remembered, node)

    def outcomes(self, node: Node) -> list[Any]:
        """The values at the ends of the choices that can still be taken."""
        pending, seen, ends = [node], {node}, []
        for part in pending:
            if isinstance(part, If) and isinstance(self.value(part), Open):
                condition = self.value(part.condition)
                is_open = isinstance(condition, Open)
                taken = (
                    [part.then, part.otherwise]
                    if is_open
                    else [children(part)[2 - bool(condition)]]
                )
                pending += (branch for branch in taken if branch not in seen)
                seen.update(taken)
            else:
                ends.append(self.value(part))
        return ends

    def _remembered(self, node: Node) -> Generator[Node, Any, Any]:
        if node not in self._known:
            self._known[node] = yield from self._of(node)
        return self._known[node]

    def _of(self, node: Node) -> Generator[Node, Any, Any]:
        match node:
            case Constant(value):
                return value
            case Tag(dimension) if dimension in self._words.tests:
                return Open(frozenset([(dimension, True)]))
            case If():
                return (yield from self._choice(node))
            case Apply():
                return (yield from self._application(node))
        return Open()

    def _choice(self, node: If) -> Generator[Node, Any, Any]:
        condition = yield node.condition
        if not isinstance(condition, Open):
            branch = chosen(condition, node.then, node.otherwise)
            return (yield branch) if branch in (node.then, node.otherwise) else branch
        then, otherwise = (yield node.then), (yield node.otherwise)
        if not self._are_truths(node):
            return _joined([condition, then, otherwise]).either_way
        if then is otherwise and isinstance(then, bool):
            return then
        if then is True or otherwise is False:
            return _joined([condition, then, otherwise])
        is_falling = then is False or otherwise is True
        return _joined([~condition if is_falling else condition.either_way, then, otherwise])

    def _application(self, node: Apply) -> Generator[Node, Any, Any]:
        name, values = builtin_name(node), []
        decisive = (
            {"bitand": False, "bitor": True}.get(name or "") if self._are_truths(node) else None
        )
        for operand in node.operands:
            values.append((yield operand))
            if decisive is not None and values[-1] is decisive:
                return decisive
        if not any(isinstance(value, Open) for value in values):
            return applied(node, values)
        joined = _joined(values)
        match name, node.operands:
            case "eq", (Tag(), Constant(bool(wanted))):
                return joined if wanted else ~joined
            case "not" | "invert", _ if self._are_truths(node):
                return ~joined
            case "bitand" | "bitor" | "truth", _ if self._are_truths(node):
                return joined
        return joined if node.operator is AS_TRUTH and self._are_truths(node) else joined.either_way

    def _are_truths(self, node: Node) -> bool:
        return all(self._words.kinds[child] is Kind.TRUTH for child in children(node))


def _joined(values: list[Any]) -> Open:
    return Open(frozenset().union(*(v.helps for v in values if isinstance(v, Open))))
