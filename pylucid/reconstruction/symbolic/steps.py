"""A model as a circuit: a variable for each dimension, and its rules as gates."""

from collections.abc import Hashable, Mapping
from functools import cache
from typing import NamedTuple

from pylucid.contexts import Context, Dimension, bod, eod, trusted_context
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.symbolic import terms
from pylucid.reconstruction.symbolic.coding import Coding
from pylucid.reconstruction.symbolic.terms import TRUE, ZERO, Term, Variable, before, not_
from pylucid.reconstruction.symbolic.translation import Translator
from pylucid.reconstruction.symbolic.values import Value, branched, is_true, known, raises
from pylucid.reconstruction.systems.formulas import Formula, Look
from pylucid.reconstruction.systems.system import Numbering, System


class Test(NamedTuple):
    holds: Term
    raises: Term


class Steps:
    def __init__(self, system: System, meter: Meter) -> None:
        self.system = system
        self.has_event = Variable(is_truth=True)
        """False in a run's last step alone."""
        codings: dict[Hashable, Coding] = {}
        self._codings = {
            d: codings.get(d.shape) or codings.setdefault(d.shape, Coding(d))
            for d in system.vocabulary.dimensions
        }
        self.variables = {d: Variable(c.last_position) for d, c in self._codings.items()}
        self.tags = dict.fromkeys(self.variables.values())
        """Those variables, and their copies from other steps."""
        self._before, self._after = cache(before), cache(self._guess)
        self._properties = Translator(system.vocabulary, self._read)
        self._tests: dict[Formula, Test] = {}

        rules = Translator(system.vocabulary, lambda look: self._tag(look.dimension))
        self.allowed = _test(rules(system.allowed.node, meter))
        self.faults = [self._define(d, rules, meter) for d in system.states.dimensions]
        """For each equation: where it raises or leaves its dimension's tags."""

    def test(self, formula: Formula, meter: Meter) -> Test:
        if formula not in self._tests:
            self._tests[formula] = _test(self._properties(formula.node, meter))
        return self._tests[formula]

    def shifted(self, term: Term, offset: int) -> Term:
        """The term's value so many steps later; 0 or False outside the run."""
        for _ in range(abs(offset)):
            is_tag = term in self.tags
            term = copy = self._after(term) if offset > 0 else self._before(term)
            if is_tag:
                self.tags[copy] = None
        return term

    def context(self, part: Numbering, positions: Mapping[Variable, int]) -> Context:
        """A state or an event. What no story can see stands at its first tag."""
        return trusted_context(
            (d, tags[positions.get(self.variables[d], 0)])
            for d, tags in zip(part.dimensions, part.tags, strict=True)
        )

    def _define(self, dimension: Dimension, rules: Translator, meter: Meter) -> Term:
        variable, equation = self.variables[dimension], self.system.equations.get(dimension)
        if equation is None:
            variable.following = variable
            return terms.FALSE
        position = self._codings[dimension].position(rules(equation.node, meter))
        fault = raises(position)
        found = next((case.term for case in position if not case.table), ZERO)
        # After a fault any tag will do: the run is then only replayed to raise the error.
        variable.following = terms.choose(fault, ZERO, found)
        return fault

    def _tag(self, dimension: Dimension, offset: int = 0) -> Value:
        return self._codings[dimension].tag(self.shifted(self.variables[dimension], offset))

    def _read(self, look: Look) -> Value:
        dimension, offset = look
        value = self._tag(dimension, offset)
        if offset < 0:
            return branched(self.shifted(TRUE, offset), value, [known(bod)])
        if dimension in self.system.vocabulary.events:
            value = branched(self.shifted(self.has_event, offset), value, [known(None)])
        if offset > 0:
            value = branched(self.shifted(self.has_event, offset - 1), value, [known(eod)])
        return value

    def _guess(self, term: Term) -> Variable:
        """The term's value in the next step: a guess, which that step must bear out."""
        guess = Variable(term.high, is_truth=term.is_truth)
        guess.condition = terms.all_of(
            terms.implies(self._before(TRUE), terms.equal(before(guess), term)),
            terms.implies(not_(self.has_event), not_(terms.as_truth(guess))),
        )
        return guess


def _test(value: Value) -> Test:
    return Test(is_true(value), raises(value))
