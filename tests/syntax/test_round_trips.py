"""Whatever is written as text, or drawn as a graph, reads back with the same values."""

import math
import random
import shutil
import subprocess
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from pylucid import (
    TIME,
    Context,
    ContextSet,
    Dimension,
    Stream,
    Var,
    bod,
    eod,
    fby,
    from_graph,
    function,
    here,
    if_,
    lift,
    parse,
    stream,
    to_graph,
    unparse,
)
from pylucid.errors import DefinitionError, UnsupportedError
from pylucid.expressions.algebra import OPERATORS, apply
from pylucid.expressions.equations import EQUATIONS, derived
from pylucid.expressions.nodes import Apply, At, BuildContext, Constant, Here, If, Tag
from pylucid.expressions.printing import show
from pylucid.expressions.printing.notation import INFIX, MOVES, PREFIX
from pylucid.expressions.walking import children, dimensions_named

d, e = Dimension("d"), Dimension("e")
day = Dimension("day", ["sat", "sun"], order="periodic")
when = Dimension("when", inner=[day, d])
PLACES = [{}, {TIME: 1, d: 2}, {TIME: 3, e: 1, day: "sun"}, {TIME: -1, d: 1, when: {d: 4}}]


def through_text(x):
    return parse(unparse(x).encode())


def through_graph(x):
    return from_graph(to_graph(x).dot.encode())


def through_graphviz(x):
    if shutil.which("dot") is None:
        pytest.skip("Graphviz is not installed")
    source = to_graph(x).dot.encode()
    done = subprocess.run(["dot", "-Tcanon"], input=source, capture_output=True, check=True)
    return from_graph(done.stdout)


@pytest.fixture(params=[through_text, through_graph, through_graphviz])
def trip(request):
    return request.param


def outcome(x, place):
    try:
        return repr(x.eval(place))
    except (ArithmeticError, LookupError, TypeError, ValueError) as error:
        return type(error)


def assert_survives(x, trip, places=PLACES):
    back = trip(x)
    assert [outcome(back, p) for p in places] == [outcome(x, p) for p in places], unparse(x)


def constant(value):
    return Stream(Constant(value))


VALUES = [
    *(0, -7, 2**300, 1e-9, -0.0, 1e22, math.inf, -math.inf, math.nan, True, None, bod, eod),
    *(
        "",
        '"\\',
        "\\N \\n _ , &amp; &#38; // /*",
        "é\n\t\0\x1b\u202e\ud800\U0001f600",
        "x" * 20_000,
    ),
    *((), (1,), (1, (eod, "a")), [], [1, [2]], {1: 2}, set(), frozenset({3}), b"\0a", 1 - 2j),
    *(range(5), slice(1, None), Fraction(-1, 3), Decimal("1.10"), date(2024, 2, 29)),
    *(datetime(2024, 1, 1, tzinfo=UTC), timedelta(-1, 5), np.arange(4).reshape(2, 2)),
    *(d, when.day, Context(), Context({day: None}), Context({when: {d: 1}, when.day: "sun"})),
    *(ContextSet(), ContextSet([{d: 1}, {}])),
]


def test_values(trip):
    assert_survives(Stream(apply("tuple", *(Constant((value,)) for value in VALUES))), trip, [{}])
    assert trip(constant(7**9000)).eval() == 7**9000


def test_every_operator_has_a_spelling(trip):
    x, y = stream([5, 3, 0, 2]).node, (TIME.tag % 2).node
    point, other = Constant(Context({d: 1, e: 2})), Constant(Context({d: 3}))
    unary = ["neg", "pos", "abs", "invert", "not", "truth", "iseod", "isbod"]
    operands = {
        **dict.fromkeys(unary, (x,)),
        **dict.fromkeys(["item", "element"], (Constant((4, 6)), y)),
        **dict.fromkeys(["override", "range", "directed_range", "context_set"], (point, other)),
        **dict.fromkeys(["project", "hide"], (point, Constant((d,)))),
        "position": (Constant(day), Tag(day)),
        "tag_at": (Constant(day), x),
        "destination": (Constant(d), x),
    }
    names = sorted(OPERATORS.keys() - {"field", "method"})
    nodes = [apply(name, *operands.get(name, (x, y))) for name in names]
    for name in EQUATIONS.keys() - {"elements"}:
        is_unary = name in ("first", "second", "last", "prelast", "next", "prev", "length")
        along = None if name in ("and", "or") else TIME
        nodes.append(
            derived(name, *([x] if is_unary else [x, stream([0, 1]).node]), dimension=along)
        )
    choice = Dimension("choice")
    for start in range(0, len(nodes), 8):
        x, some = constant(None), nodes[start : start + 8]
        for number, node in enumerate(some):
            x = if_(choice.tag == number, Stream(node), x)
        assert_survives(x, trip, [{choice: n, TIME: t} for n in range(len(some)) for t in (0, 1)])


def any_tree(chance, depth):
    """Any operator around any other, whether or not that has a value."""
    if depth == 0:
        return chance.choice([Constant(2), Constant(-1), Tag(d), Here(), stream([1]).node])
    a, b, c = (any_tree(chance, chance.randrange(depth)) for _ in range(3))
    along, binary = chance.choice([TIME, d]), chance.choice(list(INFIX))
    return chance.choice(
        [
            *[derived(binary, a, b) if binary in EQUATIONS else apply(binary, a, b)] * 5,
            apply(chance.choice(list(PREFIX)), a),
            apply(chance.choice(["item", "tuple"]), a, Tag(e)),
            apply("item", a, Constant(d)),
            derived(chance.choice(MOVES), a, dimension=along),
            derived(chance.choice(["fby", "fby", "pby", "wvr"]), a, b, dimension=along),
            At(a, along, b),
            If(a, b, c),
            BuildContext((d, e), (a, Tag(e))),
        ]
    )


