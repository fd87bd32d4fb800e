"""One known run, held against the definitions: `is_run` and `explains_by` in Runs.thy."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import accumulate, pairwise
from math import inf
from typing import TypeAlias

from pylucid.proofs.checker.contents import CertificateError, Frame, Model, Run, Stories, Story
from pylucid.proofs.checker.terms import (
    BOD,
    EOD,
    UNDEFINED,
    Effort,
    Formula,
    Marker,
    Term,
    Value,
    Values,
    holds,
)
from pylucid.proofs.checker.words import step_words

Judge: TypeAlias = Callable[[Term], bool]
"""Whether a property holds in some one step."""


class Machine:
    """A model at work."""

    def __init__(self, model: Model) -> None:
        self.model, self.effort = model, Effort()
        self.width = len(model.state)
        self.no_event: Values = (None,) * len(model.event)
        self.formula = cache(lambda term: Formula([term], self.effort))
        self._rules = Formula([model.allowed, *model.rules], self.effort)
        self._tags = [frozenset(dimension.tags) for dimension in model.state + model.event]

    def has(self, tags: Values) -> bool:
        """Whether these are tags of the model's first dimensions, in order."""
        return all(tag in known for tag, known in zip(tags, self._tags, strict=False))

    def psi(self, step: Values) -> Values | None:
        """The next state, or None if the step's event cannot happen."""
        allowed, *state = self._rules.values([step[d] for d, _ in self._rules.looks])
        if allowed is not UNDEFINED and not holds(allowed):
            return None
        if allowed is UNDEFINED or not self.has(tuple(state)):
            raise CertificateError(f"the rules give no state after {step_words(self.model, step)}")
        return tuple(state)

    def judge(self, frames: Sequence[Frame], index: int) -> Judge:
        def tag(dimension: int, at: int) -> Value:
            frame = BOD if at < 0 else frames[at] if at < len(frames) else EOD
            return frame if isinstance(frame, Marker) else frame[dimension]

        @cache
        def holds_here(property: Term) -> bool:
            formula = self.formula(property)
            [value] = formula.values([tag(d, index + offset) for d, offset in formula.looks])
            if value is UNDEFINED:
                step = step_words(self.model, frames[index])
                raise CertificateError(f"a property has no value at {step}")
            return holds(value)

        return holds_here


def check_run(machine: Machine, stories: Stories, run: Run) -> None:
    """That it is a run of the model, and explains the stories by its cuts."""
    _check_steps(machine, run.steps)
    if len(run.cuts) != len(stories):
        raise CertificateError(f"it has {len(run.cuts)} cuts for {len(stories)} stories")
    beginnings = []
    for story, cut in zip(stories, run.cuts, strict=True):
        _check_cut(machine, story, cut, run.steps)
        begins = zip(accumulate(cut, initial=0), story.observations, strict=False)
        beginnings += [(step, seen.period) for step, seen in begins if seen.period]
    _check_order(beginnings)


def _check_steps(machine: Machine, steps: Sequence[Values]) -> None:
    model, width = machine.model, machine.width
    if not steps or steps[-1][width:] != machine.no_event:
        raise CertificateError("it does not end in a step with no event")
    for number, step in enumerate([*steps[:-1], steps[-1][:width]]):
        if not machine.has(step):
            raise CertificateError(f"step {number} is not the model's: {step_words(model, step)}")
    for number, (step, following) in enumerate(pairwise(steps)):
        if machine.psi(step) != following[:width]:
            raise CertificateError(
                f"the rules do not lead from step {number}, {step_words(model, step)}, to"
                f" {step_words(model, following[:width])}"
            )


def _check_cut(machine: Machine, story: Story, cut: Sequence[int], steps: Sequence[Values]) -> None:
    if len(cut) != len(story.observations) or sum(cut) != len(steps):
        raise CertificateError(f"its cut for {story.name!r} does not share out all its steps")
    stretches = zip(story.observations, pairwise(accumulate(cut, initial=0)), strict=True)
    for number, (seen, (begin, end)) in enumerate(stretches, 1):
        which = f"observation {number} of {story.name!r}"
        if end - begin < seen.least or (seen.most is not None and end - begin > seen.most):
            raise CertificateError(f"{which} cannot cover {end - begin} steps")
        for index in range(begin, end):
            machine.effort.spend(50)
            if not machine.judge(steps, index)(seen.property):
                raise CertificateError(f"{which} does not hold in step {index}")


def _check_order(beginnings: Iterable[tuple[int, tuple[int, int]]]) -> None:
    # Within a step the sort puts early periods first, so only those of earlier steps can clash.
    since = -inf
    for step, (earliest, latest) in sorted(beginnings):
        if latest < since:
            raise CertificateError(f"what begins in step {step} is certainly earlier in time")
        since = max(since, earliest)
