import math
from datetime import date

import pytest

from pylucid import TIME, Context, ContextSet, Dimension, bod, eod, parse, stream
from pylucid.expressions.nodes import Variable

d, e = Dimension("d"), Dimension("e")
T, F = True, False
TABLE = "X = <1 to 10>; Y = <true, false, false, true, false, false, true, true, false, true>;"
X, Y = stream(range(1, 11)), stream([T, F, F, T, F, F, T, T, F, T])


def value(expression, clause=""):
    return parse(f"{expression} where dimension d, e; {clause} end").eval()


def same(a, b):
    return a == b and type(a) is type(b)


def test_the_natural_numbers():
    assert parse("N @.d 2 where dimension d; N = 42 fby.d (N + 1); end").eval() == 44


def test_the_outermost_dimensions_are_those_of_the_dsl():
    n = parse("N where dimension d; N = 42 fby.d N + 1; end")
    assert isinstance(n.node, Variable)
    assert n.take(3, dim=d) == [42, 43, 44]


@pytest.mark.parametrize("name", ["first", "second", "last", "prelast", "next", "prev"])
def test_operators_of_one_stream(name):
    assert parse(f"{name} X where {TABLE} end").take(12) == getattr(X, name)().take(12)


@pytest.mark.parametrize(
    "name",
    "fby pby wvr nwvr rwvr nrwvr asa nasa ala nala rasa nrasa upon nupon rupon nrupon".split(),  # noqa: SIM905
)
def test_operators_of_two_streams(name):
    expected = getattr(X, name)(Y).take(12)
    assert parse(f"X {name} Y where {TABLE} end").take(12) == expected
    along_d = TABLE.replace(">;", ">.d;")
    assert parse(f"X {name} .d Y where dimension d; {along_d} end").take(12, dim=d) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * 3", 7),
        ("10 - 3 - 2", 5),
        ("7 / 2", 3.5),
        ("7 div 2 * 2 + 7 % 2", 7),
        ("2 ** 3 ** 2", 512),
        ("-2 ** 2", -4),
        ("2 ** -1", 0.5),
        ("neg 3", -3),
        ("~5", -6),
        ("1 << 2 + 1 | 1", 9),
        ("6 & 3 ^ 1", 3),
        ("1 < 2 and 2 <= 2 && not 1 == 2", T),
        ("false || true or 1 / 0", T),
        ("true xor true", F),
        ("!true", F),
        ("iseod eod and isbod.d bod", T),
        ("1 + eod", eod),
        ("prev <1, 2>", bod),
        ("if 0 then 1 elseif 0 then 2 else 3 fi + 1", 4),
        ("#d + #.e + # . d @.d 4", 8),
        ("2 * #.d @.d 3 - 1", 4),
        ("#.d @.d 1 == 1", T),
        ("(#.d, #.e) @.d 1 @.e 2", (1, 2)),
        ("d @.d 5", 5),
        ("#.time @ 3", 3),
        ("#.time @ #.d + 1", 1),
        ("(1 fby 2 fby 3) @ 1", 2),
        ("first #.time + 1 @ 5", 1),
        ("(1, (2, 3))[1][0]", 2),
        ("(1,)", (1,)),
        ("()", ()),
        ("[1, -2.5]", [1, -2.5]),
        ("0xff + 1L", 256),
        ("1.5e2f", 150.0),
        ("INF-", -math.inf),
        ("none", None),
        (r""" "a\"\n\u00e9" + 'b\'' """, 'a"\né' + "b'"),
        ('\\date("2024-02-29")', date(2024, 2, 29)),
        ("\\abs(-3) + \\length(<5, 6>)", 5),
        ("2 \\in {1, 2}", T),
        ("last <10 to 1 step -3>", 1),
        ("1 /* one */ + // plus\n 2", 3),
    ],
)
def test_expressions(text, expected):
    assert same(value(text), expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[]", {}),
        ("[d:1, e:#.d + 2]", {d: 1, e: 2}),
        ("# @ [e:2]", {e: 2}),
        ("[d:1] \\union [e:2]", {d: 1, e: 2}),
        ("[d:1] \\union [d:2]", ContextSet([{d: 1}, {d: 2}])),
        ("[d:1, e:2] \\intersection [d:1]", {d: 1}),
        ("[d:1, e:2] \\difference [d:1]", {e: 2}),
        ("[d:1, e:2] \\override [d:3]", {d: 3, e: 2}),
        ("[d:1, e:2] \\projection {e}", {e: 2}),
        ("[d:1, e:2] \\hiding {e}", {d: 1}),
        ("[d:1] \\isSubContext [d:1, e:2]", T),
        ("{[d:1]} \\isSupContext {[d:1], [d:2]}", F),
        ("[d:2] \\undirectedRange [d:1]", ContextSet([{d: 1}, {d: 2}])),
        ("[d:2, e:1] \\directedRange [d:1, e:1]", ContextSet([{e: 1}])),
        ("#.d @ [d:7, e:1] \\intersection [d:7]", 7),
        ("#.d @ {[d:1], [d:#.e + 2]}", {Context({d: 1}): 1, Context({d: 2}): 2}),
        ("[d:4].d", 4),
    ],
)
def test_lucx(text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    ("tag_set", "expected"),
    [
        ("ordered finite nonperiodic {3, 1}", Dimension("x", [3, 1])),
        ("unordered {red, 'green'}", Dimension("x", ["red", "green"], order="unordered")),
        ("lower upper {1 to 9 step 2}", Dimension("x", range(1, 10, 2))),
        ("ordered infinite periodic {<1, 2>}", Dimension("x", [1, 2], order="periodic")),
        ("finite periodic {<1, 2> : 3}", Dimension("x", [1, 2], order="periodic")),
        ("{INF- to INF+}", Dimension("x")),
        ("[d, e]", Dimension("x", inner=[d, e])),
    ],
)
def test_tag_sets(tag_set, expected):
    assert value("\\dimension.x", f"dimension x : {tag_set};") is expected


