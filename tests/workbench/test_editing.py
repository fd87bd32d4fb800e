import random

import pytest

from pylucid import LucidError, parse
from pylucid.workbench.editing import wiring
from pylucid.workbench.editing.flow import Flow
from pylucid.workbench.editing.splices import comments
from pylucid.workbench.editing.statements import restated

CASE = """claims @ es // head
where
  state door : {shut, open};
  event act : {push};
  rule on /* why */ act == push then [door:open]; // after
  observation sequence guard = initially(door == shut);
  evidential statement es = {guard};
  claim "Both" = guard;
end
"""

PROGRAM = """// sums
total * 2 // doubled
where
  n = 1 fby /* count */ n + 1;
  total = n fby total + next n; // so far
end
"""


def test_a_story_joins_the_evidence_and_leaves_it():
    added = restated(CASE, None, "observation sequence `the camera` = finally(door == open)")
    assert [story.name for story in parse(added).evidence] == ["guard", "the camera"]
    assert restated(added, 4, None) == CASE
    assert [s.name for s in parse(restated(restated(added, 6, None), 3, None)).evidence] == [
        "the camera"
    ]


@pytest.mark.parametrize("evidence", ["{}", "[]", "{ /* none yet */ }", "other", "[other]"])
def test_any_way_of_listing_the_evidence_takes_a_story(evidence):
    text = CASE.replace("{guard};", f"{evidence}; other = happened(act == push);")
    text = restated(text, None, "observation sequence new = $")
    assert parse(text).evidence[-1].name == "new"
    assert "new" not in restated(text, 6, None)


def test_a_new_name_is_used_everywhere():
    renamed = restated(CASE, 3, "observation sequence porter = initially(door == open)")
    assert renamed == CASE.replace("guard", "porter").replace("== shut", "== open")


def test_comments_outlive_their_statement():
    for new in (None, "rule then [door:shut]"):
        text = restated(CASE, 2, new)
        assert comments(text) == comments(CASE)
        assert len(parse(text).model.rules) == bool(new)


def test_a_form_gives_one_statement_and_no_more():
    with pytest.raises(LucidError, match="expected"):
        restated(CASE, None, "x = 1; y = 2")


def key(text, label, number=0):
    vertices = Flow(text).shown("")
    return [vertex.key for vertex in vertices if vertex.label == label][number]


@pytest.mark.parametrize(
    ("edit", "line", "values"),
    [
        (lambda t: wiring.relabelled(t, key(t, "_ * _"), "-"), "total - 2 //", [-1, 1, 4]),
        (lambda t: wiring.relabelled(t, key(t, "2"), "1 + 2"), "total * (1 + 2)", [3, 9, 18]),
        (lambda t: wiring.relabelled(t, key(t, "_ + _", 1), "*"), "total * next n;", [2, 4, 12]),
        (
            lambda t: wiring.relabelled(t, key(t, "_ + _", 1), "_ * _ - 1"),
            "total * next n - 1;",
            [2, 2, 4],
        ),
        (
            lambda t: wiring.relabelled(t, key(t, "n"), "k"),
            "total = k fby total + next k;",
            [2, 6, 12],
        ),
        (lambda t: wiring.deleted(t, key(t, "next _")), "total + n;", [2, 4, 8]),
        (lambda t: wiring.connected(t, key(t, "n"), key(t, "_ * _"), 1), "total * n", [1, 6, 18]),
        (
            lambda t: wiring.connected(t, key(t, "_ + _"), key(t, "_ * _"), 1),
            "n1 = n + 1;",
            [2, 9, 24],
        ),
        (lambda t: wiring.added(t, "fby"), "n1 = none fby none;", [2, 6, 12]),
    ],
)
def test_an_edit_of_the_graph_is_one_of_the_text(edit, line, values):
    text = edit(PROGRAM)
    assert line in text
    assert (parse(text).take(3), comments(text)) == (values, comments(PROGRAM))


def test_a_node_is_added_to_a_program_without_definitions():
    text = wiring.added("3 // three", "_ * 2")
    text = wiring.connected(text, key(text, "3"), key(text, "_ * _"), 0)
    assert parse(wiring.connected(text, key(text, "n1"), key(text, "result"), 0)).eval() == 6


def test_no_edit_loses_a_comment_or_breaks_the_grammar():
    chance, text, made = random.Random(3), PROGRAM, 0
    for _ in range(60):
        one, other = (vertex.key for vertex in chance.choices(Flow(text).vertices, k=2))
        label = chance.choice(["+", "fby", "-", "not", "7", "if _ then _ else _ fi", "<", "@"])
        edit, *arguments = chance.choice([
            (wiring.added, label), (wiring.relabelled, one, label), (wiring.deleted, one),
            (wiring.connected, one, other, 0), (wiring.connected, one, other, 1),
        ])  # fmt: skip
        try:
            text, made = edit(text, *arguments), made + 1
        except LucidError:
            continue
        assert Flow(text).vertices and sorted(comments(text)) == sorted(comments(PROGRAM))
    assert made > 30
