"""Warnings about a story or a step function that is legal, but is probably not what was meant."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from random import Random

from pylucid.contexts import Context, Dimension
from pylucid.contexts.slips import warn
from pylucid.errors import LimitError
from pylucid.forensic.observations import ObservationSequence
from pylucid.reconstruction.questions.question import Story
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.satisfying import Satisfier
from pylucid.reconstruction.systems.system import System

EFFORT = 5000
"""Calls of a step function, or nodes of a property, that one doubt may cost."""


def check_ending(system: System, story: Story, told: ObservationSequence) -> None:
    """Warn if only an event could end the story, since a run's last step has none."""
    closers = []
    for stretch in reversed(story):
        closers += [stretch.property] * (stretch.most != 0)
        if stretch.least:
            break
    if closers and all(_needs_event(system, formula) for formula in closers):
        warn(
            f"no run can explain {told!r}: it ends with an event, but a run's last step has no"
            " event. End it with ANY, or with Observation(True) if that event was the last"
        )


def _needs_event(system: System, formula: Formula) -> bool:
    words = system.vocabulary
    absent = dict.fromkeys(words.events.intersection(formula.reads))
    if not absent:
        return False
    read = [dimension for dimension in formula.reads if dimension in words.dimensions]
    with suppress(LimitError):
        return Satisfier(words, read, EFFORT, absent).step(formula.node) is None
    return False


def check_events(system: System) -> None:
    """Warn of an event that the step function never allows, or that never changes anything."""
    idle = dict.fromkeys(
        (d, tag) for d in system.events.dimensions for tag in (d.tags or ())[:EFFORT]
    )
    allowed: set[tuple[Dimension, object]] = set()
    tried: set[tuple[Dimension, object]] = set()
    steps, whole = _steps(system)
    for step in steps:
        pairs = [(d, step[d]) for d in system.events.dimensions if (d, step[d]) in idle]
        try:
            following = system.psi(step) if pairs else None
        except Exception:  # in a state that no run may reach; if one does, its search raises this
            continue
        tried.update(pairs)
        if following is not None:
            allowed.update(pairs)
            if not following or not following <= step:
                idle = {pair: None for pair in idle if pair not in pairs}
    where = "" if whole else " in the steps that were tried"
    for dimension, tag in [pair for pair in idle if pair in tried][:3]:
        fault = "changes anything on" if (dimension, tag) in allowed else "allows"
        warn(
            f"the step function never {fault} the event {Context({dimension: tag})}{where}; is a"
            " tag misspelled in it? Python's == does not notice that, and rules made by on(...) do"
        )


def _steps(system: System) -> tuple[Iterator[Context], bool]:
    """Those that searches have met, and then all others or a sample; and whether that is all."""
    states, events = system.states, system.events
    size, random = states.size * events.size, Random(0)
    numbers = range(size) if size <= EFFORT else (random.randrange(size) for _ in range(EFFORT))
    others = (
        system.step(states.context(n // events.size), events.context(n % events.size))
        for n in numbers
    )
    return chain(system.steps_met(), others), size <= EFFORT
