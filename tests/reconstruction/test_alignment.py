"""The aligner against `Case`, whose fast path it is, and against a plain listing of runs."""

import itertools
import pickle
import random
from math import inf

import numpy as np
import pytest

from pylucid import ANY, Case, Dimension, Model, Observation, ObservationSequence
from pylucid.reconstruction.inferences import alignment
from pylucid.reconstruction.inferences.alignment import Aligner


def random_problem(seed):
    chance = random.Random(seed)
    size, kinds = chance.randint(1, 5), chance.randint(1, 3)
    table = np.array(
        [[chance.choice([-1, -1, *range(size)]) for _ in range(kinds)] for _ in range(size)],
        np.int32,
    )
    start, end = (np.arange(size) == chance.randrange(size) for _ in range(2))
    start |= np.array([chance.random() < 0.2 for _ in range(size)])
    return table, [chance.randrange(kinds) for _ in range(chance.randint(0, 4))], start, end


def cost_by_case(table, events, start, end):
    state, event = Dimension("state", range(len(table))), Dimension("event", range(table.shape[1]))

    def step(at):
        head = int(table[at[state], at[event]])
        return {state: head} if head >= 0 else None

    begins = [Observation(lambda at: start[at[state]]), ANY]
    told = [ANY, *(o for tag in events for o in (Observation({event: tag}), ANY))]
    told.append(Observation(lambda at: end[at[state]]))
    verdict = Case(Model([state], event, step), map(ObservationSequence, (begins, told))).explain()
    return len(list(next(iter(verdict.explanations)).events)) - len(events) if verdict else inf


def shortest_repairs(table, events, start, end, cost):
    """Each way to add `cost` events so as to make a run, as a tuple of (slot, event)."""
    for slots in itertools.combinations_with_replacement(range(len(events) + 1), cost):
        for added in itertools.product(range(table.shape[1]), repeat=cost):
            run, states = list(events), np.flatnonzero(start)
            for slot, event in reversed(list(zip(slots, added, strict=True))):
                run.insert(slot, event)
            for event in run:
                states = [table[s, event] for s in states if table[s, event] >= 0]
            if any(end[s] for s in states):
                yield tuple(zip(slots, added, strict=True))


@pytest.mark.parametrize("seeds", [range(n, n + 50) for n in range(0, 200, 50)])
def test_the_cost_is_that_of_the_shortest_explanation(seeds):
    costs = set()
    for seed in seeds:
        table, *problem = random_problem(seed)
        costs.add(cost := Aligner(table).cost(*problem))
        assert cost == cost_by_case(table, *problem), seed
    assert {0, 1, inf} <= costs


def test_insertions_are_a_shortest_repair_with_the_room_of_all_of_them():
    tried = 0
    for seed in range(1500):
        table, *problem = random_problem(seed)
        aligner = Aligner(table)
        if (cost := aligner.cost(*problem)) > 4:
            continue
        repairs, found = (
            list(shortest_repairs(table, *problem, int(cost))),
            aligner.insertions(*problem),
        )
        assert tuple((i.slot, i.event) for i in found) in repairs, seed
        for insertion, places in zip(found, zip(*repairs, strict=True), strict=True):
            slots, events = zip(*places, strict=True)
            assert (insertion.earliest, insertion.latest) == (min(slots), max(slots)), seed
            assert insertion.choices == tuple(sorted(set(events))), seed
        tried += cost > 1
    assert tried > 100


def test_a_conflict_fits_no_run_and_has_nothing_to_spare():
    sizes = set()
    for seed in range(1500):
        table, events, *ends = random_problem(seed)
        aligner = Aligner(table)
        if aligner.cost(events, *ends) == inf:
            kept = [events[position] for position in aligner.conflict(events, *ends)]
            assert aligner.cost(kept, *ends) == inf, seed
            for spared in range(len(kept)):
                assert aligner.cost(kept[:spared] + kept[spared + 1 :], *ends) < inf, seed
            sizes.add(len(kept))
    assert {1, 2, 3} <= sizes


def test_forgetting_fronts_or_being_pickled_changes_no_cost(monkeypatch):
    problems = [random_problem(seed) for seed in range(100)]
    costs = [Aligner(table).cost(*problem) for table, *problem in problems]
    monkeypatch.setattr(alignment, "_KEPT_COSTS", 0)
    assert costs == [pickle.loads(pickle.dumps(Aligner(t))).cost(*p) for t, *p in problems]
