"""A model as tables, by state, event and the outcomes of its tests on time."""

from collections.abc import Sequence
from itertools import permutations, product
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pylucid.contexts import Dimension as Axis
from pylucid.errors import LimitError, LucidTypeError
from pylucid.expressions.nodes import Node, Tag
from pylucid.expressions.walking import children, postorder, rebuilt
from pylucid.forensic import Model
from pylucid.logs.timed.automaton import Automaton, Comparison
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.system import System
from pylucid.streams import Dimension, Stream

MAX_TESTS = 16
MAX_TIMED_STEPS = 4_000_000


def tabulated(formula: Formula, dimensions: Sequence[Axis]) -> NDArray[Any]:
    """Its value in each context over these dimensions, in the order in which they are numbered."""
    read = [dimension for dimension in dimensions if dimension in formula.reads]
    places = [read.index(dimension) for dimension in formula.reads]
    values = np.empty([len(d.tags or ()) if d in read else 1 for d in dimensions], object)
    for number, tags in enumerate(product(*(dimension.tags or () for dimension in read))):
        values.flat[number] = formula.value(tuple(tags[place] for place in places))
    return np.broadcast_to(values, [len(dimension.tags or ()) for dimension in dimensions]).ravel()


def automaton_of(system: System) -> Automaton:
    tests = [system.vocabulary.tests[dimension] for dimension in system.tests]
    if plain := [test.bound for test in tests if test.bound and not test.is_duration]:
        raise LucidTypeError(
            f"the model compares since(...) with the number {plain[0]}, which has no unit, and a"
            " log has dates and times; compare it with a timedelta"
        )
    shape = system.states.size, system.events.size, 2 ** len(tests)
    if len(tests) > MAX_TESTS or prod(shape) > MAX_TIMED_STEPS:
        raise LimitError(
            f"the model has {shape[0]:,} states, {shape[1]:,} events and {len(tests)} comparisons"
            f" of since(...). A log's model may have {MAX_TESTS} comparisons, and its states times"
            f" its events, doubled for each comparison, may be {MAX_TIMED_STEPS:,}"
        )
    with Meter(Budget()) as meter:
        successors = without_time(system).engines.explicit.transitions(meter).astype(np.int32)
    conditions = list(dict.fromkeys(test.condition for test in tests))
    dimensions = [*system.states.dimensions, *system.events.dimensions, *system.tests]
    timers = sum(tabulated(c, dimensions).astype(np.int32) << n for n, c in enumerate(conditions))
    return Automaton(
        [Comparison(conditions.index(t.condition), t.count, int(t.bound), t.strict) for t in tests],
        successors.reshape(shape),
        np.reshape(timers, shape),
        tabulated(system.may_end, system.states.dimensions).astype(np.bool_),
    )


def without_time(system: System) -> Model[Any]:
    """The model in which each test on time is one more event dimension."""
    tests = {test: Dimension(f"since #{n}", bool) for n, test in enumerate(system.tests, 1)}
    copies: dict[Node, Node] = {}

    def restated(root: Node) -> Stream[Any]:
        for node in postorder([root], children):
            if isinstance(node, Tag):
                copies[node] = Tag(tests.get(node.dimension, node.dimension))
            elif node not in copies:
                parts = [copies[child] for child in children(node)]
                copies[node] = rebuilt(node, parts) if parts else node
        return Stream(copies[root])

    step = system.function or {d: restated(rule.node) for d, rule in system.equations.items()}
    state: Any = system.states.dimensions
    events: Any = [*system.events.dimensions, *tests.values()]
    return Model(state, events, step, restated(_allowed_and_coherent(system)))


def _allowed_and_coherent(system: System) -> Node:
    """What is within five minutes is within ten. Rules for other outcomes need not agree."""
    words, allowed = system.vocabulary, system.allowed.node
    false, true = words.constant(False), words.constant(True)
    for first, second in permutations(system.tests, 2):
        a, b = words.tests[first], words.tests[second]
        is_tighter = a.count >= b.count and (a.bound, b.strict) <= (b.bound, a.strict)
        if a.condition is b.condition and is_tighter:
            holds, fails = (
                words.op("eq", words.tag(first), true),
                words.op("ne", words.tag(second), true),
            )
            allowed = words.choice(words.op("bitand", holds, fails), false, allowed)
    return allowed
