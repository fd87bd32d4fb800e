"""Random cases, decided by the engine and by listing every run."""

from itertools import takewhile

import pytest

from oracles import brute_force
from oracles.effort import seeds
from oracles.random_cases import MAX_EVENTS, RandomCase, plain, plain_run
from pylucid import Case, LucidError, combine
from pylucid.forensic import credibility
from pylucid.reconstruction import engines
from pylucid.reconstruction.explicit import engine, product, space, surveys, visited


def cases(batch, **options):
    return (RandomCase(seed, **options) for seed in seeds(35, first=batch * 50))


def sortable(runs):
    return sorted(map(repr, runs))


@pytest.fixture(params=["pairs", "arrays", "sorted arrays", "zones"])
def any_search(request, monkeypatch):
    """Small cases never reach the paths that large ones take, unless the thresholds are lowered."""
    if request.param != "pairs":
        monkeypatch.setattr(engine, "WIDE_STEPS", 0)
        monkeypatch.setattr(product, "WHOLE_TABLE", 0)
        monkeypatch.setattr(engines, "FAR", 0)
    if request.param == "sorted arrays":
        monkeypatch.setattr(visited, "BITMAP_KEYS", 8)
        monkeypatch.setattr(space, "BATCH_STEPS", 32)
        monkeypatch.setattr(surveys, "DIRECT_KEYS", 0)
    return "zones" if request.param == "zones" else "auto"


def test_statuses_and_shortest_runs(any_search):
    seen = set()
    for random in cases(0, bounded=True):
        verdict = random.case(engine=any_search).test(random.claim)
        assert verdict.status == brute_force.status(random.told, random.told_claim, random.runs)
        explained = brute_force.explaining(random.told, random.runs)
        both = brute_force.explaining([*random.told, random.told_claim], explained)
        others = [run for run in explained if run not in both] if both else []
        for shown, expected in ((verdict.witness, both), (verdict.counterexample, others)):
            assert bool(shown) == bool(expected)
            if shown:
                assert plain_run(shown) in expected
                assert len(shown) == len(expected[0])
        seen.add(verdict.status)
    assert len(seen) == 4


def test_counts_and_listings_with_no_bound_on_length(any_search):
    for random in cases(10):
        verdict = random.case(engine=any_search).test(random.claim)
        stories = [*random.told, random.told_claim]
        expected = brute_force.explaining(stories, random.runs)
        assert verdict.count(max_events=MAX_EVENTS) == len(expected)
        assert verdict.count(events=3) == sum(len(run) == 4 for run in expected)
        listed = list(takewhile(lambda run: len(run) <= MAX_EVENTS + 1, verdict.explanations))
        assert sortable(map(plain_run, listed)) == sortable(expected)
        assert list(map(len, listed)) == list(map(len, expected))
        if verdict.witness:
            run = plain_run(verdict.witness)
            cut = tuple([(r.start, r.stop) for r in cut] for cut in verdict.witness.cuts.values())
            assert brute_force.is_run(random.machine, run)
            assert cut in brute_force.joint_cuts(stories, run)


@pytest.mark.parametrize("any_search", ["pairs", "arrays"], indirect=True)
def test_a_finite_set_of_explanations_ends_and_is_counted_whole(any_search):
    for random in cases(20, bounded=True):
        verdict = random.case().explain()
        expected = brute_force.explaining(random.told, random.runs)
        assert verdict.count() == len(list(verdict.explanations)) == len(expected)


def test_conflicts_are_minimal():
    for random in cases(30, bounded=True):
        verdict = random.case().test(random.claim)
        told = dict(
            zip([*random.evidence, random.claim], [*random.told, random.told_claim], strict=True)
        )
        assert bool(verdict.conflict) == (not verdict)
        if verdict.conflict:
            assert not brute_force.explaining([told[s] for s in verdict.conflict], random.runs)
        for dropped in verdict.conflict:
            rest = [story for story in verdict.conflict if story is not dropped]
            # The run that is left may be longer than brute force lists, so it checks the engine's.
            run = plain_run(Case(random.model, rest).explain().witness)
            assert brute_force.is_run(random.machine, run)
            assert brute_force.explaining([told[story] for story in rest], [run])


def test_beliefs(monkeypatch):
    monkeypatch.setattr(credibility, "TALLY_SOURCES", 0)
    beliefs = set()
    for random in cases(50, bounded=True, weights=True):
        expected = brute_force.credibility(random.told, random.told_claim, random.runs)
        if expected is None:
            with pytest.raises(LucidError, match="total conflict"):
                random.case().credibility(random.claim)
        else:
            found = random.case().credibility(random.claim)
            assert (*found, found.conflict) == tuple(map(float, expected))
            beliefs.add(found)
    assert len(beliefs) > 3


def test_combined_explanations_are_the_runs_that_both_hold():
    for random in cases(60, bounded=True):
        left, right = random.case().explain(), Case(random.model, [random.claim]).explain()
        expected = brute_force.explaining(
            [random.told_claim], brute_force.explaining(random.told, random.runs)
        )
        both = combine(left.explanations, right.explanations)
        assert sortable(map(plain_run, both)) == sortable(expected)


def test_psi_inverse():
    for random in cases(61):
        machine = random.machine
        for state in brute_force.assignments(machine.state):
            steps = brute_force.assignments(machine.state | machine.events)
            found = random.model.psi_inverse({random.dimensions[n]: t for n, t in state.items()})
            assert list(map(plain, found)) == [s for s in steps if machine.psi(s) == state]


@pytest.mark.parametrize("any_search", ["pairs", "arrays"], indirect=True)
def test_settling_facts_settle_and_miss_no_final_state(any_search):
    settled = 0
    for random in (case for batch in (62, 64) for case in cases(batch, bounded=True)):
        verdict = random.case().test(random.claim)
        if verdict.status != "possible":
            continue
        explained = brute_force.explaining(random.told, random.runs)

        def given(fact, random=random, explained=explained):
            runs = [run for run in explained if fact.items() <= run[-1].items()]
            return brute_force.status(random.told, random.told_claim, runs)

        for status, facts in verdict.what_would_settle()._asdict().items():
            facts = list(map(plain, facts))
            settled += len(facts)
            for fact in facts:
                assert given(fact) == status
                assert all(
                    given({k: v for k, v in fact.items() if k != key}) != status for key in fact
                )
            for state in brute_force.assignments(random.machine.state):
                assert given(state) != status or any(f.items() <= state.items() for f in facts)
    assert settled > 5
