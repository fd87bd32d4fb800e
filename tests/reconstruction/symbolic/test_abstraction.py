"""On models of many alike dimensions, abstraction changes nothing but the time."""

import operator
import random
from functools import reduce

import pytest

from pylucid import (
    Case,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    before,
    exactly,
    finally_,
    happened,
    if_,
    initially,
    never,
)
from pylucid.reconstruction.symbolic import abstraction, race, search

pytest.importorskip("z3")


class Disk:
    """With `filled`, a write has one value for all its bytes."""

    def __init__(self, size, tags, *, filled=False):
        self.bytes = [Dimension(f"byte{i}", tags) for i in range(size)]
        self.length, self.count = (
            Dimension("length", range(size + 1)),
            Dimension("count", range(size + 1)),
        )
        self.data = [Dimension("fill" if filled else f"data{i}", tags) for i in range(size)]
        step = {self.length: self.count.tag}
        for i, byte in enumerate(self.bytes):
            step[byte] = if_(self.count.tag > i, self.data[i].tag, byte.tag)
        self.model = Model(
            [self.length, *self.bytes], [self.count, *dict.fromkeys(self.data)], step
        )

    def write(self, text):
        return {self.count: len(text)} | dict(zip(self.data, text, strict=False))

    def holding(self, text):
        return dict(zip(self.bytes, text, strict=False))


def random_verdict(seed):
    chance = random.Random(seed)
    disk = Disk(10, ["a", "b", "c"], filled=seed % 2)

    def text():
        return "".join(chance.choice("abc") * chance.randint(2, 5) for _ in range(3))[:10]

    first, second, found = text(), text(), chance.choice(["random", "written"])
    found = text() if found == "random" else second + first[len(second) :]
    same = reduce(operator.and_, [byte.tag == byte.tag.next() for byte in disk.bytes])
    stories = [
        initially(disk.holding("a" * 10)),
        happened(disk.write(first)),
        exactly(1, disk.write(second)),
        never(disk.count.tag > chance.randint(3, 9)),
        before(disk.write(second), disk.write(first)),
        never(disk.holding(first)),
        happened(same),
    ]
    claim, *evidence = chance.sample(stories, 3)
    final = finally_({disk.length: len(second)} | disk.holding(found))
    verdict = Case(disk.model, [final, *evidence], engine="symbolic").test(claim)
    runs = verdict.witness, verdict.counterexample
    return verdict.status, [None if run is None else len(run.steps) for run in runs]


@pytest.mark.parametrize("seed", range(12))
def test_verdicts_are_those_of_the_whole_machine(seed, monkeypatch):
    expected = random_verdict(seed)
    monkeypatch.setattr(abstraction, "WIDE", 4)
    monkeypatch.setattr(abstraction, "HIDDEN_SHARE", 0)
    assert random_verdict(seed) == expected


@pytest.fixture
def raced(monkeypatch):
    """How many variables each machine has that is unrolled."""
    sizes = []

    def spy(script, *rest):
        sizes.append(len(script.machine.variables))
        return race.Race(script, *rest)

    monkeypatch.setattr(search, "Race", spy)
    return sizes


@pytest.mark.parametrize("filled", [False, True])
def test_a_few_bytes_stand_for_all(filled, raced):
    disk = Disk(300, range(256), filled=filled)
    blank, found = [0] * 300, [7] * 111 + [9] * 122 + [0] * 67
    evidence = [initially(disk.holding(blank)), finally_(disk.holding(found))]
    case = Case(disk.model, evidence, engine="symbolic")
    assert case.test(happened(disk.count.tag >= 233)).status == "necessary"
    assert max(raced) < 40


def test_a_proof_that_takes_every_byte_takes_them_for_one_step(raced):
    disk = Disk(200, range(256))
    letter, threat = (random.Random(size).randbytes(size) for size in (60, 150))
    found = finally_({disk.length: 60} | disk.holding(letter + threat[60:]))
    case = Case(disk.model, [found, exactly(1, disk.write(letter))], engine="symbolic")
    assert case.test(before(disk.write(letter), disk.write(threat))).status == "refuted"
    assert max(raced) < 60


def test_a_long_story_over_hidden_dimensions_is_not_refuted(monkeypatch):
    monkeypatch.setattr(abstraction, "WIDE", 4)
    disk = Disk(20, ["a", "b"], filled=True)
    story = ObservationSequence([Observation({byte: "b"}) for byte in disk.bytes])
    case = Case(disk.model, [story], engine="symbolic")
    assert len(case.explain().witness.steps) == 20
