"""Stories with times, as automata that also watch when each event happens.

An observation's instant lies between the event before its first step and that step's own. So it is
enough to bound events: none that an earlier stretch covers is later than the observation's latest,
and none from its own first step on is before its earliest.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import inf

from pylucid.reconstruction.questions.automaton import Values
from pylucid.reconstruction.questions.periods import Dial, Limit, Period, Watched
from pylucid.reconstruction.questions.question import Story, is_timed
from pylucid.reconstruction.questions.stories import Place, Telling


def telling_of(story: Story) -> Telling:
    """The automaton with a path for every way to cut a run."""
    if story and story[0].throughout:
        return Throughout(story)
    return Timed(story) if is_timed(story) else Telling(story)


def narrowed(story: Story, clock: Dial | None) -> list[Period]:
    """When each stretch can begin on this clock, given that a story's instants never decrease."""
    own = [[period for period in s.times if period.clock is clock] for s in story]
    earliest = (max((p.earliest for p in periods), default=-inf) for periods in own)
    latest = (min((p.latest for p in periods), default=inf) for periods in reversed(own))
    ends = zip(accumulate(earliest, max), reversed(list(accumulate(latest, min))), strict=True)
    return [Period(clock, *pair) for pair in ends]


class Timed(Telling):
    def __init__(self, story: Story) -> None:
        super().__init__(story)
        self.covering: list[dict[Limit, bool]] = [{} for _ in story]
        """For each stretch: the value that a limit must have in its steps, if they have events."""
        self.opening: list[list[Limit]] = [[] for _ in story]
        """And those that must be true in its first step, which so must have an event."""
        self.is_possible = True
        for clock in dict.fromkeys(period.clock for s in story for period in s.times):
            self._bound(narrowed(story, clock))

    def _bound(self, periods: list[Period]) -> None:
        for index, period in enumerate(periods):
            self.is_possible &= period.earliest <= period.latest
            if period.earliest != -inf:
                self.covering[index][period.too_early] = False
            if index and period.latest != inf:
                self.covering[index - 1][period.in_time] = True
            if self.story[index].on_event and self.story[index].times:
                self.opening[index].append(period.in_time)

    def limits(self) -> Iterable[Limit]:
        return (limit for limits in (*self.covering, *self.opening) for limit in limits)

    def watched(self, state: Place) -> tuple[Watched, ...]:
        return (*super().watched(state), *self._limits_ahead(state))

    def moves(self, state: Place, values: Values) -> Sequence[Place]:
        limits = self._limits_ahead(state)
        own = len(values) - len(limits)
        value = dict(zip(limits, values[own:], strict=True))
        return [
            place
            for place in (super().moves(state, values[:own]) if self.is_possible else ())
            if all(value[limit] in (None, v) for limit, v in self.covering[place.stretch].items())
            and (place.stretch == state.stretch or all(map(value.get, self.opening[place.stretch])))
        ]

    def is_certain(self, state: Place) -> bool:
        waits = self._can_wait(state) and not any(self.covering[state.stretch].values())
        return waits and self.accepts(state)

    def strongest(self, states: Iterable[Place]) -> Iterable[Place]:
        ordered = sorted(set(states))
        waiting = [index for index, place in enumerate(ordered) if self._can_wait(place)]
        return ordered[waiting[-1] :] if waiting else ordered

    def _can_wait(self, place: Place) -> bool:
        """Whether it can stay here for as long as any earlier place can take to get past."""
        stretch = self.story[place.stretch]
        is_open = stretch.property.is_true and stretch.most is None
        return place.stretch >= 0 and is_open and self.may_leave(place)

    def _limits_ahead(self, state: Place) -> tuple[Limit, ...]:
        ahead = (place.stretch for place in self._ahead(state))
        return tuple(
            dict.fromkeys(limit for j in ahead for limit in (*self.covering[j], *self.opening[j]))
        )


class Throughout(Telling):
    """A property that holds in each step that touches a period."""

    _OVER = Place(0, 1)

    def watched(self, state: Place) -> tuple[Watched, ...]:
        [stretch] = self.story
        return () if state == self._OVER else (stretch.property, *self.limits())

    def limits(self) -> Iterable[Limit]:
        [period] = self.story[0].times
        return period.too_early, period.in_time

    def moves(self, state: Place, values: Values) -> Sequence[Place]:
        if state == self._OVER:
            return [state]
        holds, too_early, in_time = values
        touches = not too_early and (in_time or not self.story[0].on_event)
        return [] if touches and not holds else [Place(0, 0) if in_time else self._OVER]

    def is_certain(self, state: Place) -> bool:
        return state == self._OVER
