"""What the model makes of one shape of subject, before any line numbers are put to it."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from pylucid.logs.plan import Plan
from pylucid.logs.subjects.lifecycle import Fit
from pylucid.logs.subjects.shapes import Ordering, Shape
from pylucid.reconstruction.inferences.alignment import Insertion

_BEGAN_EARLIER = "It began before the log did."
_GOES_ON = "It had not ended when its records stop."
_REORDERED = "Records too close in time to be put in order took the order that suits the model."
_UNTRIED = "Records of the same time happened in the order of their rows."
_UNFINISHED = "Its records stop where no subject ends, too long before the end of the log."


class Diagnosis(NamedTuple):
    insertions: Sequence[Insertion]
    conflict: Sequence[int]
    """Positions among the shape's events."""
    reasons: tuple[str, ...]
    assumptions: tuple[str, ...]


def diagnose(plan: Plan, shape: Shape) -> Diagnosis:
    fit = plan.lifecycle.fit(shape.events, shape.reach)
    if fit.cost == inf:
        return _contradiction(plan, shape, fit)
    assumed = {
        _BEGAN_EARLIER: fit.began_earlier,
        _GOES_ON: fit.goes_on,
        _REORDERED: shape.ordering is Ordering.BY_MODEL,
        _UNTRIED: shape.ordering is Ordering.UNTRIED and fit.cost > 0,
    }
    insertions = _insertions(plan, shape, fit) if fit.cost else []
    reasons: list[str] = []
    for slot, state in {i.slot: i.state for i in reversed(insertions)}.items():
        is_last = slot == len(shape.events)
        reasons[:0] = [_UNFINISHED] if is_last else plan.broken_rules([state], shape.events[slot])
    return Diagnosis(
        insertions, (), tuple(dict.fromkeys(reasons)), tuple(filter(assumed.get, assumed))
    )


def _insertions(plan: Plan, shape: Shape, fit: Fit) -> list[Insertion]:
    """Those of a run that assumes least, with the room that any shortest run gives them."""
    align = plan.lifecycle.aligner.insertions
    start, end = plan.lifecycle.bounds(shape.reach)
    widest = align(shape.events, start, end)
    if (start == fit.start).all() and (end == fit.end).all():
        return widest
    return [
        wide._replace(event=chosen.event, slot=chosen.slot, state=chosen.state)
        for wide, chosen in zip(widest, align(shape.events, fit.start, fit.end), strict=True)
    ]


def _contradiction(plan: Plan, shape: Shape, fit: Fit) -> Diagnosis:
    aligner = plan.lifecycle.aligner
    if shape.tangle:
        conflict = shape.tangle.conflict(aligner, fit.start, fit.end)
    else:
        conflict = aligner.conflict(shape.events, fit.start, fit.end)
    *earlier, last = (shape.events[position] for position in conflict)
    reasons = plan.broken_rules(aligner.reached(earlier, fit.start), last)
    return Diagnosis(
        (), conflict, tuple(reasons), (_UNTRIED,) * (shape.ordering is Ordering.UNTRIED)
    )
