"""A question as the target of a search: a run that answers it, or one on which the model raises."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import NamedTuple

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.questions.question import Account, Question
from pylucid.reconstruction.symbolic import monitors
from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.smtlib import BitScript
from pylucid.reconstruction.symbolic.solver import Session, finished, is_impossible
from pylucid.reconstruction.symbolic.steps import Steps
from pylucid.reconstruction.symbolic.terms import (
    FALSE,
    TRUE,
    Term,
    Variable,
    all_of,
    any_of,
    before,
    choose,
    implies,
    latch,
    not_,
)

FAULT_GROUPS = 16
FAULT_EFFORT = 5_000_000


class Target(NamedTuple):
    machine: Machine
    tags: Collection[Variable]
    """The variables that an abstraction may hide."""
    cursors: Sequence[monitors.Cursor]
    """Every path to the goal takes each of these through its whole story."""
    is_sound: Variable
    """False in a path that ends because something raises. Such a path comes first."""
    first: Sequence[Variable]
    each: Sequence[Variable]
    """Paths are in the order of these: in their first step, and then in each."""

    @property
    def fewest(self) -> int:
        """No path to the goal has fewer events."""
        return max([1, *(cursor.fewest_steps for cursor in self.cursors)]) - 1


def rule_fault(steps: Steps, session: Session) -> Term:
    """Where a step with an event raises. It leaves out the rules that do so in no state at all."""
    faults = [all_of(steps.allowed.holds, fault) for fault in steps.faults if fault is not FALSE]
    groups = [any_of(*faults[start::FAULT_GROUPS]) for start in range(FAULT_GROUPS)]
    possible = []
    for fault in (steps.allowed.raises, *groups):
        if fault is not FALSE:
            script = BitScript(Machine(fault, TRUE, hidden=steps.tags))
            somewhere = f"{script.declarations(0)}(assert {script.holds(0)})"
            if not finished(is_impossible(session, somewhere, FAULT_EFFORT)):
                possible.append(fault)
    return all_of(steps.has_event, any_of(*possible))


def target_of(question: Question, steps: Steps, fault: Term, meter: Meter) -> Target:
    test = partial(steps.test, meter=meter)
    parts = [monitors.explaining(a, test) for a in question.accounts if isinstance(a, Account)]
    parts += (
        monitors.denying(a.stories[0], test) for a in question.denied if isinstance(a, Account)
    )
    stories = monitors.joined(parts)

    # Once something raises, the stories no longer matter. Nor can they judge what follows it.
    failed = latch(FALSE)
    failing = any_of(stories.raises, failed) if (stories.raises, fault) != (FALSE, FALSE) else FALSE
    failed.following = any_of(failing, fault)
    ahead = max((formula.ahead for formula in question.properties), default=0)
    unjudged = [steps.shifted(fault, k) for k in range(ahead)] if fault is not FALSE else []

    is_sound = Variable(is_truth=True)
    is_sound.following = is_sound
    constraint = all_of(
        not_(before(not_(steps.has_event))),
        implies(steps.has_event, any_of(steps.allowed.holds, fault)),
        any_of(stories.goes_on, failing, *unjudged),
    )
    ending = choose(failing, not_(is_sound), all_of(is_sound, stories.accepts))
    machine = Machine(constraint, all_of(not_(steps.has_event), ending))
    states, events = (
        [steps.variables[dimension] for dimension in part.dimensions]
        for part in (steps.system.states, steps.system.events)
    )
    cursors = stories.cursors if failing is FALSE else ()
    return Target(machine, steps.tags, cursors, is_sound, [is_sound, *states], events)
