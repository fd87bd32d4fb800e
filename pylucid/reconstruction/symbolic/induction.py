"""Proofs for all lengths that a machine never reaches its goal. Each may give up."""

from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.smtlib import BitScript, IntegerScript, Script
from pylucid.reconstruction.symbolic.solver import Session, Solver, Work, is_impossible, solve_horn
from pylucid.reconstruction.symbolic.unrolling import Unrolling

DEEPEST = 12
"""The most steps that k-induction looks back."""
FIRST_EFFORT, ATTEMPTS = 200_000, 14
"""Spacer cannot go on where it stopped, so it starts again with twice the effort."""
CHECK_EFFORT = 100_000_000


def k_induction(script: BitScript, session: Session) -> Work[bool]:
    """Wherever it starts, a path of k steps to the goal has a loop; and no shorter path exists."""
    unrolling = Unrolling(script, solver := Solver(session))
    for step in range(DEEPEST):
        yield from unrolling.extend()
        solver.add(*(script.differ(step, earlier) for earlier in range(step)))
        if not (yield from solver.check([solver.switch(script.goal(step))])):
            return not (yield from _has_path(script, step, session))
    return False


def _has_path(script: BitScript, steps: int, session: Session) -> Work[bool]:
    """Whether one of at most so many steps reaches the goal."""
    unrolling = Unrolling(script, Solver(session))
    for step in range(steps):
        yield from unrolling.extend()
        if not step:
            unrolling.solver.add(script.starts())
        if (yield from unrolling.reaches_goal()):
            return True
    return False


def spacer(machine: Machine, session: Session) -> Work[bool]:
    """Z3's search for an invariant in linear arithmetic, such as that a sum stays the same."""
    script = IntegerScript(machine)
    clauses = _horn_clauses(script)
    for attempt in range(ATTEMPTS):
        effort = FIRST_EFFORT << attempt
        # Guidance finds what counters have in common; a few machines do better without it.
        found = yield from solve_horn(session, clauses, effort, guided=attempt % 3 != 2)
        if isinstance(found, str):
            return (yield from is_invariant(script, found, session))
        if found is False:
            break
    return False


def is_invariant(script: Script, definition: str, session: Session) -> Work[bool]:
    """Checks that `invariant` holds at the start, is kept by every step, and excludes the goal.

    No proof counts without this: Spacer has been seen to claim one for a goal that is reachable.
    """
    known = script.declarations(0) + script.declarations(1) + definition
    for premise, conclusion in _obligations(script):
        denial = f"{known}(assert {premise})(assert (not {conclusion}))"
        if not (yield from is_impossible(session, denial, CHECK_EFFORT)):
            return False
    return True


def _obligations(script: Script) -> list[tuple[str, str]]:
    """Premises and conclusions."""
    names = (" ".join(script.name(v, step) for v in script.machine.latches) for step in (0, 1))
    now, then = (f"(invariant {state})" if state else "invariant" for state in names)
    return [
        (f"(and {script.starts()} {script.in_ranges(script.machine.latches, 0)})", now),
        (f"(and {now} {script.holds(0)} {script.moves(0)})", then),
        (f"(and {now} {script.holds(0)} {script.goal(0)})", "false"),
    ]


def _horn_clauses(script: Script) -> str:
    machine = script.machine
    bound = script.parameters(machine.variables, 0) + script.parameters(machine.latches, 1)
    bound = bound or "(unused Bool)"
    sorts = " ".join(map(script.sort, machine.latches))
    return f"(declare-fun invariant ({sorts}) Bool)" + "".join(
        f"(assert (forall ({bound}) (=> {premise} {conclusion})))"
        for premise, conclusion in _obligations(script)
    )
