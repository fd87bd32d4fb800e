from datetime import UTC, date, datetime, time
from math import inf

import pytest

from pylucid import (
    ANY,
    Case,
    ContextSet,
    Dimension,
    EvidentialStatement,
    LucidError,
    Model,
    ParseError,
    if_,
    parse,
)

door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
model = Model(state=[door], event=act, step={door: if_(act.tag == "push", "open", "shut")})
DIMENSIONS = "dimension door : {shut, open}; dimension act : {push, pull};"
DAY = datetime(2013, 6, 3), datetime.combine(date(2013, 6, 3), time.max)


def declared(kind, text, others=""):
    return parse(f"x where {DIMENSIONS} {kind} x = {text}; {others} end")


def story(text, others=""):
    return declared("observation sequence", text, others)


def test_declared_evidence_meets_a_model_from_python(project):
    evidence = parse(project / "examples" / "lucid" / "door.ipl")
    assert isinstance(evidence, EvidentialStatement)
    assert [(s.name, s.weight) for s in evidence] == [("guard", 0.9), ("camera", 1)]
    case = Case(model, evidence)
    untouched = story("(act != push, 0, INF+)")
    assert [s.name for s in case.test(untouched).conflict] == ["guard", "camera", "x"]
    assert case.credibility(untouched) == pytest.approx((0, 0.1))


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("[door:open]", (1, 0, 1, None, None)),
        ("([door:open], 2)", (2, 0, 1, None, None)),
        ('([door:open] => "ajar", 2, INF+, 0.5, 7)', (2, inf, 0.5, 7, "ajar")),
        ("(P, n, n, 1.0, eod)", (3, 3, 1, None, None)),
        ("\\0(P)", (0, 0, 1, None, None)),
        ("(P, 1, 0, 1, (4, 5))", (1, 0, 1, (4, 5), None)),
    ],
)
def test_observations(text, fields):
    o = declared("observation", text, "P = Q; Q = [door:open]; n = 3;")
    assert o.property == {door: "open"}
    assert (o.min, o.opt, o.weight, o.time, o.name) == fields


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"2013-06-03T10:00Z"', datetime(2013, 6, 3, 10, tzinfo=UTC)),
        ('"2013-06-03"', DAY),
        ('"Jun  3 2013"', DAY),
        ('"June 3, 2013"', DAY),
        ('("2013-06-01", "20130603")', (datetime(2013, 6, 1), DAY[1])),
    ],
)
def test_a_day_is_an_interval(text, expected):
    assert declared("observation", f"(true, 1, 0, 1, {text})").time == expected


@pytest.mark.parametrize("text", ["{o, $, o}", "o fby $ fby o", "(o fby ($)) fby o"])
def test_ways_to_write_a_story(text):
    first, anything, last = story(text, "observation o = door == open;")
    assert first is last and anything is ANY


def test_a_whole_number_after_a_set_is_a_length_and_not_a_weight():
    [o] = story("({[door:open], [act:push]}, 1)")
    assert o.property == ContextSet([{door: "open"}, {act: "push"}])


def test_statements_join():
    others = "evidential statement e = {a, b}; observation sequence a = $; "
    others += "observation sequence b = $; observation sequence c = $;"
    joined = declared("evidential statement", "e \\union c \\union {{$, $}}", others)
    assert [(s.name, len(s)) for s in joined] == [("a", 1), ("b", 1), ("c", 1), (None, 2)]


def test_a_string_is_the_tag_of_the_one_dimension_that_has_it():
    runs = Case(model, [story('{"shut", "push", "open"}')]).explain().explanations
    assert [run.events for run in runs] == [("push", "push"), ("pull", "push")]
    with pytest.raises(LucidError, match="did you mean 'open'"):
        Case(model, [story('"opne"')]).explain()
    two_doors = Model(state=[door, Dimension("gate", ["open"])], event=act, step={})
    with pytest.raises(LucidError, match="both door and gate"):
        Case(two_doors, [story('"open"')]).explain()


@pytest.mark.parametrize(
    ("clause", "cause"),
    [
        ("observation o = 5;", "a property is"),
        ("observation o = door;", "compare it"),
        ("observation o = (true, -1);", "cannot be negative"),
        ("observation o = (true, #.time);", "expected a constant"),
        ("observation o = (true, 1, 0, 1.5);", "from 0 to 1"),
        ('observation o = (true, 1, 0, 1, "01/02/2024");', "is not a time"),
        ("observation o = (true, 1, 0, 1, 0, 0);", "an observation is"),
        ("observation o = o;", "made of itself"),
        ("observation o = s; observation sequence s = $;", "not an observation"),
        ("observation sequence s = {};", "needs an observation"),
        ("observation sequnce s = $;", "expected one of"),
        ("observation o = $; y = o + 1;", "not a stream"),
        ("observation sequence s = $; evidential statement e = {s, s};", "twice"),
    ],
)
def test_refusals(clause, cause):
    with pytest.raises(ParseError) as caught:
        parse(f"1 where {DIMENSIONS} {clause} end")
    assert cause in caught.value.cause
