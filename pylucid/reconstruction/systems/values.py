"""The values that a flat expression may take, worked out operator by operator.

Operands are taken to vary apart, so the answer may hold too many values, never too few. Markers are
left out, and so is what raises.
"""

from collections.abc import Callable, Collection, Container, Hashable, Iterator
from contextlib import suppress
from itertools import chain, islice, product
from math import prod
from typing import Any

from pylucid.contexts import Dimension, Marker
from pylucid.expressions.nodes import Apply, Constant, If, Node, Tag
from pylucid.expressions.walking import children, postorder

MAX_LISTED = 100_000
"""An operator's values are listed if its operands have at most so many combinations."""

SAMPLE = 10
"""Past that, so many values of each operand stand for the rest."""


class Listing:
    """Some values, each computed when first asked for. Unless `whole`, they are only a sample."""

    def __init__(self, values: Iterator[Any], *, whole: bool) -> None:
        self.whole, self._unread = whole, values
        self._read: dict[Hashable, Any] = {}

    def meets(self, others: "Listing") -> bool:
        """Whether the two share a value other than None, or may, since one has no hash."""
        wanted = {_key(value) for value in others.all()} - {None}
        keys = chain([key for key in wanted if key in self._read], self._more())
        found = any(key in wanted for key in keys)
        return found or any(isinstance(key, _Unhashable) for key in (*wanted, *self._read))

    def has_only(self, most: int, test: Callable[[Any], bool]) -> bool:
        """Whether it is whole, ends within so many more values, and has none that fails."""
        unread = (self._read[key] for key in islice(self._more(), most))
        passes = self.whole and all(map(test, chain([*self._read.values()], unread)))
        return passes and not list(islice(self._more(), 1))

    def sample(self) -> object:
        """One of them, or None."""
        return self._read.get(next(chain(self._read, self._more()), None))

    def all(self) -> Collection[Any]:
        for _ in self._more():
            pass
        return self._read.values()

    def _more(self) -> Iterator[Hashable]:
        for value in self._unread:
            self._read[key := _key(value)] = value
            yield key


class _Unhashable:
    """Stands for a value such as a list."""


def _key(value: object) -> Hashable:
    try:
        hash(value)
    except TypeError:
        return _Unhashable()
    return value


class Values:
    def __init__(self, is_event: Callable[[Dimension], bool]) -> None:
        self._is_event = is_event
        self._listings: dict[Node, Listing] = {}

    def __getitem__(self, root: Node) -> Listing:
        for node in postorder([root], self._unlisted):
            if node not in self._listings:
                self._listings[node] = self._listing(node)
        return self._listings[root]

    def _unlisted(self, node: Node) -> tuple[Node, ...]:
        if node in self._listings:
            return ()
        return tuple(outcomes(node, self._listings)) if isinstance(node, If) else children(node)

    def _listing(self, node: Node) -> Listing:
        match node:
            case Constant():
                return Listing(_unmarked([node.value]), whole=True)
            case Tag(dimension):
                tags, lacking = dimension.tags or (), [None] * self._is_event(dimension)
                whole = not tags[MAX_LISTED:]
                return Listing(chain(tags if whole else tags[:SAMPLE], lacking), whole=whole)
            case Apply(operator) if not operator.sees_markers:
                domains, whole = self._domains(node.operands)
                if prod(map(len, domains)) > MAX_LISTED + 1:
                    sample = product(*(islice(domain, SAMPLE) for domain in domains))
                    return Listing(_results(node, islice(sample, SAMPLE**2)), whole=False)
                return Listing(_results(node, product(*domains)), whole=whole)
            case If():
                domains, whole = self._domains(outcomes(node, self._listings))
                return Listing(chain(*domains), whole=whole)
        return Listing(iter(()), whole=False)

    def _domains(self, nodes: Collection[Node]) -> tuple[list[Collection[Any]], bool]:
        listings = [self._listings[node] for node in nodes]
        return [listing.all() for listing in listings], all(one.whole for one in listings)


def outcomes(node: Node, ends: Container[Node] = ()) -> list[Node]:
    """The nodes that a tree of choices may end in. It does not look inside `ends`."""

    def branches(node: Node) -> tuple[Node, ...]:
        return (node.then, node.otherwise) if isinstance(node, If) and node not in ends else ()

    return [end for end in postorder([node], branches) if not branches(end)]


def _results(node: Apply, combinations: Iterator[tuple[Any, ...]]) -> Iterator[Any]:
    for operands in combinations:
        with suppress(Exception):  # it may be guarded; if not, a search will raise it
            yield from _unmarked([node.operator.function(*operands)])


def _unmarked(values: list[Any]) -> Iterator[Any]:
    return (value for value in values if not isinstance(value, Marker))
