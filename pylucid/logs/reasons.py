"""Why records are no run of the model, in the sentences of its rules where they have any."""

from collections.abc import Collection, Sequence

from pylucid.logs.machine import Machine, Situation
from pylucid.logs.timed.tracing import Obstacle
from pylucid.reconstruction.inferences.alignment import Insertion

_UNFINISHED = "Its records stop where no subject ends, too long before the end of the log."
_ENDLESS = "In the model, no subject that has these events comes to an end."


def obstacles(
    machine: Machine, events: Sequence[int], insertions: Sequence[Insertion]
) -> list[Obstacle]:
    """For each place that lacks events, what stops the records from going on without them."""

    def first_from(slot: int, states: list[int]) -> Obstacle:
        for position in range(slot, len(events)):
            states = machine.lifecycle.aligner.unseen(states)
            if not (following := machine.after(states, events[position])):
                return Obstacle(position, events[position], machine.at_any_time(states))
            states = following
        return Obstacle(len(events), None, machine.at_any_time(states))

    firsts = {lack.slot: lack.state for lack in reversed(insertions)}
    return [first_from(slot, [firsts[slot]]) for slot in sorted(firsts)]


def why_lacking(
    machine: Machine, events: Sequence[int], met: Sequence[Obstacle]
) -> tuple[str, ...]:
    def why(obstacle: Obstacle) -> list[str]:
        slot, event, situations = obstacle
        states = [state for state, _ in situations]
        if event is None:
            return machine.deadlines(states) or [_UNFINISHED]
        if broken := _broken(machine, situations, event):
            return broken
        if machine.after(states, event):
            return [_plainly(machine, event, "cannot come at that time without further events")]
        previous = [machine.names[e] for e in machine.lifecycle.read(events[:slot])[-1:]]
        place = f"next after {previous[0]!r}" if previous else "first"
        return [_plainly(machine, event, f"cannot come {place}")]

    return tuple(dict.fromkeys(reason for obstacle in met for reason in why(obstacle)))


def why_impossible(machine: Machine, clashing: Sequence[int]) -> tuple[str, ...]:
    """Of events that cannot come in this order at any time."""
    *earlier, last = clashing
    states = machine.lifecycle.aligner.reached(earlier, machine.lifecycle.start)
    if machine.after(states, last):
        return (_ENDLESS,)
    broken = _broken(machine, machine.at_any_time(states), last)
    return tuple(broken or [_plainly(machine, last, _after(machine, earlier))])


def why_untimely(
    machine: Machine, clashing: Sequence[int], tests: Collection[int]
) -> tuple[str, ...]:
    """Of events that clash because of these tests. Rules about those very events come first."""
    *earlier, last = clashing
    everywhere = machine.at_any_time(machine.lifecycle.aligner.reached((), machine.lifecycle.start))
    own = {rule for event in set(clashing) for rule in machine.forbidding(everywhere, event)}
    rules = machine.reading(tests)
    plain = _plainly(machine, last, f"{_after(machine, earlier)} at that time")
    return tuple([rule for rule in rules if rule in own] or rules or [plain])


def _broken(machine: Machine, situations: Sequence[Situation], event: int) -> list[str]:
    """The rules that forbid an event in each situation, or else a few that together do."""
    forbidden, left = machine.forbidding(situations, event), set(situations)
    if always := [rule for rule, where in forbidden.items() if where == left]:
        return always
    found = []
    while any(left & where for where in forbidden.values()):
        found.append(max(forbidden, key=lambda rule: len(left & forbidden[rule])))
        left -= forbidden[found[-1]]
    return found


def _after(machine: Machine, earlier: Sequence[int]) -> str:
    names = [repr(machine.names[event]) for event in dict.fromkeys(earlier)]
    return f"cannot follow {' and '.join(names)}" if names else "cannot happen"


def _plainly(machine: Machine, event: int, why: str) -> str:
    return f"In the model, {machine.names[event]!r} {why}."
