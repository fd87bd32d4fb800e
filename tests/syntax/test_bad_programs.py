import codecs
import pickle
import random
import re

import pytest

from pylucid import LucidError, ParseError, from_graph, parse, to_graph
from pylucid.syntax.grammar import MAX_NESTING
from pylucid.syntax.source import MAX_SIZE

PROGRAM = r"""#LUCX
(merge[d](n, 2 * n) @ [d:3, city:Ottawa] \override [e:1], <1, "é">.d, #.place.city) // values
where
  dimension d, e;
  dimension city : unordered finite {Ottawa, "Québec"};
  dimension place : [city];
  dimension day : periodic {1 to 7 step 2};
  observation o = ([city:Ottawa] => "there", 1, INF+, 0.5, ("Jun 3 2013", "2013-06-04T10:00"));
  observation sequence os = ({$, o, \0("a"), e == 1}, 0.9);
  evidential statement es = {os, o fby o} \union {{$}};
  n = 1 fby.d n + \abs(-1.5e0) /* step */;
  merge[a](x, y) = if x <= y then x elseif not iseod y then y else none fi
  where
    dimension k;
    _1 = ({[k:0]} \projection {k}, \fraction(1, 3), [1, 2][0]) wvr.k `x` \in {1, 2};
  end;
end
"""


def refusal(text):
    with pytest.raises(ParseError) as caught:
        parse(text)
    return caught.value


def test_an_error_shows_the_line_with_a_caret(tmp_path):
    path = tmp_path / "n.ipl"
    path.write_text("N where\n\tN = 42 fby ;\nend\n")
    assert str(refusal(path)) == (
        f"{path}, line 2, column 13: expected an expression, but found ';'\n"
        "    N = 42 fby ;\n"
        "               ^"
    )


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("§", "expected an expression, but the text ends"),
        ("(1 + 2§", "the '(' in line 1 is still open"),
        ("if 1 then 2 §fi", "expected an operator, 'elseif', 'else'"),
        ("x where x = 1 §end", "';', but found 'end'"),
        ("x §= 1", "compare with =="),
        ("1 < 2 §< 3", "join two comparisons"),
        ("#.§first", "expected a name"),
        ("§totl where total = 1; end", "did you mean 'total'?"),
        ("#.§d", "declare it with 'dimension d;'"),
        ("#.§d where d = 1; end", "d is not a dimension"),
        ("§y where x = y where y = 1; end; end", "y is not defined here"),
        ("1 where unused = §y; end", "y is not defined"),
        ("1 where unused(x) = §y; end", "y is not defined"),
        ("x where x = 1; §x = 2; end", "x is defined twice"),
        ("1 where f(x, §x) = 1; end", "x is defined twice"),
        ("1 where §s[0] = 1; end", "the left side of ="),
        ("§f(1, 2) where f(x) = x; end", "f takes 1 argument, and got 2"),
        ("§f(1) where f[d](x) = x; end", "f takes 1 dimension, and got 0"),
        ("§f where f(x) = x; end", "f is a function"),
        ("§x(1) where x = 1; end", "x is not a function"),
        ("[time:1, §time:2]", "two tags"),
        ("1 @ 1 §+ 1 @ 2", "reads two ways"),
        ('#.d §== "opne" where dimension d : {open, shut}; end', "did you mean 'open'?"),
        ('1 @ [d:§"opne"] where dimension d : {open, shut}; end', "did you mean 'open'?"),
        ("1 @.d §x where dimension d : {1 to 3}; x = 4; end", "4 is not a tag of d"),
        ('f[time]() where f[k]() = #.k §== "a"; end', "'a' is not a tag of k"),
        ("§next.d 1 where dimension d : unordered {1}; end", "unordered"),
        ("1 where dimension §d : {1, 1}; end", "lists the tag 1 twice"),
        ("1 where dimension §d : [d]; end", "refer to itself"),
        ("1 where dimension d : §orderd {1}; end", "did you mean 'ordered'?"),
        ("1 where dimension d : §finite infinite {1}; end", "both finite and infinite"),
        ("1 where dimension d : {§INF- to 1}; end", "must be a first value"),
        ("<1 §till 3>", "'to'"),
        ("<§3 to 1>", "span is empty"),
        ("<1, §#.time>", "expected a constant"),
        ("[] §\\unoin []", "did you mean '\\union'?"),
        ("§\\fraction(1, 0)", "Fraction(1, 0)"),
        ("§cases/n.ipl", "give Path('cases/n.ipl')"),
        ("§010", "octal"),
        ("§" + "9" * 5000, "too many digits"),
        ('"C:§\\Users"', "not an escape"),
        ('§"open', "never closed"),
        ("1 §/* open", "never closed"),
        ("§\u201copen\u201d", "typographic"),
        ("1 §\u200b", "zero width space"),
        ("§$", "only in the declaration of evidence"),
        ("1\n§#JAVA\nint f() { return 1; }", "embeds Java"),
        ('§embed("Foo.class", "foo")', "calls Java"),
        ('§\\method("", "format")', "not a built-in function"),
        ('§\\field("", "__class__")', "not a built-in function"),
        ('"".§__class__', "dimension __class__ is not defined"),
        ('§__import__("os")', "function __import__ is not defined"),
        ('§\\ndarray([1], "(9999,9999)f8")', "an array cannot hold"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals_give_line_column_and_cause(marked, cause):
    error = refusal(marked.replace("§", ""))
    before = marked.partition("§")[0].split("\n")
    assert cause in error.cause
    assert (error.line, error.column) == (len(before), len(before[-1]) + 1)


def test_an_error_is_short_harmless_to_a_terminal_and_survives_pickling():
    error = refusal("1 + " * 500 + '"\x1b[2J" \x1b[31m' + " + 1" * 500)
    assert "\x1b" not in str(error)
    assert len(str(error)) < 400
    copy = pickle.loads(pickle.dumps(error))
    assert (str(copy), copy.column) == (str(error), error.column)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
    ],
)
def test_every_way_to_save_a_file_reads_alike(mark, encoding, newline):
    expected = (5.5, 1, "Ottawa")
    for read, text in [(parse, PROGRAM), (from_graph, to_graph(parse(PROGRAM)).dot)]:
        assert read(mark + text.replace("\n", newline).encode(encoding)).eval() == expected