def structure(node):
    below = [structure(child) for child in children(node)]
    if isinstance(node, Constant):
        return node.value
    name = node.operator.name if isinstance(node, Apply) else getattr(node, "name", type(node))
    if name == "neg" and isinstance(below[0], int):
        return -below[0]
    return name, dimensions_named(node), below


@pytest.mark.parametrize(("trip", "count"), [(through_text, 400), (through_graph, 40)])
def test_brackets_keep_the_structure(trip, count):
    chance = random.Random(3)
    for _ in range(count):
        node = any_tree(chance, 4)
        assert structure(trip(Stream(node)).node) == structure(node), show(node)


@function
def sieve(s):
    return s.fby(sieve(s.wvr(s % s.first() != 0)))


@function
def total(x, along):
    s = Var("s")
    s.define(x.fby(s + x.next(dim=along), dim=along))
    return s


@function
def shifted(x):
    """Its local dimension is one that the caller uses too."""
    return (x @ {d: 5} + d.tag).where(d)


@function
def outer(x):
    @function
    def inner(y):
        return if_(y > 2, x, inner(y + 1) + x)

    return inner(TIME.tag)


def named(name, definition):
    variable = Var(name)
    variable.define(definition)
    return variable


def recursive():
    a, b = Var("x"), Var("x")
    a.define(fby(1, a + b))
    b.define(fby(1, a))
    return a


SHAPES = {
    "two variables of one name": recursive,
    "sieve": lambda: sieve(TIME.tag + 2),
    "dimension parameters": lambda: total(d.tag, d) + total(1, day) + total(TIME.tag, TIME),
    "no capture": lambda: shifted(d.tag) * 10 + d.tag,
    "nested functions": lambda: outer(d.tag) + outer(outer(1)),
    "a local dimension": lambda: named("n", d.tag + 1).where(d),
    "local and free": lambda: (lambda n: n.where(d) * 10 + n)(named("n", d.tag + 1)),
    "local twice": lambda: (d.tag + 1).where(d) + (d.tag.next(dim=d)).where(d),
    "local time": lambda: named("n", TIME.tag.next() @ 4).where(TIME) + d.tag,
    "local and here": lambda: here.where(d),
    "local and nested": lambda: (when.d.tag + d.tag).where(when.d) * 10 + when.d.tag,
    "local beside a parameter": lambda: function(lambda k: (k.tag + d.tag).where(d))(d) + d.tag,
    "local and unused": lambda: TIME.tag.where(e),
    "awkward names": lambda: (
        sum(
            named(name, 2**i)
            for i, name in enumerate(
                ["end", "a b", "`", "_", "_1", "result", "time", "d", "é", "\n"]
            )
        )
        + d.tag * TIME.tag
    ),
    "awkward dimensions": lambda: sum(
        Dimension(name, [3, 4]).tag for name in ["first", "a.b", "_", "_1", "_2", "time", "result"]
    ),
    "nested dimensions": lambda: (when.d.tag + 1) @ {when.day: day.tag},
    "contexts as tags": lambda: Dimension("pick", [{d: 1}, {d: 2}]).tag[d],
    "a context set": lambda: d.tag @ ContextSet([{d: 1}, {e: 2}]),
    "tag or context": lambda: d.tag @ stream([{d: 7}, 2]),
    "items": lambda: (here @ {d: 1})[d] + constant((1, 2))[1] + stream(["ab"])[0].isin(["a", "b"]),
    "signs": lambda: (-constant(-2)) ** -constant(2) - constant(-2) ** 2 - (1 - TIME.tag),
    "comparisons": lambda: (stream([1, 2]) > stream([0])) == (TIME.tag < stream([])),
    "a table": lambda: stream([[1, 2], [3, 4], [5, 6]], dim=(d, day)),
    "an array": lambda: stream(np.arange(6).reshape(3, 2), dim=(d, e)) + stream(np.ones(2)),
    "ranges": lambda: stream(range(9, 0, -2)) + stream(range(10**15)) + stream(range(2)),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes(shape, trip):
    assert_survives(SHAPES[shape](), trip)


@pytest.mark.parametrize("trip", [through_text, through_graph])
def test_deep_and_shared_expressions_stay_small(trip):
    doubled = deep = TIME.tag
    for _ in range(100):
        doubled = doubled + doubled
    for _ in range(1200):
        deep = 1 - deep
    assert len(unparse(doubled)) < 3000
    assert trip(doubled).eval({TIME: 1}) == 2**100
    assert trip(deep).eval({TIME: 5}) == 5


@pytest.mark.parametrize(
    ("x", "error", "cause"),
    [
        (lift(max)(TIME.tag, 1), UnsupportedError, "max"),
        (TIME.tag.field("real"), UnsupportedError, "calls Python"),
        (stream(iter([1])), UnsupportedError, "iterator"),
        (constant(object()), UnsupportedError, "object"),
        (Var("n") + 1, DefinitionError, "n is used but"),
        (d.tag + Dimension("d", [1]).tag, UnsupportedError, "two different dimensions"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_text_cannot_hold_is_refused_and_can_still_be_seen(x, error, cause):
    with pytest.raises(error, match=cause):
        unparse(x)
    assert show(x.node)
    with pytest.raises(ValueError, match="only a picture"):
        from_graph(to_graph(x))
