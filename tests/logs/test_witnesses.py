"""Several sources about one subject."""

import itertools
import random
from datetime import timedelta
from math import inf

import numpy as np
import pytest

from oracles.shop import ORDERS, action, rows
from pylucid import before, check, exactly
from pylucid.errors import LimitError
from pylucid.logs.subjects import witnesses
from pylucid.logs.subjects.witnesses import Tangle, merged
from pylucid.reconstruction.inferences.alignment import Aligner


@pytest.fixture
def subject(tmp_path):
    def checked(tolerance, claims=(), **sources):
        for name, told in sources.items():
            rows(told).write_csv(tmp_path / name)
        paths = (tmp_path / name for name in sources)
        [found] = check(
            ORDERS, *paths, claims=claims, tolerance=timedelta(seconds=tolerance)
        ).subjects
        return found

    return checked


def test_clocks_order_records_only_beyond_the_tolerance(subject):
    sources = {"shop": "0 A placed, 20 A shipped", "bank": "25 A paid"}
    within, beyond = subject(5, **sources), subject(4, **sources)
    assert [record.event for record in within.records] == ["placed", "paid", "shipped"]
    assert (within.status, len(within.assumptions)) == ("explained", 1)
    assert (beyond.status, [r.event for r in beyond.conflict]) == (
        "contradiction",
        ["shipped", "paid"],
    )


def test_two_witnesses_may_tell_of_one_event(subject):
    sources = {"shop": "0 A placed, 10 A paid, 20 A shipped", "bank": "11 A paid"}
    assert (subject(2, **sources).status, subject(0, **sources).status) == (
        "explained",
        "contradiction",
    )


def test_a_claim_holds_only_if_it_does_in_every_order(subject):
    claims = [before({action: "viewed"}, {action: "paid"}), exactly(1, {action: "viewed"})]
    sources = {
        "shop": "0 A placed, 9 A viewed, 20 A shipped",
        "bank": "10 A paid",
        "web": "9 A viewed",
    }
    assert list(subject(0, claims, **sources).verdicts.values()) == ["necessary", "possible"]
    del sources["web"]
    assert list(subject(2, claims, **sources).verdicts.values()) == ["possible", "necessary"]


def test_too_many_orders_are_refused_not_guessed_at(subject, monkeypatch):
    monkeypatch.setattr(witnesses, "MAX_PLACES", 2)
    with pytest.raises(LimitError, match=r"shop, line 2.*--tolerance"):
        subject(5, shop="0 A placed, 20 A shipped", bank="25 A paid")


def orders_by_definition(records, tolerance):
    """Every way to number the records with steps that respects witnesses, clocks and events."""
    for steps in itertools.product(range(len(records)), repeat=len(records)):
        told = list(zip(steps, records, strict=True))
        if set(steps) == set(range(max(steps) + 1)) and all(
            fits(*a, *b, tolerance) for a, b in itertools.combinations(told, 2)
        ):
            yield tuple(event for _, event in sorted({(step, r.event) for step, r in told}))


def fits(step, record, later_step, later, tolerance):
    if record.witness != later.witness:
        is_before = record.time + tolerance < later.time
        return step < later_step if is_before else step != later_step or record.event == later.event
    return step != later_step if record.is_tied and record.time == later.time else step < later_step


def sequences(tangle, done=0):
    if done.bit_count() == len(tangle.events):
        yield ()
    for step, after in tangle.steps(done):
        yield from ((tangle.events[step[0]], *rest) for rest in sequences(tangle, after))


def test_the_search_over_orders_agrees_with_trying_them_all():
    seen = set()
    for seed in range(250):
        chance = random.Random(seed)
        tolerance = chance.randrange(3)
        sources = [chance.randrange(3) for _ in range(4)]
        times = sorted(chance.randrange(4) for _ in sources)
        records = [
            witnesses.Entry(chance.randrange(3), source, time, source == 0)
            for source, time in zip(sources, times, strict=True)
        ]
        table = np.array([chance.choices([-1, -1, 0, 1, 2, 3], k=3) for _ in range(4)], np.int32)
        aligner, ends = Aligner(table), (np.arange(4) == 0, np.arange(4) >= 0)
        tangle, orders = (
            Tangle.of(records, tolerance),
            set(orders_by_definition(records, tolerance)),
        )
        assert set(sequences(tangle)) == orders, seed
        assert tuple(records[step[0]].event for step in merged(records, tolerance)) in orders, seed
        least, best = (
            min(aligner.cost(events, *ends) for events in orders),
            tangle.best(aligner, *ends),
        )
        seen.add(least)
        if least < inf:
            assert aligner.cost([records[step[0]].event for step in best], *ends) == least, seed
        else:
            kept = [records[index] for index in tangle.conflict(aligner, *ends)]
            assert best is None, seed
            assert {aligner.cost(e, *ends) for e in orders_by_definition(kept, tolerance)} == {inf}
    assert {0, 1, inf} <= seen


def test_frames_are_separate_witnesses_even_if_one_follows_the_other():
    result = check(ORDERS, rows("0 A placed, 5 A shipped"), rows("6 A paid"))
    assert result.counts["explained"] == 1


def test_rows_of_one_time_are_in_no_order_unless_they_are_too_many(monkeypatch):
    log = rows("0 A placed, 1 A shipped, 1 A paid")
    assert check(ORDERS, log).counts["explained"] == 1
    monkeypatch.setattr(witnesses, "MAX_RECORDS", 2)
    [found] = check(ORDERS, log).findings
    assert found.assumptions == ("Records of the same time happened in the order of their rows.",)


def test_a_claim_needs_no_listing_of_the_orders(subject, monkeypatch):
    monkeypatch.setattr(witnesses, "MAX_RECORDS", 2)
    claims = [exactly(1, {action: "paid"}, name="once")]
    found = subject(2, claims, shop="0 A placed, 20 A shipped", bank="10 A paid")
    assert (found.status, found.verdicts) == ("explained", {"once": "necessary"})


def test_no_claim_rests_on_the_order_of_rows_of_one_time(subject):
    claims = [before({action: "viewed"}, {action: "paid"}), exactly(1, {action: "viewed"})]
    found = subject(2, claims, shop="0 A placed, 5 A viewed, 5 A paid, 9 A shipped")
    assert list(found.verdicts.values()) == ["possible", "necessary"]
