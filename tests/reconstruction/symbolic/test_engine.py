"""What only the symbolic engine meets: large numbers, long stretches, faults and limits."""

import signal
import subprocess
import sys
import threading
from math import inf

import pytest

from pylucid import (
    ANY,
    Budget,
    Case,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    finally_,
    happened,
    if_,
    initially,
    lift,
    never,
)
from pylucid.errors import MissingExtraError, TagError, UnsupportedError
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.symbolic import induction, monitors
from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.smtlib import BitScript
from pylucid.reconstruction.symbolic.solver import Session, finished
from pylucid.reconstruction.symbolic.terms import ONE, TRUE, ZERO, add, equal, latch, modulo, number

pytest.importorskip("z3")

x, y = Dimension("x", range(2**32)), Dimension("y", range(2**32))
n = Dimension("n", range(4))
act = Dimension("act", ["go", "wait"])
going = act.tag == "go"


def symbolic(model, *evidence, **limits):
    return Case(model, evidence, engine="symbolic", budget=Budget(**limits))


def by_twos():
    return Model([x], act, {x: if_(going, (x.tag + 2) % 2**32, x.tag)})


def story(*observations):
    return ObservationSequence(observations)


def test_parity_is_proved_for_all_lengths():
    case = symbolic(by_twos(), initially({x: 0}))
    assert case.test(happened({x: 777_777})).status == "refuted"


def test_a_sum_is_proved_for_all_lengths():
    amount = Dimension("amount", range(1000))
    moved = if_(going, amount.tag, -amount.tag)
    covered = (x.tag + moved >= 0) & (y.tag - moved >= 0)
    bank = Model([x, y], [act, amount], {x: x.tag + moved, y: y.tag - moved}, covered)
    case = symbolic(bank, initially({x: 500, y: 700}))
    assert case.test(happened({x: 600, y: 700})).status == "refuted"
    assert len(list(case.test(happened({y: 1200})).witness.events)) == 1


def test_what_lies_past_the_depth_is_unknown_and_not_refuted(monkeypatch):
    monkeypatch.setattr("pylucid.reconstruction.symbolic.race.PROOF_EFFORT", 200_000)
    verdict = symbolic(by_twos(), initially({x: 0}), depth=5).test(finally_({x: 1_000_000}))
    assert verdict.status == "unknown"
    assert "up to 5 events" in verdict.reason
    assert "Budget(depth=" in verdict.reason


def test_depth_is_counted_from_what_the_stories_need():
    idle = story(Observation(~going, min=250), Observation({x: 6}))
    assert len(list(symbolic(by_twos(), idle, depth=1).explain().witness.events)) == 250


@pytest.mark.parametrize(
    ("seen", "claimed", "status"),
    [
        ((2, 4), (1, 10**9), "necessary"),
        ((2, 10**9), (4, 10**6), "possible"),
        ((2, 10**9), (3, 2), "possible"),
        ((1, 3), (10**9, inf), "refuted"),
    ],
)
def test_large_min_and_opt(seen, claimed, status):
    evidence, claim = (
        story(Observation(going, *bounds), Observation(True)) for bounds in (seen, claimed)
    )
    assert symbolic(Model([n], act, {}), evidence).test(claim).status == status


def test_a_denied_story_with_too_many_cuts_is_refused_not_misjudged(monkeypatch):
    monkeypatch.setattr(monitors, "FOLLOWED", 2)
    claim = story(Observation(going, 0, inf), Observation(going, 3), Observation(~going))
    case = symbolic(Model([n], act, {}), story(Observation(going, 3, 1), Observation(~going)))
    with pytest.raises(UnsupportedError, match="fails its replay"):
        case.test(claim)


def test_an_equation_that_leaves_its_tags_raises():
    case = symbolic(Model([n], act, {n: n.tag + 1}), initially({n: 0}))
    with pytest.raises(TagError, match="4 is not a tag of n"):
        case.test(story(ANY, Observation({n: 3}), Observation({n: 0})))


