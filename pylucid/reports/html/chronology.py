"""What was stated and what is inferred, a row for each, on one axis of true time."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby, islice
from math import inf
from typing import Any, NamedTuple

from pylucid.contexts.spelling import tag_text
from pylucid.forensic import Clock, Explanation, ObservationSequence
from pylucid.forensic.backtrace import MAX_COLUMNS, Windows, event_text
from pylucid.forensic.time_text import TimeText, leeway_text, offset_text
from pylucid.forensic.times import ends
from pylucid.reconstruction.systems.timers import Exact, exact
from pylucid.reports.html.lanes import Entry, Lane
from pylucid.reports.html.scale import Scale, Span, Tick

MAX_STATED = 40
MAX_IN_STEP = 4


class Stated(NamedTuple):
    """An observation that has a time."""

    story: ObservationSequence
    entry: Entry
    span: Span
    reach: Span | None
    """Where it may lie, if its clock's offset is open."""
    time: str
    """As the story gives it."""


class Inferred(NamedTuple):
    """An event of the history."""

    step: int
    event: str
    place: float
    window: Span | None
    time: str
    window_text: str


@dataclass(frozen=True)
class Chronology:
    note: str
    ticks: Sequence[Tick]
    rows: Sequence[Stated | Inferred]
    clocks: Sequence[tuple[Clock, str, Sequence[Tick]]]
    """Each with its offset in words, and with its own readings."""
    states: Mapping[str, Sequence[tuple[str, Span]]]
    hidden: int
    """How many observations with a time are left out."""


_Told = tuple[ObservationSequence, Entry]


def of_history(
    run: Explanation, windows: Windows | None, steps: range, lanes: Sequence[Lane]
) -> Chronology | None:
    """The events of these steps, each after what the stories state of its step."""
    instants = run.instants or ()
    timed = {
        step: [
            (lane.story, entry)
            for lane in lanes
            for entry in lane.beginning_in(step)
            if entry.observation.time is not None
        ]
        for step in steps
    }
    told = {step: _fewest(some, lanes[-1:]) for step, some in timed.items()}
    events = [step for step in steps if step < len(instants)]
    shown = [one for some in told.values() for one in some]
    if run.history is None or None in instants or not (events or shown):
        return None
    text = TimeText(*([instants[step] for step in events] or _readings(shown)))
    exacts, ahead = run.history.instants, {c: exact(by) for c, by in run.offsets.items()}
    limits = {step: _exact_window(*windows[step]) for step in events} if windows else {}
    periods = [_period(one, ahead) for one in shown]
    scale = Scale(
        [*(exacts[s] for s in events), *(e for p in (*periods, *limits.values()) for e in p)],
        _sample([*instants[:1], *_readings(shown)]),
    )

    def rows() -> Iterator[Stated | Inferred]:
        for step, some in told.items():
            yield from (_stated(one, scale.span(*_period(one, ahead)), None, text) for one in some)
            if step < len(instants):
                window = scale.span(*limits[step]) if windows else None
                words = text.window(*windows[step]) if windows else ""
                place = scale.place(exacts[step])
                yield Inferred(
                    step, event_text(run, step), place, window, text(instants[step]), words
                )

    clocks = [
        (clock, offset_text(by), list(scale.ticks(text, ahead[clock])))
        for clock, by in run.offsets.items()
    ]
    hidden = sum(map(len, timed.values())) - len(shown)
    note = text.note + f"; steps {steps[0]:,} to {steps[-1]:,} only" * (len(steps) < len(run))
    states = _states(run, steps, scale)
    return Chronology(
        note.removeprefix("; "), list(scale.ticks(text)), list(rows()), clocks, states, hidden
    )


def of_stories(stories: Iterable[ObservationSequence]) -> Chronology | None:
    """The times that some stories state, where there is no history to place them in."""
    lists = [
        [
            (story, Entry(number, observation))
            for number, observation in enumerate(islice(story, 10 * MAX_STATED), 1)
            if observation.time is not None
        ]
        for story in stories
    ]
    if sum(map(len, lists)) < 2:
        return None
    share = max(1, MAX_STATED // sum(map(bool, lists)))
    shown = sorted((one for some in lists for one in some[:share]), key=lambda o: _period(o, {}))
    text = TimeText(*_readings(shown))
    scale = Scale(
        (end for one in shown for end in (*_period(one, {}), *_reach(one))),
        _sample(_readings(shown)),
    )

    def reach(one: _Told) -> Span | None:
        return scale.span(*_reach(one)) if one[0].clock else None

    rows = [_stated(one, scale.span(*_period(one, {})), reach(one), text) for one in shown]
    used = dict.fromkeys(story.clock for story, _ in shown if story.clock)
    clocks = [(clock, leeway_text(*clock.ahead), ()) for clock in used]
    hidden = sum(map(len, lists)) - len(shown)
    return Chronology(text.note, list(scale.ticks(text)), rows, clocks, {}, hidden)


def _fewest(told: list[_Told], last: Sequence[Lane]) -> list[_Told]:
    """The last lane is the claim's, which is never the one to go."""
    claimed = [one for one in told if any(one[0] is lane.story for lane in last)]
    others = told[: len(told) - len(claimed)]
    return others[:MAX_IN_STEP] + claimed[:MAX_IN_STEP]


def _readings(told: Iterable[_Told]) -> list[Any]:
    times = (entry.observation.time for _, entry in told)
    return [end for time in times if time is not None for end in ends(time)]


def _sample(times: Sequence[Any]) -> Any:
    """An infinite end is a number among datetimes too."""
    return next((time for time in times if isinstance(time, datetime)), times[0])


def _period(told: _Told, ahead: Mapping[Clock, Exact]) -> tuple[Exact, Exact]:
    """In true time, if the clocks are so far ahead."""
    (earliest, latest), clock = _readings([told]), told[0].clock
    by = ahead.get(clock, 0) if clock else 0
    return exact(earliest) - by, exact(latest) - by


def _reach(told: _Told) -> tuple[Exact, Exact]:
    (earliest, latest), clock = _period(told, {}), told[0].clock
    return (earliest - clock.dial.high, latest - clock.dial.low) if clock else (earliest, latest)


def _stated(told: _Told, span: Span, reach: Span | None, text: TimeText) -> Stated:
    limits = (None if end in (inf, -inf) else end for end in _readings([told]))
    return Stated(*told, span, reach, text.window(*limits))


def _exact_window(earliest: Any, latest: Any) -> tuple[Exact, Exact]:
    return -inf if earliest is None else exact(earliest), inf if latest is None else exact(latest)


def _states(run: Explanation, steps: range, scale: Scale) -> dict[str, list[tuple[str, Span]]]:
    """For a few dimensions, those that change first: each tag, and how long it lasts."""
    assert run.history is not None
    edges = [-inf, *run.history.instants, inf]

    def spells(dimension: Any) -> Iterator[tuple[str, Span]]:
        for tag, same in groupby(steps, lambda step: run.steps[step][dimension]):
            spell = list(same)
            yield tag_text(tag), scale.span(edges[spell[0]], edges[spell[-1] + 1])

    rows = {str(dimension): list(spells(dimension)) for dimension in run.states[0]}
    kept = sorted(rows, key=lambda name: len(rows[name]) == 1)[:MAX_COLUMNS]
    return {name: row for name, row in rows.items() if name in kept}
