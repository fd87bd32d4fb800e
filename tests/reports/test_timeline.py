"""A timeline's bars against the cuts that they draw."""

from math import inf

import pytest

from oracles.random_cases import RandomCase
from pylucid import ANY, Case, Dimension, Model, Observation, ObservationSequence, happened, if_
from pylucid.reports.html import timeline as layout

lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip", "wait"])
switch = Model([lamp], act, {lamp: if_(act.tag == "flip", ~lamp.tag, lamp.tag)})


def columns_of(drawn):
    return [column for strip in drawn.strips for column in strip.columns]


def numbers_under_columns(drawn, story):
    bars = (bar for strip in drawn.strips for bar in strip.lanes[story])
    return [bar.entry and bar.entry.number for bar in bars for _ in range(bar.columns)]


def assert_draws(run):
    drawn = layout.timeline(run)
    columns = columns_of(drawn)
    assert [step for column in columns for step in column] == list(range(len(run)))
    for story, cut in run.cuts.items():
        covering = [
            next((n for n, steps in enumerate(cut, 1) if set(column) <= set(steps)), None)
            for column in columns
        ]
        assert numbers_under_columns(drawn, story) == covering
    return drawn


@pytest.mark.parametrize("seed", range(2))
def test_bars_lie_under_the_steps_that_their_observations_cover(seed):
    cases = (RandomCase(number, times=True) for number in range(seed * 25, seed * 25 + 25))
    runs = [run for random in cases if (run := random.case().test(random.claim).witness)]
    assert runs
    for run in runs:
        assert_draws(run)


def test_a_long_run_shows_its_ends_and_the_event_that_begins_each_observation():
    story = ObservationSequence([Observation(~lamp.tag, 500), Observation(lamp.tag, 500)])
    drawn = assert_draws(Case(switch, [story]).explain().witness)
    steps = [column.start for column in columns_of(drawn) if len(column) == 1]
    assert steps == [0, 1, 2, 3, 499, 500, 996, 997, 998, 999]
    assert drawn.hidden_steps == 990
    assert [event for strip in drawn.strips for event in strip.events].count("flip") == 1


def test_a_story_of_many_observations_leaves_room_for_the_claim():
    flicker = [Observation(~lamp.tag), Observation(lamp.tag)] * 50
    story = ObservationSequence([*flicker, Observation(~lamp.tag, 2), *flicker])
    run = Case(switch, [story]).test(happened({act: "wait"})).witness
    drawn = assert_draws(run)
    assert len(run) - drawn.hidden_steps <= layout.MAX_STEPS + 2
    assert range(100, 101) in columns_of(drawn)


def test_moments_stand_between_the_steps_where_they_fall():
    first, middle, last = (Observation(True, 0, 0) for _ in range(3))
    dark, lit = Observation(~lamp.tag), Observation(lamp.tag)
    story = ObservationSequence([first, dark, middle, Observation(lamp.tag, 0, inf), lit, last])
    [strip] = layout.timeline(Case(switch, [story]).explain().witness).strips
    marks = [
        ([m.number for m in bar.moments_before], [m.number for m in bar.moments_after])
        for bar in strip.lanes[story]
    ]
    assert marks == [([1], []), ([3], [6])]


def test_of_many_stories_each_strip_keeps_those_that_speak_of_it():
    stories = [
        ObservationSequence([Observation(lamp.tag), ANY]) for _ in range(layout.MAX_LANES + 10)
    ]
    claim = ObservationSequence([Observation(lamp.tag, 12)])
    drawn = layout.timeline(Case(switch, stories).test(claim).witness)
    assert [(len(strip.lanes), strip.silent) for strip in drawn.strips] == [(60, 0), (1, 59)]
    assert claim in drawn.strips[1].lanes
    assert drawn.hidden_lanes == 11
