"""Refusing the typing slips that would make a condition always true or always false."""

from collections.abc import Callable, Collection
from contextlib import suppress
from difflib import get_close_matches
from functools import cached_property
from itertools import product
from math import prod

from pylucid.contexts import Dimension
from pylucid.errors import LucidTypeError, TagError
from pylucid.expressions.algebra import EQUALITIES, builtin_name
from pylucid.expressions.comparisons import check_comparison
from pylucid.expressions.nodes import Apply, Constant, If, Node, Tag
from pylucid.expressions.printing import brief
from pylucid.expressions.walking import postorder
from pylucid.reconstruction.systems.formulas import Formula

MAX_LISTED = 1000
"""An expression's values are listed only if it reads at most so many combinations of tags."""


class Slips:
    """Checks flat nodes as they are made, each after its operands."""

    def __init__(
        self, dimensions: Collection[Dimension], formula: Callable[[Node], Formula]
    ) -> None:
        self._dimensions, self._formula = dimensions, formula
        self._negative: set[Node] = set()
        """What `~` on 0 and 1 has made -1 or -2, both of which are true."""

    def check(self, node: Apply) -> None:
        check_comparison(node)
        match builtin_name(node), node.operands:
            case "truth" | "not", (operand,):
                self.check_condition(operand)
            case "invert", (operand,) if all(map(_is_bit, outcomes(operand))):
                self._negative.add(node)
            case "bitand", operands if self._negative.issuperset(operands):
                self._negative.add(node)
            case "bitor", operands if not self._negative.isdisjoint(operands):
                self._negative.add(node)
            case name, (Tag(left), Tag(right)) if name in EQUALITIES:
                _check_overlap(left, right)
            case name, (left, right) if name in EQUALITIES:
                self._check_spelling(left, right)
                self._check_spelling(right, left)

    def check_condition(self, node: Node) -> None:
        if node in self._negative:
            raise LucidTypeError(
                f"{brief(node)} is always true, because ~ is bitwise on the tags 0 and 1; compare"
                " with == 0, or use False and True"
            )

    def _check_spelling(self, subject: Node, other: Node) -> None:
        """A word that is no tag, is never the subject's value, and is nearly one that is."""
        word = other.value if isinstance(other, Constant) else None
        if not isinstance(word, str) or isinstance(subject, Constant | Tag) or word in self._words:
            return
        values = _listed(self._formula(subject))
        spellings = {str(value).casefold(): value for value in values}
        close = get_close_matches(word.casefold(), spellings, n=1, cutoff=0.75)
        if close and word not in values:
            raise TagError(
                f"{brief(subject)} is never {word!r}; did you mean {spellings[close[0]]!r}?"
            )

    @cached_property
    def _words(self) -> set[str]:
        listed = (d.tags for d in self._dimensions if isinstance(d.tags, tuple))
        return {tag for tags in listed for tag in tags if isinstance(tag, str)}


def outcomes(node: Node) -> list[Node]:
    """The nodes that a tree of choices may end in."""

    def branches(node: Node) -> tuple[Node, ...]:
        return (node.then, node.otherwise) if isinstance(node, If) else ()

    return [end for end in postorder([node], branches) if not branches(end)]


def _is_bit(node: Node) -> bool:
    if isinstance(node, Tag):
        values = (node.dimension.tags or ())[:3]
    else:
        values = [node.value] if isinstance(node, Constant) else [None]
    return all(type(value) is int and value in (0, 1) for value in values)


def _check_overlap(left: Dimension, right: Dimension) -> None:
    few, many = sorted((left, right), key=lambda dimension: len(dimension.tags or ()))
    tags = few.tags or ()
    if len(tags) <= MAX_LISTED and not any(map(many.has, tags)):
        raise TagError(f"{left} and {right} have no tag in common, so they are never equal")


def _listed(formula: Formula) -> list[object]:
    domains = [dimension.tags or () for dimension in formula.reads]
    values: list[object] = []
    if len(domains) <= MAX_LISTED and prod(map(len, domains)) <= MAX_LISTED:
        for tags in product(*domains):
            with suppress(Exception):  # it may be guarded; if not, a search will raise it
                values.append(formula.value(tags))
    return values
