"""On small random cases, the symbolic engine says what brute force and the explicit engine do."""

import random

import pytest

from oracles import brute_force
from oracles.effort import seeds
from oracles.random_cases import RandomCase, plain, plain_run
from pylucid import Budget
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.questions.question import (
    Account,
    Boundary,
    Question,
    opposing,
    supporting,
)
from pylucid.reconstruction.symbolic import race
from pylucid.reconstruction.symbolic.smtlib import BitScript
from pylucid.reconstruction.symbolic.solver import Session, finished
from pylucid.reconstruction.symbolic.steps import Steps
from pylucid.reconstruction.symbolic.targets import rule_fault, target_of

pytest.importorskip("z3")


def stories_of(sample):
    inquiry = sample.case().inquiry
    return [inquiry.story(told) for told in sample.evidence], inquiry.story(sample.claim)


def shortest(sample, question, engine, depth=200):
    return getattr(sample.model.engines, engine).shortest(question, Meter(Budget(depth=depth)))


def assert_agree(sample, question):
    ours, theirs = (shortest(sample, question, engine) for engine in ("symbolic", "explicit"))
    assert (ours and len(ours)) == (theirs and len(theirs))


@pytest.mark.parametrize("seed", seeds(25))
def test_status_and_witness_are_those_of_brute_force(seed):
    sample = RandomCase(seed, bounded=True, python=False)
    verdict = sample.case(engine="symbolic").test(sample.claim)
    assert verdict.status == brute_force.status(sample.told, sample.told_claim, sample.runs)
    if runs := brute_force.explaining([*sample.told, sample.told_claim], sample.runs):
        witness = plain_run(next(iter(verdict.explanations)))
        assert witness in runs
        assert len(witness) == len(runs[0])


@pytest.mark.parametrize("seed", seeds(35, first=100))
def test_runs_of_any_length_are_those_of_the_explicit_engine(seed):
    sample = RandomCase(seed, python=False)
    evidence, claim = stories_of(sample)
    assert_agree(sample, supporting(evidence, claim))
    assert_agree(sample, opposing(evidence[:1], claim))


@pytest.mark.parametrize("seed", seeds(15, first=200))
def test_one_boundary_strictly_before_another(seed):
    sample = RandomCase(seed, python=False)
    evidence, claim = stories_of(sample)
    stories, pick = (evidence[0], claim), random.Random(seed).randrange
    first, second = (Boundary(n, pick(len(stories[n]) + 1)) for n in (pick(2), pick(2)))
    account = Account(stories, (first, second))
    assert_agree(sample, Question((account,)))


@pytest.mark.parametrize("seed", range(300, 320))
def test_the_witness_is_the_first_in_order_of_start_and_events(seed):
    sample = RandomCase(seed, python=False)
    runs = brute_force.explaining([sample.told_claim], sample.runs)
    if runs:  # brute force lists them in that order
        run = shortest(sample, supporting([stories_of(sample)[1]]), "symbolic")
        assert tuple(map(plain, run)) == runs[0]


@pytest.mark.parametrize("prover", ["k_induction", "property_directed", "spacer"])
def test_no_way_of_proof_proves_what_is_false(prover):
    proved = 0
    for seed in seeds(14, first=400):
        sample = RandomCase(seed, python=False)
        evidence, claim = stories_of(sample)
        question = opposing(evidence, claim) if seed % 3 else supporting(evidence, claim)
        run = shortest(sample, question, "explicit")
        proof = alone(prover, sample, question)
        assert not (run and proof)
        assert run or proof or prover == "k_induction"  # the others are complete
        proved += proof
    assert proved


def alone(prover, sample, question):
    meter, session = Meter(Budget()), Session()
    steps = Steps(sample.model.system, meter)
    machine = target_of(question, steps, rule_fault(steps, session), meter).machine
    argument = machine if prover == "spacer" else BitScript(machine)
    return finished(getattr(race, prover)(argument, session))
