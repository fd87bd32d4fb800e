"""An outline as the evidence of a case."""

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import datetime
from math import inf
from typing import Any

from pylucid.forensic import ANY, Observation, ObservationSequence, initially
from pylucid.logs.cases.outlines import Beat, Outline, Period
from pylucid.logs.ledger import Ledger
from pylucid.logs.records import Record
from pylucid.streams import Stream


class Teller:
    """Tells outlines of one log. With a subject's `records`, its stories cite them."""

    def __init__(self, ledger: Ledger, records: Sequence[Record] = ()) -> None:
        self._machine, self._life, self._records = (
            ledger.plan.machine,
            ledger.plan.lifecycle,
            records,
        )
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
        aligner, (start, end) = self._life.aligner, self._life.bounds(outline.reach)
        before, after = (self._life.lasting[level] for level in outline.reach)
        # An edge that the records rule out is left out, which makes the story simpler to read.
        has_past, has_future = (
            edge.any() and (not outline.is_whole or aligner.cost(outline.events, *ends) == 0)
            for edge, ends in ((before, (before, end)), (after, (start, after)))
        )
        quiet = [Observation(self._events(aligner.free), 0, inf)] if aligner.free else []
        told, entering = [*quiet], None
        if has_past:
            told[:0] = [ANY, *self._moment(outline.opened)]
            entering = self._entering(outline)
        for beat in outline.beats:
            told += self._beat(beat, quiet, entering)
            entering = None if beat.least else entering
        return self._story([*told, *self._ending(outline, has_future)], name)

    def _with_gaps(self, outline: Outline, name: str) -> ObservationSequence:
        """The records happened, and anything else may have."""
        beats = (beat._replace(most=beat.least) for beat in outline.beats if beat.least)
        told = (observation for beat in beats for observation in self._beat(beat, [ANY]))
        has_future = self._life.lasting[outline.reach.after].any()
        return self._story([ANY, *told, *self._ending(outline, has_future)], name)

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
        lasting = self._machine.among(self._life.lasts_for(outline.reach.after))
        leaving = Observation(lasting | (end & is_over), name="its end, or a state that can last")
        return [*self._moment(outline.closed), leaving, ANY]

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
        return {"name": f"{self._machine.names[min(beat.events)]}, line {record.line}"}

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
        return ObservationSequence(observations, name)
