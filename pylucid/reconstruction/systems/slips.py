"""Noticing the slips that would make a condition always true or always false."""

from collections.abc import Callable, Collection
from functools import cached_property

from pylucid.contexts import Context, Dimension
from pylucid.contexts.slips import warn
from pylucid.contexts.spelling import written
from pylucid.errors import LucidTypeError, TagError
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS, builtin_name
from pylucid.expressions.comparisons import MAX_COMPARED, check_comparison, family, never_equal
from pylucid.expressions.nodes import Apply, Constant, Node, Tag
from pylucid.expressions.origins import sorts_of_origin
from pylucid.expressions.printing import brief
from pylucid.expressions.walking import children
from pylucid.reconstruction.systems.values import Values, outcomes

MAX_CALLS = 5_000
"""Of a Python function, to see whether it is ever true."""


class Slips:
    """Checks flat nodes as they are made, each after its operands."""

    def __init__(
        self, dimensions: Collection[Dimension], is_event: Callable[[Dimension], bool]
    ) -> None:
        self._dimensions, self._values = dimensions, Values(is_event)
        self._is_event = is_event
        self._negative: set[Node] = set()
        """What `~` on 0 and 1 has made -1 or -2, both of which are true."""
        self._told: set[object] = set()

    def check(self, node: Apply) -> None:
        check_comparison(node)
        if builtin_name(node) in EQUALITIES | ORDERINGS:
            self._check_brackets(node)
        match builtin_name(node), node.operands:
            case "truth" | "not", (operand,):
                self.check_condition(operand)
                self._check_ever_true(operand)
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
        self._check_ever_true(node)
        if type(self._values[node].sample()) is int:
            warn(
                f"{brief(node)} is a number, used as a condition: it holds wherever it is not 0;"
                " if that is meant, write != 0"
            )

    def _check_ever_true(self, node: Node) -> None:
        """For the call of a Python function, whose comparisons cannot be seen."""
        if not isinstance(node, Apply) or builtin_name(node):
            return
        values = self._values[node]
        if values.sample() is False and values.has_only(MAX_CALLS, lambda value: not value):
            self._warn_once(
                node.operator,
                f"{brief(node)} is never true; is a tag misspelled in it? Python's == does not"
                " notice that, and a comparison of a dimension's .tag does",
            )

    def _check_brackets(self, comparison: Apply) -> None:
        """Python reads `a & b == c` as `(a & b) == c`."""
        for side in (s for s in comparison.operands if builtin_name(s) in ("bitand", "bitor")):
            samples = [self._values[operand].sample() for operand in children(side)]
            if len({type(sample) is bool for sample in samples if sample is not None}) == 2:
                warn(
                    f"{brief(side)} joins a condition and a value, because & and | bind more"
                    " tightly than a comparison; put brackets round each comparison"
                )

    def _mixes_context(self, operands: tuple[Node, ...]) -> bool:
        if not any(isinstance(n, Constant) and isinstance(n.value, Context) for n in operands):
            return False
        return any(isinstance(self._values[node].sample(), bool) for node in operands)

    def _check_equality(self, subject: Node, other: Node) -> None:
        match subject, other:
            case Tag(left), Tag(right):
                _check_overlap(left, right)
            case Tag(dimension), Constant(None) if not self._is_event(dimension):
                warn(f"{dimension} is never None: only an event is, in a run's last step")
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
        self._warn_once(message.partition(verb)[2], message)

    def _warn_once(self, gist: object, message: str) -> None:
        """A property is flattened twice, and reads differently the second time."""
        if gist not in self._told:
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
