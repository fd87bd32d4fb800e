"""Slips that would end in a wrong verdict: each is refused, or warned of where it may be meant."""

import warnings
from enum import Enum, auto
from math import inf
from typing import NamedTuple

import pytest

from pylucid import (
    ANY,
    Budget,
    Case,
    Dimension,
    LucidError,
    Model,
    Observation,
    ObservationSequence,
    SlipWarning,
    always,
    box,
    finally_,
    happened,
    if_,
    in_order,
    initially,
    lift,
    never,
    on,
    since,
    stream,
)


class Kind(Enum):
    COPY = auto()
    DELETE = auto()


class Act(NamedTuple):
    kind: Kind
    size: int


e = Dimension("e", [Act(kind, size) for kind in Kind for size in (1, 2)])
n, wide = Dimension("n", range(3)), Dimension("wide", range(2**40))
name = Dimension("name", ["ann", "bob"])
kind, copying = e.tag.field("kind"), e.tag.field("kind") == Kind.COPY
model = Model([n, name], e, [on(copying, then={n: e.tag.field("size")})])
case = Case(model, [initially({n: 0})])
run = model.run({n: 0, name: "ann"}, [Act(Kind.COPY, 2)])
door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])


def story(*observations):
    return ObservationSequence(observations)


def by_function(step):
    return Case(Model([door], act, step), [initially({door: "shut"})]).test(never({door: "open"}))


REFUSED = {
    r"never 'COPY'.*did you mean Kind\.COPY": lambda: case.test(never(kind == "COPY")),
    "never 'duplicate'": lambda: case.test(never(kind != "duplicate")),
    "never 1": lambda: case.test(never(kind.isin([Kind.COPY, 1]))),
    "never '2'": lambda: case.test(never(e.tag.field("size") + n.tag == "2")),
    "never name": lambda: case.test(never(kind == name.tag)),
    "never 'copy'": lambda: Model([n], e, [on(kind == "copy", then={n: 1})]),
    "never 'no'": lambda: case.test(never(lift(lambda k: k)(kind.prev()) == "no")),
    "the field kind is never 'copy'": lambda: box([e], kind == "copy"),
    "joins a dict and a condition": lambda: case.test(never({n: 0} & copying)),
    "did you mean 'refuted'": lambda: case.explain().status != "refutd",
    "did you mean 'necessary'": lambda: case.explain().status in ["NECESSARY"],
    r"compare its \.status": lambda: case.explain() != "refuted",
    "last step has no event": lambda: case.test(story(ANY, Observation(lambda at: at[e].kind))),
}
WARNED = {
    "never 3: its values are 1, 2": lambda: case.test(never(e.tag.field("size") == 3)),
    "never 'carol'": lambda: case.test(never(if_(n.tag > 0, "ann", "bob") == "carol")),
    "seems never to be '7'": lambda: Model([wide], e, [on(wide.tag + 1 == "7")]),
    "a status is never 'false'": lambda: case.explain().status == "false",
    r"never allows the event \[act:'push'\]": lambda: by_function(
        lambda at: (
            {door: "open"} if at[act] == "psuh" else {door: "shut"} if at[act] == "pull" else None
        )
    ),
    r"never changes anything on the event \[act:'push'\]": lambda: by_function(
        lambda at: {
            door: "open" if at[act] == "psuh" else "shut" if at[act] == "pull" else at[door]
        }
    ),
    "n is a number, used as a condition": lambda: case.test(happened(n.tag)),
    r"n \+ 1 is a number": lambda: case.test(always(n.tag + 1)),
    "size is a number": lambda: Model([n], e, [on(True, needs=e.tag.field("size"))]),
    "reads door, which is no dimension of the run": lambda: door.tag @ run,
    "of that name, has other tags": lambda: Dimension("n", range(9)).tag @ run,
    "ends with an event": lambda: Case(model, [story(ANY, Observation(copying))]),
    "last step has no event": lambda: case.test(story(Observation({e: e.first, n: 0}, 0, inf))),
    "name is never None": lambda: case.test(never(name.tag == None)),  # noqa: E711
    "put brackets round each": lambda: case.test(never(copying & n.tag == 1)),
    r"\(e\) is never true": lambda: case.test(never(lift(lambda a: a.kind == "COPY")(e.tag))),
    r"never true; is a tag misspelled": lambda: case.test(
        story(ANY, Observation(lambda at: at[name] == "bbo"))
    ),
    "lit is a dimension, which Python takes as true": lambda: on(
        copying, needs=not Dimension("lit", bool)
    ),
    "in an earlier step": lambda: case.test(in_order({n: 0}, copying, {n: 1})),
}


@pytest.mark.parametrize("message", REFUSED)
def test_refused(message):
    with pytest.raises(LucidError, match=message):
        REFUSED[message]()


@pytest.mark.parametrize(
    "use",
    [
        lambda elapsed: n.tag + elapsed,
        lambda elapsed: n.tag < elapsed,
        lambda elapsed: if_(copying, elapsed, 0),
        lambda elapsed: lift(abs)(elapsed),
        lambda elapsed: stream([elapsed]),
        lambda elapsed: elapsed @ run,
        lambda elapsed: on(copying, then={n: elapsed}),
        lambda elapsed: elapsed.total_seconds(),
    ],
)
def test_since_is_never_taken_for_a_constant(use):
    with pytest.raises(LucidError, match="can only be compared with a constant"):
        use(since(copying))


@pytest.mark.parametrize("message", WARNED)
def test_warned_at_the_users_line(message):
    with pytest.warns(SlipWarning, match=message) as caught:
        WARNED[message]()
    assert {warning.filename for warning in caught} == {__file__}


def test_what_is_right_passes_in_silence():
    with warnings.catch_warnings(action="error"):
        assert case.test(never(e.tag.field("size") == 2)).status == "possible"
        assert case.test(finally_(copying)).may
        assert case.test(story(ANY, Observation((e.tag == e.first) | (n.tag == 1)))).may
        assert case.test(story(ANY, Observation(copying), Observation(True))).may
        assert case.test(happened(lift(lambda tag: tag > 1)(n.tag))).may
        assert by_function(lambda at: {door: "open" if at[act] == "push" else "shut"}).may
        assert case.test(happened((copying & (n.tag == 1)) == (n.tag & 1 == 1))).may
        assert list(n.tag.next() @ run) == [2]


def test_must_may_and_cannot_say_what_they_read_as():
    claims = [initially({n: 0}), happened(copying), initially({n: 1})]
    assert [(v.must, v.may, v.cannot) for v in map(case.test, claims)] == [
        (True, True, False),
        (False, True, False),
        (False, False, True),
    ]


@pytest.mark.parametrize("word", ["must", "may", "cannot"])
def test_an_undecided_verdict_says_neither_yes_nor_no(word):
    clash = Case(model, [initially({n: 0}), initially({n: 1})])
    with pytest.raises(LucidError, match="inconsistent"):
        getattr(clash.test(happened(copying)), word)
    starved = Case(model, [], budget=Budget(states=1), engine="explicit")
    with pytest.raises(LucidError, match="unknown"):
        getattr(starved.test(happened(copying)), word)
