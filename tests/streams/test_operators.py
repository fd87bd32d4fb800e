"""The table of operators, and each operator against its definition on lists."""

import operator

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracles.list_definitions import FINITE, FOREVER, UNARY
from pylucid import TIME, Dimension, bod, eod, fby, if_, lift, pby, stream
from pylucid.evaluation import reference

T, F = True, False
XS = list(range(1, 11))
YS = [T, F, F, T, F, F, T, T, F, T]
X, Y = stream(XS), stream(YS)

TABLE = {
    "first": [1] * 13,
    "second": [2] * 13,
    "last": [10] * 13,
    "prelast": [9] * 13,
    "next": XS[1:],
    "prev": [bod, *XS],
    "fby": [1, *YS],
    "pby": [*YS, 1],
    "wvr": [1, 4, 7, 8, 10],
    "nwvr": [2, 3, 5, 6, 9],
    "rwvr": [10, 8, 7, 4, 1],
    "nrwvr": [9, 6, 5, 3, 2],
    "asa": [1] * 13,
    "nasa": [2] * 13,
    "ala": [10] * 13,
    "rasa": [10] * 13,
    "nala": [9] * 13,
    "nrasa": [9] * 13,
    "upon": [1, 2, 2, 2, 3, 3, 3, 4, 5, 5, 6],
    "nupon": [1, 1, 2, 3, 3, 4, 5, 5, 5, 6, 6],
    "rupon": [10, 9, 9, 8, 7, 7, 7, 6, 6, 6, 5],
    "nrupon": [10, 10, 9, 9, 9, 8, 7, 7, 6, 5, 5],
    "neg": [-x for x in XS],
    "not_": [F, T, T, F, T, T, F, F, T, F],
    "and_": YS,
    "or_": [T] * 10,
    "xor": [F, T, T, F, T, T, F, F, T, F],
}

DIMENSIONS = [
    TIME,
    Dimension("d"),
    Dimension("letter", list("abcdefghijklm")),
    Dimension("hour", range(5, 18), order="periodic"),
    Dimension("outer", inner=[Dimension("part")]).part,
]


def applied(name, xs, ys, dim):
    x, y = stream(xs, dim=dim), stream(ys, dim=dim)
    return getattr(x, name)(*([] if name in {*UNARY, "prev"} else [y]), dim=dim)


def same(values, expected):
    return repr(values) == repr(expected)  # so that 1 does not pass for True


@pytest.mark.parametrize("kind", [list, np.array, iter])
@pytest.mark.parametrize("dim", DIMENSIONS[:3] + DIMENSIONS[4:], ids=str)
@pytest.mark.parametrize("name", TABLE)
def test_row_of_the_table(name, dim, kind):
    row = applied(name, kind(YS if name == "not_" else XS), kind(YS), dim)
    assert same(row.take(13, dim=dim), TABLE[name])


@pytest.mark.parametrize("name", TABLE)
def test_row_of_the_table_by_the_rules(name):
    row = applied(name, YS if name == "not_" else XS, YS, TIME)
    values = [reference.evaluate(row.node, {TIME: tag}) for tag in range(13)]
    assert same(values, (TABLE[name] + [eod] * 13)[:13])


def test_rows_of_pythons_operators():
    assert list(X | Y) == [1, 2, 3, 5, 5, 6, 7, 9, 9, 11]
    assert list(X ^ Y) == [0, 2, 3, 5, 5, 6, 6, 9, 9, 11]
    assert list(X & Y) == [1, 0, 0, 0, 0, 0, 1, 0, 0, 0]
    assert same(list(~Y), TABLE["not_"])
    assert list(~X) == [~x for x in XS]
    assert list(-X) == TABLE["neg"]


@pytest.mark.parametrize("name", [*FINITE, *FOREVER])
@settings(max_examples=30, derandomize=True, deadline=None)
@given(
    xs=st.lists(st.integers(-3, 9), max_size=7),
    ys=st.lists(st.booleans() | st.integers(0, 2), max_size=7),
    dim=st.sampled_from(DIMENSIONS),
)
def test_operator_against_lists(name, xs, ys, dim):
    operands = (xs,) if name in UNARY else (xs, ys)
    expected = FINITE[name](*operands) if name in FINITE else FOREVER[name](*operands) * 10
    assert same(applied(name, xs, ys, dim).take(10, dim=dim), expected)


BINARY = "add sub mul truediv floordiv mod pow lshift rshift and_ or_ xor eq ne lt le gt ge"


@pytest.mark.parametrize("name", BINARY.split())
def test_pythons_operators_both_ways_round(name):
    function = getattr(operator, name)
    assert same(list(function(X, 3)), [function(x, 3) for x in XS])
    assert same(list(function(3, X)), [function(3, x) for x in XS])
    assert same(list(function(np.int8(3), X)), [function(3, x) for x in XS])


@pytest.mark.parametrize("kind", [list, np.array])
def test_integers_are_unbounded(kind):
    big = stream(kind([2**62, 3]))
    assert list(big * big + big) == [2**124 + 2**62, 12]


def test_markers_are_passed_on_from_the_left():
    before, after = X.prev(), X @ 99
    assert ((before + after).eval(), (after + before).eval()) == (bod, eod)
    assert (if_(before, 1, 2).eval(), if_(after, 1, 2).eval()) == (bod, eod)
    assert (X @ after).eval() is eod
    assert lift(str)(after).eval() is eod
    assert (before.isbod().eval(), before.iseod().eval(), after.iseod().eval()) == (T, F, T)


def test_fby_and_pby_as_functions():
    assert list(fby(0, X)) == [0, *XS]
    assert list(pby(0, X)) == [*XS, 0]


@pytest.mark.parametrize(
    ("build", "needed"),
    [
        (lambda x: x.first(), [1]),
        (lambda x: x.next(), [2, 3]),
        (lambda x: x.wvr(Y), [1, 4]),
        (lambda x: x.wvr(Y).next(), [4, 7]),
        (lambda x: x.nasa(Y), [2]),
        (lambda x: x.upon(~Y), [1]),
        (lambda x: x.pby(Y), []),
        (lambda x: Y.and_(x), [1]),
        (lambda x: Y.or_(x), [2]),
        (lambda x: if_(Y, 0, x), [2]),
        (lambda x: X.wvr(x > 1), [1, 2, 3]),
        (lambda x: x + x * x, [1, 2]),
    ],
)
def test_each_needed_value_is_demanded_once_and_no_other(build, needed):
    demanded = []
    build(lift(lambda x: demanded.append(x) or x)(X)).take(2)
    assert sorted(demanded) == needed
