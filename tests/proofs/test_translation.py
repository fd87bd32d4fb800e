"""A certificate's terms have the values of the expressions that they come from."""

import operator
import random
from enum import Enum, IntEnum, StrEnum
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from pylucid import Dimension, LucidError, Model, bod, eod, if_, lift
from pylucid.proofs.checker.terms import ARITY, Effort, Formula, holds, parts
from pylucid.proofs.spelling import Spelling
from pylucid.proofs.translation import Translator

n, flag = Dimension("n", [-3, 0, 2]), Dimension("flag", [False, True])
word, half = Dimension("word", ["", "a"]), Dimension("half", [0.5, 2.0])
k, on = Dimension("k", [0, 1]), Dimension("on", [False, True])
DIMENSIONS = [n, flag, word, half, k, on]

UNARY = [
    *(operator.invert, operator.neg, abs, lift(bool), lift(lambda value: 6 // value)),
    *(operator.methodcaller(name) for name in ("prev", "next", "not_", "isbod", "iseod")),
]
BINARY = [
    *(operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge),
    *(operator.and_, operator.or_, operator.xor, operator.add, operator.sub, operator.mul),
    *(operator.floordiv, operator.mod, operator.truediv),
    *(lambda a, b: a.and_(b), lambda a, b: a.or_(b), lambda a, b: a.xor(b)),
]


def expression(generator, depth):
    if not depth:
        return generator.choice([*DIMENSIONS, n, flag]).tag
    a, b, c = (expression(generator, generator.randrange(depth)) for _ in range(3))
    b = generator.choice([b, b, b, 0, 2, True, False])
    c = generator.choice([c, False])
    form = generator.random()
    if form < 0.3:
        return generator.choice(UNARY)(a)
    return generator.choice(BINARY)(a, b) if form < 0.85 else if_(a, b, c)


def tags_of(dimension, offset):
    return [*dimension.tags, *[None] * (dimension in (k, on)), *[bod, eod] * (offset != 0)]


def test_random_expressions_keep_their_values():
    system = Model([n, flag, word, half], [k, on], {}).system
    generator, kinds, compared = random.Random(0), set(), 0
    for _ in range(550):
        try:
            stream = expression(generator, 3)
            formulas = [system.vocabulary.formula(system.flatten(stream.node))]
            formulas.append(system.property(stream.node))
        except LucidError:
            continue
        translate = Translator(system)
        terms = translate(formulas[0].node), translate.property(formulas[1].node)
        kinds |= {term.kind for term in parts(terms)}
        for formula, term, read in zip(formulas, terms, (lambda v: v, holds), strict=True):
            program = Formula([term], Effort())
            looks = [(DIMENSIONS.index(d), offset) for d, offset in formula.reads.values()]
            choices = list(product(*(tags_of(*look) for look in formula.reads.values())))
            for tags in generator.sample(choices, min(len(choices), 20)):
                try:
                    expected = formula.value(tags)
                except (TypeError, ArithmeticError):
                    continue
                given = dict(zip(looks, map(translate.spell, tags), strict=True))
                [value] = program.outcomes(tuple(given[look] for look in program.looks))
                assert read(value) == translate.spell(expected), (stream, tags)
                compared += 1
    assert kinds >= {*ARITY, "table"} - {"holds"}
    assert compared > 4000


def test_values_are_spelled_alike_just_when_they_are_equal():
    colour, level, mode = Enum("Colour", "RED"), IntEnum("Level", "LOW"), StrEnum("Mode", "a")
    values = [
        *(0, 1, True, 1.0, 0.5, Fraction(1, 2), 2**70, 2**70 + 1, np.int64(1), np.True_, 1 + 0j),
        *("1", "a", mode.a, np.str_("a"), b"a", "<0.5>", "<(1,)>", (1,), (1.0,), "eod", eod, None),
        *(colour.RED, level.LOW, float("inf")),
    ]
    spell = Spelling()
    for a, b in product(values, repeat=2):
        assert (spell(a) == spell(b)) == (len({a, b}) == 1), (a, b)


@pytest.mark.parametrize("value", [float("nan"), [1]])
def test_a_value_that_cannot_be_told_apart_is_refused(value):
    with pytest.raises(LucidError, match="cannot hold the value"):
        Spelling()(value)
