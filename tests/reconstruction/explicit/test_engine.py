"""What the explicit engine does at sizes that brute force cannot reach."""

from collections import Counter
from math import inf

import pytest

from oracles.printers import printer
from pylucid import (
    ANY,
    Budget,
    Case,
    ContextSet,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    always,
    finally_,
    happened,
    if_,
    initially,
    lift,
)
from pylucid.errors import TagError

door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
OPEN, SHUT = {door: "open"}, {door: "shut"}


@pytest.mark.parametrize(("n", "events"), [(4, 20), (5, 30)])
def test_larger_printers(n, events):
    larger = printer(n)
    verdict = larger.case.test(larger.only_b)
    assert (verdict.status, verdict.engine, len(verdict.conflict)) == ("refuted", "explicit", 3)
    assert len(larger.case.explain().witness.events) == events


def test_every_reachable_state_is_visited_once():
    four = printer(4)
    impossible = ObservationSequence([ANY, Observation(False)])
    evidence = [four.case.evidence[0], impossible]

    def status(states):
        case = Case(four.case.model, evidence, engine="explicit", budget=Budget(states=states))
        return case.explain().status

    # The empty printer is met twice: before the manufacturer's story has begun, and after.
    assert (status(2289), status(2290)) == ("unknown", "inconsistent")


@pytest.mark.parametrize("bits", [40, 100])
def test_it_starts_from_what_the_evidence_allows(bits):
    cells = [Dimension(f"cell{n}", [False, True]) for n in range(bits)]
    shifted = dict(zip(cells, (cell.tag for cell in [cells[-1], *cells]), strict=False))
    model = Model(cells, act, shifted)
    one_lit = ContextSet({cell: cell is lit for cell in cells} for lit in cells[:2])
    case = Case(model, [initially(one_lit), finally_(cells[-1].tag)], engine="explicit")
    assert len(case.explain().witness.events) == bits - 2
    assert case.test(happened(cells[0].tag & cells[1].tag)).status == "refuted"


def test_a_step_function_is_called_once_for_each_step_that_is_reached():
    count, calls = Dimension("count", range(10**6)), Counter()

    def step(at):
        calls[at] += 1
        if at[act] != "push":
            return {count: 20} if at[count] == 0 else None
        return {count: at[count] + 1} if at[count] < 20 else None

    case = Case(Model([count], act, step), [initially({count: 0})])
    assert case.test(happened({count: 20})).status == "possible"
    assert case.explain().count() == 22
    assert (len(calls), set(calls.values())) == (42, {1})


@pytest.mark.parametrize(
    "observations",
    [
        lambda n: [ANY, Observation(OPEN, n), ANY],
        lambda n: [ANY, Observation(OPEN, n)],
        lambda n: [Observation(SHUT, 0, inf), Observation(OPEN, 1, n)],
        lambda n: [Observation(OPEN if i % 3 else SHUT) for i in range(n)],
        lambda n: [o for i in range(n) for o in (Observation(OPEN if i % 3 else SHUT), ANY)],
    ],
)
def test_long_stories_take_linearly_many_states(observations):
    model = Model([door], act, {door: if_(act.tag == "push", "open", "shut")})
    story, budget = ObservationSequence(observations(500)), Budget(states=4 * 500)
    assert Case(model, [story], engine="explicit", budget=budget).test(story).status == "necessary"


@pytest.mark.parametrize("size", [10, 10**6])
def test_a_computed_tag_that_does_not_exist_is_an_error_unless_it_is_guarded(size):
    n = Dimension("n", range(size))
    evidence = [initially(n.tag > size // 2), finally_({n: 0})]
    with pytest.raises(TagError, match=f"{size} is not a tag of n"):
        Case(Model([n], act, {n: n.tag + 1}), evidence).explain()
    guarded = Model([n], act, {n: n.tag + 1}, allowed=n.tag < size - 1)
    assert Case(guarded, evidence).explain().status == "inconsistent"


@pytest.mark.parametrize("size", [10, 5000])
def test_an_exception_counts_only_where_its_value_is_demanded(size):
    n = Dimension("n", range(size))
    safe = (n.tag != 0).and_(size // n.tag >= 0)
    model = Model([n], act, {}, allowed=safe)
    assert Case(model, [initially({act: "push"})]).test(always(safe)).status == "necessary"
    with pytest.raises(ZeroDivisionError):
        Case(Model([n], act, {}, allowed=size // n.tag >= 0), [happened({act: "push"})]).explain()
    with pytest.raises(ZeroDivisionError):
        Case(model, [happened(lift(lambda v: 1 / (v - 5) > 9)(n.tag))]).explain()


def test_many_stories_about_the_end_do_not_multiply():
    model = Model([door], act, {door: if_(act.tag == "push", "open", "shut")})
    stories = [
        ObservationSequence([ANY, Observation(OPEN), Observation(True, n % 4)]) for n in range(30)
    ]
    case = Case(model, stories, engine="explicit", budget=Budget(states=200))
    assert case.test(happened({act: "pull"})).status == "possible"


def test_a_far_bound_is_counted_up_to_only_if_it_matters():
    model = Model([door], act, {door: if_(act.tag == "push", "open", "shut")})
    ajar = ObservationSequence([Observation(OPEN, 1, 10**9)])
    case = Case(model, [ajar], engine="explicit", budget=Budget(states=10))
    assert case.test(happened(SHUT)).status == "refuted"
    bounded = Case(model, [ObservationSequence([Observation(OPEN, 1, 200)])])
    claims = (ObservationSequence([Observation(OPEN, steps)]) for steps in (201, 202))
    assert [bounded.test(claim).status for claim in claims] == ["possible", "refuted"]
