"""Programs as the Lucid book and pLucid spell them."""

import warnings

import pytest

from pylucid import TIME, Dimension, LucidError, ParseError, SlipWarning, parse, unparse


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("index whenever index mod 3 eq 1", [1, 4, 7]),
        ("(index lt 1) + 2 * (index le 1) + 4 * (index gt 1) + 8 * (index ge 1)", [3, 10, 12]),
        ("index ne 1", [True, False, True]),
        ("(index * 10) attime (2 - index)", [20, 10, 0]),
        ("abs(1 - index) + sqrt(16)", [5, 4, 5]),
        ("x where first x = 1; next x = 2 * x; end", [1, 2, 4]),
        ("a where a = 7; end fby 8", [7, 8, 8]),
        ("s asa index eq n where n is current index + 2; s = 1 fby s * n; end", [4, 27, 256]),
        ("f(index) where f(k) = if m eq 0 then 0 else m + f(m - 1) fi"
         " where m is current k + 0 * index; end; end", [0, 1, 3]),
    ],
)  # fmt: skip
def test_words(program, expected):
    assert parse(program).take(3) == parse(unparse(parse(program))).take(3) == expected


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("mod mod eq where mod = 7; eq = 4; end", 3),
        ("gt gt lt where gt = 2; lt = 1; end", True),
        ("#mod @.mod 3 + 1 fby.mod mod where dimension mod; end", 4),
        ("#.index + 1 where dimension index : {5 to 9}; end", 6),
        ("#.d == index where dimension d : {index, inf}; end", True),
        ("abs(2) + state + on where abs(x) = 10; state = 1; on = 2; state; state + 1; end", 13),
        ("rule(claim) where rule(minutes) = minutes; claim = 5; rule(1); clock = 1; end", 5),
    ],
)
def test_new_words_are_still_names(program, expected):
    assert parse(program).eval() == expected


def test_inputs():
    assert parse("x + n * y", {"x": [1, 2], "n": 10, "y": TIME.tag}).take(5) == [1, 12]
    with pytest.raises(LucidError, match="defines it itself"):
        parse("x where x = 1; end", {"x": 2})
    with pytest.raises(LucidError, match="does not use it"):
        parse("1", {"x": 2})


def test_a_bare_fby_beside_one_dimension_is_doubted():
    with pytest.warns(SlipWarning, match=r"column 35: fby moves along time, not along d") as seen:
        assert parse("N @.d 2 where dimension d; N = 42 fby N + 1; end").eval() == 42
    assert seen[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        parse("N where dimension d; N = 1 fby.time N; end")
        parse("N where dimension d, e; N = 1 fby N; end")
        parse(unparse(Dimension("d").tag.fby(TIME.tag)))


def test_a_context_implies_its_dimension_unless_that_may_be_a_slip():
    assert parse('#.city @ [city:Ottawa] where x = [city:"Québec"]; end').eval() == "Ottawa"
    assert parse("n @ [d:2] where n = 1 fby.d n * 2; end").eval() == 4
    for slip in ("1 @ [tme:1]", "#.d @ [e:1] where dimension d; end"):
        with pytest.raises(ParseError, match="is not defined"):
            parse(slip)
