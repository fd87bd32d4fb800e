"""Worked cases with times, and what is refused."""

from datetime import UTC, datetime, timedelta
from math import inf
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from oracles.fischer import Fischer
from pylucid import (
    ANY,
    Case,
    Clock,
    Dimension,
    LucidError,
    Model,
    Observation,
    ObservationSequence,
    SlipWarning,
    always,
    deadline,
    exactly,
    finally_,
    happened,
    initially,
    never,
    on,
    since,
)

place = Dimension("place", ["office", "road", "shop"])
act = Dimension("act", ["badge", "leave", "reach office", "reach shop"])
badge, leave = {act: "badge"}, {act: "leave"}


def minutes(count):
    return timedelta(minutes=count)


def at(hour, minute, give_or_take=0):
    instant = datetime(2026, 3, 2, hour, minute, tzinfo=UTC)
    return (
        (instant - minutes(give_or_take), instant + minutes(give_or_take))
        if give_or_take
        else instant
    )


def town(trip=timedelta(minutes=25)):
    arrives = act.tag.isin(["reach office", "reach shop"])
    rules = [
        on(badge, needs={place: "office"}),
        on(leave, needs=place.tag != "road", then={place: "road"}),
        on(arrives, needs={place: "road"}),
        on(arrives, needs=since(leave) >= trip, name="The trip takes 25 minutes."),
        on({act: "reach office"}, then={place: "office"}),
        on({act: "reach shop"}, then={place: "shop"}),
    ]
    return Model([place], act, rules)


def badges(*times, **options):
    seen = [part for time in times for part in (Observation(badge, time=time), ANY)]
    return ObservationSequence([ANY, *seen], **options)


TOWN, READER = town(), Clock("reader", ahead=(-minutes(5), minutes(5)))
SHOPPING = happened({place: "shop"}, time=at(14, 5))


@pytest.mark.parametrize(
    ("reader", "status"),
    [
        (badges(at(13, 40), at(14, 28)), "refuted"),
        (badges(at(13, 40), at(14, 30)), "possible"),
        (badges(at(13, 40, 5), at(14, 28, 5)), "possible"),
        (badges(at(13, 40), at(14, 28), clock=READER), "refuted"),
        (badges(at(13, 40), at(14, 32), clock=READER), "possible"),
    ],
)
def test_the_alibi(reader, status):
    verdict = Case(TOWN, [reader]).test(SHOPPING)
    assert (verdict.status, verdict.engine) == (status, "zones")
    assert [rule.name for rule in verdict.rules] == ["The trip takes 25 minutes."] * verdict.cannot


def test_a_camera_bounds_the_readers_clock_and_each_event():
    reader = badges(at(13, 40), at(14, 32), clock=READER)
    case = Case(TOWN, [reader, SHOPPING])
    assert case.clock_bounds(READER) == (minutes(0), minutes(2))
    assert case.time_bounds(reader[1]) == (at(13, 38), at(13, 40))
    run = case.explain().witness
    assert run.events == ("badge", "leave", "reach shop", "leave", "reach office", "badge")
    assert run.offsets == {READER: minutes(0)}
    assert run.instants == (*[at(13, 40)] * 2, *[at(14, 5)] * 2, at(14, 30), at(14, 32))
    assert run.windows[2] == (at(14, 3), at(14, 5))
    assert list((since(leave) >= minutes(26)) @ run) == [
        True,
        True,
        False,
        False,
        False,
        True,
        False,
    ]


def test_a_record_says_nothing_of_another_time():
    case = Case(TOWN, [badges(at(9, 0))])
    assert case.test(happened(badge, time=at(23, 0))).status == "possible"
    assert case.test(happened(badge, time=(at(8, 0), at(9, 0)))).must
    assert case.test(never({place: "shop"}, time=(at(8, 36), at(9, 24)))).must
    assert not case.test(never({place: "shop"}, time=(at(8, 36), at(9, 25)))).must
    assert case.test(always({place: "office"}, time=at(9, 0))).status == "possible"


def test_records_of_two_times_are_two_events():
    case = Case(TOWN, [badges(at(9, 0)), badges(at(17, 0))])
    assert case.test(exactly(1, badge)).cannot


def test_the_hour_that_is_repeated_has_its_true_length():
    first, second = (
        datetime(2026, 10, 25, 2, 30, tzinfo=ZoneInfo("Europe/Berlin"), fold=n) for n in (0, 1)
    )
    assert (
        Case(TOWN, [badges(first, second)])
        .test(happened({place: "shop"}, time=(first, second)))
        .may
    )


@pytest.mark.parametrize("unit", [1, 0.1, 1 / 3, 10**30])
def test_numbers_are_exact(unit):
    trip, there = (
        town(3 * unit if unit != 0.1 else 0.3),
        happened({place: "shop"}, time=(0, 9 * unit)),
    )
    assert Case(trip, [badges(0, 6 * unit if unit != 0.1 else 0.6)]).test(there).may
    assert Case(trip, [badges(0, 5 * unit, 9 * unit)]).test(there).cannot


