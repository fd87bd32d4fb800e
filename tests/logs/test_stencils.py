"""Matching by stencils gives what matching each message does."""

import os
import random

import polars as pl
import pytest

from pylucid.logs.reading import stencils
from pylucid.logs.reading.patterns import Patterns

PIECES = [
    *(".*", ".*?", r"\S+", r"\d+", "[0-9]{1,2}", "[0-9a]*", "[^1]", "[1-2]", "[02]", r"\b", " "),
    *("a1", "a10", "b2", "b[13]", "a?2", "b1+", "1", "(?:a|b)2", r"\.1", "(?i:A1)", "é2", r"\x31"),
]
WORDS = ["a", "b", " ", ".", "é", "#", "#", "#", "##"]


def pattern(chance):
    pieces = chance.choices(PIECES, k=chance.randint(1, 3))
    return "(?P<x>.*?){}(?P<y>{})(?P<z>.+)?".format("".join(pieces[1:]), pieces[0])


def message(chance, form):
    return "".join(chance.choice("01239") if c == "#" else c for c in form)


@pytest.mark.parametrize("seed", range(int(os.environ.get("PYLUCID_EFFORT", "1"))))
def test_against_matching_each(seed, monkeypatch):
    monkeypatch.setattr(stencils, "FEWEST", 1)
    chance = random.Random(seed)
    for _ in range(30):
        patterns = [(chance.choice([0, 1, 2, None]), pattern(chance)) for _ in range(2)]
        quick, slow = stencils.Stencils(patterns, True), Patterns(patterns, True)
        forms = ["".join(chance.choices(WORDS, k=chance.randint(0, 5))) for _ in range(25)]
        for _ in range(2):
            said = [message(chance, chance.choice(forms)) for _ in range(150)]
            messages = pl.Series([None, *said] * 5)
            found, expected = quick.meanings(messages), slow.meanings(messages)
            assert found.select(expected.columns).equals(expected), patterns


def test_the_patterns_see_one_message_for_all_that_differ_in_digits_alone(monkeypatch):
    seen, meanings = [], Patterns.meanings
    monkeypatch.setattr(Patterns, "meanings", lambda *a: seen.extend(a[1]) or meanings(*a))
    messages = pl.Series([f"port {port} ssh2" for port in range(10_000, 16_000)])
    found = stencils.Stencils([(0, r"port (?P<port>\d+) ssh2")], False).meanings(messages)
    assert (seen, found["port"][-1]) == (["port 00000 ssh2"], "15999")
