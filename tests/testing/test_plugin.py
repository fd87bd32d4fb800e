"""The plugin is found through its entry point, in a pytest of its own."""

import shutil

import pytest
from printer import accusation, bob_began, case, denial, printer

from pylucid import Budget, Case
from pylucid.testing import assert_necessary, assert_possible, assert_refuted

USERS_TESTS = """
from printer import *
from pylucid.testing import assert_necessary

def test_plain():
    unrelated = case.test(accusation)
    assert case.test(denial)

def test_held():
    verdict = case.test(bob_began)
    assert verdict.status == "refuted"

def test_function():
    assert_necessary(case, two_jobs)
"""


def test_failures_explain_themselves(pytester, project):
    shutil.copy(project / "examples/printer.py", pytester.path)
    result = pytester.runpytest_subprocess(pytester.makepyfile(USERS_TESTS))
    result.assert_outcomes(failed=3, passed=1)
    result.stdout.fnmatch_lines(
        [
            "*test_plain*",
            "*pylucid verdict*",
            "Alice never printed: refuted",
            '*entry1 == "empty" and entry2 == "empty"',
            "*These cannot all be true: manufacturer; examiner; Alice never printed.",
            "*test_held*",
            "Bob sent the first job: possible",
            "*test_function*",
            "E*'Alice sent two jobs' is possible, not necessary",
            "E*A shortest history in which it does not hold (6 events):",
            "E*5*B*B_deleted*take",
        ]
    )
    assert result.stdout.str().count("pylucid verdict") == 2


@pytest.mark.parametrize(
    ("check", "right"),
    [(assert_necessary, accusation), (assert_possible, bob_began), (assert_refuted, denial)],
)
def test_each_assertion_passes_on_its_own_status_alone(check, right):
    assert check(case, right).claim is right
    for wrong in {accusation, bob_began, denial} - {right}:
        with pytest.raises(AssertionError, match=wrong.name):
            check(case, wrong)
    with pytest.raises(AssertionError, match="is unknown"):
        check(Case(printer, case.evidence, engine="explicit", budget=Budget(states=2)), right)
