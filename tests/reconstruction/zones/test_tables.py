"""Tables: short ones against Z3, and each quick way along long ones against the plain search."""

import polars as pl
import pytest

pytest.importorskip("z3")

from oracles.effort import seeds
from oracles.random_tables import RandomTables
from pylucid import Case, Dimension, Model, happened, testimony
from pylucid.reconstruction.questions.excerpts import excerpt
from pylucid.reconstruction.zones import guesses, segments

NEVER = 10**9


@pytest.fixture
def decide(monkeypatch):
    def verdict(random, way):
        monkeypatch.setattr(segments, "SHORT", NEVER if way == "whole" else 0)
        monkeypatch.setattr(guesses, "LONG", 0 if way == "guessed" else NEVER)
        return random.case().test(random.claim)

    return verdict


def lengths(verdict):
    """Asking for a history has it replayed."""
    return [run and len(run) for run in (verdict.witness, verdict.counterexample)]


def test_short_tables_mean_what_the_oracle_says(decide):
    seen = set()
    for seed in seeds(14, first=15):
        random = RandomTables(seed)
        seen.add(status := random.world.status(random.told, random.told_claim))
        assert decide(random, "whole").status == status, seed
    assert len(seen) == 4


def test_quick_ways_agree_with_the_whole_search(decide):
    seen = set()
    for seed in seeds(9, first=3):
        random = RandomTables(seed, rows=5)
        whole = decide(random, "whole")
        for quick in (decide(random, "swept"), decide(random, "guessed")):
            assert quick.status == whole.status, seed
            assert lengths(quick) == lengths(whole) or not quick.is_shortest, seed
        seen.add(whole.status)
    assert len(seen) > 2


def test_an_excerpt_of_an_excerpt_bars_no_more_than_that():
    act = Dimension("act", ["ring", "knock"])
    frame = pl.DataFrame({"at": [1, 2, 3, 4], "what": ["ring", "knock", "ring", "ring"]})
    whole = testimony(frame, {act: "what"}, time="at", complete=True)
    case = Case(Model([], act, []), [whole.excerpt([0, 2, 3])])
    table, words = case.inquiry.story(case.evidence[0]), case.model.system.vocabulary
    between = excerpt(table, [0, 2], words).barred_at(2)
    assert [between.in_step({act: tag}) for tag in act.tags] == [False, False]


def test_many_rows_of_one_stamp_are_not_tried_in_every_order():
    card = Dimension("card", range(40))
    frame = pl.DataFrame(
        [(t, c) for t in (1, 5) for c in range(t, 30)], ["at", "card"], orient="row"
    )
    case = Case(Model([], card, []), [testimony(frame, {card: "card"}, time="at", complete=True)])
    verdicts = [case.test(happened({card: c}, time=t)) for c, t in [(9, 5), (35, 3)]]
    assert [(v.status, len(v.rows)) for v in verdicts] == [("necessary", 1), ("refuted", 2)]


def test_the_rows_of_a_verdict_suffice_and_none_is_spare():
    cited = 0
    for seed in seeds(10, first=10):
        random = RandomTables(seed, rows=5)
        verdict = random.case().test(random.claim)
        if not verdict.rows:
            continue
        reduced = verdict.reduced
        assert reduced.status == verdict.status, seed
        for story in (story for story in reduced.evidence if hasattr(story, "kept")):
            for row in story.kept:
                less = story.excerpt([other for other in story.kept if other != row])
                case = Case(random.model, [less if s is story else s for s in reduced.evidence])
                weaker = case.explain() if reduced.claim is None else case.test(reduced.claim)
                assert weaker.status != verdict.status, seed
                cited += 1
    assert cited > 3
