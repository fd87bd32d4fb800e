"""Paths of a given length: a copy of the machine for each step."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from pylucid.reconstruction.symbolic.smtlib import BitScript, conjunction
from pylucid.reconstruction.symbolic.solver import Session, Solver, Work
from pylucid.reconstruction.symbolic.terms import Variable

Path: TypeAlias = list[dict[Variable, int]]
"""The variables' values in each step."""


class Unrolling:
    def __init__(self, script: BitScript, solver: Solver) -> None:
        self.script, self.solver = script, solver
        self.steps = 0
        self._values: dict[str, int] = {}

    def extend(self) -> Work[None]:
        script, step = self.script, self.steps
        formulas = [script.holds(step), *([script.moves(step - 1)] if step else [])]
        self.solver.declare(script.declarations(step))
        self.solver.add(*formulas)
        self.steps += 1
        yield sum(map(len, formulas))

    def reaches_goal(self, hints: Iterable[str] = ()) -> Work[bool]:
        """Whether it can in its last step, which implies `hints`. If so, it must from now on."""
        switch = self.solver.switch(conjunction([self.script.goal(self.steps - 1), *hints]))
        reaches = yield from self.finds(switch)
        self.solver.add(switch if reaches else f"(not {switch})")
        return reaches

    def path(self) -> Path:
        """The one that was found last."""
        variables, name = self.script.machine.variables, self.script.name
        return [{v: self._values.get(name(v, k), 0) for v in variables} for k in range(self.steps)]

    def finds(self, *switches: str) -> Work[bool]:
        if found := (yield from self.solver.check(switches)):
            self._values = self.solver.values()
        return found

    def lessen(self, order: Sequence[tuple[Variable, int]]) -> Work[None]:
        """Find the path that comes first by the values of these variables, each in its step."""
        for variable, step in order:
            name, low = self.script.name(variable, step), 0
            bound = self._values.get(name, 0) - 1  # most values are forced: one question shows it
            while low <= bound:
                switch = self.solver.switch(self.script.is_at_most(variable, step, bound))
                if not (yield from self.finds(switch)):
                    low = bound + 1
                bound = (low + self._values.get(name, 0) - 1) // 2
            self.solver.add(self.script.is_at(variable, step, low))


def completed(script: BitScript, outline: Path, session: Session) -> Work[Path | None]:
    """A path to the goal with the values that an abstraction chose, if there is one.

    With those fixed, what is left falls apart into small problems that Z3 simplifies away.
    """
    unrolling = Unrolling(script, solver := Solver(session, once=True))
    for step, values in enumerate(outline):
        yield from unrolling.extend()
        solver.add(*(script.is_at(variable, step, value) for variable, value in values.items()))
    solver.add(script.starts(), script.goal(len(outline) - 1))
    return unrolling.path() if (yield from unrolling.finds()) else None
