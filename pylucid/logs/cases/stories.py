"""An outline as the evidence of a case."""

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import datetime
from math import inf
from typing import Any

from pylucid.forensic import ANY, Clock, Observation, ObservationSequence, initially
from pylucid.logs.cases.outlines import Beat, Outline
from pylucid.logs.ledger import Ledger
from pylucid.logs.records import Record
from pylucid.logs.subjects.witnesses import Period
from pylucid.reconstruction.inferences.alignment import States
from pylucid.streams import Stream


class Teller:
    """Tells outlines of one log. With a subject's `records`, its stories cite them."""

    def __init__(
        self, ledger: Ledger, records: Sequence[Record] = (), clock: Clock | None = None
    ) -> None:
        self._machine, self._life = ledger.plan.machine, ledger.plan.lifecycle
        self._records, self._clock = records, clock
        self._instant: Callable[[int], datetime] = ledger.instant

    def evidence(self, outline: Outline) -> list[ObservationSequence]:
        """The model's start, the subject's life, and each certain order that this leaves out."""
        name = "the log"
        told = [self.whole(outline, name) if outline.is_whole else self._with_gaps(outline, name)]
        for number, chain in enumerate(outline.chains, start=1):
            observations = (o for beat in chain for o in (*self._beat(beat, []), ANY))
            told.append(self._story([ANY, *observations], f"{name}, part {number}"))
        if not self._life.start.all():
            start = self._machine.among(self._life.start)
            told.insert(0, initially(start, name="how a subject begins"))
        return told

    def whole(self, outline: Outline, name: str) -> ObservationSequence:
        """The records are all that happened while the log ran, but for what is never logged."""
        life, (before, after) = self._life, outline.reach
        start, end = life.bounds(outline.reach)
        has_past = self._can_pass(outline, life.lasting[before], end)
        has_future = self._can_pass(outline, start, life.going_on(after))
        quiet = [Observation(self._events(life.aligner.free), 0, inf)] if life.aligner.free else []
        told, entering = [*quiet], None
        if has_past:
            told[:0] = [ANY, *self._moment(outline.opened)]
            entering = self._entering(outline)
        for beat in outline.beats:
            told += self._beat(beat, quiet, entering)
            entering = None if beat.least else entering
        if has_future and outline.closed:
            told += [*self._moment(outline.closed), *quiet]
        return self._story([*told, *self._ending(outline, has_future)], name)

    def _can_pass(self, outline: Outline, start: States, end: States) -> bool:
        """An edge of the log that the records rule out is left out, which is simpler to read."""
        if self._machine.is_timed or not outline.is_whole:
            return bool(start.any() and end.any())
        return self._life.aligner.cost(outline.events, start, end) == 0

    def _with_gaps(self, outline: Outline, name: str) -> ObservationSequence:
        """The records happened, and anything else may have."""
        beats = (beat._replace(most=beat.least) for beat in outline.beats if beat.least)
        told = (observation for beat in beats for observation in self._beat(beat, [ANY]))
        has_future = bool(self._life.going_on(outline.reach.after).any())
        # A model that measures time may put a missing event after the log's end.
        closed = self._moment(outline.closed if has_future and not self._machine.is_timed else None)
        return self._story([ANY, *told, *closed, *self._ending(outline, has_future)], name)

    def _entering(self, outline: Outline) -> Stream[bool] | None:
        """The states in which its first record can find a subject that may predate the log."""
        life, aligner = self._life, self._life.aligner
        states = life.start | life.lasts_for(outline.reach.before)
        unread = next(n for n, event in enumerate(outline.events) if event != aligner.unread)
        if aligner.free or unread:
            front, _ = aligner.follow(aligner.begin(states), outline.events[:unread])
            states = states | (front.costs == 0)
        return None if states.all() else self._machine.among(states)

    def _ending(self, outline: Outline, has_future: bool) -> list[Observation]:
        end = self._machine.among(self._life.end)
        if not has_future:
            return [Observation(end, name="its end")]
        is_over = ~self._events(range(len(self._machine.tags)))
        pending = self._life.end & ~self._life.may_end
        lasting = self._machine.among(self._life.lasts_for(outline.reach.after) | pending)
        leaving = Observation(lasting | (end & is_over), name="its end, or a state that can last")
        return [leaving, ANY]

    def _beat(
        self, beat: Beat, between: Sequence[Observation], state: Stream[bool] | None = None
    ) -> Iterator[Observation]:
        events = self._events(beat.events)
        for step in range(beat.most):
            yield Observation(
                events if step or state is None or not beat.least else events & state,
                *((1, 0) if step < beat.least else (0, 1)),
                time=self._time(beat.period) if step < beat.least else None,
                **self._citing(beat),
            )
            yield from between

    def _citing(self, beat: Beat) -> dict[str, Any]:
        if beat.row is None or not self._records:
            return {}
        record = self._records[beat.row]
        name = f"{self._machine.names[min(beat.events)]}, line {record.line}"
        return {"name": name, "record": record.citation}

    def _events(self, numbers: Collection[int]) -> Stream[bool]:
        is_any = self._life.aligner.unread in numbers
        return self._machine.happens(
            frozenset(range(len(self._machine.tags)) if is_any else numbers)
        )

    def _moment(self, period: Period | None) -> list[Observation]:
        return [Observation(True, 0, time=self._time(period))] if period else []

    def _time(self, period: Period | None) -> tuple[datetime, datetime] | None:
        return period and (self._instant(period[0]), self._instant(period[1]))

    def _story(self, observations: Sequence[Observation], name: str) -> ObservationSequence:
        return ObservationSequence(observations, name, clock=self._clock)
