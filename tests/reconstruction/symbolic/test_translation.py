"""A translated expression has the reference evaluator's value, for every tag that it can read."""

import operator
import random
from fractions import Fraction
from itertools import product

import pytest

from pylucid import Budget, Dimension, Model, bod, eod, if_, lift, stream
from pylucid.errors import LucidError
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.symbolic import terms
from pylucid.reconstruction.symbolic.coding import Coding
from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.smtlib import BitScript, IntegerScript
from pylucid.reconstruction.symbolic.solver import Session, finished, is_impossible
from pylucid.reconstruction.symbolic.translation import Translator
from pylucid.reconstruction.symbolic.values import FAULT

pytest.importorskip("z3")

NUMBERS = [
    Dimension("small", range(4)),
    Dimension("signed", range(-3, 3)),
    Dimension("falling", range(7, -8, -5)),
    Dimension("uneven", [5, -1, 2]),
    Dimension("huge", range(2**70 - 1, 2**70 + 2)),
    Dimension("flag", [True, False]),
    Dimension("single", [3]),
]
OTHERS = [
    Dimension("word", ["a", "b", "ab"]),
    Dimension("mixed", ["a", 1, False, 2.0]),
    Dimension("part", [0.5, 1.0, Fraction(2)]),
]
BINARY = [
    *(getattr(operator, name) for name in ["add", "sub", "mul", "floordiv", "mod", "truediv"]),
    *(getattr(operator, name) for name in ["eq", "ne", "lt", "le", "gt", "ge"]),
    *(getattr(operator, name) for name in ["and_", "or_", "xor", "floordiv", "mod"]),
    lambda a, b: a << (b % 7 - 1),
    lambda a, b: a >> (b % 7 - 1),
    lambda a, b: a ** (b % 3),
    lambda a, b: a.and_(b),
    lambda a, b: a.or_(b),
    lambda a, b: a.xor(b),
    lift(min),
    lift(max),
    lift(divmod),
]
UNARY = [operator.neg, operator.pos, abs, operator.invert, lambda a: a.not_(), lambda a: a.iseod()]
UNARY += [lambda a: a.isbod(), lambda a: stream([4, "a", True]) @ (a % 5 - 1), lift(str)]
RAISED = object()


def expression(pick, dimensions, constants, depth):
    if not depth or pick(range(8)) == 0:
        return pick(dimensions).tag
    below = [expression(pick, dimensions, constants, depth - 1) for _ in range(3)]
    form = pick(["binary", "binary", "constant", "constant", "unary", "if"])
    if form == "if":
        return if_(below[0], below[1], pick([below[2], pick(constants)]))
    if form == "unary":
        return pick(UNARY)(below[0])
    constant = if_(True, pick(constants), 0)
    return pick(BINARY)(
        *pick([below[:2]] if form == "binary" else [(below[0], constant), (constant, below[0])])
    )


def cases(seed, count):
    pick = random.Random(seed).choice
    pool = NUMBERS + OTHERS * (seed % 2)
    constants = [0, 1, -1, 2, -3, 7, True, False, *["a", 1.0, None, eod, bod] * (seed % 2)]
    while count:
        dimensions = list(dict.fromkeys([pick(pool), pick(pool)]))
        system = Model(dimensions, Dimension("act", ["wait"]), {}).system
        try:
            flat = system.flatten(expression(pick, dimensions, constants, pick([1, 2, 3])).node)
        except (LucidError, TypeError, ArithmeticError):
            continue  # such as a comparison with something that is not a tag
        count -= 1
        yield dimensions, system.vocabulary.formula(flat), system.vocabulary, pick(pool)


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except Exception:
        return RAISED


def is_exactly(case, expected):
    if case.table is FAULT or expected is RAISED:
        return terms.TRUE if case.table is FAULT and expected is RAISED else terms.FALSE
    if case.table:
        entries = enumerate(case.table.entries)
        found = (i for i, e in entries if (type(e), e) == (type(expected), expected))
        return terms.any_of(*(terms.within(case.term, i, i) for i in found))
    if type(expected) is not (bool if case.term.is_truth else int):
        return terms.FALSE
    return terms.equal(case.term, terms.constant_like(case.term, expected))


def is_wrong(value, expected):
    none_holds = terms.not_(terms.any_of(*(case.guard for case in value)))
    differs = (terms.all_of(c.guard, terms.not_(is_exactly(c, expected))) for c in value)
    return terms.any_of(none_holds, *differs)


def never(term, session):
    machine = Machine(term, terms.TRUE)
    scripts = [BitScript(machine), *[IntegerScript(machine)] * machine.is_linear]
    texts = (f"{script.declarations(0)}(assert {script.holds(0)})" for script in scripts)
    return all(finished(is_impossible(session, text, 10**8)) for text in texts)


@pytest.mark.parametrize("seed", range(8))
def test_values_and_positions_are_those_of_the_reference_evaluator(seed):
    session = Session()
    for dimensions, formula, words, target in cases(seed, 50):
        variables = {d: terms.Variable(len(d.tags) - 1) for d in dimensions}
        tags = {d: Coding(d).tag(variables[d]) for d in dimensions}
        translate = Translator(words, lambda look, tags=tags: tags[look.dimension])
        value = translate(formula.node, Meter(Budget()))
        position = Coding(target).position(value)
        wrong = []
        for row in product(*(d.tags for d in dimensions)):
            step = dict(zip(dimensions, row, strict=True))
            here = (terms.within(variables[d], *[d.position(step[d])] * 2) for d in dimensions)
            expected = outcome(formula.in_step, step)
            place = outcome(target.position, expected)
            either = terms.any_of(is_wrong(value, expected), is_wrong(position, place))
            wrong.append(terms.all_of(*here, either))
        assert never(terms.any_of(*wrong), session), (formula.node, target)


def test_the_check_above_can_fail():
    x = terms.Variable(5)
    assert not never(terms.equal(terms.modulo(x, terms.number(-4)), terms.number(-3)), Session())
