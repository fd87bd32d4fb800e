"""Matching by stencils, and the shortcut that rests on it, give what the long way does."""

import random
import re
from datetime import datetime, timedelta

import polars as pl
import pytest

from oracles.effort import EFFORT
from oracles.log_forms import text
from oracles.sample_logs import SAMPLE, entries
from pylucid.logs.plan import Plan
from pylucid.logs.reading import layout, stencils
from pylucid.logs.reading.layout import Layout
from pylucid.logs.reading.patterns import Patterns
from pylucid.logs.reading.reader import read
from pylucid.logs.reading.shortcut import Shortcut
from pylucid.models import sshd
from pylucid.sources.files import File
from pylucid.sources.options import Options
from pylucid.sources.schema import EVENT, FOREIGN, MESSAGE, UNREAD

PIECES = [
    *(".*", ".*?", r"\S+", r"\d+", "[0-9]{1,2}", "[0-9a]*", "a[^1]", "a[1-2]", "b[02]", r"\b", " "),
    *("a1", "a10", "b2", "b[13]", "a?2", "b1+", "ab1", "(?:a|b)2", r"\.1", "(?i:A)", "é2", r"\x31"),
]
WORDS = ["a", "b", " ", ".", "é", "#", "#", "#", "##", "x" * 109]
ODD_LINES = [
    lambda line: f"{line}  ",
    lambda line: f"{line}#012",
    lambda line: f"{line[:70]}>",
    lambda line: f"{line[:50]}\0{line}",
    lambda line: f"{line}\n",
    lambda line: line.replace("]: ", "]: \x1b[0m"),
    lambda line: line.replace("]: ", "]:  "),
    lambda line: line.replace("]: ", "]: message repeated 2 times: [ ") + "]",
    lambda line: line.replace(" sshd[", " cron["),
    lambda line: line.replace(" gateway ", " local3.info "),
    lambda line: line.replace("ssh2", "ssh1").replace("bob", "bób"),
]

each_seed = pytest.mark.parametrize("seed", range(EFFORT))


@pytest.fixture
def always(monkeypatch):
    monkeypatch.setattr(stencils, "FEWEST", 1)
    monkeypatch.setattr(layout, "FEWEST", 1)


def pattern(chance):
    pieces = chance.choices(PIECES, k=chance.randint(1, 3))
    return "(?P<x>.*?){}(?P<y>{})(?P<z>.+)?".format("".join(pieces[1:]), pieces[0])


def message(chance, form):
    return "".join(chance.choice("01239") if c == "#" else c for c in form)


def first_match(patterns, said):
    for event, source in patterns if said is not None else ():
        if found := re.fullmatch(source, said):
            return event, *(found.groups() if event is not None else [None] * 3)
    return (None,) * 4


@each_seed
def test_against_matching_each(seed, always):
    chance = random.Random(seed)
    for _ in range(12):
        patterns = [(chance.choice([0, 1, 2, None]), pattern(chance)) for _ in range(2)]
        quick = Layout((), (), None, None, None, None, (), tuple(patterns))
        forms = ["".join(chance.choices(WORDS, k=chance.randint(0, 5))) for _ in range(25)]
        said = [None, *(message(chance, chance.choice(forms)) for _ in range(150))] * 8
        found = quick.classify(pl.DataFrame({MESSAGE: said, FOREIGN: False}))
        found = found.select(pl.when(pl.col(EVENT).is_not_null()).then(pl.col(EVENT, *"xyz")))
        assert found.rows() == [first_match(patterns, one) for one in said], patterns


def test_patterns_that_are_too_large_together():
    patterns = [(event, rf"{event} (?P<word>\w{{1,60}})") for event in range(6)]
    assert Patterns(patterns, False).meanings(pl.Series(["4 x"])).rows() == [(4, "x")]


def test_lines_that_differ_in_digits_alone_are_matched_together():
    seen, patterns = [], [(0, r"port (?P<port>\d+) ssh2")]

    def match(lines):
        seen.extend(lines)
        return Patterns(patterns, False).meanings(lines)

    lines = text(f"port {port} ssh2" for port in range(10_000, 16_000))
    found = stencils.Stencils(match, [patterns[0][1]], ["port"]).matches(lines)
    assert (len(seen), found.cuts.field("port")[-1]) == (3, "15999")


@each_seed
@pytest.mark.parametrize("form", ["bsd", "iso"])
def test_the_shortcut_against_the_long_way(form, seed, always, monkeypatch):
    chance, time, lines = random.Random(seed), datetime(2023, 12, 31, 23, 30), []
    for entry in entries(SAMPLE) * 30:
        time += timedelta(seconds=chance.randrange(3))
        said = re.sub("[013-9]", lambda _: chance.choice("0156"), entry.message)
        line = getattr(entry._replace(time=time, message=said), form)
        lines.append(chance.choice(ODD_LINES)(line) if chance.random() < 0.03 else line)
    log, plan = File("log", text(lines)), Plan(sshd.log, timedelta(), ())
    taken, take = [], Shortcut.taken
    monkeypatch.setattr(Shortcut, "taken", lambda *a: taken.append(take(*a)) or taken[-1])
    quick = read(log, plan.layout, Options(), 0, None)
    assert len(taken[0][0]) > quick.source.records * 0.8
    monkeypatch.setattr(stencils, "FEWEST", len(lines) * 2)
    slow = read(log, plan.layout, Options(), 0, None)
    assert quick.source == slow.source
    is_told = pl.col(EVENT).is_not_null() | pl.col(UNREAD).is_not_null()
    assert quick.rows.filter(is_told).select(slow.rows.columns).equals(slow.rows.filter(is_told))
