"""Which verdicts have certificates, and how the others are refused."""

import json
from math import inf

import printer
import pytest

from pylucid import (
    ANY,
    Budget,
    Case,
    Dimension,
    LucidError,
    Model,
    Observation,
    ObservationSequence,
    certify,
    exactly,
    finally_,
    happened,
    if_,
    initially,
    lift,
    never,
    verify,
)
from pylucid.proofs import certifying, exploring

door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
DOOR = Model([door], act, {door: if_(act.tag == "push", "open", "shut")})
is_open, is_shut = door.tag == "open", door.tag == "shut"


def story(*observations):
    return ObservationSequence(observations)


def proved(model, evidence, claim):
    """The status that the checker reports."""
    words = verify(certify(Case(model, evidence, engine="explicit").test(claim)))
    return words.removeprefix("Verified: ").partition(".")[0]


def test_the_example_cases():
    statuses = [proved(printer.printer, printer.case.evidence, claim) for claim in printer.claims]
    assert statuses == ["refuted", "necessary", "possible", "possible"]


def test_a_certificate_is_the_same_every_time():
    again = Case(printer.printer, printer.case.evidence).test(printer.accusation)
    assert certify(again) == certify(printer.case.test(printer.accusation))


def test_a_story_may_be_both_evidence_and_claim():
    pushed = happened({act: "push"})
    assert proved(DOOR, [pushed], pushed) == "necessary"


def test_properties_that_look_at_other_steps():
    opened = story(ANY, Observation(is_shut.prev().prev() & is_open.next()), ANY)
    assert proved(DOOR, [opened], happened({act: "push"})) == "necessary"
    assert proved(DOOR, [opened], story(Observation(True, 1, 2))) == "refuted"
    assert proved(DOOR, [opened], exactly(1, is_open)) == "possible"


def test_a_step_function_and_a_predicate_become_tables():
    def step(at):
        return None if (at[door], at[act]) == ("shut", "pull") else DOOR.psi(at)

    pulled = story(Observation(lambda at: at[act] == "pull"), ANY)
    verdict = Case(Model([door], act, step), [pulled]).test(initially(is_open))
    words = verify(certify(verdict))
    assert words.startswith("Verified: necessary")
    assert "('shut', 'pull') gives false" in words


def test_a_branch_that_is_not_taken_may_be_undefined():
    n = Dimension("n", range(7))
    model = Model([n], act, {n: if_(n.tag == 0, 0, 6 // n.tag)})
    assert proved(model, [initially({n: 0})], never(n.tag > 0)) == "necessary"
    assert proved(model, [initially({n: 4})], happened({n: 3})) == "refuted"


def test_a_value_that_cannot_be_held_may_be_inside_a_table():
    letters = lift(list)(door.tag)
    assert proved(DOOR, [initially(letters[0] == "o")], initially(is_open)) == "necessary"


def test_a_large_min_or_opt_costs_a_set_of_linear_size():
    def within(steps):
        return story(ANY, Observation(is_shut), Observation(True, 0, steps), Observation(is_open))

    long = story(ANY, Observation(is_open, 110), ANY)
    only_long = story(Observation(is_open, 120, inf))
    for evidence, claim in [(long, happened(is_open)), (only_long, long), (within(2), within(110))]:
        document = json.loads(certify(Case(DOOR, [evidence]).test(claim)))
        assert document["status"] == "necessary"
        assert len(document["proof"]["closed"]) < 20 * 110


def test_a_huge_model_is_certified_where_the_evidence_fixes_its_start():
    bits = [Dimension(f"bit{n}", [False, True]) for n in range(60)]
    shift = Model(bits, Dimension("tick", [0]), {b: bits[n - 1].tag for n, b in enumerate(bits)})
    start = initially({bit: bit is bits[0] for bit in bits})
    assert proved(shift, [start], happened(bits[3].tag & bits[40].tag)) == "refuted"


def test_a_possible_verdict_needs_only_its_runs_whichever_engine_found_them():
    pytest.importorskip("z3")
    case = Case(DOOR, [finally_(is_open)], engine="symbolic")
    assert verify(certify(case.test(happened({act: "push"})))).startswith("Verified: possible")
    with pytest.raises(LucidError, match=r"'never open' cannot be certified.*symbolic proof"):
        certify(case.test(never(is_open, name="never open")))


def test_an_unknown_verdict_is_refused():
    case = Case(printer.printer, printer.case.evidence, engine="explicit", budget=Budget(states=1))
    with pytest.raises(LucidError, match="'Alice printed' cannot be certified: it is unknown"):
        certify(case.test(printer.accusation))


def test_a_closed_set_past_its_limit_is_refused(monkeypatch):
    monkeypatch.setattr(exploring, "MAX_MEMBERS", 20)
    with pytest.raises(LucidError, match="closed set has more than 20 product states"):
        certify(printer.case.test(printer.accusation))


def test_an_engine_foresees_that_a_closed_set_will_be_too_large(monkeypatch):
    n = Dimension("n", range(60))
    case = Case(Model([n], act, {n: (n.tag + 1) % 59}), [initially({n: 0})])
    monkeypatch.setattr(exploring, "MANY", 5)
    for claim in (happened({n: 59}), never({n: 59}), happened({n: 59}, time=1)):
        assert certify(case.test(claim))
        with monkeypatch.context() as patch, pytest.raises(LucidError, match="closed set has more"):
            patch.setattr(certifying, "MAX_MEMBERS", 20)
            certify(case.test(claim))


def test_a_table_past_its_limit_is_refused_by_name():
    def checksum(a, b):
        return a ^ b

    a, b = Dimension("a", range(400)), Dimension("b", range(400))
    start = initially({a: 0, b: 0})
    equations = Model([a, b], act, {a: lift(checksum)(a.tag, b.tag) % 400})
    with pytest.raises(LucidError, match=r"checksum\(a, b\) can be certified only as a table"):
        certify(Case(equations, [start]).explain())
    with pytest.raises(LucidError, match="step function can be certified only as tables"):
        certify(Case(Model([a, b], act, lambda at: {}), [start]).explain())


def test_a_model_with_too_many_tags_is_refused():
    size = Dimension("size", range(10**6))
    with pytest.raises(LucidError, match="more than 500,000 tags in all"):
        certify(Case(Model([size], act, {}), [initially({size: 0})]).explain())


def test_a_wrong_verdict_gets_no_certificate():
    verdict = printer.case.test(printer.two_jobs)
    verdict._status, verdict._counterexample = type(verdict.status).NECESSARY, None
    with pytest.raises(LucidError, match="the checker rejects it"):
        certify(verdict)


def test_only_a_verdict_can_be_certified():
    with pytest.raises(LucidError, match=r"case\.test"):
        certify(printer.case)
