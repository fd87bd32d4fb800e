import enum
import itertools

import pytest

from pylucid import TIME, Dimension, Stream, Var, fby, function, if_, lift, stream
from pylucid.errors import LimitError
from pylucid.expressions.nodes import Call, Constant, Function
from pylucid.expressions.printing import brief, scopes, show

door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
x, y = Var("x"), Var("y")
is_open, is_push = door.tag == "open", act.tag == "push"


class Colour(enum.Enum):
    RED = 1


class Unprintable:
    def __repr__(self):
        raise RuntimeError


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (x + y * 2, "x + y * 2"),
        ((x + y) // 2, "(x + y) div 2"),
        (x - (y - 1), "x - (y - 1)"),
        (fby(1, fby(2, x.next() + 1)), "1 fby 2 fby next x + 1"),
        (x.wvr(y).first(), "first (x wvr y)"),
        ((x + 1) @ {door: "open"} @ 3, '(x + 1) @.door "open" @ 3'),
        (x @ y, "x @ y"),
        (is_open & ~is_push | is_push, 'door == "open" and not (act == "push") or act == "push"'),
        (if_(is_open, 1, if_(x, 2, 3)), 'if door == "open" then 1 elseif x then 2 else 3 fi'),
        (is_open & (is_push & is_open), 'door == "open" and act == "push" and door == "open"'),
        (if_(x, 1, 2) + 3, "(if x then 1 else 2 fi) + 3"),
        (lift(max)(x, 5), "max(x, 5)"),
        (x.field("real").method("conjugate"), "x.real.conjugate()"),
        (stream(range(1, 11)), "<1 to 10>"),
        (stream([0] * 1000), "<0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, ...>"),
        (
            x == (Colour.RED, print, Unprintable(), object()),
            "x == (RED, print, Unprintable, object)",
        ),
        (x == "\x1b[2J\u202e", 'x == "\\u001b[2J\\u202e"'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_reads_tidily(expression, text):
    assert show(expression.node) == text
    assert brief(expression.node) == text or "elseif" in text


def test_and_is_said_only_where_no_marker_could_tell_it_from_the_bitwise_operator():
    assert show((is_open | is_push.next()).node) == '(door == "open") | next (act == "push")'


def test_a_long_choice_has_a_line_for_each_part():
    rule = if_(is_push & ~is_open, "open", if_((act.tag == "pull") & is_open, "shut", door.tag))
    assert show(rule.node).splitlines() == [
        'if act == "push" and not (door == "open")',
        '  then "open"',
        'elseif act == "pull" and door == "open"',
        '  then "shut"',
        "else door fi",
    ]


def test_definitions_stand_in_the_scope_that_they_depend_on():
    step = Var("step")
    step.define(TIME.tag * 2)

    @function
    def running_total(values):
        total = Var("total")
        total.define(values.fby(total + values.next() + step))
        return total

    assert show(running_total(step).node).splitlines() == [
        "running_total(step)",
        "where",
        "  running_total(values) = total",
        "  where",
        "    total = values fby total + next values + step;",
        "  end;",
        "  step = #.time * 2;",
        "end",
    ]
    assert brief(running_total(step).node) == "running_total(step)"


def test_a_generator_is_not_read():
    numbers = itertools.count()
    assert show(stream(numbers).node) == "<...>"
    assert next(numbers) == 0


def test_a_value_that_holds_itself():
    loop = []
    loop += [loop, loop]
    assert len(show(Constant(loop))) < 2000


def test_a_function_whose_body_fails_shows_by_name():
    assert show(Call(Function("f", (), (), lambda: 1 / 0), (), ())) == "f()"


def test_functions_that_make_functions_for_ever(monkeypatch):
    monkeypatch.setattr(scopes, "MAX_FUNCTIONS", 2)

    def call():
        return Call(Function("f", (), (), call), (), ())

    assert show(call()) == "f() where f() = f_2(); f_2() = f_3(); end"
    with pytest.raises(LimitError):
        show(call(), exact=True)


def test_depth_and_sharing():
    deep = shared = x
    for _ in range(5000):
        deep, shared = deep + 1, shared * shared
    assert show(deep.node).count("+ 1") == 5000
    assert len(show(shared.node)) < 200_000
    assert brief(deep.node, 12) == "x + 1 + 1..."
    assert brief(shared.node, 12) == "x * x * (..."


def test_repr_is_the_text():
    assert repr(Stream((x + 1).node)) == "x + 1"
