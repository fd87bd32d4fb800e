"""Each fast path gives what the `Case` of the same records gives. LOG_SEEDS=N tries more."""

import os
from collections import Counter

import pytest

from oracles import random_logs as made
from pylucid import check
from pylucid.errors import UnsupportedError
from pylucid.logs.subjects import timing

MORE = int(os.environ.get("LOG_SEEDS", "0"))
VERDICTS = {"explained": "possible", "gap": "refuted", "contradiction": "inconsistent"}


def seeds(usual):
    return made.chances(range(100, 100 + MORE) if MORE else range(usual))


def stamp(time):
    return time and time.replace(microsecond=0)


def test_a_whole_log_lacks_the_fewest_events_within_the_tightest_windows():
    seen = Counter()
    for seed, chance in seeds(4):
        model = made.log_model(chance, is_whole=True)
        subjects = [made.records(chance, may_tie=False)[:3] for _ in range(4)]
        for found in check(model, made.frame(subjects, last=60)).select(name=[0, 1, 2, 3]).subjects:
            seen[found.status] += 1
            if len(found.missing) > 3:
                continue
            own = subjects[found.key["name"]]
            windows = made.missing_by_definition(model, own)
            assert (found.status == "contradiction") == (windows is None), seed
            expected = [tuple(map(stamp, window)) for window in windows or ()]
            assert [missing.window[:2] for missing in found.missing] == expected, seed
            clashing = [made.Told(r.time.second, r.event) for r in found.conflict]
            for dropped in clashing:
                kept = (o for r in clashing if r is not dropped for o in (r.observation, made.ANY))
                assert made.case_of(model, [made.ANY, *kept]).explain(), seed
    assert len(seen) == 3


@pytest.mark.parametrize("is_timed", [False, True])
def test_a_status_is_the_verdict_of_the_subjects_case(is_timed):
    seen = Counter()
    for seed, chance in seeds(5 if is_timed else 8):
        model = made.log_model(chance, is_timed)
        log = made.frame([made.records(chance) for _ in range(5)], chance.choice([None, 30]))
        for found in check(model, log).subjects:
            seen[found.status] += 1
            try:
                verdict = found.verdict()
            except UnsupportedError:
                assert len({r.time for r in found.records}) < len(found.records) or model.unlogged
                continue
            expected = VERDICTS[found.status]
            assert verdict.status == expected or (expected, verdict.must) == ("possible", True), (
                seed
            )
            assert bool(found.reasons) == (found.status != "explained"), seed
    assert len(seen) == 3


def test_what_fits_as_it_is_stamped_is_what_the_search_explains(monkeypatch):
    def results():
        for _, chance in seeds(3):
            model, subjects = made.log_model(chance), [made.records(chance) for _ in range(8)]
            yield [(s.status, s.assumptions) for s in check(model, made.frame(subjects)).subjects]

    quick = list(results())
    monkeypatch.setattr(timing.Columns, "of", lambda automaton: None)
    assert list(results()) == quick
    monkeypatch.setattr(timing.Replay, "states", lambda *_: [])
    assert list(results()) == quick


@pytest.mark.parametrize("is_timed", [False, True])
def test_a_claim_has_the_status_that_the_subjects_case_gives_it(is_timed):
    seen = Counter()
    for seed, chance in seeds(2):
        model, claims = made.log_model(chance, is_timed), [made.claim(chance) for _ in range(2)]
        subjects = [made.records(chance) for _ in range(2)]
        subjects += [[r._replace(second=r.second + 2) for r in own] for own in subjects]
        for found in check(model, made.frame(subjects), claims=claims).subjects:
            statuses = [found.case().test(claim).status for claim in claims]
            assert list(found.verdicts.values()) == statuses, seed
            seen.update(statuses)
    assert {"necessary", "possible", "refuted"} <= set(seen)
