"""What cases with times mean: every run is listed, and Z3 is asked for its instants.

It imports nothing of pylucid. A condition is a function of a `History` and a step's index, which
gives a formula over the history's unknown instants.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, pairwise, permutations, product

import z3

from oracles.brute_force import assignments


def every(parts):
    parts = [part for part in parts if part is not True]
    return False if any(part is False for part in parts) else z3.And(parts) if parts else True


def some(parts):
    parts = [part for part in parts if part is not False]
    return True if any(part is True for part in parts) else z3.Or(parts) if parts else False


def negated(part):
    return not part if isinstance(part, bool) else z3.Not(part)


@dataclass(frozen=True)
class Machine:
    state: dict
    events: dict
    leads_to: Callable
    """Of a history, an index and a state: whether that step can happen, and leads there."""
    may_end: Callable = lambda step: True


@dataclass(frozen=True)
class Seen:
    holds: Callable
    least: int = 1
    most: float = 1
    time: tuple | None = None
    on_event: bool = False


class History:
    def __init__(self, run):
        self.run, self.last = run, len(run) - 1
        self.instants = [z3.Real(f"t{index}") for index in range(self.last)]

    def since(self, holds, index, count, compare):
        """`compare` is given the time since the `count`th last earlier step, or None."""

        def back(step, left):
            if step < 0:
                return compare(None)
            now = holds(self, step)
            then = (
                compare(self.instants[index] - self.instants[step])
                if left == 1
                else back(step - 1, left - 1)
            )
            return some([every([now, then]), every([negated(now), back(step - 1, left)])])

        return back(index - 1, count)

    def span(self, index, on_event=False):
        """The lower and the upper bounds of an instant of this step."""
        index = min(index, self.last)
        own, before = self.instants[index : index + 1], self.instants[:index][-1:]
        return own if on_event else before, own


def offset(clock):
    return 0 if clock is None else z3.Real(f"ahead {clock[0]}")


def in_order(spans):
    """Whether there are instants within these bounds that never decrease."""
    pairs = combinations_with_replacement(spans, 2)
    return every(low <= high for (lows, _), (_, highs) in pairs for low in lows for high in highs)


def within(span, time, clock):
    lows, highs = span
    return [*lows, time[0] - offset(clock)], [*highs, time[1] - offset(clock)]


@dataclass(frozen=True)
class Told:
    seen: tuple
    clock: tuple | None = None
    """Its name, and the least and the most that it is ahead."""

    def holds(self, history, probe=None):
        """With a probe, the observation of that index is made at the instant `z3.Real("probe")`."""
        return some(self._cut(history, cut, probe) for cut in _cuts(self.seen, len(history.run)))

    def _cut(self, history, cut, probe):
        parts, spans = [], []
        for index, (seen, steps) in enumerate(zip(self.seen, cut, strict=True)):
            parts += [seen.holds(history, step) for step in steps]
            on_event = seen.on_event and len(steps) > 0
            span = history.span(steps.start, on_event)
            if seen.time or index == probe:
                parts.append(not on_event or steps.start < history.last)
                span = within(span, seen.time, self.clock) if seen.time else span
                spans.append(within(span, [z3.Real("probe")] * 2, None) if index == probe else span)
        return every(parts) is not False and every([*parts, in_order(spans)])


@dataclass(frozen=True)
class Not:
    """`never(c, time=t)`: the opposite of a story."""

    told: Told

    @property
    def clock(self):
        return self.told.clock

    def holds(self, history):
        return negated(self.told.holds(history))


@dataclass(frozen=True)
class Rows:
    """A table, whose rows are `Seen`s in the order of their times."""

    rows: tuple
    complete: Callable | None = None
    during: tuple | None = None
    clock: tuple | None = None

    def holds(self, history):
        orders = (
            o for o in permutations(self.rows) if [r.time for r in o] == [r.time for r in self.rows]
        )
        steps = list(combinations_with_replacement(range(len(history.run)), len(self.rows)))
        return some(self._placed(history, order, at) for order in orders for at in steps)

    def _placed(self, history, rows, steps):
        placed = list(zip(rows, steps, strict=True))
        events = [step for row, step in placed if row.on_event]
        if history.last in events or any(
            a.on_event and i == j for (a, i), (_, j) in pairwise(placed)
        ):
            return False
        parts = [row.holds(history, step) for row, step in placed]
        parts.append(
            in_order([within(history.span(i, r.on_event), r.time, self.clock) for r, i in placed])
        )
        for step in range(history.last) if self.complete else ():
            if self.during:
                covered = in_order([within(history.span(step, True), self.during, self.clock)])
            else:
                covered = steps[0] <= step < steps[-1]
            if step not in events:
                parts.append(negated(every([covered, self.complete(history, step)])))
        return every(parts)


@cache
def _cuts(seen, length, start=0):
    if not seen:
        return [()] if start == length else []
    ends = (end for end in range(start, length + 1) if seen[0].least <= end - start <= seen[0].most)
    return [(range(start, end), *rest) for end in ends for rest in _cuts(seen[1:], length, end)]


class World:
    """Every run of a machine of up to so many events."""

    def __init__(self, machine, max_events, clocks=()):
        self.solver = z3.SolverFor("QF_LRA")
        self._ranges = every(
            z3.And(low <= offset(c), offset(c) <= high) for c in clocks for _, low, high in [c]
        )
        states, events = assignments(machine.state), assignments(machine.events)
        self.runs = []
        prefixes = [((), state, True) for state in states]
        for length in range(max_events + 1):
            for steps, state, condition in prefixes:
                if machine.may_end(state):
                    history = History((*steps, state | dict.fromkeys(machine.events)))
                    times = history.instants
                    ordered = every(a <= b for a, b in pairwise(times))
                    self.runs.append((history, every([condition, ordered, self._ranges])))
            longer = []
            for (steps, state, condition), event, target in product(prefixes, events, states):
                run = (*steps, state | event)
                step = length < max_events and machine.leads_to(
                    History((*run, target)), length, target
                )
                if step is not False:
                    longer.append((run, target, every([condition, step])))
            prefixes = longer

    def can(self, *parts):
        formula = every(parts)
        return formula if isinstance(formula, bool) else self.solver.check(formula) == z3.sat

    def explaining(self, stories, runs=None):
        """Each run that has a history for all the stories, with what that history must be."""
        found = []
        for history, condition in self.runs if runs is None else runs:
            for story in stories:
                condition = condition is not False and every([condition, story.holds(history)])
            if self.can(condition):
                found.append((history, condition))
        return found

    def status(self, evidence, claim):
        explained = self.explaining(evidence)
        if not self.explaining([claim], explained):
            return "refuted" if explained else "inconsistent"
        return "possible" if self.explaining([Not(claim)], explained) else "necessary"

    def fits(self, runs, run, instants, offsets):
        """Whether these very instants make a history of one of the runs."""
        given = [offset(clock) == Fraction(value) for clock, value in offsets.items()]
        return any(
            self.can(
                condition,
                *given,
                *(t == Fraction(v) for t, v in zip(history.instants, instants, strict=True)),
            )
            for history, condition in runs
            if history.run == run
        )

    def are_bounds(self, conditions, unknown, bounds):
        """Whether these are the tightest bounds of an unknown. None is no bound."""
        formula = some(conditions)
        for sign, end in zip((-1, 1), bounds, strict=True):
            near = 1000 if end is None else sign * Fraction(end) - Fraction(1, 100)
            if not self.can(formula, sign * unknown > near):
                return False
            if end is not None and self.can(formula, sign * unknown > sign * Fraction(end)):
                return False
        return True
