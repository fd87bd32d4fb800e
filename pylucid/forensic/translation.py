"""Stories as the engines take them."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from math import inf
from typing import Any

from pylucid.contexts.slips import warn
from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.forensic.certainty import reads_own_event
from pylucid.forensic.doubts import check_ending
from pylucid.forensic.model import Machine
from pylucid.forensic.observations import Observation, ObservationSequence, Throughout
from pylucid.forensic.properties import Property, describe
from pylucid.forensic.records import Testimony
from pylucid.forensic.times import Calendar, Time, calendar_of, ends
from pylucid.reconstruction.questions.excerpts import excerpt
from pylucid.reconstruction.questions.periods import Dial, Period
from pylucid.reconstruction.questions.question import Story, Stretch, Told, supporting
from pylucid.reconstruction.questions.tables import Kind, Table
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.timers import MICROSECOND, exact

MAX_TRIED = 50_000
"""Steps on which a Python predicate with a time is tried, to see whether it reads the event."""


class Translations:
    def __init__(self, model: Machine) -> None:
        self._system, self._formulas = model.system, model.formulas
        self._known: dict[ObservationSequence, Told] = {}
        self._on_event: dict[Formula, bool] = {}

    def __getitem__(self, told: ObservationSequence) -> Told:
        if told not in self._known:
            self._known[told] = (
                self._table(told) if isinstance(told, Testimony) else self._story(told)
            )
        return self._known[told]

    def calendar(self, stories: Iterable[ObservationSequence]) -> Calendar:
        """The kind of time that these stories and the model have. It refuses a mixture."""
        stories, words = list(stories), self._system.vocabulary
        formulas = [*self._system.rules, *supporting(map(self.__getitem__, stories)).properties]
        tests = (words.tests[dimension] for dimension in words.tests_of(formulas))
        durations: list[Any] = [
            int(test.bound) * MICROSECOND if test.is_duration else test.bound for test in tests
        ]
        clocks = dict.fromkeys(story.clock for story in stories if story.clock)
        if len({clock.name for clock in clocks}) < len(clocks):
            warn("two Clock objects have one name, but are two clocks; share one if they are one")
        durations += (end for clock in clocks for end in clock.ahead)
        instants = chain.from_iterable(story.instants() for story in stories)
        return calendar_of(instants, filter(None, durations))

    def asks_about_event(self, stated: Property) -> bool:
        """Whether its time is that of an event, and not one at which a state held."""
        formula = self._formulas[stated]
        if formula not in self._on_event:
            self._on_event[formula] = (
                self._depends_on_event(formula, stated)
                if callable(stated)
                else reads_own_event(self._system.vocabulary, formula.node)
            )
        return self._on_event[formula]

    def _story(self, told: ObservationSequence) -> Story:
        story = tuple(self._stretch(observation, told) for observation in told)
        check_ending(self._system, story, told)
        return story

    def _stretch(self, observation: Observation, told: ObservationSequence) -> Stretch:
        most = None if observation.opt == inf else observation.min + int(observation.opt)
        try:
            stretch = Stretch(self._formulas[observation.property], observation.min, most)
            if observation.time is None:
                return stretch
            return stretch._replace(
                times=(_period(told, observation.time),),
                on_event=self.asks_about_event(observation.property),
                throughout=isinstance(observation, Throughout),
            )
        except Exception as error:
            place = told.index(observation) + 1
            error.add_note(f"in observation {place} of {told.name or 'an unnamed story'}")
            raise

    def _table(self, told: Testimony) -> Table:
        data = told.data
        kinds = tuple(Kind(self._local(p, told), self.asks_about_event(p)) for p in data.properties)
        firsts = {kind: number for number, kind in enumerate(dict.fromkeys(kinds))}
        rows = data.kinds if len(firsts) == len(kinds) else [firsts[kinds[k]] for k in data.kinds]
        barred = None if told.complete is False else self._local(told.complete, told)
        during = None if told.during is None else _period(told, told.during)
        open_ends = () if during or not barred else (0, 2 * len(data.starts) - 2)
        whole = Table(
            tuple(firsts),
            rows,
            data.earliest,
            data.latest,
            data.starts,
            _dial(told),
            barred,
            dict.fromkeys(open_ends),
            during,
        )
        is_whole = len(told) == len(data.kinds)
        return whole if is_whole else excerpt(whole, told.kept, self._system.vocabulary)

    def _local(self, stated: Property, told: Testimony) -> Formula:
        formula = self._formulas[stated]
        if not formula.is_local:
            raise LucidValueError(
                f"{told.name} speaks of one step at a time, but {describe(stated)} looks at another"
                " with prev or next; name the event that brings the change about"
            )
        return formula

    def _depends_on_event(self, formula: Formula, stated: Property) -> bool:
        """A Python function does not show what it reads, so it is tried."""
        system = self._system

        def differences() -> Iterator[bool]:
            for state in system.states:
                try:
                    alone = formula.in_step(system.step(state, None))
                except Exception:  # which only a look at the missing event can have caused
                    yield True
                for event in system.events:
                    yield formula.in_step(system.step(state, event)) != alone

        if any(islice(differences(), MAX_TRIED)):
            return True
        if system.states.size * system.events.size > MAX_TRIED:
            raise LucidTypeError(
                f"a time needs to know whether it is a state's or an event's, which"
                f" {describe(stated)} does not show; name what it reads, as in lift(f)(door.tag)"
            )
        return False


def _dial(told: ObservationSequence) -> Dial | None:
    return told.clock.dial if told.clock else None


def _period(told: ObservationSequence, time: Time) -> Period:
    return Period(_dial(told), *map(exact, ends(time)))
