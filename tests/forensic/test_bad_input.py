"""Each mistake gets one error that names it. None becomes a verdict."""

from datetime import UTC, datetime
from math import nan

import pytest

from pylucid import (
    ANY,
    TIME,
    Case,
    Dimension,
    EvidentialStatement,
    LucidError,
    Model,
    Observation,
    ObservationSequence,
    Var,
    function,
    happened,
    here,
    if_,
    lift,
    stream,
)

door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
window = Dimension("window", ["shut", "open"])
bit = Dimension("bit", range(2))
model = Model([door], act, {door: if_(act.tag == "push", "open", "shut")})
seen = Observation({door: "open"})
NAIVE, AWARE = datetime(2026, 1, 1), datetime(2026, 1, 2, tzinfo=UTC)


def story(*observations, **options):
    return ObservationSequence(observations, **options)


def case_of(condition):
    return Case(model, [story(Observation(condition), ANY)])


def timed(time):
    return story(ANY, Observation(True, time=time), ANY)


@function
def misspelt(tag):
    return tag == "opne"


MISTAKES = {
    r"equation for door leads to a tag that does not exist.*'open'\?": lambda: Model(
        [door], act, {door: if_(act.tag == "push", "opne", "shut")}
    ),
    r"leads to a tag that does not exist: 'ajar'": lambda: Case(
        Model([door], act, lambda at: {door: "ajar"}), [happened({act: "push"})]
    ).explain(),
    "sets act, which is not a state": lambda: Model([door], act, lambda at: {act: "push"}).psi(
        {door: "shut", act: "push"}
    ),
    "dict of changed tags or None": lambda: Model([door], act, lambda at: "open").run(
        {door: "shut"}, ["push"]
    ),
    "equation for act, which is not one of the state": lambda: Model([door], act, {act: "push"}),
    "no dimension window: it has door, act": lambda: Model([door], act, {door: window.tag}),
    "looks at another step": lambda: Model([door], act, {door: door.tag.prev()}),
    "finite, but time is not": lambda: Model([TIME], act, {}),
    "more than one dimension named door": lambda: Model([door], door, {}),
    "state= takes a list": lambda: Model(door, act, {}),
    "at least one event dimension": lambda: Model([door], [], {}),
    "a step needs a tag for act": lambda: model.psi({door: "shut"}),
    "a state has no dimension act": lambda: model.psi_inverse({door: "shut", act: "push"}),
    r"event 1, \[act:'pull'\], cannot happen": lambda: Model([door], act, {}, {act: "push"}).run(
        {door: "shut"}, ["pull"]
    ),
    "the model has no dimension window": lambda: case_of({window: "open"}),
    "has no dimension window": lambda: case_of(lift(len)(here @ {window: "open"}) > window.tag),
    "door is another one": lambda: case_of({Dimension("door", ["open"]): "open"}),
    r"'opne' is not a tag of door.*'open'\?": lambda: case_of(misspelt(door.tag)),
    "'opne' is not a tag of door": lambda: Observation({door: "opne"}),
    "~bit is always true": lambda: Case(Model([bit], act, {}), [happened(~bit.tag)]),
    "bitwise on the tags 0 and 1": lambda: Model([bit], act, {bit: if_(~bit.tag | bit.tag, 0, 1)}),
    "~.* is always true": lambda: case_of(~if_(door.tag == "open", 1, 0)),
    r"never 'Op'.*did you mean 'op'\?": lambda: case_of(door.tag[:2] == "Op"),
    "never 'psh'": lambda: case_of(here[act] != "psh"),
    "never 'admn'": lambda: case_of(stream(["admin", "guest"], dim=act).isin(["admn"])),
    "act and door have no tag in common": lambda: case_of(act.tag == door.tag),
    "a predicate says whether": lambda: case_of(lambda at: at[door]).explain(),
    "neither true nor false until": lambda: happened(seen.property) and story(ANY),
    "plain False, so Python has already": lambda: happened(door.tag is True),
    "this one is 'shut'": lambda: case_of(door.tag).explain(),
    r"did you mean door\.tag": lambda: Observation(door),
    "keys of a context are Dimension": lambda: Observation({"door": "open"}),
    "x is used but was never defined": lambda: case_of(Var("x")),
    "first door moves along time": lambda: case_of(door.tag.first() == "open"),
    "only look a fixed number": lambda: case_of((door.tag @ 0) == "open"),
    "moves along time": lambda: case_of(TIME.tag > 1),
    "min is a number of steps and cannot be negative": lambda: Observation(True, -1),
    "opt is a number of steps and cannot be negative": lambda: Observation(True, 1, -1),
    "min is a whole number": lambda: Observation(True, 1.5),
    "from 0 to 1, got 1.5": lambda: Observation(True, weight=1.5),
    "from 0 to 1, got -0.1": lambda: story(ANY, weight=-0.1),
    "from 0 to 1, got nan": lambda: story(ANY, weight=nan),
    "from 2 to 1 runs backwards": lambda: Observation(True, time=(2, 1)),
    "cannot be nan": lambda: Observation(True, time=nan),
    "a time is a number, a datetime": lambda: Observation(True, time="noon"),
    "naive datetime.* and an aware": lambda: Observation(True, time=(NAIVE, AWARE)),
    "aware datetime.* and a naive": lambda: Case(model, [timed(AWARE), timed(NAIVE)]),
    "a number.* and an aware": lambda: Case(model, [timed(3)]).test(timed(AWARE)),
    "a story needs an observation": story,
    "item 2 is {door: 'open'}": lambda: story(ANY, {door: "open"}),
    "list of ObservationSequence objects": lambda: Case(model, story(ANY)),
    "in the evidence twice": lambda: EvidentialStatement([story(ANY)] * 2),
    "a claim is an ObservationSequence": lambda: Case(model, []).test(seen),
    "engine is one of": lambda: Case(model, [], engine="fast"),
    "is not in the case": lambda: Case(model, [timed(1)]).time_bounds(seen),
    "is in the case twice": lambda: Case(model, [story(seen, seen)]).time_bounds(seen),
    "total conflict, so": lambda: Case(model, [story(seen), story(Observation(False))]).time_bounds(
        seen
    ),
    "total conflict: ": lambda: Case(model, [story(Observation(False))]).credibility(story(ANY)),
    "17 uncertain sources.* at most 16": lambda: Case(
        model, [story(ANY, weight=0.5) for _ in range(17)]
    ).credibility(story(ANY)),
    "events cannot be negative": lambda: Case(model, []).explain().count(max_events=-1),
    "not both": lambda: Case(model, []).explain().count(max_events=1, events=1),
    "only a possible claim": lambda: Case(model, []).explain().what_would_settle(),
    "row 1 is {door: 'open'}": lambda: model @ [{door: "open"}],
}


@pytest.mark.parametrize("message", MISTAKES)
def test_mistake(message):
    with pytest.raises(LucidError, match=message):
        MISTAKES[message]()


def test_an_error_says_in_which_observation_it_is():
    with pytest.raises(LucidError) as raised:
        Case(model, [story(ANY, Observation({window: "open"}), name="guard")])
    assert raised.value.__notes__ == ["in observation 2 of guard"]


def test_a_predicate_that_trips_over_the_last_step_is_told_why():
    with pytest.raises(AttributeError) as raised:
        case_of(lambda at: at[act].startswith("pu")).explain()
    assert "a run's last step has no event: there, its tag is None" in raised.value.__notes__
