"""The pytest plugin: a failed `assert` on a verdict gets a section that explains the verdict."""

import traceback
from collections.abc import Generator, Mapping

import pytest

from pylucid.forensic import Verdict
from pylucid.testing.assertions import reasons


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    call: pytest.CallInfo[None],
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed and call.excinfo and call.excinfo.errisinstance(AssertionError):
        *_, (frame, _) = traceback.walk_tb(call.excinfo.tb)
        for verdict in _verdicts(frame.f_locals):
            report.sections.append(("pylucid verdict", reasons(verdict)))
    return report


def _verdicts(variables: Mapping[str, object]) -> list[Verdict]:
    """Those that the assert itself computed or, if it computed none, those that the test holds."""
    if variables.get("__tracebackhide__"):
        return []  # an assertion function, which gives its own reasons
    verdicts = {name: value for name, value in variables.items() if isinstance(value, Verdict)}
    # pytest keeps the parts of a failed assert under names that Python code cannot spell.
    computed = [verdict for name, verdict in verdicts.items() if not name.isidentifier()]
    return list(dict.fromkeys(computed or verdicts.values()))
