"""Random cases with times, decided by the engine and by Z3 on every listed run."""

from fractions import Fraction
from itertools import compress, product, takewhile

import pytest

pytest.importorskip("z3")

import z3

from oracles.effort import seeds
from oracles.histories import Not, Told, every, offset
from oracles.random_cases import plain, plain_run
from oracles.random_timed import MAX_EVENTS, RandomTimed
from pylucid import ANY, Case, ObservationSequence
from pylucid.errors import UnsupportedError


def cases(first, count, **options):
    return (RandomTimed(seed, **options) for seed in seeds(count, first * 100_000))


def check_verdict(random, verdict):
    world = random.world
    assert verdict.status == world.status(random.told, random.told_claim)
    explained = world.explaining(random.told)
    for shown, told in (
        (verdict.witness, random.told_claim),
        (verdict.counterexample, Not(random.told_claim)),
    ):
        if shown:
            runs = world.explaining([told], explained)
            assert len(shown) == len(runs[0][0].run)
            if shown.history:
                assert world.fits(
                    runs, plain_run(shown), shown.history.instants, random.offsets(shown)
                )


def test_statuses_and_their_histories():
    seen = set()
    for random in cases(0, 30):
        verdict = random.case().test(random.claim)
        check_verdict(random, verdict)
        seen.add(verdict.status)
    assert len(seen) == 4


def test_the_symbolic_engine_takes_times_on_clocks_that_are_right():
    decided = 0
    for random in cases(2, 12, durations=False):
        try:
            check_verdict(random, random.case(engine="symbolic").test(random.claim))
            decided += 1
        except UnsupportedError as error:
            assert "min=1" in str(error)
    assert decided >= 9


def test_counts_and_listings_are_of_the_runs_that_have_a_history():
    counts = set()
    for random in cases(3, 5):
        verdict = random.case().test(random.claim)
        expected = random.world.explaining([*random.told, random.told_claim])
        assert verdict.count() == len(expected)
        listed = list(takewhile(lambda run: len(run) <= MAX_EVENTS + 1, verdict.explanations))
        assert sorted(map(repr, map(plain_run, listed))) == sorted(repr(h.run) for h, _ in expected)
        counts.add(len(expected))
    assert len(counts) > 2


def test_bounds_of_observations_and_of_clocks_are_the_tightest():
    bounds = set()
    for random in cases(4, 12):
        case, world = random.case(), random.world
        explained = world.explaining(random.told)
        for story, told in zip(random.evidence, random.told if explained else (), strict=False):
            for index, observation in enumerate(story if isinstance(told, Told) else ()):
                if observation is not ANY:
                    found = case.time_bounds(observation)
                    probed = [every([c, told.holds(h, probe=index)]) for h, c in explained]
                    assert not any(map(world.can, probed)) or world.are_bounds(
                        probed, z3.Real("probe"), found
                    )
                    bounds.add(found)
            if story.clock:
                found = case.clock_bounds(story.clock)
                assert world.are_bounds([c for _, c in explained], offset(told.clock), found)
    assert len(bounds) > 8


def test_each_events_window_is_the_tightest_for_its_run():
    windows = set()
    for random in cases(5, 16):
        run = random.case().test(random.claim).witness
        if run and run.windows:
            explained = random.world.explaining([*random.told, random.told_claim])
            [(history, condition)] = [(h, c) for h, c in explained if h.run == plain_run(run)]
            for instant, window in zip(history.instants, run.windows, strict=True):
                assert random.world.are_bounds([condition], instant, window)
                windows.add(window)
    assert len(windows) > 4


def test_conflicts_have_no_history_and_no_story_to_spare():
    sizes = set()
    for random in cases(7, 12):
        verdict = random.case().test(random.claim)
        told = dict(zip(random.evidence, random.told, strict=False))
        told[random.claim] = random.told_claim
        if verdict.conflict:
            assert not random.world.explaining([told[s] for s in verdict.conflict if s in told])
            sizes.add(len(verdict.conflict))
        for dropped in verdict.conflict:
            rest = [story for story in verdict.conflict if story is not dropped]
            assert Case(random.model, rest).explain().witness
    assert len(sizes) > 1


def test_credibility_is_the_chance_of_each_status():
    beliefs = set()
    for random in cases(8, 6):
        *stories, short = random.evidence
        mass = dict.fromkeys(["necessary", "possible", "refuted", "inconsistent"], 0)
        for reliable in product([True, False], repeat=len(stories)):
            chance = Fraction(3 ** sum(reliable), 4 ** len(reliable))
            mass[random.world.status([*compress(random.told, reliable)], random.told_claim)] += (
                chance
            )
        if consistent := 1 - mass["inconsistent"]:
            doubted = [ObservationSequence(s, s.name, 0.75, clock=s.clock) for s in stories]
            found = Case(random.model, [*doubted, short]).credibility(random.claim)
            assert found.belief == float(mass["necessary"] / consistent)
            assert found.plausibility == float(1 - mass["refuted"] / consistent)
            beliefs.add(found)
    assert len(beliefs) > 1


def test_settling_facts_settle():
    settled = 0
    for random in cases(6, 25):
        verdict, world = random.case().test(random.claim), random.world
        if verdict.status == "possible":
            explained = world.explaining(random.told)
            ends = [
                {history.run[-1]["x"] for history, _ in world.explaining([told], explained)}
                for told in (random.told_claim, Not(random.told_claim))
            ]
            necessary, refuted = (
                {plain(f)["x"] for f in facts} for facts in verdict.what_would_settle()
            )
            assert (necessary, refuted) == (ends[0] - ends[1], ends[1] - ends[0])
            settled += len(necessary | refuted)
    assert settled
