"""Users' claims about a subject, each tested as a case whose evidence is the subject's records."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import inf

from pylucid.contexts import ContextSet
from pylucid.forensic import ANY, Case, Observation, ObservationSequence, Status
from pylucid.logs.plan import Plan
from pylucid.logs.subjects.lifecycle import Reach
from pylucid.logs.subjects.shapes import Ordering, Shape
from pylucid.reconstruction.inferences.alignment import States

MAX_PREFIXES = 2_000


def verdicts(plan: Plan, shape: Shape) -> list[Status]:
    """Each claim's status over every way that the subject's life can have gone."""
    cost = plan.lifecycle.aligner.cost(shape.events, *plan.lifecycle.bounds(shape.reach))
    orders = shape.tangle.sequences(MAX_PREFIXES) if shape.tangle else [shape.events]
    if orders is None or shape.ordering is Ordering.UNTRIED:
        return [Status.UNKNOWN for _ in plan.claims.values()]
    cases = [
        Case(plan.model.model, [story])
        for events in orders
        for story in _stories(plan, events, shape.reach, is_complete=cost == 0)
    ]
    return [
        _together({case.test(claim).status for case in cases}) for claim in plan.claims.values()
    ]


def _stories(
    plan: Plan, events: Sequence[int], reach: Reach, is_complete: bool
) -> Iterator[ObservationSequence]:
    """A story for each way to begin and end. Where records are missing, any number may be."""
    life = plan.lifecycle
    between = [] if is_complete else [ANY]

    def step(states: States, event: int | None = None) -> Observation:
        numbers = states.nonzero()[0].tolist()
        steps = (plan.state(n) if event is None else plan.step(n, event) for n in numbers)
        return Observation(ContextSet(steps))

    starts = [(life.start, []), (life.lasting[reach.before], [step(life.start), ANY])]
    ends = [(life.end, []), (life.lasting[reach.after], [ANY])]
    for (start, past), (end, future) in product(starts, ends):
        cost = life.aligner.cost(events, start, end)
        if cost == 0 or (cost < inf and not is_complete):
            later = [o for event in events[1:] for o in (Observation(plan.event(event)), *between)]
            openings = [[step(start, events[0])]]
            if not is_complete:
                openings.append([step(start), ANY, Observation(plan.event(events[0]))])
            for opening in openings:
                yield ObservationSequence([*past, *opening, *between, *later, step(end), *future])


def _together(statuses: set[Status]) -> Status:
    statuses -= {Status.INCONSISTENT}
    if len(statuses) <= 1:
        return statuses.pop() if statuses else Status.INCONSISTENT
    is_open = Status.POSSIBLE in statuses or {Status.NECESSARY, Status.REFUTED} <= statuses
    return Status.POSSIBLE if is_open else Status.UNKNOWN
