"""Small random log models with their logs, and what the records mean when told as plain stories."""

import random
from datetime import datetime, timedelta
from itertools import combinations_with_replacement, count
from math import inf
from operator import ge, gt, le, lt
from typing import NamedTuple

import polars as pl

from pylucid import (
    ANY,
    Case,
    Dimension,
    LogModel,
    Model,
    Observation,
    ObservationSequence,
    deadline,
    finally_,
    happened,
    if_,
    initially,
    never,
    on,
    since,
)
from pylucid.errors import LucidValueError
from pylucid.logs.machine import machine_of

NOON, SECOND = datetime(2024, 6, 1, 12), timedelta(seconds=1)
INSTANT = timedelta(microseconds=1)

state, event = Dimension("state", range(3)), Dimension("event", list("abc"))


def at(seconds):
    return NOON + seconds * SECOND


def comparison(chance):
    what = event.tag == chance.choice("abc")
    if chance.random() < 0.25:
        what &= state.tag != chance.randrange(3)
    elapsed = since(what, count=chance.choice([1, 1, 2]))
    return chance.choice([lt, le, gt, ge])(elapsed, chance.choice([2, 3, 7]) * SECOND)


def rules(chance, is_timed):
    for tag in event.tags:
        allowed = state.tag.isin(chance.sample(range(3), chance.choice([2, 3, 3])))
        yield on({event: tag}, needs=allowed, name=f"{tag} has its states")
        if chance.random() < 0.7:
            following = chance.randrange(3)
            if is_timed and chance.random() < 0.2:
                following = if_(comparison(chance), following, chance.randrange(3))
            yield on({event: tag}, then={state: following})
    for tag in chance.sample(event.tags, chance.choice([1, 2])) if is_timed else ():
        yield on({event: tag}, needs=comparison(chance), name=f"{tag} has its times")
    if is_timed and chance.random() < 0.3:
        yield deadline({state: 2}, since(state.tag != 2) <= 4 * SECOND, name="2 ends")


def log_model(chance, is_timed=True, is_whole=False):
    """In a whole log, nothing is unlogged or lies beyond the edges."""
    while True:
        model = Model([state], event, list(rules(chance, is_timed)))
        ends = state.tag.isin(chance.sample(range(3), chance.choice([1, 2, 3])))
        open_ends = {
            "lasts": chance.choice([0, inf, 6, if_(state.tag == 1, inf, 0)]),
            "unlogged": chance.choice([(), (), "c"]),
        }
        options = {"start": {state: 0}, "end": ends, "lasts": 0} | ({} if is_whole else open_ends)
        made = LogModel(model, subject="name", event="event", **options)
        try:
            machine_of(made)
        except LucidValueError:  # No run leads to an end.
            continue
        return made


class Told(NamedTuple):
    second: int
    event: str

    @property
    def observation(self):
        period = at(self.second), at(self.second + 1) - INSTANT
        return Observation({event: self.event}, time=period)


def records(chance, may_tie=True):
    seconds = (chance.choices if may_tie else chance.sample)(range(16), k=chance.randint(1, 4))
    return [Told(second, chance.choice("abc")) for second in sorted(seconds)]


def frame(subjects, last=None):
    """A row of no subject marks the log's end."""
    rows = [(r.second, name, r.event) for name, own in enumerate(subjects) for r in own]
    rows += [(last, len(subjects), "a")] if last else []
    rows = [(f"{at(second):%F %T}", *rest) for second, *rest in sorted(rows, key=lambda r: r[0])]
    return pl.DataFrame(rows, ["time", "name", "event"], orient="row")


def claim(chance):
    first = chance.randrange(-3, 18)
    time = chance.choice([at(first), (at(first), at(first + chance.choice([0.5, 1, 5]))), None])
    what = chance.choice([{event: chance.choice("abc")}, {state: chance.randrange(3)}])
    if chance.random() < 0.15:
        what = (event.tag == chance.choice("abc")) & comparison(chance)
    return chance.choice([happened, never])(what, time=time)


def case_of(model, observations):
    ends = initially(model.start), finally_(model.end)
    return Case(model.model, [*ends, ObservationSequence(observations)])


def missing_by_definition(model, own):
    """For a whole log: the earliest and latest time of each of the fewest missing events.

    It tries every way to put so many among the records. None if no number is enough.
    """
    seen = [record.observation for record in own]
    if not case_of(model, [ANY, *(o for one in seen for o in (one, ANY))]).explain():
        return None
    windows, numbers = [], count()
    while not windows:
        number = next(numbers)
        for slots in combinations_with_replacement(range(len(seen) + 1), number):
            added, told = [Observation(event.tag.isin(event.tags)) for _ in slots], list(seen)
            for slot, observation in reversed(list(zip(slots, added, strict=True))):
                told.insert(slot, observation)
            if (case := case_of(model, [*told, Observation(True)])).explain():
                windows.append([case.time_bounds(observation) for observation in added])
    sides = [list(zip(*own, strict=True)) for own in zip(*windows, strict=True)]
    return [(_utmost(min, lows), _utmost(max, highs)) for lows, highs in sides]


def _utmost(pick, times):
    return None if None in times else pick(times)


def chances(seeds):
    return ((seed, random.Random(seed)) for seed in seeds)
