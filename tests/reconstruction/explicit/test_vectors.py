"""Random expressions on columns, against the reference evaluator one step at a time."""

import operator
import random

import numpy as np
import pytest

from pylucid import Dimension, eod, if_, lift
from pylucid.evaluation import reference
from pylucid.expressions.equations import TRUE
from pylucid.reconstruction.explicit.columns import FAILED
from pylucid.reconstruction.explicit.space import Space
from pylucid.reconstruction.systems.system import System
from pylucid.streams import Stream, as_node

STATE = [
    Dimension("small", [-128, -1, 0, 3, 127]),
    Dimension("large", [2**31 - 1, -(2**60), 2**64]),
    Dimension("flag", [False, True]),
    Dimension("mixed", ["a", 1.0, (1, "a")]),
]
EVENTS = [Dimension("word", ["a", "b"]), Dimension("size", range(1, 4))]
CONSTANTS = [0, 1, 2, -3, 100, 2**40, True, False, "a", 0.5, (1, "a"), eod]
BINARY = [
    "add",
    "sub",
    "mul",
    "floordiv",
    "mod",
    "truediv",
    "and_",
    "or_",
    "xor",
    "eq",
    "ne",
    "lt",
    "ge",
]


def expression(pick, depth):
    if not depth:
        leaf = pick(
            [*(d.tag for d in STATE + EVENTS), *(d.tag for d in STATE[:3]), pick(CONSTANTS)]
        )
        return lift(lambda value: value)(leaf) if pick(range(9)) == 0 else Stream(as_node(leaf))
    x, y, z = (expression(pick, pick(range(depth))) for _ in range(3))
    form = pick([*BINARY, "if", "if", "if", "unary", "shift", "logic"])
    if form == "if":
        return if_(pick([x, x.not_()]), y, z)
    if form == "unary":
        return pick([~x, -x, abs(x), x.not_(), x.iseod()])
    if form == "shift":
        return pick([x << EVENTS[1].tag, x >> EVENTS[1].tag, x >> 40])
    if form == "logic":
        return pick([x.and_(y), x.or_(y), x.xor(y)])
    # Keeps "a" * 2**40 from being tried.
    return getattr(operator, form)(x, y) if form != "mul" else -x * -y


def by_reference(node, step):
    try:
        return reference.evaluate(node, step)
    except (TypeError, ZeroDivisionError, ValueError):
        return FAILED


@pytest.mark.parametrize("seed", range(4))
def test_columns_hold_exactly_pythons_values(seed):
    rng, checked = random.Random(seed), 0
    while checked < 60:
        system = System(STATE, EVENTS, {}, TRUE)
        try:
            node = expression(rng.choice, 3).node
            formula = system.vocabulary.formula(system.flatten(node))
        except (TypeError, ValueError):
            continue  # a comparison with what is not a tag
        space = Space(system)
        [column] = space.values((formula,), space.batch(np.arange(space.states)), last=False)
        entries = np.broadcast_to(column.array, (space.events, space.states))
        for _ in range(25):
            event, state = rng.randrange(space.events), rng.randrange(space.states)
            [found] = space.codebook.decoded(column.sort, entries[event, state : state + 1])
            assert repr(found) == repr(by_reference(node, space.step(state, event))), Stream(node)
        checked += 1
