"""A question as a machine: can a circuit reach its goal?"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from pylucid.expressions.walking import postorder
from pylucid.reconstruction.symbolic.terms import Term, Variable, all_of


@dataclass(eq=False)
class Machine:
    """`constraint` holds in every step of a path, and `goal` in its last.

    It keeps just the variables that those two can see, in this step or a later one: the slice.
    """

    constraint: Term
    goal: Term
    hidden: Collection[Variable] = frozenset()
    """In an abstraction: variables that may take any value in any step."""
    rewired: Mapping[Term, tuple[Term, ...]] = field(default_factory=dict)
    """In an abstraction: gates that have other inputs than their own."""

    def __post_init__(self) -> None:
        self.variables: list[Variable] = []
        self.latches: dict[Variable, Term] = {}
        """Each with its value in the next step."""
        self.terms: list[Term] = []
        """Each after its inputs."""
        roots, conditions = [self.constraint, self.goal], []
        for term in postorder(roots, self.inputs):
            self.terms.append(term)
            if isinstance(term, Variable):
                self.variables.append(term)
                if term.following is not None and term not in self.hidden:
                    self.latches[term] = term.following
                    roots.append(term.following)
                if term.condition is not None and term not in self.hidden:
                    conditions.append(term.condition)
                    roots.append(term.condition)
        self.holds = all_of(self.constraint, *conditions)
        """All that holds in every step."""

    def inputs(self, term: Term) -> tuple[Term, ...]:
        return self.rewired.get(term, term.args)

    @cached_property
    def shown(self) -> set[Variable]:
        return {variable for variable in self.variables if variable not in self.hidden}

    @cached_property
    def is_linear(self) -> bool:
        """Whether linear arithmetic on integers can express it."""
        return not any(map(_is_nonlinear, self.terms))


def _is_nonlinear(term: Term) -> bool:
    if term.op == "*":
        return not any(arg.is_constant for arg in term.args)
    return not term.args[1].is_constant if term.op in ("//", "%") else term.op in ("&", "|", "^")
