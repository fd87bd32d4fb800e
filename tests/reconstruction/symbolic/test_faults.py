"""On models whose equations can go wrong, the first thing to happen is what is reported."""

import random
from itertools import product
from math import inf

import pytest

from pylucid import ANY, Case, Dimension, Model, Observation, ObservationSequence, if_, initially
from pylucid.errors import TagError
from pylucid.reconstruction.questions.automata import automaton_of

pytest.importorskip("z3")

x, y, k = Dimension("x", range(-2, 5)), Dimension("y", range(12)), Dimension("k", range(3))


def random_case(seed):
    pick = random.Random(seed).choice
    step = {
        x: pick([x.tag + k.tag - 1, if_(x.tag < 4, x.tag + 1, -2), 4 // (x.tag + k.tag + 1)]),
        y: pick([(y.tag * 3 + x.tag) % 12, y.tag ^ k.tag, y.tag + (x.tag == 3)]),
    }
    properties = [True, x.tag > pick(range(-2, 3)), y.tag == pick(y.tags), k.tag != pick(k.tags)]
    story = [
        pick([ANY, Observation(pick(properties), pick([0, 1, 3]), pick([0, 1, inf]))])
        for _ in range(3)
    ]
    model = Model([x, y], k, step, pick([True, abs(x.tag + k.tag - 1) < 3]))
    start = initially({x: 0, y: pick(y.tags)})
    return Case(model, [start, ObservationSequence(story)], engine="symbolic")


def breadth_first(case):
    """The events in a shortest explanation, None if there is none, or the first fault."""
    system, question = case.model.system, case.inquiry.question(case.evidence)
    automaton = automaton_of(question, system.vocabulary, deterministic=False)

    def after(place, step):
        return automaton.moves(place, tuple(f.in_step(step) for f in automaton.watched(place)))

    seen = layer = {(state, automaton.start) for state in system.states}
    events = 0
    while layer:
        ends = (end for state, place in layer for end in after(place, system.step(state, None)))
        if any(map(automaton.accepts, ends)):
            return events
        steps = ((system.step(s, e), place) for (s, place), e in product(layer, system.events))
        moved = [(system.psi(step), to) for step, place in steps for to in after(place, step)]
        layer = {(state, place) for state, place in moved if state is not None} - seen
        seen, events = seen | layer, events + 1
    return None


def symbolic(case):
    witness = case.explain().witness
    return None if witness is None else len(witness.steps) - 1


def outcome(search, case):
    try:
        return search(case)
    except (TagError, ZeroDivisionError):
        return "fault"


def test_a_fault_or_a_run_whichever_comes_first():
    cases = list(map(random_case, range(60)))
    expected = [outcome(breadth_first, case) for case in cases]
    assert [outcome(symbolic, case) for case in cases] == expected
    assert {"fault", None, 2} <= set(expected)
