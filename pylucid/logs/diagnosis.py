"""What the model makes of one shape of subject, before any line numbers are put to it."""

from collections.abc import Sequence
from functools import partial
from math import inf
from typing import NamedTuple

from pylucid.logs.machine import Machine
from pylucid.logs.reasons import obstacles, why_impossible, why_lacking, why_untimely
from pylucid.logs.subjects.inquest import Inquest
from pylucid.logs.subjects.lifecycle import Fit
from pylucid.logs.subjects.shapes import Ordering, Shape
from pylucid.reconstruction.inferences.alignment import Insertion

_BEGAN_EARLIER = "It began before the log did."
_GOES_ON = "It had not ended when its records stop."
_UNREAD = "A line of it that is not recognised is a record that it would otherwise lack."
_REORDERED = "Records too close in time to be put in order took the order that suits the model."
_UNTRIED = "Records of the same time happened in the order of their rows."


class Diagnosis(NamedTuple):
    insertions: Sequence[Insertion]
    conflict: Sequence[int]
    """Positions among the shape's events."""
    reasons: tuple[str, ...]
    assumptions: tuple[str, ...]


def diagnose(machine: Machine, shape: Shape) -> Diagnosis:
    if shape.timed:
        return _with_times(machine, shape, Inquest(machine.lifecycle, shape.timed, shape.reach))
    fit = machine.lifecycle.fit(shape.events, shape.reach)
    if fit.cost == inf:
        conflict = _conflict(machine, shape, fit)
        reasons = why_impossible(machine, [shape.events[position] for position in conflict])
        return Diagnosis((), conflict, reasons, _assumed(shape, fit))
    insertions = _insertions(machine, shape, fit) if fit.cost else []
    reasons = why_lacking(machine, shape.events, obstacles(machine, shape.events, insertions))
    return Diagnosis(insertions, (), reasons, _assumed(shape, fit))


def unrecorded_logins(machine: Machine, shape: Shape) -> list[tuple[int, int]]:
    """The logins that every run adds: the position of the event that shows each, and its event."""
    life, aligner = machine.lifecycle, machine.login_aligner
    read, ends = life.read(shape.events), (life.start, life.bounds(shape.reach)[1])
    if shape.timed:
        lacks = Inquest(life, shape.timed, shape.reach).unavoidable(machine.logins)
    elif 0 < aligner.cost(read, *ends) < inf:
        lacks = aligner.insertions(read, *ends)
    else:
        return []
    places = [place for place, event in enumerate(shape.events) if event != aligner.unread]
    return [(places[min(lack.latest, len(read) - 1)], lack.event) for lack in lacks]


def _assumed(shape: Shape, fit: Fit) -> tuple[str, ...]:
    assumed = {
        _BEGAN_EARLIER: fit.began_earlier,
        _GOES_ON: fit.goes_on,
        _UNREAD: fit.needs_unread,
        _REORDERED: shape.ordering is Ordering.BY_MODEL and fit.cost < inf,
        _UNTRIED: shape.ordering is Ordering.UNTRIED and fit.cost > 0,
    }
    return tuple(filter(assumed.get, assumed))


def _with_times(machine: Machine, shape: Shape, inquest: Inquest) -> Diagnosis:
    fit = inquest.fit()
    if fit.cost == inf:
        conflict = inquest.conflict()
        events, tests = inquest.events(conflict), inquest.deciding_tests(conflict)
        reasons = why_untimely(machine, events, tests) if tests else why_impossible(machine, events)
        return Diagnosis((), conflict, reasons, _assumed(shape, fit))
    if inquest.is_reordered():
        shape = shape._replace(ordering=Ordering.BY_MODEL)
    if not fit.cost:
        return Diagnosis((), (), (), _assumed(shape, fit))
    trace = inquest.trace(shunned=machine.logins)
    reasons = why_lacking(machine, shape.events, trace.obstacles())
    return Diagnosis(trace.insertions(), (), reasons, _assumed(shape, fit))


def _insertions(machine: Machine, shape: Shape, fit: Fit) -> list[Insertion]:
    """Those of a run that assumes least, with the room that any shortest run gives them."""
    align = partial(machine.lifecycle.aligner.insertions, shunned=machine.logins)
    start, end = machine.lifecycle.bounds(shape.reach)
    widest = align(shape.events, start, end)
    if (start == fit.start).all() and (end == fit.end).all():
        return widest
    return [
        wide._replace(event=chosen.event, slot=chosen.slot, state=chosen.state)
        for wide, chosen in zip(widest, align(shape.events, fit.start, fit.end), strict=True)
    ]


def _conflict(machine: Machine, shape: Shape, fit: Fit) -> list[int]:
    aligner = machine.lifecycle.aligner
    if shape.tangle:
        return shape.tangle.conflict(aligner, fit.start, fit.end)
    return aligner.conflict(shape.events, fit.start, fit.end)
