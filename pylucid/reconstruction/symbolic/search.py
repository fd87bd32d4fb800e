"""The race between finding a path to a machine's goal and proving that there is none."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.symbolic.abstraction import abstractions
from pylucid.reconstruction.symbolic.induction import k_induction, spacer
from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.reachability import FEW_TAGS, property_directed
from pylucid.reconstruction.symbolic.smtlib import BitScript
from pylucid.reconstruction.symbolic.solver import Session, Solver, Work, finished
from pylucid.reconstruction.symbolic.terms import Variable
from pylucid.reconstruction.symbolic.unrolling import Path, Unrolling, completed

SMALL = 1500
"""With more variables than this, a machine gets no search for invariants, nor for a least path."""
HEAD_START = 100_000
"""The effort that unrolling has alone, since most paths are short."""
PROOF_EFFORT = 20_000_000
"""What each way of proof may spend, even if unrolling has reached its limit with less."""


class Target(NamedTuple):
    machine: Machine
    tags: Collection[Variable]
    """The variables that an abstraction may hide."""
    fewest: int
    """No path to the goal has fewer events."""
    first: Sequence[Variable]
    each: Sequence[Variable]
    """Paths are in order of these, in their first step and then in each."""


@dataclass(eq=False)
class _Runner:
    work: Work[Path | bool]
    """It ends with a path, with True for a proof that there is none, or with False."""
    cost: int
    spent: int = 0


class Search:
    def __init__(self, target: Target, session: Session, meter: Meter) -> None:
        self._target, self._session, self._meter = target, session, meter
        self._events = target.fewest
        """Every path with fewer is ruled out."""

    def shortest(self) -> Path | None:
        machine = self._target.machine
        script = BitScript(machine)
        for coarse in abstractions(machine, self._target.tags):
            path = self._race(script if coarse is machine else BitScript(coarse))
            if path is None or coarse is machine:
                break
            shown = set(machine.variables).difference(coarse.hidden)
            inputs = shown.difference(machine.latches)
            outline = [
                {v: value for v, value in values.items() if v in (inputs if step else shown)}
                for step, values in enumerate(path)
            ]
            if path := finished(completed(script, outline, self._session)):
                break
        return path

    def _race(self, script: BitScript) -> Path | None:
        """Whoever has spent least goes next."""
        unrolling = _Runner(self._unroll(script), 1)
        runners = [
            unrolling,
            *(_Runner(work, cost, HEAD_START) for work, cost in self._proofs(script)),
        ]
        while runners:
            runner = min(runners, key=lambda runner: runner.spent)
            if unrolling not in runners and runner.spent > PROOF_EFFORT:
                break
            try:
                runner.spent += runner.cost * next(runner.work)
            except StopIteration as end:
                if end.value:
                    return None if end.value is True else end.value
                runners.remove(runner)
        self._meter.stop("depth", " and found no proof for longer runs")

    def _proofs(self, script: BitScript) -> Iterator[tuple[Work[bool], int]]:
        machine = script.machine
        yield self._by_induction(script), 4
        if len(machine.variables) <= SMALL:
            yield property_directed(script, self._session), 1
            if machine.is_linear and any(latch.high >= FEW_TAGS for latch in machine.latches):
                yield spacer(machine, self._session), 2

    def _unroll(self, script: BitScript) -> Work[Path | bool]:
        unrolling = Unrolling(script, Solver(self._session))
        yield from unrolling.extend()
        unrolling.solver.add(script.starts())
        while self._events <= self._target.fewest + self._meter.budget.depth:
            self._meter.events = self._events - 1 if self._events else None
            while unrolling.steps <= self._events:
                yield from unrolling.extend()
            if (yield from unrolling.reaches_goal()):
                return finished(unrolling.least_path(self._order(script.machine)))
            self._events += 1
        self._meter.events = self._events - 1
        return False

    def _by_induction(self, script: BitScript) -> Work[bool]:
        steps = yield from k_induction(script, self._session)
        while steps and self._events + 1 < steps:
            yield HEAD_START  # the shorter paths are for unrolling to rule out
        return steps is not None

    def _order(self, machine: Machine) -> list[tuple[Variable, int]]:
        if len(machine.variables) > SMALL:
            return []
        shown = set(machine.variables).difference(machine.hidden)
        first, each = ([v for v in part if v in shown] for part in self._target[-2:])
        return [(v, 0) for v in first] + [(v, step) for step in range(self._events) for v in each]
