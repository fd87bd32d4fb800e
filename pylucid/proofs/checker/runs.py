"""One known history, held against the definitions: `is_history` in Histories.thy."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import accumulate, pairwise
from math import inf

from pylucid.proofs.checker.contents import CertificateError, Run, Stories, Story
from pylucid.proofs.checker.machine import Judge, Machine
from pylucid.proofs.checker.notation import step_words
from pylucid.proofs.checker.stories import Hearing
from pylucid.proofs.checker.zones import GRAIN, NOW


class History:
    """To make one is to check that the model allows it."""

    def __init__(self, machine: Machine, run: Run) -> None:
        self._machine, self._run = machine, run
        self._instants: list[list[float]] = []
        """For each step that has an event, the instants that matter to it."""
        self._check_tags()
        self._check_times()
        self._check_rules()

    def _check_tags(self) -> None:
        machine, steps = self._machine, self._run.steps
        if not steps or steps[-1][machine.width :] != machine.no_event:
            raise CertificateError("it does not end in a step with no event")
        for number, step in enumerate([*steps[:-1], steps[-1][: machine.width]]):
            if not machine.has(step):
                text = step_words(machine.model, step)
                raise CertificateError(f"step {number} is not the model's: {text}")

    def _check_times(self) -> None:
        run, clocks = self._run, self._machine.time.clocks
        if len(run.instants) != (len(run.steps) - 1) * self._machine.is_timed:
            raise CertificateError("it does not have one instant for each event")
        if any(later < earlier for earlier, later in pairwise(run.instants)):
            raise CertificateError("its instants run backwards")
        if len(run.offsets) != len(clocks):
            raise CertificateError("it does not have one offset for each clock")
        for clock, offset in zip(clocks, run.offsets, strict=True):
            if not clock.low <= offset <= clock.high:
                raise CertificateError(f"the clock {clock.name!r} cannot be so far off")

    def _check_rules(self) -> None:
        machine, run = self._machine, self._run
        instants = [0, 0, *(-offset for offset in run.offsets), *[-inf] * len(machine.time.marks)]
        for index, (step, following) in enumerate(pairwise(run.steps)):
            machine.effort.spend(machine.cost)
            instants[NOW] = run.instants[index] if machine.is_timed else 0
            self._instants.append(instants)
            doubts = machine.doubts(step)
            after = doubts is not None and machine.psi(step, doubts, partial(self.passes, index))
            if not after or after[0] != following[: machine.width]:
                raise CertificateError(
                    f"the rules do not lead from step {index}, {step_words(machine.model, step)},"
                    f" to {step_words(machine.model, following[: machine.width])}"
                )
            instants = [instants[source] for source in after[1]]
        if not self._judge(len(run.steps) - 1).holds(machine.model.may_end):
            raise CertificateError("it ends in a state that has a deadline")

    def passes(self, index: int, column: int, offset: int = 0) -> bool:
        """Whether the test of time in a column is true at a step's event."""
        instants, (earlier, limit) = self._instants[index + offset], self._machine.tests[column]
        return (instants[NOW] - instants[earlier]) * GRAIN <= limit

    def _judge(self, index: int) -> Judge:
        self._machine.effort.spend(50)
        return Judge(self._machine, self._run.steps, index, partial(self.passes, index))

    def replays(self, stories: Stories) -> bool:
        """Whether there is any way to cut the run so that it explains the stories."""
        hearing = Hearing(stories, self._machine.effort)
        positions = frozenset([hearing.start])
        for index in range(len(self._run.steps)):
            positions = hearing.spread(positions, self._judge(index))
        return any(map(hearing.accepts, positions))

    def check(self, stories: Stories) -> None:
        """That it explains the stories, by its cuts where it has them."""
        if len(self._run.cuts) != len(stories):
            raise CertificateError(f"it has {len(self._run.cuts)} cuts for {len(stories)} stories")
        beginnings = []
        for story, cut in zip(stories, self._run.cuts, strict=True):
            if (cut is None) != (story.zero is not None):
                raise CertificateError("a story has a cut if and only if it is on no clock")
            if cut is not None:
                self._check_cut(story, cut)
                begins = zip(accumulate(cut, initial=0), story.seen, strict=False)
                beginnings += [(step, seen.period) for step, seen in begins if seen.period]
            elif not self.replays((story,)):
                raise CertificateError(f"it does not explain {story.name!r}")
        _check_order(beginnings)

    def _check_cut(self, story: Story, cut: Sequence[int]) -> None:
        if len(cut) != len(story.observations) or sum(cut) != len(self._run.steps):
            raise CertificateError(f"its cut for {story.name!r} does not share out all its steps")
        stretches = zip(story.seen, pairwise(accumulate(cut, initial=0)), strict=True)
        for number, (seen, (begin, end)) in enumerate(stretches, 1):
            which = f"observation {number} of {story.name!r}"
            if end - begin < seen.least or (seen.most is not None and end - begin > seen.most):
                raise CertificateError(f"{which} cannot cover {end - begin} steps")
            for index in range(begin, end):
                if not self._judge(index).holds(seen.property):
                    raise CertificateError(f"{which} does not hold in step {index}")


def _check_order(beginnings: Iterable[tuple[int, tuple[float, float]]]) -> None:
    """The times of format 1."""
    # Within a step the sort puts early periods first, so only those of earlier steps can clash.
    since = -inf
    for step, (earliest, latest) in sorted(beginnings):
        if latest < since:
            raise CertificateError(f"what begins in step {step} is certainly earlier in time")
        since = max(since, earliest)