def test_a_fault_counts_even_where_no_story_looks():
    case = symbolic(Model([n, x], act, {n: 6 // (2 - n.tag) % 2 + 1}), initially({n: 0, x: 0}))
    with pytest.raises(ZeroDivisionError):
        case.test(happened({x: 1}))


def test_a_fault_counts_even_where_a_story_looks_past_it():
    rising = story(Observation(n.tag.next() == n.tag + 1, 4), ANY)
    with pytest.raises(TagError):
        symbolic(Model([n], act, {n: n.tag + 1}), rising).explain()


def test_a_property_that_raises_does():
    case = symbolic(Model([n], act, {n: (n.tag + 1) % 4}), initially({n: 1}))
    with pytest.raises(ZeroDivisionError):
        case.test(story(ANY, Observation(6 // n.tag == 4)))


@pytest.mark.parametrize("guard", [{"allowed": n.tag < 3}, {"evidence": never({n: 3})}])
def test_a_fault_that_no_run_reaches_is_none(guard):
    model = Model([n], act, {n: n.tag + 1}, guard.get("allowed", True))
    case = symbolic(model, initially({n: 1}), guard.get("evidence", story(ANY)))
    assert case.test(happened({n: 0})).status == "refuted"


def test_what_cannot_be_expressed_is_named():
    with pytest.raises(UnsupportedError, match="step function"):
        symbolic(Model([n], act, lambda at: {})).explain()

    def checksum(value):
        return value % 7

    with pytest.raises(UnsupportedError, match=r"checksum.*combinations of tags"):
        symbolic(by_twos(), happened(lift(checksum)(x.tag) == 3)).explain()


def test_a_python_function_of_few_tags_is_tabulated():
    digits = lift(lambda value: len(str(value)))(n.tag**9 * 1000)
    verdict = symbolic(Model([n], act, {}), happened(digits == 6)).explain()
    assert [state[n] for state in verdict.witness.states] == [2]


def factoring():
    product = Observation(x.tag * y.tag == 4_294_967_291 * 4_294_967_279 - 2)
    return Model([x, y], act, {}), story(product)


def test_time_runs_out_inside_one_hard_check():
    verdict = symbolic(*factoring(), seconds=0.3).explain()
    assert verdict.status == "unknown"
    assert "0.3 seconds" in verdict.reason


def test_ctrl_c_stops_the_solver_and_leaves_the_engine_usable(monkeypatch):
    model, hard = factoring()
    threads, tick = threading.active_count(), Meter.tick

    def interrupted(meter, states=0):
        if any(thread.name.startswith("z3") for thread in threading.enumerate()):
            signal.raise_signal(signal.SIGINT)
        tick(meter, states)

    with monkeypatch.context() as patch:
        patch.setattr(Meter, "tick", interrupted)
        with pytest.raises(KeyboardInterrupt):
            symbolic(model, hard).explain()
    assert threading.active_count() == threads
    assert symbolic(model, happened({x: 5})).explain()


def test_an_invariant_that_is_wrong_is_no_proof():
    counter = latch(ZERO, 7)
    counter.following = modulo(add(counter, add(ONE, ONE)), number(8))
    script = BitScript(Machine(TRUE, equal(counter, number(5))))

    def proves(body):
        definition = f"(define-fun invariant ((c (_ BitVec 3))) Bool {body})"
        return finished(induction.is_invariant(script, definition, Session()))

    assert proves("(= ((_ extract 0 0) c) #b0)")
    assert not any(map(proves, ["true", "false", "(not (= c #b101))"]))


def test_z3_is_loaded_only_by_the_engine(monkeypatch):
    source = "import sys, pylucid.reconstruction.symbolic; sys.exit('z3' in sys.modules)"
    subprocess.run([sys.executable, "-c", source], check=True)
    monkeypatch.setitem(sys.modules, "z3", None)
    with pytest.raises(MissingExtraError, match=r"\[symbolic\]"):
        symbolic(by_twos()).explain()
