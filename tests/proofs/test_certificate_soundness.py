"""Certificates of random cases, judged by brute force."""

import json
import random
from collections import Counter
from contextlib import suppress

import pytest

from oracles import brute_force
from oracles.certificate_meaning import STATUSES, machine_of, mutated, sealed, status_of, told_of
from oracles.effort import EFFORT
from oracles.random_cases import RandomCase
from pylucid import CertificateError, certify, verify
from pylucid.proofs.checker.check import needs
from pylucid.proofs.checker.contents import Run
from pylucid.proofs.checker.machine import Machine
from pylucid.proofs.checker.runs import History
from pylucid.proofs.checker.statements import statement_of
from pylucid.proofs.exploring import closed_set

pytestmark = pytest.mark.filterwarnings("ignore::pylucid.errors.SlipWarning")

SLOW = {19, 33}
SEEDS = sorted({*range(45 * EFFORT)} - SLOW)


@pytest.fixture(scope="module")
def certified():
    cases = [RandomCase(seed, bounded=seed % 3 == 0, times=False) for seed in SEEDS]
    verdicts = [made.case(engine="explicit").test(made.claim) for made in cases]
    return [(made, v, json.loads(certify(v))) for made, v in zip(cases, verdicts, strict=True)]


@pytest.fixture(scope="module")
def small(certified):
    return [each for each in certified if len(each[2]["proof"]["closed"]) < 60]


def passes(document):
    try:
        verify(sealed(document))
    except CertificateError:
        return False
    return True


def test_every_verdict_has_a_certificate_that_verifies(certified):
    # `certify` has run the checker on each.
    assert all(document["status"] == verdict.status for _, verdict, document in certified)
    assert min(Counter(d["status"] for *_, d in certified)[status] for status in STATUSES) >= 2


def test_so_has_the_evidence_alone(small):
    for _, verdict, _ in small[:30]:
        alone = verdict.case.explain()
        assert verify(certify(alone)).startswith(f"Verified: {alone.status}.")


def test_a_certificate_states_the_case_that_it_came_from(certified):
    for made, _, document in certified:
        runs = brute_force.all_runs(made.machine, 2)
        assert brute_force.all_runs(machine_of(document), 2) == runs
        stories = [*document["evidence"], document["claim"]]
        for story, told in zip(stories, [*made.told, made.told_claim], strict=True):
            for stated, seen in zip(told_of(document, story).seen, told.seen, strict=True):
                assert (stated.least, stated.most, stated.time) == (
                    seen.least,
                    seen.most,
                    seen.time,
                )
                steps = [(run, index) for run in runs for index in range(len(run))]
                assert all(stated.holds(*at) == seen.holds(*at) for at in steps)


def test_no_changed_certificate_verifies_a_false_statement(small):
    generator, outcomes = random.Random(1), Counter()
    for *_, document in small:
        for _ in range(8):
            changed = mutated(document, generator)
            if changed != document:
                outcomes[accepted := passes(changed)] += 1
                assert not accepted or status_of(changed) == changed["status"]
    assert min(outcomes[True], outcomes[False]) > 20


def test_no_proof_serves_for_another_status(small):
    for *_, document in small[:25]:
        runs, closed = document["proof"].values()
        # Without the claim's cut, the witness is a sound run of the evidence alone.
        bare = [run | {"cuts": run["cuts"][1:]} for run in runs[:1]]
        for status in set(STATUSES) - {document["status"]}:
            for offered in ([], runs[:1], runs[1:], bare, runs[:1] + bare):
                for members in ([], closed):
                    proof = {"runs": offered, "closed": members}
                    assert not passes(document | {"status": status, "proof": proof})


def test_a_closed_set_exists_only_where_no_run_does(small):
    """The search raises when it meets such a run, by the very steps that the checker takes."""
    found = 0
    for _, verdict, document in small:
        for status in ("necessary", "refuted", "inconsistent"):
            statement = statement_of(document | {"status": status})
            with suppress(CertificateError):
                closed_set(statement, needs(statement)[1])
                assert verdict.status in (status, "inconsistent")
                found += 1
    assert found > len(small) / 2


def test_replay_agrees_with_every_way_to_cut_a_run(small):
    for made, _, document in small[:40]:
        statement = statement_of(document)
        stories, machine = (statement.claim, *statement.evidence), Machine(statement)
        for run in brute_force.all_runs(made.machine, 2):
            steps = [tuple(step.values()) for step in run]
            expected = bool(brute_force.explaining([made.told_claim, *made.told], [run]))
            assert History(machine, Run(steps, ())).replays(stories) == expected
