import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from pylucid import TIME, Dimension, Graph, LucidError, ParseError, from_graph, parse, to_graph
from pylucid.errors import LimitError, MissingExtraError
from pylucid.syntax import drawing

needs_graphviz = pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")

NATURALS = parse("N @.d 2 where dimension d; N = 42 fby.d (N + 1); end")
SCOPES = parse("f(3) where f(x) = (x + #.k) @.k 1 where dimension k; end; end")


def edited(x, old, new):
    dot = to_graph(x).dot
    assert dot.count(old) == 1
    return dot.replace(old, new)


def drawn_text(graph):
    texts = ElementTree.fromstring(graph.svg()).iter("{http://www.w3.org/2000/svg}text")
    return [text.text for text in texts]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('label="42"', 'label="10"', 12),
        ('label="42"', "label=10", 12),
        ('label="+"', 'label="-"', 40),
        ('label="+"', 'label="_ * 2 + _"', 171),
        ('label="N"', 'label="count"', 44),
        ('label="@.d"', 'label="*"', 84),
        ('label="42"', 'label="\\"a\\" == \\"a\\""', 3),
    ],
)
def test_an_edit_changes_the_values(old, new, expected):
    assert from_graph(edited(NATURALS, old, new)).eval() == expected


def test_a_constant_that_is_used_twice_is_edited_once():
    one = parse("1")
    assert from_graph(to_graph(one - one).dot.replace('"1", style', '"5", style', 1)).eval() == 4


def test_a_graph_written_by_hand():
    powers = from_graph("""
        /* 1, 2, 4, ... */
        DiGraph powers {
          node [color=gray]; rankdir=LR
          start [label=fby]; double [label="_ * " + "2"]
          { rank=same; 1; result }
          subgraph loop { edge [label=2]; double:e -> start }
          1 -> start [label=1]
          start -> p -> result; p -> double
        }
    """)
    assert powers.take(4) == [1, 2, 4, 8]


def test_a_cycle_needs_no_variable():
    dot = 'digraph { a [label="0 fby _ + 1"]; a -> a -> result }'
    assert from_graph(dot).take(3) == [0, 1, 2]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("a -> ", "expected a name"),
        ("a -- result", "write ->"),
        ("a [label=<b>]", "HTML label"),
        ("1", "needs one node labelled result, and has 0"),
        ("result", "a result takes 1 input, and has 0"),
        ('a [label="+"]; 1 -> a; 2 -> a; a -> result', "label the edges into it 1 to 2"),
        ('a [label="_ + _"]; 1 -> a -> result', "room for 2 inputs, and it has 1"),
        ('a [label="*"]; 1 -> a -> result', "node a: its label cannot be read with 1 input"),
        ('a [label="1; b = 2"]; a -> result', "node a: its label cannot be read"),
        ('a [label="1 /*"]; b [label="*/"]; a -> result', "never closed"),
        ('a [label="_ // 2"]; 7 -> a -> result', "division is div"),
        ('a [label="#.d"]; a -> result', "node a: the dimension d is not defined"),
        ("subgraph cluster { label=where; 1 -> r; r [label=result] } 1 -> result", "its scope"),
        ("subgraph cluster { label=box; 1 -> r; r [label=result] } 2 -> result", "neither"),
        ("frist [shape=box]; 1 -> frist -> result", "did you mean 'first'?"),
        ("lucid=2; 1 -> result", "only '1' is known"),
    ],
)
def test_refusals(body, cause):
    with pytest.raises(ParseError) as caught:
        from_graph(f"digraph {{ {body} }}")
    assert cause in caught.value.cause


def test_a_fault_in_a_label_is_shown_at_its_line():
    door = Dimension("door", ["shut", "open"])
    dot = edited(door.tag == "open", 'label="\\"open\\""', 'label="\\"opne\\""')
    with pytest.raises(ParseError, match="did you mean 'open'") as caught:
        from_graph(dot)
    assert 'label="=="' in dot.splitlines()[caught.value.line - 1]


def test_scopes_are_clusters():
    assert re.findall(r'graph \[label="(.*?)"', to_graph(SCOPES).dot) == ["f(x)", "where"]


@needs_graphviz
def test_text_is_drawn_as_it_is_written():
    text = '"<b>&amp; \\\\N \\" {a|b}"'
    assert text in drawn_text(to_graph(parse(text)))


@needs_graphviz
def test_a_laid_out_graph_reads_back():
    dot = to_graph(SCOPES).dot.encode()
    laid_out = subprocess.run(["dot", "-Tdot"], input=dot, capture_output=True, check=True).stdout
    assert from_graph(laid_out).eval() == 4


@needs_graphviz
def test_pictures(tmp_path):
    graph = to_graph(NATURALS)
    assert {"N", "fby.d", "42", "result"} <= set(drawn_text(graph))
    assert graph._repr_mimebundle_() == {"image/svg+xml": graph.svg()}
    graph.save(tmp_path / "n.PNG")
    assert (tmp_path / "n.PNG").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(LucidError, match="Graphviz failed"):
        Graph("digraph {").svg()


@needs_graphviz
def test_a_layout_that_takes_too_long(monkeypatch):
    monkeypatch.setattr(drawing, "LAYOUT_SECONDS", 0)
    with pytest.raises(LimitError, match="did not finish"):
        to_graph(NATURALS).svg()


def test_without_graphviz(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    graph = to_graph(TIME.tag + 1)
    assert "apt install graphviz" in graph._repr_mimebundle_()["text/plain"]
    with pytest.raises(MissingExtraError, match=r"graphviz\.org"):
        graph.save(tmp_path / "n.svg")
    graph.save(tmp_path / "n.dot")
    assert [path.name for path in tmp_path.iterdir()] == ["n.dot"]
    assert from_graph(tmp_path / "n.dot").take(2) == [1, 2]


def test_saving_where_it_cannot(tmp_path):
    for path, cause in [("n.txt", "must end in"), ("missing/n.dot", "cannot write")]:
        with pytest.raises(LucidError, match=cause):
            to_graph(NATURALS).save(tmp_path / path)


def test_a_graph_that_version_1_stored_still_opens(project):
    assert from_graph(project / "tests/syntax/stored/version-1.dot").eval() == 10
