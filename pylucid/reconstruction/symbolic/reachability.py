"""Property-directed reachability (Bradley's IC3): an invariant, found one clause at a time.

Frame n holds in every state that n steps can reach. A state that leads to the goal is shown not
to follow from the frame before, and is then excluded with as many others as that reason covers.
Two equal frames are an invariant. On a finite machine this always ends.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple, TypeAlias

from pylucid.reconstruction.symbolic import terms
from pylucid.reconstruction.symbolic.induction import is_invariant
from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.smtlib import BitScript, conjunction
from pylucid.reconstruction.symbolic.solver import Session, Solver, Work
from pylucid.reconstruction.symbolic.terms import Term, Variable, number

FEW_TAGS = 32
"""A latch with more values than this is described by its bits, not by the values that it lacks."""


class _Fact(NamedTuple):
    """Something that may hold of a state."""

    now: str
    then: str
    """The switches that equal it in this step and in the next."""
    excludes_start: bool
    text: str


Cube: TypeAlias = tuple[_Fact, ...]
"""The states of which all these hold."""


def property_directed(script: BitScript, session: Session) -> Work[bool]:
    cubes = yield from _Frames(script, session).unreachable()
    if cubes is None:
        return False
    body = conjunction(f"(not {conjunction(fact.text for fact in cube)})" for cube in cubes)
    parameters = script.parameters(script.machine.latches, 0)
    definition = f"(define-fun invariant ({parameters}) Bool {body})"
    return (yield from is_invariant(script, definition, session))


class _Frames:
    def __init__(self, script: BitScript, session: Session) -> None:
        self._solver = solver = Solver(session)
        solver.declare(script.declarations(0) + script.declarations(1))
        solver.add(script.holds(0), script.moves(0))
        self._goal = solver.switch(script.goal(0))
        self._facts = []
        for term, excludes_start in _facts(script.machine):
            now, then = (script.formula(term, step) for step in (0, 1))
            switches = (solver.switch(text, both_ways=True) for text in (now, then))
            self._facts.append(_Fact(next(switches), next(switches), excludes_start, now))
        self._switches = [solver.switch(script.starts())]
        self._excluded: list[list[Cube]] = [[]]
        """The cubes that each frame is the last to exclude."""

    def unreachable(self) -> Work[list[Cube] | None]:
        """Cubes that no path enters, and that cover the goal. None if the goal can be reached."""
        while True:
            top = len(self._excluded) - 1
            while (yield from self._solver.check([*self._frame(top), self._goal])):
                if not (yield from self._block(self._state(), top)):
                    return None
            self._switches.append(self._solver.switch())
            self._excluded.append([])
            for level in range(1, top + 1):
                yield from self._push(level)
                if not self._excluded[level]:
                    return [cube for cubes in self._excluded[level:] for cube in cubes]

    def _block(self, bad: Cube, top: int) -> Work[bool]:
        newest = count(0, -1)
        pending = [(top, next(newest), bad)]
        while pending:
            level, _, cube = pending[0]
            if not any(fact.excludes_start for fact in cube):
                return False
            reason = yield from self._unentered(cube, level)
            if reason is None:
                heappush(pending, (level - 1, next(newest), self._state()))
                continue
            heappop(pending)
            reason = yield from self._widened(reason, level)
            while level < top and (still := (yield from self._unentered(reason, level + 1))):
                level, reason = level + 1, still
            self._exclude(reason, level)
        return True

    def _unentered(self, cube: Cube, level: int) -> Work[Cube | None]:
        """If no step from the frame before enters the cube: the facts that suffice for that."""
        outside = self._solver.switch(_outside(cube))
        switches = [*self._frame(level - 1), outside, *(fact.then for fact in reversed(cube))]
        if (yield from self._solver.check(switches)):
            return None
        core = self._solver.core()
        self._solver.add(f"(not {outside})")
        if not any(fact.excludes_start and fact.then in core for fact in cube):
            core.add(next(fact.then for fact in cube if fact.excludes_start))
        return tuple(fact for fact in cube if fact.then in core)

    def _widened(self, cube: Cube, level: int) -> Work[Cube]:
        for dropped in cube:
            rest = tuple(fact for fact in cube if fact is not dropped)
            if len(rest) < len(cube) and any(fact.excludes_start for fact in rest):
                cube = (yield from self._unentered(rest, level)) or cube
        return cube

    def _push(self, level: int) -> Work[None]:
        for cube in list(self._excluded[level]):
            switches = [*self._frame(level), *(fact.then for fact in cube)]
            if cube in self._excluded[level] and not (yield from self._solver.check(switches)):
                self._exclude(cube, level + 1)

    def _exclude(self, cube: Cube, level: int) -> None:
        facts = set(cube)
        for cubes in self._excluded[1 : level + 1]:
            cubes[:] = [other for other in cubes if not facts.issubset(other)]
        self._excluded[level].append(cube)
        self._solver.add(f"(=> {self._switches[level]} {_outside(cube)})")

    def _frame(self, level: int) -> list[str]:
        return self._switches[level:] if level else self._switches[:1]

    def _state(self) -> Cube:
        holding = self._solver.switched_on(fact.now for fact in self._facts)
        return tuple(fact for fact in self._facts if fact.now in holding)


def _outside(cube: Cube) -> str:
    return f"(not {conjunction(fact.now for fact in cube)})"


def _facts(machine: Machine) -> Iterator[tuple[Term, bool]]:
    """Enough to tell all states apart, and then the machine's own comparisons, to be kept longest.

    Each comes with whether it is false in every first step.
    """
    for latch in sorted(machine.latches, key=lambda latch: latch.first is not None):
        start = None if latch.first is None else latch.first.low
        if latch.is_truth:
            yield from ((latch, start == 0), (terms.not_(latch), start == 1))
        elif latch.high < FEW_TAGS:
            for value in range(latch.high + 1):
                yield terms.not_(terms.equal(latch, number(value))), start == value
        else:
            for bit in (1 << n for n in range(latch.high.bit_length())):
                is_set = terms.as_truth(terms.bitwise("&", latch, number(bit)))
                yield is_set, start is not None and not start & bit
                yield terms.not_(is_set), start is not None and bool(start & bit)
    for comparison in _comparisons(machine):
        yield from ((comparison, False), (terms.not_(comparison), False))


def _comparisons(machine: Machine) -> Iterator[Term]:
    """Those of large numbers that depend on the state alone."""
    of_state: set[Term] = set(machine.latches)
    for term in machine.terms:
        if not isinstance(term, Variable) and of_state.issuperset(machine.inputs(term)):
            of_state.add(term)
            if term.op in ("=", "<=") and any(a.high - a.low >= FEW_TAGS for a in term.args):
                yield term
