"""pylucid gives the values that Isabelle proved in the Conformance theory."""

import re

import pytest

from oracles import conformance_programs
from oracles.conformance_generator import STREAM_OPERATORS, THEORY, cases
from oracles.conformance_terms import evaluate, parse, written
from pylucid.expressions.equations import EQUATIONS

TEXT = THEORY.read_text(encoding="ascii")
LEMMAS = {
    name: (" ".join(left.split()), " ".join(right.split()))
    for name, left, right in re.findall(r'^lemma (\w+):\s+"([^"=]+)=([^"]+)"', TEXT, re.M)
}


@pytest.mark.parametrize("name", LEMMAS)
def test_pylucid_gives_the_proved_value(name):
    term, proved = LEMMAS[name]
    assert written(evaluate(parse(term))) == proved


def test_every_lemma_is_read():
    assert len(LEMMAS) == len(re.findall(r"^lemma ", TEXT, re.M))


def test_the_lemmas_are_the_seeded_cases():
    assert {name: term for name, (term, _) in LEMMAS.items()} == dict(cases())


def test_every_derived_operator_has_cases():
    # `elements` is in every case, and `length` in every operator that runs backwards.
    covered = {*STREAM_OPERATORS, "elements", "length"}
    assert {name for name in EQUATIONS if not {name, f"l{name}"} & covered} == set()


def test_pylucid_gives_each_program_the_value_that_the_rules_do():
    assert conformance_programs.theory() == conformance_programs.PROGRAMS.read_text("ascii")