def test_strict_bounds_get_instants_that_keep_them():
    quick = Model([], act, [on(badge, needs=(since(leave) > 0) & (since(leave) < 1))])
    run = Case(quick, [happened(badge)]).explain().witness
    assert (run.events, run.instants) == (("leave", "badge"), (0, 0.1))


def test_the_fifth_last():
    log = Dimension("log", ["fail", "locked"])
    rule = on({log: "locked"}, needs=since({log: "fail"}, count=5) <= 10)
    fails = [part for t in (0, 1, 2, 3, 4) for part in (Observation({log: "fail"}, time=t), ANY)]
    case = Case(
        Model([], log, [rule]), [ObservationSequence([ANY, *fails]), exactly(5, {log: "fail"})]
    )
    assert case.test(happened({log: "locked"}, time=10)).may
    assert case.test(happened({log: "locked"}, time=(10.5, inf))).cannot


def test_a_deadline_ends_a_state():
    door, move = Dimension("door", ["shut", "open"]), Dimension("move", ["push", "close"])
    closer = deadline({door: "open"}, since({move: "push"}) <= 30, name="The door closes itself.")
    rules = [on({move: "push"}, then={door: "open"}), on({move: "close"}, then={door: "shut"})]
    pushed = [happened({move: "push"}, time=100), exactly(1, {move: "push"})]
    case = Case(Model([door], move, [*rules, closer]), pushed)
    verdict = case.test(happened({door: "open"}, time=131))
    assert (verdict.status, verdict.rules) == ("refuted", (closer,))
    assert case.test(happened({door: "open"}, time=130)).status == "possible"
    assert case.test(finally_({door: "shut"})).must


@pytest.mark.parametrize("deadlines", [False, True])
def test_fischers_protocol(deadlines):
    assert Fischer(3, deadlines=deadlines).verdict().cannot
    assert Fischer(3, deadlines=deadlines, strict=False).verdict().status == "possible"


def test_credibility_follows_the_times():
    reader = badges(at(13, 40), at(14, 28), weight=0.9)
    assert Case(TOWN, [reader]).credibility(SHOPPING) == (0, 0.1)


def test_a_python_predicate_has_the_time_of_what_it_reads():
    def story(predicate):
        return ObservationSequence([ANY, Observation(predicate, time=at(9, 0)), ANY])

    case = Case(TOWN, [story(lambda step: step[act] == "badge")])
    assert case.test(happened(badge, time=at(9, 0))).must
    case = Case(TOWN, [story(lambda step: step[place] == "shop")])
    assert len(case.explain().witness.events) == 0


def test_two_clocks_of_one_name_are_two():
    twin = Clock("reader", ahead=READER.ahead)
    with pytest.warns(SlipWarning, match="two clocks"):
        case = Case(TOWN, [badges(at(13, 40), clock=READER), badges(at(14, 28), clock=twin)])
    with pytest.warns(SlipWarning):
        assert case.test(SHOPPING).may


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: badges(at(9, 0), datetime(2026, 3, 2)), "aware datetime .* naive datetime"),
        (lambda: Case(TOWN, [badges(5)]), "numbers are mixed with durations"),
        (lambda: Case(town(25), [badges(at(9, 0))]), "numbers are mixed with durations"),
        (lambda: Case(TOWN, []).test(happened(badge, time=5)), "numbers are mixed with durations"),
        (lambda: badges(5, clock=READER), "numbers are mixed with durations"),
        (lambda: happened(badge, time=(2, 1)), "is empty"),
        (lambda: Clock("c", ahead=(2, 1)), "is empty"),
        (lambda: Clock("c", ahead=minutes(5)), "is a pair"),
        (lambda: since(leave) + 1, "no part in arithmetic"),
        (lambda: since(leave) == 5, "can only be compared"),
        (lambda: since(leave) < since(badge), "constant number or timedelta"),
        (lambda: since(leave) < at(9, 0), "constant number or timedelta"),
        (lambda: since(leave) < np.timedelta64(5, "m"), "constant number or timedelta"),
        (lambda: since(leave).prev(), "can only be compared"),
        (lambda: since(leave) < -1, "never negative"),
        (lambda: on(badge, needs=since(leave)), "can only be compared"),
        (lambda: happened(since(leave)), "can only be compared"),
        (lambda: since(leave, count=0), "from 1 to"),
        (lambda: Model([], act, [], since((act.tag == "leave").prev()) < 1), "without prev"),
        (lambda: (since(leave) < 1).eval(), "only where events have instants"),
        (lambda: deadline({place: "road"}, since(leave) > 5), "a deadline is"),
        (lambda: Model([], act, [deadline(badge, since(leave) < 5)]), "is for a state"),
        (lambda: TOWN.run({place: "shop"}, []), "depends on the time"),
        (
            lambda: Case(TOWN, []).test(happened(badge, time=at(9, 0), clock=READER)),
            "clock of the evidence",
        ),
        (lambda: Case(TOWN, [initially(badge)]).clock_bounds(READER), "clock of the evidence"),
        (lambda: Case(TOWN, [], engine="symbolic").explain(), "not since"),
        (lambda: ObservationSequence([*never(badge, time=1), ANY]), "whole story"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises(LucidError, match=message):
        mistake()
