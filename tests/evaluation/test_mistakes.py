"""Each common mistake gets a clear error, and depth is never one."""

import time
from itertools import count

import pytest

from pylucid import TIME, Context, Dimension, Var, fby, function, here, if_, lift, limits, stream
from pylucid.errors import DefinitionError, LimitError, LucidTypeError, LucidValueError
from pylucid.evaluation import evaluate, reference

X = stream([1, 2, 3])
both_evaluators = pytest.mark.parametrize("value", [evaluate, reference.evaluate])


def defined(name, definition):
    variable = Var(name)
    variable.define(definition(variable))
    return variable


@pytest.mark.parametrize(
    "mistake",
    [
        lambda: 1 if X else 2,
        lambda: X and X,
        lambda: X or X,
        lambda: not X,
        lambda: 1 in X,
        lambda: X in [1, 2],
        lambda: X in {1, 2},
        lambda: 0 < X < 3,
    ],
)
def test_a_stream_has_no_truth_value(mistake):
    with pytest.raises(TypeError, match=r"if_.*&.*\|.*~"):
        mistake()


@both_evaluators
def test_a_variable_that_is_never_defined(value):
    with pytest.raises(DefinitionError, match="ghost is used but was never defined"):
        value((Var("ghost") + 1).node)


def test_a_variable_that_is_defined_twice():
    with pytest.raises(DefinitionError, match="n is defined twice"):
        defined("n", lambda n: 1).define(2)


@both_evaluators
def test_a_value_that_demands_itself(value):
    a, b = Var("a"), Var("b")
    a.define(b.next() + 1)
    b.define(fby(0, a))
    cycle = r"a @ \[time:3\] -> b @ \[time:4\] -> a @ \[time:3\]"
    with pytest.raises(DefinitionError, match=cycle):
        value((a * 2).node, {TIME: 3})
    with pytest.raises(DefinitionError, match=r"x @ \[\] -> x @ \[\]"):
        value(defined("x", lambda x: x + 1).node)


@pytest.mark.parametrize(
    "endless",
    [
        TIME.tag,
        defined("n", lambda n: fby(0, n + 1)),
        TIME.tag.wvr(TIME.tag % 2 == 0),
        function(lambda x: x.next())(TIME.tag),
        X.pby(TIME.tag),
        X.first(),
        stream([1], dim=Dimension("d")),
    ],
)
def test_what_plainly_never_ends_is_refused_at_once(endless):
    for ask in (list, tuple, type(X).to_numpy, lambda x: x.last().eval()):
        with pytest.raises(LimitError, match=r"never ends along time.*limits.*take"):
            ask(endless)


def test_a_search_round_a_periodic_dimension_stops_after_one_turn():
    hour = Dimension("hour", range(24), order="periodic")
    with pytest.raises(LimitError, match="round a periodic dimension"):
        hour.tag.asa(hour.tag > 30, dim=hour).eval()
    with pytest.raises(LimitError, match="never ends along hour"):
        hour.tag.last(dim=hour).eval()


@function
def forever(x):
    return forever(x + 1)


@pytest.mark.parametrize(
    "search",
    [
        lambda: TIME.tag.asa(TIME.tag < 0).eval(),
        lambda: (TIME.tag.asa(TIME.tag < 0) + 1).eval(),
        lambda: TIME.tag.wvr(TIME.tag < 2).take(3),
        lambda: list(stream(count())),
        lambda: stream(count()).last().eval(),
        lambda: defined("x", lambda x: x.next()).eval(),
        lambda: forever(1).eval(),
        lambda: reference.evaluate(TIME.tag.last().node),
    ],
)
def test_a_search_that_never_ends_names_the_limit(search):
    advice = r"limit of 0\.05 seconds.*pylucid\.limits\(seconds=0\.5\)"
    with limits(seconds=0.05), pytest.raises(LimitError, match=advice):
        search()


def test_memory_has_a_limit_too():
    pages = lift(lambda n: time.sleep(0.001) or b"x" * 2**18)(TIME.tag)
    with limits(megabytes=20), pytest.raises(LimitError, match=r"limits\(megabytes=200\)"):
        pages.take(10_000)


def test_only_a_search_is_held_to_the_time_limit():
    slow = lift(lambda n: time.sleep(0.01) or n)
    with limits(seconds=0.02):
        assert list(slow(stream(range(5)))) == slow(TIME.tag).take(5) == [0, 1, 2, 3, 4]
    with limits(seconds=0.3):
        assert [time.sleep(0.2) or n for n in stream(iter(range(3)))] == [0, 1, 2]


def test_arguments_that_make_no_sense():
    with pytest.raises(LucidValueError, match="above 0"), limits(seconds=0):
        pass
    with pytest.raises(LucidValueError, match="0 or more"):
        X.take(-1)
    with pytest.raises(LucidTypeError, match="expected a context"):
        X.eval(3)


@pytest.mark.parametrize(
    "ask", [lambda x: x.take(9), lambda x: (x @ 8).eval(), lambda x: x.derivation({TIME: 8})]
)
def test_an_exception_notes_the_stream_and_the_context(ask):
    def countdown(n):
        if n == 0:
            raise KeyError("lift-off")
        return n - 1

    with pytest.raises(KeyError, match="lift-off") as caught:
        ask(defined("fuse", lambda fuse: fby(4, lift(countdown)(fuse))))
    assert caught.value.__notes__ == [
        "while evaluating countdown(fuse) at [time:4]",
        "while evaluating fuse = 4 fby countdown(fuse) at [time:5]",
    ]


def test_a_million_tags_deep():
    n = defined("n", lambda n: fby(0, n + 1))
    assert (n @ 1_000_000).eval() == 1_000_000


@both_evaluators
def test_deep_demands_do_not_use_pythons_stack(value):
    n = defined("n", lambda n: if_(TIME.tag == 0, 0, n.prev() + lift(len)(here)))
    assert value(n.node, Context({TIME: 3000})) == 3000


@both_evaluators
def test_a_sum_of_ten_thousand_terms(value):
    assert value(sum([X] * 10_000).node, {TIME: 1}) == 20_000


def test_wide_and_shared_expressions():
    doubled = X
    for _ in range(200):
        doubled = doubled + doubled
    assert list(doubled) == [2**200, 2**201, 3 * 2**200]
    assert list(lift(max)(*[X + i for i in range(300)])) == [300, 301, 302]
    assert list(X.isin(range(2, 2000))) == [False, True, True]
