"""Why records are no run of the model, in the sentences of its rules where they have any."""

from collections.abc import Sequence

from pylucid.logs.machine import Machine
from pylucid.logs.subjects.shapes import Shape
from pylucid.reconstruction.inferences.alignment import Insertion

_UNFINISHED = "Its records stop where no subject ends, too long before the end of the log."
_ENDLESS = "In the model, no subject that has these events comes to an end."


def why_lacking(machine: Machine, shape: Shape, insertions: Sequence[Insertion]) -> tuple[str, ...]:
    """For each place that lacks events, what stops the records from going on without them."""
    firsts = {lack.slot: lack.state for lack in reversed(insertions)}
    found = (r for slot in sorted(firsts) for r in _what_stops(machine, shape, slot, firsts[slot]))
    return tuple(dict.fromkeys(found))


def why_impossible(machine: Machine, shape: Shape, conflict: Sequence[int]) -> tuple[str, ...]:
    *earlier, last = (shape.events[position] for position in conflict)
    states = machine.lifecycle.aligner.reached(earlier, machine.lifecycle.start)
    if machine.after(states, last):
        return (_ENDLESS,)
    names = [machine.names[event] for event in dict.fromkeys(earlier)]
    why = f"cannot follow {' and '.join(map(repr, names))}" if names else "cannot happen"
    return tuple(_broken(machine, states, last) or [_plainly(machine, last, why)])


def _what_stops(machine: Machine, shape: Shape, slot: int, state: int) -> list[str]:
    life, states = machine.lifecycle, [state]
    for position in range(slot, len(shape.events)):
        event, states = shape.events[position], life.aligner.unseen(states)
        if not (following := machine.after(states, event)):
            previous = [machine.names[e] for e in life.read(shape.events[:position])[-1:]]
            why = f"cannot come next after {previous[0]!r}" if previous else "cannot come first"
            return _broken(machine, states, event) or [_plainly(machine, event, why)]
        states = following
    return [_UNFINISHED]


def _broken(machine: Machine, states: Sequence[int], event: int) -> list[str]:
    """The rules that forbid an event in each of these states, or else a few that together do."""
    forbidden = machine.forbidding(states, event)
    if always := [rule for rule, where in forbidden.items() if len(where) == len(set(states))]:
        return always
    found, left = [], set(states)
    while any(left & where for where in forbidden.values()):
        found.append(max(forbidden, key=lambda rule: len(left & forbidden[rule])))
        left -= forbidden[found[-1]]
    return found


def _plainly(machine: Machine, event: int, why: str) -> str:
    return f"In the model, {machine.names[event]!r} {why}."
