"""Certificates with real times, judged by listing the runs and asking Z3 for their instants."""

import json
import random
from collections import Counter
from contextlib import suppress
from datetime import timedelta
from fractions import Fraction

import alibi
import pytest

pytest.importorskip("z3")

from oracles.certificate_meaning import STATUSES, mutated, sealed
from oracles.effort import EFFORT
from oracles.fischer import Fischer
from oracles.random_tables import RandomTables
from oracles.random_timed import MAX_EVENTS, RandomTimed
from oracles.timed_certificate_meaning import Stated, retimed
from pylucid import (
    Case,
    CertificateError,
    Clock,
    Dimension,
    Model,
    certify,
    happened,
    on,
    since,
    verify,
)
from pylucid.proofs.checker.check import needs
from pylucid.proofs.checker.statements import statement_of
from pylucid.proofs.checker.terms import ARITY
from pylucid.proofs.exploring import closed_set

pytestmark = pytest.mark.filterwarnings("ignore::pylucid.errors.SlipWarning")

SEEDS = range(20 * EFFORT)
MINUTE = alibi.MINUTE


@pytest.fixture(scope="module")
def certified():
    cases = [RandomTimed(seed, durations=seed % 4 > 0) for seed in SEEDS]
    return [json.loads(certify(made.case().test(made.claim))) for made in cases]


@pytest.fixture(scope="module")
def small(certified):
    return [each for each in certified if "time" in each and len(each["proof"]["closed"]) < 25]


def passes(document):
    try:
        verify(sealed(document))
    except CertificateError:
        return False
    return True


def test_a_certificate_states_what_has_its_status(certified, small):
    assert {document["status"] for document in certified} == set(STATUSES)
    for document in small:
        assert Stated(document).status(MAX_EVENTS) == document["status"]


def test_no_moved_or_loosened_bound_verifies_a_false_statement(small):
    generator, outcomes = random.Random(1), Counter()
    for document in small:
        changes = list(retimed(document))
        for changed in generator.sample(changes, min(3, len(changes))):
            outcomes[accepted := passes(changed)] += 1
            assert not accepted or Stated(changed).status(MAX_EVENTS) == changed["status"]
    assert min(outcomes[True], outcomes[False]) > 3


def test_no_other_proof_verifies_another_status(small):
    generator = random.Random(2)
    for document in small:
        for status in set(STATUSES) - {document["status"]}:
            claimed = document | {"status": status}
            assert not passes(claimed)
            assert not passes(claimed | {"proof": mutated(claimed, generator)["proof"]})


def test_a_closed_set_exists_only_where_no_history_does(small):
    for document in small:
        for status in {"necessary", "refuted", "inconsistent"} - {document["status"]}:
            statement = statement_of(document | {"status": status})
            with suppress(CertificateError):
                closed_set(statement, needs(statement)[1])
                assert document["status"] == "inconsistent"


def test_the_checker_agrees_with_the_search_on_tables():
    for made in map(RandomTables, SEEDS[1::3]):
        verdict = made.case().test(made.claim)
        assert json.loads(certify(verdict))["status"] == verdict.status


def test_fischers_protocol_fails_with_one_strict_bound_made_loose():
    document = json.loads(certify(Fischer(2).verdict()))
    assert document["status"] == "refuted"
    assert verify(certify(Fischer(2, strict=False).verdict())).startswith("Verified: possible")
    # The rule for entering reads x > k as "not x <= k". It is given a copy with "not x < k".
    terms, enter = document["terms"], document["model"]["rules"][2]
    loose = [[*t[:3], "<", *t[4:]] if t[0] == "since" else t for t in terms]
    terms += [[t[0], *(n + len(loose) for n in t[1:])] if t[0] in ARITY else t for t in loose]
    assert passes(document)
    enter["needs"] += len(loose)
    with pytest.raises(CertificateError, match="the closed set fails"):
        verify(sealed(document))


def test_every_member_and_no_narrower_zone_proves_the_alibi():
    document = json.loads(certify(alibi.case.test(alibi.robbery)))
    closed = document["proof"]["closed"]
    for number in range(len(closed)):
        fewer = document["proof"] | {"closed": closed[:number] + closed[number + 1 :]}
        assert not passes(document | {"proof": fewer})
    for bound in (bound for member in closed for bound in member[-1]):
        bound[2] = "<"
        assert not passes(document)
        bound[2] = "<="
    assert passes(document)


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        ("instants", [1380, -1500], "its instants run backwards"),
        ("instants", [-1500], "one instant for each event"),
        ("instants", [-1500, 1381], "does not explain 'badge log'"),
        ("offsets", [301], "the clock 'reader' cannot be so far off"),
        ("offsets", [], "one offset for each clock"),
    ],
)
def test_a_run_must_keep_its_times(key, value, reason):
    document = json.loads(certify(alibi.case.test(alibi.robbery)))
    document["proof"]["runs"][0][key] = value
    with pytest.raises(CertificateError, match=reason):
        verify(sealed(document))


@pytest.mark.parametrize(
    ("minute", "slack", "clock", "status"),
    [
        (28, 0, None, "refuted"),
        (30, 0, None, "possible"),
        (28, 5, None, "possible"),
        (28, 0, alibi.reader, "refuted"),
        (32, 0, alibi.reader, "possible"),
    ],
)
def test_the_alibi(minute, slack, clock, status):
    readings = alibi.at(13, 40), alibi.at(14, minute)
    log = alibi.badges(*((t - slack * MINUTE, t + slack * MINUTE) for t in readings), clock)
    words = verify(certify(Case(alibi.town, [log]).test(alibi.robbery)))
    assert words.startswith(f"Verified: {status}. Some history")
    assert "'The trip takes 25 minutes.': on act == 'reach office' or" in words
    assert "needs [since(act == 'leave') >= 1500 s]" in words
    assert "its first state holds at 2026-03-02 14:05:00+00:00" in words
    assert "only gave an order" not in words


def test_the_size_of_a_proof_does_not_depend_on_the_unit():
    def size(trip, start, unit):
        slow = on(alibi.arrives, needs=since({alibi.act: "leave"}) >= 25 * trip)
        rules = [slow if "25" in (rule.name or "") else rule for rule in alibi.RULES]
        log = alibi.badges(start, start + 48 * trip, Clock("reader", ahead=(-unit, 5 * trip)))
        claim = happened({alibi.place: "shop"}, time=start + 25 * trip)
        document = json.loads(
            certify(Case(Model([alibi.place], alibi.act, rules), [log]).test(claim))
        )
        assert document["status"] == "refuted"
        return len(document["proof"]["closed"])

    year = size(timedelta(weeks=1), alibi.at(0, 0), timedelta(microseconds=1))
    assert year == size(1, -1000, 1) == size(0.25, 0.5, 0.125) == size(Fraction(1, 3), 0, 1)


@pytest.mark.parametrize(("instant", "status"), [(24, "refuted"), (25, "possible")])
def test_a_step_function_is_certified_with_the_times_that_allowed_asks_for(instant, status):
    away, act = Dimension("away", bool), Dimension("act", ["leave", "arrive"])
    in_time = (act.tag == "leave") | (since({act: "leave"}) >= 25)
    model = Model([away], act, lambda at: {away: at[act] == "leave"}, allowed=in_time)
    case = Case(model, [happened({act: "leave"}, time=0)])
    certificate = certify(case.test(happened({act: "arrive"}, time=instant)))
    assert json.loads(certificate)["status"] == status
