"""Every answer of the printer and blackmail cases."""

import os
import subprocess
import sys

import blackmail
import printer
import pytest

from pylucid import ANY, Case, Model, Observation, ObservationSequence, exactly

entry1, entry2, act = printer.entry1, printer.entry2, printer.act


def printer_as_function(at):
    entries = {entry: at[entry] for entry in (entry1, entry2)}
    if at[act] == "take":
        return next(({e: f"{job}_deleted"} for e, job in entries.items() if job in ("A", "B")), {})
    user = at[act][-1]
    free = [entry for entry, job in entries.items() if job not in ("A", "B")]
    return {free[0]: user} if free and user not in entries.values() else {}


@pytest.fixture(params=["equations", "function"])
def case(request):
    if request.param == "equations":
        return printer.case
    return Case(Model([entry1, entry2], act, printer_as_function), printer.case.evidence)


def test_printer_statuses(case):
    statuses = [case.test(claim).status for claim in printer.claims]
    assert statuses == ["refuted", "necessary", "possible", "possible"]
    assert case.test(printer.denial).conflict == (*case.evidence, printer.denial)
    assert len(case.test(printer.two_jobs).witness.events) == 7
    assert len(case.test(printer.bob_began).witness.events) == 8


def test_printer_explanations(case):
    verdict = case.explain()
    assert " ".join(next(iter(verdict.explanations)).events) == "add_A add_B take take add_B take"
    assert [verdict.count(events=n) for n in range(5, 11)] == [0, 1, 8, 42, 181, 697]
    assert verdict.count() == float("inf")


def test_printer_steps_to_the_final_state(case):
    steps = case.model.psi_inverse({entry1: "B_deleted", entry2: "B_deleted"})
    assert [tuple(step.values()) for step in steps] == [
        ("B", "B_deleted", "take"),
        ("B_deleted", "B", "take"),
        ("B_deleted", "B_deleted", "take"),
    ]


def test_the_denial_spelled_out_is_the_same_claim(case):
    denial = ObservationSequence([Observation(act.tag != "add_A", 0, float("inf"))])
    accusation = ObservationSequence([ANY, Observation({act: "add_A"}), ANY])
    assert (case.test(denial).status, case.test(accusation).status) == ("refuted", "necessary")


def test_blackmail():
    case, verdict = blackmail.case, blackmail.case.test(blackmail.framed)
    assert len(case.model.psi_inverse(verdict.witness.states[-1])) == 9
    assert [case.explain().count(events=n) for n in (2, 3, 4)] == [18, 288, 3636]
    assert (verdict.status, len(verdict.witness.events)) == ("possible", 3)


def test_blackmail_with_one_letter():
    case = Case(blackmail.cluster, [*blackmail.case.evidence, exactly(1, blackmail.letter)])
    assert [case.explain().count(events=n) for n in (2, 3, 4)] == [18, 252, 2826]
    assert case.precedes(blackmail.threat_written, blackmail.letter_received)
    assert not blackmail.case.precedes(blackmail.threat_written, blackmail.letter_received)


def test_results_do_not_depend_on_the_hash_seed(project):
    command = [sys.executable, "-m", "pylucid", "run", "--format=json", "examples/spoofing.py"]
    first, second = (
        subprocess.check_output(command, cwd=project, env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    )
    assert first == second
