"""Functions on values and on streams."""

import pytest

from pylucid import TIME, Dimension, Var, fby, function, here, if_, lift, stream
from pylucid.errors import DefinitionError, LucidTypeError
from pylucid.evaluation import evaluate, reference

d, e = Dimension("d"), Dimension("e")


@pytest.fixture(params=[evaluate, reference.evaluate], ids=["fast", "reference"])
def value(request):
    return lambda x, context=(): request.param(x.node, dict(context))


@function
def total(x, dim=TIME):
    so_far = Var("so_far")
    so_far.define(x.fby(so_far + x.next(dim=dim), dim=dim))
    return so_far


@function
def is_even(n):
    return if_(n == 0, True, is_odd(n - 1))


@function
def is_odd(n):
    return if_(n == 0, False, is_even(n - 1))


def test_an_argument_is_passed_by_name(value):
    @function
    def ahead(x, unused):
        return x.next()

    assert value(ahead(TIME.tag, 1 // (TIME.tag * 0)), {TIME: 4}) == 5


def test_each_call_has_its_own_variables(value):
    assert value(total(total(TIME.tag)) - total(1), {TIME: 3}) == 10 - 4


def test_dimensions_are_arguments_too(value):
    size = Dimension("size", [2, 4, 8])
    assert value(total(total(d.tag * e.tag, d), dim=e), {d: 2, e: 3}) == 3 * 6
    assert value(total(size.tag, size), {size: 8}) == 14


def test_mutual_recursion_to_any_depth(value):
    assert value(is_even(1501)) is False


def test_a_function_may_use_the_stream_that_it_defines(value):
    @function
    def grown(x):
        return x + doubling

    doubling = Var("doubling")
    doubling.define(fby(1, grown(doubling)))
    assert value(doubling @ 100) == 2**100


def test_an_inner_function_sees_the_outer_ones_arguments(value):
    @function
    def power(base, exponent):
        @function
        def times(n):
            return if_(n == 0, 1, base * times(n - 1))

        return times(exponent)

    assert value(power(2, 5) + power(power(3, 1), 2)) == 41


def test_a_local_dimension_captures_no_argument(value):
    @function
    def inside(x):
        return (100 * x + d.tag.next(dim=d)).where(d)

    assert value(inside(d.tag), {d: 7}) == 701


def test_a_local_dimension_captures_no_dimension_argument(value):
    @function
    def inside(along):
        return (100 * along.tag + d.tag).where(d)

    assert value(inside(d), {d: 7}) == 700


def test_a_dimension_may_be_local_in_one_place_and_free_in_another(value):
    shared = Var("shared")
    shared.define(d.tag + 1)

    @function
    def both(x):
        return 10 * (x * shared).where(d) + shared

    assert value(both(1), {d: 7}) == 18


def test_the_body_runs_once():
    runs = []

    @function
    def same(x):
        runs.append(x)
        return x

    assert (same(1) + same(same(TIME.tag))).take(2) == [1, 2]
    assert len(runs) == 1


def test_mistakes_in_a_function():
    with pytest.raises(LucidTypeError, match="returns nothing"):
        function(lambda x: None)(1)
    with pytest.raises(LucidTypeError, match=r"not \*xs"):
        function(lambda *xs: xs[0])
    with pytest.raises(LucidTypeError, match="if_"):
        function(lambda x: 1 if x else 2)(1)
    with pytest.raises(DefinitionError, match="x is an argument"):
        function(lambda x: x.eval())(1)


def test_lift_takes_keywords_and_tuples_of_streams():
    x = stream([1.26, 2.51])
    assert list(lift(round)(x, ndigits=TIME.tag)) == [1.0, 2.5]
    assert list(lift(sum)((x, 1))) == [2.26, 3.51]
    with pytest.raises(LucidTypeError, match="list of streams"):
        lift(sum)([x, 1])


def test_here_sees_one_local_dimension_for_each_call(value):
    @function
    def nested(x, n):
        return if_(n == 0, x, nested(x, n - 1).where(d))

    assert value(nested(lift(len)(here), 3)) == 3
