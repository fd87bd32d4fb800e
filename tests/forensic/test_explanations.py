"""Runs and evidence as streams and contexts, storyboards, and rules beyond plain formulas."""

from datetime import datetime
from math import inf
from zoneinfo import ZoneInfo

import pytest

from pylucid import (
    ANY,
    TIME,
    Case,
    Dimension,
    EvidentialStatement,
    Model,
    Observation,
    ObservationSequence,
    Var,
    bod,
    eod,
    fby,
    finally_,
    function,
    happened,
    here,
    if_,
    initially,
    stream,
)

door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
model = Model([door], act, {door: if_(act.tag == "push", "open", "shut")})
run = model.run({door: "shut"}, ["push", "push", "pull"])
OPEN, SHUT = {door: "open"}, {door: "shut"}


@function
def tally(condition):
    total = Var[int]("total")
    total.define(fby(0, total + if_(condition, 1, 0)))
    return total


pushes = Var[int]("pushes")
pushes.define(fby(0, pushes + (act.tag == "push")))


@pytest.mark.parametrize(
    ("expression", "values"),
    [
        (door.tag, ["shut", "open", "open", "shut"]),
        (act.tag, ["push", "push", "pull", None]),
        (door.tag.next(), ["open", "open", "shut"]),
        (door.tag.prev().next(), ["shut", "open", "open", "shut"]),
        (door.tag.prev(), [bod, "shut", "open", "open"]),
        (TIME.tag.rwvr(door.tag == "open"), [2, 1]),
        (act.tag.asa(door.tag.next() == "shut"), ["pull"] * 4),
        (door.tag @ 1, ["open"] * 4),
        (door.tag @ OPEN, ["open"] * 4),
        (tally(act.tag == "push"), [0, 1, 2, 2]),
        (stream([5, 6], dim=door) + stream([10, 20]), [15, 26]),
        (pushes, [0, 1, 2, 2]),
        (here.next()[door], ["open", "open", "shut"]),
    ],
)
def test_any_expression_reads_along_a_run(expression, values):
    assert list(expression @ run) == values


def test_a_run_is_a_stream_of_its_steps():
    assert run.next().take(9) == list(run)[1:] == list(run.steps[1:])
    assert run.eval({TIME: 4}) is eod


def test_sets_of_explanations_are_context_sets():
    verdict = Case(model, [initially(SHUT), finally_(OPEN)]).explain()
    runs = verdict.explanations.contexts(max_events=2)
    assert len(runs) == verdict.count(max_events=2) == 3
    assert verdict.witness.context in runs
    step0, _ = verdict.witness.context
    assert {context[step0.door] for context in runs.project(step0)} == {"shut"}


def test_several_event_dimensions_give_contexts():
    hand = Dimension("hand", ["left", "right"])
    both = Model([door], [act, hand], {door: "open"}, allowed={hand: "right"})
    assert (both @ [[OPEN, SHUT]]).witness.events == ({act: "push", hand: "right"},)


def test_storyboard_rows_are_told_backwards():
    spelled = ObservationSequence(
        [Observation(SHUT), ANY, Observation({act: "pull"}), ANY, Observation(OPEN)]
    )
    board = model @ [[OPEN, {act: "pull"}, SHUT], []]
    assert board.explanations.contexts(4) == (model @ [spelled]).explanations.contexts(4)
    assert board.witness.events == ("push", "pull", "push")
    assert (model @ [[OPEN, ...], [..., SHUT]]).count(max_events=3) == 7


def test_evidence_reads_as_streams_and_nested_contexts():
    doubted = Observation(OPEN, 2, time=5, weight=0.5)
    guard = ObservationSequence([Observation(SHUT), doubted, ANY], name="guard")
    evidence = EvidentialStatement([guard, finally_(OPEN)])
    told = stream(guard)
    assert list(told.wvr(told.field("weight") < 1)) == [doubted]
    assert evidence @ "guard" @ 1 is doubted
    e = evidence.dimension
    unbounded = e.observation.opt.tag == inf
    assert e.story.tag.rwvr(unbounded, dim=e).to_list(dim=e) == ["story 2", "guard"]
    assert (e.observation.time.tag @ {e: e.tags[1]}).eval() == 5


def test_rules_may_use_any_of_the_language_within_a_step():
    phase = Dimension("phase", ["red", "green", "amber"], order="periodic")
    n, cost = Dimension("n", range(7)), stream([1, 2], dim=act)

    @function
    def factorial(k):
        return if_(k <= 1, 1, k * factorial(k - 1))

    lights = Model([phase, n], act, {phase: phase.tag.next(dim=phase), n: factorial(cost + 1)})
    assert lights.psi({phase: "amber", n: 0, act: "pull"}) == {phase: "red", n: 6}
    case = Case(lights, [initially({phase: "red"}), finally_({phase: "amber", n: 2})])
    assert case.explain().witness.events == ("push", "push")
    assert case.test(happened(cost == 1)).status == "necessary"


def test_the_hour_that_repeats_when_summer_ends_is_in_true_order():
    def story(state, minute, fold):
        time = datetime(2026, 10, 25, 2, minute, fold=fold, tzinfo=ZoneInfo("Europe/Berlin"))
        return ObservationSequence([ANY, Observation(state, time=time), ANY])

    [first, *_] = Case(model, [story(OPEN, 50, 0), story(SHUT, 10, 1)]).explain().witness.states
    assert first == OPEN


def test_notebooks_show_users_text_as_text():
    mark = Dimension("<i>", ["<b>", "x"])
    case = Case(Model([mark], act, {}), [initially({mark: "<b>"}, name="<u>")])
    for claim in (finally_({mark: "x"}, name="<s>"), happened({act: "push"}, name="<s>")):
        page = case.test(claim)._repr_html_()
        assert "&lt;s&gt;" in page
        assert "&lt;u&gt;" in page
        assert not any(tag in page for tag in ("<i>", "<u>", "<s>", "<td><b>"))


def test_a_function_inside_its_own_argument_may_still_look_back():
    @function
    def earlier(x):
        return x.prev()

    case = Case(model, [initially(SHUT), finally_(earlier(earlier(door.tag)) == "open")])
    assert len(case.explain().witness.events) == 3