def test_a_code_page_is_refused_and_not_guessed():
    error = refusal('1 +\n"Québec"'.encode("cp1252"))
    assert (error.line, error.column) == (2, 4)
    assert "save it as UTF-8" in error.cause


def test_what_is_not_a_text(tmp_path):
    for given in (tmp_path / "missing.ipl", tmp_path, 42):
        with pytest.raises(LucidError, match=r"cannot read|expected text"):
            parse(given)


def test_limits():
    assert "longer than the limit" in refusal(" " * MAX_SIZE + "1").cause
    assert parse("(" * MAX_NESTING + "1" + ")" * MAX_NESTING).eval() == 1
    for opening in ("(", "[", "if ", "x where x = "):
        assert "deeper than the limit" in refusal(opening * 100_000).cause
    with pytest.raises(ParseError, match="deeper than the limit"):
        from_graph("digraph " + "{" * 100_000)


def test_names_cannot_build_a_constant_larger_than_the_text():
    doubling = "".join(f"_{i} = (_{i + 1}, _{i + 1}); " for i in range(80))
    error = refusal(f"1 where dimension d : {{_0}}; {doubling} _80 = 1; end")
    assert "expected a constant" in error.cause


def mutations(text, seed, count):
    """The text with a few of its tokens dropped, repeated, swapped or replaced."""
    chance = random.Random(seed)
    words = re.findall(r'\w+|"[^"\n]*"|\s+|.', text)
    places = [i for i, word in enumerate(words) if word.strip()]
    spare = [words[i] for i in places] + ["\0", "\ud800", "INF+", "eod", "()", "[]", "{}", "NaN"]
    for _ in range(count):
        changed = list(words)
        for i in chance.sample(places, chance.choice([1, 1, 2, 4])):
            alike = [word for word in spare if word[0].isalnum() == words[i][0].isalnum()]
            changed[i] = chance.choice(["", words[i] * 2, *chance.choices(alike, k=4)])
        yield "".join(changed)


@pytest.mark.parametrize("read", [parse, from_graph])
def test_the_parsers_raise_nothing_but_their_own_error(read):
    text = PROGRAM if read is parse else to_graph(parse(PROGRAM)).dot
    outcomes = set()
    for changed in mutations(text, seed=7, count=250 if read is parse else 60):
        try:
            read(changed)
            outcomes.add("read")
        except ParseError as error:
            assert error.line >= 1 and error.column >= 1 and error.cause
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
    chance = random.Random(7)
    for _ in range(200):
        with pytest.raises(ParseError):
            read(chance.randbytes(40))


@pytest.mark.parametrize("bounds", ["2 min to 5 minutes", "-2m to 5m", "0 minutes to 1 hr"])
def test_a_short_unit_is_named_as_the_fault(bounds):
    with pytest.raises(ParseError, match="spell a unit out"):
        parse(f"1 where clock c ahead {bounds}; end")


def test_a_dimension_among_the_plain_parameters_is_shown_its_place():
    with pytest.raises(ParseError, match=r"as in f\[d\]\(x\)"):
        parse("pair(1, 2, e) where dimension e; pair(a, b, d) = a fby.d b; end")
