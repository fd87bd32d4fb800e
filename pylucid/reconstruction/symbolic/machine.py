"""A question as a machine: can a circuit reach its goal?"""

from collections.abc import Collection, Mapping
from functools import cached_property
from types import MappingProxyType

from pylucid.expressions.walking import postorder
from pylucid.reconstruction.symbolic.terms import Term, Variable, all_of


class Machine:
    """`constraint` holds in every step of a path, and `goal` in its last.

    It keeps just the variables that those two can see, in this step or a later one: the slice.
    An abstraction of it lets `hidden` variables take any value, and has other inputs, `rewired`,
    to some gates.
    """

    def __init__(
        self,
        constraint: Term,
        goal: Term,
        hidden: Collection[Variable] = frozenset(),
        rewired: Mapping[Term, tuple[Term, ...]] = MappingProxyType({}),
    ) -> None:
        self.goal, self.hidden = goal, hidden
        self._given, self._rewired = constraint, rewired
        self.variables: list[Variable] = []
        self.latches: dict[Variable, Term] = {}
        """Each with its value in the next step."""
        self.terms: list[Term] = []
        """Each after its inputs."""
        roots, conditions = [constraint, goal], []
        for term in postorder(roots, self.inputs):
            self.terms.append(term)
            if isinstance(term, Variable):
                self.variables.append(term)
                if term.following is not None and term not in hidden:
                    self.latches[term] = term.following
                    roots.append(term.following)
                if term.condition is not None and term not in hidden:
                    conditions.append(term.condition)
                    roots.append(term.condition)
        self.constraint = all_of(constraint, *conditions)

    def abstracted(
        self, hidden: Collection[Variable], rewired: Mapping[Term, tuple[Term, ...]]
    ) -> "Machine":
        return Machine(self._given, self.goal, hidden, rewired)

    def inputs(self, term: Term) -> tuple[Term, ...]:
        return self._rewired.get(term, term.args)

    @cached_property
    def is_linear(self) -> bool:
        """Whether linear arithmetic on integers can express it."""
        return not any(map(_is_nonlinear, self.terms))


def _is_nonlinear(term: Term) -> bool:
    if term.op == "*":
        return not any(arg.is_constant for arg in term.args)
    return not term.args[1].is_constant if term.op in ("//", "%") else term.op in ("&", "|", "^")