def test_an_endless_tag_set_has_a_first_tag():
    assert value("(#.x, next.x #.x @.x 1000001)", "dimension x : {1 to INF+ step 2};") == (
        1,
        1000003,
    )


def test_a_listed_word_is_a_tag():
    assert value("x == green @ [x:green]", "dimension x : {red, green};") is False
    assert value("(x == green) @ [x:green]", "dimension x : {red, green};") is True


def test_nested_dimensions():
    assert value("(#.x.d, x.e, #.d) @.x.d 3 @ [x.e:4]", "dimension x : [d, e];") == (3, 4, 0)


def test_inner_names_hide_outer_ones():
    assert value("(x, y)", "x = 1; y = x where x = 2; end;") == (1, 2)


def test_an_inner_dimension_is_another_than_the_outer_of_its_name():
    clause = "outer = #.d; x = (outer, #.d, outer @.d 9) where dimension d; end;"
    assert value("x @.d 5", clause) == (5, 0, 5)


@pytest.mark.parametrize("call", ["total[e](#.e)", "total.e(#.e)"])
def test_functions_take_dimensions(call):
    clause = "total[a](x) = s where s = x fby.a s + next.a x; end;"
    assert value(f"{call} @.e 4", clause) == 10


def test_a_function_is_checked_against_the_tags_of_each_dimension_it_gets():
    clause = 'dimension x : {"a", "b"}; at[k](v) = v @.k "b"; unused[k]() = #.k == "c";'
    assert value("at[x](#.x)", clause) == "b"


def test_functions_call_each_other_by_name():
    clause = """
        even(n, unused) = if n == 0 then true else odd(n - 1) fi;
        odd(n) = n != 0 and even(n - 1, 1 / 0);
    """
    assert value("even(7, 0)", clause) is False


def test_an_argument_is_not_captured_by_a_local_dimension():
    clause = "f(x, n) = if n == 0 then x @.k 9 else f(#.k, n - 1) @.k 3 fi where dimension k; end;"
    assert value("f(0, 1)", clause) == 3


def test_an_operator_without_a_dimension_moves_along_whatever_is_called_time():
    assert value("f[d](#.d) @.d 3", "f[time](x) = (next x, x @ 7);") == (4, 7)
    assert parse("#.time where dimension time; end").eval({TIME: 2}) == 2


def test_words_of_declarations_and_quoted_keywords_are_names():
    assert value("1 fby.d step + `end` + `a b`", "step = 1; `end` = 2; `a b` = 3; to = 4;") == 1


def test_gipsy_headings_and_bare_statements_change_nothing():
    assert parse("#INDEXICALLUCID\nx where x = 1; x + 1; end;").eval() == 1


def test_long_chains_do_not_use_the_stack():
    assert parse(" + ".join(["1"] * 3000)).eval() == 3000
    names = "".join(f"x{i} = x{i + 1} + 1; " for i in range(2000))
    assert parse(f"x0 where {names} x2000 = 0; end").eval() == 2000
    assert parse(" fby ".join(map(str, range(2000)))).eval({TIME: 1999}) == 1999
