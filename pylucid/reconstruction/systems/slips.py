"""Noticing the slips that would make a condition always true or always false."""

from collections.abc import Callable, Collection
from functools import cached_property

from pylucid.contexts import Context, Dimension
from pylucid.contexts.slips import warn
from pylucid.contexts.spelling import written
from pylucid.errors import LucidTypeError, TagError
from pylucid.expressions.algebra import EQUALITIES, builtin_name
from pylucid.expressions.comparisons import MAX_COMPARED, check_comparison, family, never_equal
from pylucid.expressions.nodes import Apply, Constant, Node, Tag
from pylucid.expressions.origins import sorts_of_origin
from pylucid.expressions.printing import brief
from pylucid.reconstruction.systems.values import Values, outcomes


class Slips:
    """Checks flat nodes as they are made, each after its operands."""

    def __init__(
        self, dimensions: Collection[Dimension], is_event: Callable[[Dimension], bool]
    ) -> None:
        self._dimensions, self._values = dimensions, Values(is_event)
        self._negative: set[Node] = set()
        """What `~` on 0 and 1 has made -1 or -2, both of which are true."""
        self._told: set[str] = set()

    def check(self, node: Apply) -> None:
        check_comparison(node)
        match builtin_name(node), node.operands:
            case "truth" | "not", (operand,):
                self.check_condition(operand)
            case "invert", (operand,) if all(map(_is_bit, outcomes(operand))):
                self._negative.add(node)
            case "bitand" | "bitor", operands if self._mixes_context(operands):
                raise LucidTypeError(
                    f"{brief(node)} joins a dict and a condition; write each pair of the dict as"
                    " (dimension.tag == tag)"
                )
            case "bitand", operands if self._negative.issuperset(operands):
                self._negative.add(node)
            case "bitor", operands if not self._negative.isdisjoint(operands):
                self._negative.add(node)
            case name, (left, right) if name in EQUALITIES:
                self._check_equality(*sorted((left, right), key=lambda n: isinstance(n, Constant)))

    def check_condition(self, node: Node) -> None:
        if node in self._negative:
            raise LucidTypeError(
                f"{brief(node)} is always true, because ~ is bitwise on the tags 0 and 1; compare"
                " with == 0, or use False and True"
            )

    def check_boolean(self, node: Node) -> None:
        """For a condition that its operators do not show to be true or false."""
        if type(self._values[node].sample()) is int:
            warn(
                f"{brief(node)} is a number, used as a condition: it holds wherever it is not 0;"
                " if that is meant, write != 0"
            )

    def _mixes_context(self, operands: tuple[Node, ...]) -> bool:
        if not any(isinstance(n, Constant) and isinstance(n.value, Context) for n in operands):
            return False
        return any(isinstance(self._values[node].sample(), bool) for node in operands)

    def _check_equality(self, subject: Node, other: Node) -> None:
        match subject, other:
            case Tag(left), Tag(right):
                _check_overlap(left, right)
            case (Constant() | Tag(), Constant()) | (_, Constant(None)):
                pass  # plain to see, checked already, or a test for the last step
            case _, Constant(value) if any(_gives(o, value) for o in sorts_of_origin(subject)):
                pass
            case _:
                self._check_values(subject, other)

    def _check_values(self, subject: Node, other: Node) -> None:
        ours, theirs = self._values[subject], self._values[other]
        wanted = [value for value in theirs.all() if value is not None]
        if not wanted or ours.meets(theirs):
            return
        values = [value for value in ours.all() if value is not None]
        alien = set(map(family, values)).isdisjoint(map(family, wanted))
        whole = ours.whole and theirs.whole
        if not values or not (whole or alien):
            return
        value = other.value if isinstance(other, Constant) else None
        target = brief(other) if value is None else written(value)
        verb = "is never" if whole else "seems never to be"
        message, is_near = never_equal(brief(subject), target, values, value, verb)
        # A real tag, or a value of the right type, may come from a loop over many.
        if whole and (alien or (is_near and value not in self._words)):
            raise TagError(message)
        # A property is flattened twice, and reads differently the second time.
        if (gist := message.partition(verb)[2]) not in self._told:
            self._told.add(gist)
            warn(message)

    @cached_property
    def _words(self) -> set[str]:
        listed = (d.tags for d in self._dimensions if isinstance(d.tags, tuple))
        return {tag for tags in listed for tag in tags if isinstance(tag, str)}


def _gives(node: Node, value: object) -> bool:
    return isinstance(node, Tag) and node.dimension.has(value)


def _is_bit(node: Node) -> bool:
    if isinstance(node, Tag):
        values = (node.dimension.tags or ())[:3]
    else:
        values = [node.value] if isinstance(node, Constant) else [None]
    return all(type(value) is int and value in (0, 1) for value in values)


def _check_overlap(left: Dimension, right: Dimension) -> None:
    few, many = sorted((left, right), key=lambda dimension: len(dimension.tags or ()))
    tags = few.tags or ()
    if len(tags) <= MAX_COMPARED and not any(map(many.has, tags)):
        raise TagError(f"{left} and {right} have no tag in common, so they are never equal")
