"""What the parts that an abstraction hides say of it, over one step.

No sample of the bytes shows that a disk which holds a letter after a write got all of that
letter from it. That takes every byte, but only one step; then the abstraction is told.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from pylucid.reconstruction.symbolic.abstraction import Abstraction
from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.smtlib import BitScript
from pylucid.reconstruction.symbolic.solver import Session, Solver, finished
from pylucid.reconstruction.symbolic.terms import (
    TRUE,
    Term,
    Variable,
    all_of,
    before,
    constant_like,
    equal,
    not_,
)
from pylucid.reconstruction.symbolic.unrolling import Path, Unrolling


class _Fact(NamedTuple):
    variable: Variable
    step: int
    value: int


class Lemmas:
    def __init__(self, abstraction: Abstraction, session: Session) -> None:
        self._shown, self._session = abstraction.machine.shown, session
        self._rests = {v: rest for v, rest in abstraction.rests.items() if v in self._shown}
        self._switches: dict[_Fact, str] = {}

    @cached_property
    def _hidden(self) -> Unrolling:
        script = BitScript(Machine(TRUE, all_of(*self._rests.values())))
        unrolling = Unrolling(script, Solver(self._session))
        for _ in range(2):
            finished(unrolling.extend())
        return unrolling

    def against(self, path: Path) -> Iterator[Term]:
        """Constraints that every path of the whole machine meets, and this one does not."""
        solver, variables = self._hidden.solver, self._hidden.script.machine.variables
        seen = [*self._rests, *(variable for variable in variables if variable in self._shown)]
        for pair in pairwise(path):
            facts = [_Fact(v, step, values[v]) for v in seen for step, values in enumerate(pair)]
            if not finished(solver.check([self._switch(fact) for fact in facts])):
                core = solver.core()
                clash = [fact for fact in facts if self._switch(fact) in core]
                # Where all that is dropped should hold, a larger sample does better than a lemma.
                if any(fact.variable in self._rests and not fact.value for fact in clash):
                    yield not_(all_of(before(_in_step(clash, 0)), _in_step(clash, 1)))

    def _switch(self, fact: _Fact) -> str:
        if fact not in self._switches:
            term = self._rests.get(fact.variable, fact.variable)
            formula = self._hidden.script.formula(_is(term, fact.value), fact.step)
            self._switches[fact] = self._hidden.solver.switch(formula)
        return self._switches[fact]


def _in_step(facts: list[_Fact], step: int) -> Term:
    return all_of(*(_is(fact.variable, fact.value) for fact in facts if fact.step == step))


def _is(term: Term, value: int) -> Term:
    return equal(term, constant_like(term, value))
