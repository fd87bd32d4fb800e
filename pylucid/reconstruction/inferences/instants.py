"""How early and how late something can be, over all histories and not just one.

Each history that a search finds comes with its own bounds. Asking for one that lies outside them,
until there is none, gives the tightest of all.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import inf
from typing import TypeAlias

from pylucid.errors import LimitError
from pylucid.reconstruction.questions.periods import Dial, Period, Skew
from pylucid.reconstruction.questions.question import (
    Account,
    History,
    Question,
    Run,
    Story,
    Stretch,
)
from pylucid.reconstruction.questions.timed import narrowed
from pylucid.reconstruction.systems.system import System
from pylucid.reconstruction.systems.timers import Exact
from pylucid.reconstruction.zones.clocks import Clocks

Ask: TypeAlias = Callable[[Question], History | None]

MAX_LEAPS = 10
"""How often a bound may move twice as far as before, until it is given up."""


def offset_bounds(system: System, question: Question, dial: Dial, ask: Ask) -> Skew:
    """How far ahead a clock can be, given that the question has an answer."""
    question = replace(question, skews=(*question.skews, Skew(dial, None)))
    history = ask(question)
    assert history is not None
    unit, first = Clocks(system, question).unit, history.leeways[dial]

    def beyond(sign: int, value: Exact) -> Exact | None:
        skew = Skew(dial, None, low=value) if sign > 0 else Skew(None, dial, low=value)
        found = ask(replace(question, skews=(*question.skews, skew)))
        return found and (found.leeways[dial].high if sign > 0 else -found.leeways[dial].low)

    low = -_farthest(-first.low, -dial.low, unit, lambda value: beyond(-1, value))
    return Skew(dial, None, low, _farthest(first.high, dial.high, unit, lambda v: beyond(1, v)))


def _farthest(
    best: Exact, limit: Exact, unit: Exact, beyond: Callable[[Exact], Exact | None]
) -> Exact:
    """Every bound is a whole number of units from `best`, so half a unit tells if it is one."""
    stride: Exact = 0
    leaps = 0
    while best < limit and (found := beyond(best + Fraction(unit) / 2)) is not None:
        best, stride = found, max(found - best, 2 * stride)
        far = beyond(best + stride) if best + stride < limit else None
        best, stride, leaps = (best, 0, 0) if far is None else (far, stride, leaps + 1)
        if leaps > MAX_LEAPS and limit == inf:
            raise LimitError(
                "no bound was found, and none ruled out: ever longer histories reach ever farther"
            )
    return best


def instant_bounds(system: System, others: Question, story: Story, index: int, ask: Ask) -> Period:
    """When a stretch of a story can begin, in true time.

    A dial of unknown offset is made to show one fixed reading then. The bounds of its offset are
    those of the instant.
    """
    reading = next((end for p in others.also(story).periods for end in p.ends()), 0)
    clock = next((period.clock for stretch in story for period in stretch.times), None)
    _, earliest, latest = narrowed(story, clock)[index]
    low, high = (clock.low, clock.high) if clock else (0, 0)
    probe = Dial("probe", reading - (latest - low), reading - (earliest - high))
    marked = story[index]._replace(times=(*story[index].times, Period(probe, reading, reading)))
    question = others.also((*story[:index], marked, *story[index + 1 :]))
    own = Skew(clock, probe, earliest - reading, latest - reading)
    ahead = offset_bounds(system, replace(question, skews=(own,)), probe, ask)
    return Period(None, reading - ahead.high, reading - ahead.low)


def pinned(system: System, question: Question, run: Run) -> Question:
    """Asks for the histories of just this run."""
    words = system.vocabulary

    def only(index: int) -> Stretch:
        pairs = ((d, tag) for d, tag in run[index].items() if tag is not None)
        tests = (words.op("eq", words.tag(d), words.constant(tag)) for d, tag in pairs)
        whole = words.all_of([words.constant(True), *tests])
        return Stretch(words.formula(whole), 1, 1)

    return question.also(tuple(map(only, range(len(run)))))


def event_windows(system: System, question: Question, history: History, ask: Ask) -> list[Period]:
    """For each event of a run that answers the question: its earliest and its latest instant."""
    words = system.vocabulary
    question, true = pinned(system, question, history.run), words.formula(words.constant(True))
    windows: Sequence[Period] = history.windows
    while True:
        inside = (*(Stretch(true, 1, 1, (w,), on_event=True) for w in windows), Stretch(true, 1, 1))
        other = ask(replace(question, denied=(*question.denied, Account((inside,)))))
        if other is None:
            return list(windows)
        windows = [
            Period(None, min(a.earliest, b.earliest), max(a.latest, b.latest))
            for a, b in zip(windows, other.windows, strict=True)
        ]
