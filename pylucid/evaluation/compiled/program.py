"""What the compilers know about one expression and the functions that it calls."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

from pylucid.contexts import Dimension
from pylucid.expressions.dependence import Ranks
from pylucid.expressions.equations import unfold
from pylucid.expressions.extent import Markers
from pylucid.expressions.fixpoint import Facts
from pylucid.expressions.nodes import Call, Derived, Function, Node, Parameter
from pylucid.expressions.substitution import Template
from pylucid.expressions.walking import Part, postorder, references


@dataclass(frozen=True)
class Body:
    """A function's body, compiled once for all calls whose arguments vary in the same way."""

    number: int
    node: Node
    parameters: tuple[Parameter, ...]


class Owners(Facts[int]):
    """The number of the innermost body whose parameters a part uses; 0 if it uses none.

    A part has its own values in each call of that body, and shares them among all others.
    """

    least = 0

    def infer(self, part: Part) -> int:
        return max((self[used] for used in references(part)), default=0)


class Program:
    def __init__(self, root: Node) -> None:
        self.ranks = Ranks()
        self.markers = Markers()
        self.owners = Owners()
        self.uses: Counter[Part] = Counter()
        self.unfolded = cache(unfold)
        self.template = cache(Template)
        self.inlined = cache(lambda call: self.template(call.function).instance(call))
        self._bodies: dict[object, Body] = {}
        self._counted: set[Part] = set()
        self._count_uses(root)

    def body(self, call: Call) -> Body:
        facts = tuple((self.ranks[x], self.markers[x]) for x in call.arguments)
        # `here` sees local dimensions, so a call that may use it shares them with no other.
        key = call if self.ranks[call] is None else (call.function, call.dimensions, facts)
        if key not in self._bodies:
            number = len(self._bodies) + 1
            parameters = tuple(Parameter(formal.name) for formal in call.function.parameters)
            for parameter, (rank, markers) in zip(parameters, facts, strict=True):
                self.ranks[parameter], self.markers[parameter] = rank, markers
                self.owners[parameter] = number
            template = self.template(call.function)
            node = template.instance(Call(call.function, call.dimensions, parameters))
            self._bodies[key] = Body(number, node, parameters)
            self._count_uses(node)
        return self._bodies[key]

    def key_dimensions(self, node: Node) -> tuple[Dimension, ...] | None:
        """The dimensions whose tags key the node's values; None if the whole context does."""
        rank = self.ranks[node]
        return None if rank is None else tuple(sorted(rank, key=lambda d: (d.name, id(d))))

    def is_search(self, node: Node) -> bool:
        """Whether it is a `wvr` or a `length` that runs as a scan, and not by its equation."""
        if not isinstance(node, Derived) or node.dimension is None or node.dimension.outer:
            return False
        # A scan names its dimension in contexts where the equation may not, which `here` shows.
        scans = node.dimension.order == "ordered" and self.ranks[node] is not None
        return node.name == "length" or (node.name == "wvr" and scans)

    def _count_uses(self, root: Part) -> None:
        for part in postorder([root], lambda p: () if p in self._counted else self._below(p)):
            if part not in self._counted:
                self._counted.add(part)
                self.uses.update(self._below(part))

    def _below(self, part: Part) -> tuple[Part, ...]:
        if isinstance(part, Derived) and not self.is_search(part):
            return (self.unfolded(part),)
        return () if isinstance(part, Function) else references(part)
