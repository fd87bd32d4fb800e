"""Contexts as values, and the Lucx calculus on them."""

import copy
import pickle
import subprocess
import sys

import pytest

from pylucid import Context, ContextSet, Dimension
from pylucid.errors import LimitError, LucidTypeError, LucidValueError, TagError

d, e, f, g, h = [Dimension(name) for name in "defgh"]


def c(**tags):
    return Context({Dimension(name): tag for name, tag in tags.items()})


def s(*contexts):
    return ContextSet(contexts)


@pytest.mark.parametrize(
    ("result", "expected"),
    [
        (c(d=1, e=2) | c(f=3), c(d=1, e=2, f=3)),
        (c(d=1, e=2) | c(d=3, f=4), s(c(d=1, e=2, f=4), c(d=3, e=2, f=4))),
        (s(c(d=1), c(d=2)) | s(c(e=5)), s(c(d=1, e=5), c(d=2, e=5))),
        (s(c(d=1), c(d=2)) | s(c(d=2), c(d=3)), s(c(d=1), c(d=2), c(d=3))),
        (c(d=1, e=2) & c(d=1), c(d=1)),
        (c(d=1, e=2) & c(g=4), c()),
        (s(c(d=1, e=2, f=3), c(g=4, h=5)) & s(c(g=4, h=5), c(e=2)), s(c(e=2), c(g=4, h=5))),
        (c(d=1, e=2) - c(d=1, f=3), c(e=2)),
        (
            s(c(d=1, e=2, f=3), c(g=4, h=5)) - s(c(g=4, h=5), c(e=2)),
            s(c(d=1, e=2, f=3), c(d=1, f=3), c(g=4, h=5)),
        ),
        (c(d=1, e=2, f=3).override(c(e=3, g=4)), c(d=1, e=3, f=3, g=4)),
        (s(c(d=1), c(e=1)).override({d: 2}), s(c(d=2), c(d=2, e=1))),
        (s(c(d=1, e=2, f=3), c(g=4, h=5), c(f=4)).project(e, h), s(c(e=2), c(h=5))),
        (s(c(d=1, e=2, f=3), c(g=4, h=5), c(e=3)).hide(d, e), s(c(f=3), c(g=4, h=5))),
        (
            c(e=3, d=1).range(c(e=1, d=3, f=4)),
            s(*(c(d=i, e=j, f=4) for i in (1, 2, 3) for j in (1, 2, 3))),
        ),
        (
            c(e=3, d=1).range(c(e=1, d=3, f=4), directed=True),
            s(c(d=1, f=4), c(d=2, f=4), c(d=3, f=4)),
        ),
        ({d: 1} | c(d=2), s(c(d=1), c(d=2))),
        ({d: 1, e: 2} - c(d=1), c(e=2)),
        ({d: 1, e: 2} & s(c(d=1), c(f=1)), s(c(d=1))),
    ],
)
def test_the_calculus(result, expected):
    assert (type(result), result) == (type(expected), expected)


def test_sub_context_and_inclusion():
    assert c(d=1) <= c(d=1) < c(d=1, e=2) >= {e: 2}
    assert not c(d=1) <= c(d=2, e=2)
    assert s(c(d=1)) < s(c(d=1), c(d=2)) >= c(d=2)
    assert not s(c(d=1)) <= s(c(d=1, e=2))


def test_a_context_is_a_dict_that_never_changes():
    context = alias = c(d=1, e=2)
    assert {context: "found"}[c(e=2, d=1)] == "found"
    assert context == {d: 1, e: 2}
    alias |= {f: 3}
    assert f not in context
    for change in (lambda: context.update({d: 2}), lambda: context.pop(d), context.clear):
        with pytest.raises(LucidTypeError, match="never changes"):
            change()


def test_pickles_keep_their_meaning_in_another_process():
    door = Dimension("door", ["shut", "open"])
    room = Dimension("room", inner=[door])
    values = [door, room.door, Context({room: {door: "open"}, d: 1}), s(c(d=1), c(e=2))]
    echo = "import pickle, sys; pickle.dump(pickle.load(sys.stdin.buffer), sys.stdout.buffer)"
    echoed = subprocess.check_output([sys.executable, "-c", echo], input=pickle.dumps(values))
    assert set(pickle.loads(echoed)) == set(copy.deepcopy(values)) == set(values)


def test_dimensions_declared_alike_are_one():
    assert Dimension("bit", [0, 1]) is Dimension("bit", (0, 1))
    assert Dimension("bit", [0, 1]) is not Dimension("bit", [False, True])
    assert d.fresh() is not d


@pytest.mark.parametrize(
    ("mistake", "error", "message"),
    [
        (lambda: Dimension("x", []), LucidValueError, "at least one tag"),
        (lambda: Dimension("x", "ab"), LucidTypeError, "list or a range"),
        (lambda: Dimension("x", [1, 1]), LucidValueError, "twice"),
        (lambda: Dimension("x", [None]), LucidValueError, "cannot be a tag"),
        (lambda: Dimension("x", order="periodic"), LucidValueError, "needs a list of tags"),
        (lambda: Dimension("x", [1], order="round"), LucidValueError, "order is one of"),
        (lambda: Context({"d": 1}), LucidTypeError, "Dimension objects"),
        (lambda: Context({d: 1.5}), TagError, "the integers"),
        (lambda: Context({Dimension("x", range(9)): 12}), TagError, "did you mean 8"),
        (lambda: ContextSet({d: 1}), LucidTypeError, "list of contexts"),
        (lambda: c(d=0).range({d: 10**12}), LimitError, "at most"),
        (lambda: c(d=0).range({d: 10**30}), LimitError, "at most"),
    ],
)
def test_mistakes(mistake, error, message):
    with pytest.raises(error, match=message):
        mistake()
