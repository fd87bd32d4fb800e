"""Each everyday claim, against what an examiner would say of a list of states and events."""

from functools import partial
from itertools import groupby, product, zip_longest

import pytest

from pylucid import (
    Case,
    Dimension,
    LucidError,
    Model,
    Observation,
    ObservationSequence,
    always,
    before,
    exactly,
    finally_,
    happened,
    if_,
    in_order,
    initially,
    never,
)

lit, press = Dimension("lit", [False, True]), Dimension("press", [0, 1, 2])
model = Model([lit], press, {lit: if_(press.tag == 2, lit.tag, press.tag == 1)})
on, hard = lit.tag, press.tag > 0


def spells(states):
    return sum(value for value, _ in groupby(states))


def pairs(states, events):
    return zip(states, events, strict=False)


def among(wanted, states, events):
    """Whether these come in order, where a state is "on" or "off" and comes before its event."""
    told = iter([x for s, e in zip_longest(states, events) for x in ("on" if s else "off", e)])
    return all(item in told for item in wanted)


def ordered(*wanted):
    stated = ({"on": on, "off": ~on}.get(item, {press: item}) for item in wanted)
    return in_order(*stated), partial(among, wanted)


MEANINGS = {
    "three events in order": ordered(1, 0, 1),
    "three states in order": ordered("on", "off", "on"),
    "a state and two events": ordered("off", 2, 1),
    "an event, a state and its event": ordered(1, "on", 0),
    "two events and a state": ordered(0, 2, "off"),
    "a state happened": (happened(on), lambda s, e: any(s)),
    "an event happened": (happened(hard), lambda s, e: any(e)),
    "the last step is no event": (happened(press.tag != 0), lambda s, e: any(e)),
    "nor is it a negated one": (happened(~hard), lambda s, e: 0 in e),
    "either happened": (happened(on | hard), lambda s, e: any(s) or any(e)),
    "both at once": (happened(on & hard), lambda s, e: any(a and b for a, b in pairs(s, e))),
    "a state never held": (never(on), lambda s, e: not any(s)),
    "no other event": (never(press.tag != 0), lambda s, e: not any(e)),
    "never a change": (never(on != on.prev()), lambda s, e: len(set(s)) == 1),
    "a state always held": (always(on), lambda s, e: all(s)),
    "every event": (always(hard), lambda s, e: all(e)),
    "every event, by arithmetic": (always(press.tag * 2 > 1), lambda s, e: all(e)),
    "the last state counts too": (always(~on & hard), lambda s, e: not any(s) and all(e)),
    "and with lazy logic": (always(hard.and_(~on)), lambda s, e: not any(s) and all(e)),
    "never dimmer": (always(on >= on.prev()), lambda s, e: s == sorted(s)),
    "each event as the next": (always(press.tag == press.tag.next()), lambda s, e: len(set(e)) < 2),
    "the first state": (initially(on), lambda s, e: s[0]),
    "the first event": (initially(press.tag != 0), lambda s, e: any(e[:1])),
    "the last state": (finally_(on), lambda s, e: s[-1]),
    "the last step": (finally_({lit: True, press: None}), lambda s, e: s[-1]),
    "the last event": (finally_({press: 1}), lambda s, e: e[-1:] == [1]),
    "no times": (exactly(0, hard), lambda s, e: not any(e)),
    "events count each": (exactly(2, press.tag != 0), lambda s, e: sum(map(bool, e)) == 2),
    "states count by spells": (exactly(1, on), lambda s, e: spells(s) == 1),
    "changes count each": (exactly(2, on != on.prev()), lambda s, e: len(list(groupby(s))) == 3),
    "two spells": (exactly(2, on), lambda s, e: spells(s) == 2),
    "event, then event": (
        before({press: 1}, {press: 0}),
        lambda s, e: 1 in e and 0 in e[e.index(1) :],
    ),
    "an event twice": (before(hard, hard), lambda s, e: sum(map(bool, e)) > 1),
    "state, then state": (before(on, ~on), lambda s, e: s != sorted(s)),
    "state, then its event": (
        before(on, {press: 0}),
        lambda s, e: any(s) and 0 in e[s.index(True) :],
    ),
    "event, then state": (before({press: 2}, on), lambda s, e: 2 in e and any(s[e.index(2) + 1 :])),
}


@pytest.mark.parametrize("name", MEANINGS)
def test_meaning(name):
    claim, meaning = MEANINGS[name]
    short = ObservationSequence([Observation(True, 1, 3)])
    runs = [
        model.run({lit: start}, events)
        for start in lit.tags
        for length in range(4)
        for events in product(press.tags, repeat=length)
    ]
    expected = {run for run in runs if meaning([at[lit] for at in run.states], list(run.events))}
    assert 0 < len(expected) < len(runs)
    assert set(Case(model, [short]).test(claim).explanations) == expected


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: happened(lambda at: at[lit]), r"states or events.*lift"),
        (lambda: exactly(-1, on), "from 0 to"),
        (lambda: exactly(on, 2), "whole number of times first"),
        (lambda: never("lit"), "a property is"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(LucidError, match=message):
        make()
