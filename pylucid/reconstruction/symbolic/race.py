"""The race between finding a path to a machine's goal and proving that there is none."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.symbolic.induction import k_induction, spacer
from pylucid.reconstruction.symbolic.reachability import FEW_TAGS, property_directed
from pylucid.reconstruction.symbolic.smtlib import BitScript
from pylucid.reconstruction.symbolic.solver import Session, Solver, Work
from pylucid.reconstruction.symbolic.targets import Target
from pylucid.reconstruction.symbolic.terms import Variable
from pylucid.reconstruction.symbolic.unrolling import Path, Unrolling

SMALL = 1500
"""With more variables than this, a machine gets no search for invariants, nor for a least path."""
LONG_STORY = 4
"""For a story that needs this many steps, the solver is told where it has to be in each."""
HEAD_START = 30_000
"""The effort that unrolling has alone, since most paths are short."""
PROOF_EFFORT = 30_000_000
"""The share that each way of proof gets, even if unrolling reaches its limit with less."""
ORDER_EFFORT = 30_000_000
"""What may be spent on finding the first of the shortest paths, once there is one."""


@dataclass(eq=False)
class _Runner:
    work: Work[Path | bool]
    """It ends with a path, with True for a proof that there is none, or with False."""
    handicap: int = 1
    spent: int = HEAD_START


class Race:
    """For the target's machine or an abstraction of it. Unrolling begins at `events`."""

    def __init__(
        self, script: BitScript, events: int, target: Target, session: Session, meter: Meter
    ) -> None:
        self._script, self._events, self._target = script, events, target
        self._session, self._meter = session, meter
        self._is_small = len(script.machine.variables) <= SMALL

    def shortest(self) -> Path | None:
        """Whoever has spent least goes next. Without a winner, it raises `LimitError`."""
        unrolling = _Runner(self._unroll(), spent=0)
        runners = [unrolling, *self._provers()]
        while True:
            runner = min(runners, key=lambda runner: runner.spent, default=None)
            if runner is None or (unrolling not in runners and runner.spent > PROOF_EFFORT):
                self._meter.stop("depth", ", and found no proof for longer runs")
            try:
                runner.spent += runner.handicap * next(runner.work)
            except StopIteration as end:
                if end.value:
                    return None if end.value is True else list(end.value)
                runners.remove(runner)

    def _provers(self) -> Iterator[_Runner]:
        machine = self._script.machine
        yield _Runner(k_induction(self._script, self._session), handicap=4 if self._is_small else 1)
        if self._is_small:
            yield _Runner(property_directed(self._script, self._session))
            if machine.is_linear and any(latch.high >= FEW_TAGS for latch in machine.latches):
                yield _Runner(spacer(machine, self._session), handicap=2)

    def _unroll(self) -> Work[Path | bool]:
        unrolling = Unrolling(self._script, Solver(self._session))
        yield from unrolling.extend()
        unrolling.solver.add(self._script.starts())
        while True:
            if self._events:
                self._meter.events = max(self._meter.events or 0, self._events - 1)
            if self._events > self._target.fewest + self._meter.budget.depth:
                return False
            while unrolling.steps <= self._events:
                yield from unrolling.extend()
            if (yield from unrolling.reaches_goal(self._schedule())):
                return self._least(unrolling)
            self._events += 1

    def _schedule(self) -> Iterator[str]:
        steps, shown = self._events + 1, self._script.machine.shown
        for cursor in self._target.cursors:
            if cursor.fewest_steps >= LONG_STORY and cursor.now in shown:
                for step in range(steps):
                    yield self._script.formula(cursor.on_schedule(step, steps), step)

    def _least(self, unrolling: Unrolling) -> Path:
        for spent in accumulate(unrolling.lessen(self._order())):
            if spent > ORDER_EFFORT:
                break
        return unrolling.path()

    def _order(self) -> list[tuple[Variable, int]]:
        shown = self._script.machine.shown if self._is_small else set()
        first = [(variable, 0) for variable in self._target.first if variable in shown]
        each = [variable for variable in self._target.each if variable in shown]
        return first + [(variable, step) for step in range(self._events) for variable in each]
