"""Assertions on a claim's status. Each gives the verdict back, and fails on `unknown`."""

from typing import TypeVar

from pylucid.forensic import Case, ObservationSequence, Status, Verdict
from pylucid.forensic.verdict import title

E = TypeVar("E")


def assert_necessary(case: Case[E], claim: ObservationSequence) -> Verdict[E]:
    """The claim must be true.

    >>> from pylucid import Dimension, Model, finally_, happened
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> case = Case(Model([lamp], act, {lamp: ~lamp.tag}), [finally_(lamp.tag)])
    >>> assert_necessary(case, happened(lamp.tag, name="it was on"))
    <Verdict on 'it was on': necessary>
    """
    __tracebackhide__ = True
    return _expect(Status.NECESSARY, case.test(claim))


def assert_possible(case: Case[E], claim: ObservationSequence) -> Verdict[E]:
    """The claim may be true and may be false. `assert case.test(claim)` allows necessary too.

    >>> from pylucid import Dimension, Model, finally_, happened
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> case = Case(Model([lamp], act, {lamp: ~lamp.tag}), [finally_(lamp.tag)])
    >>> assert_possible(case, happened(~lamp.tag, name="it was off"))
    <Verdict on 'it was off': possible>
    """
    __tracebackhide__ = True
    return _expect(Status.POSSIBLE, case.test(claim))


def assert_refuted(case: Case[E], claim: ObservationSequence) -> Verdict[E]:
    """The claim cannot be true, and the evidence by itself can.

    >>> from pylucid import Dimension, Model, finally_, never
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> case = Case(Model([lamp], act, {lamp: ~lamp.tag}), [finally_(lamp.tag)])
    >>> assert_refuted(case, never(lamp.tag, name="it was never on"))
    <Verdict on 'it was never on': refuted>
    """
    __tracebackhide__ = True
    return _expect(Status.REFUTED, case.test(claim))


def _expect(status: Status, verdict: Verdict[E]) -> Verdict[E]:
    __tracebackhide__ = True
    if verdict.status is not status:
        raise AssertionError(
            f"{title(verdict)!r} is {verdict.status}, not {status}\n\n{reasons(verdict)}"
        )
    return verdict


def reasons(verdict: Verdict) -> str:
    """The verdict with its histories as tables, or with the stories that conflict in full."""
    from pylucid.reports.case_sentences import about_basis, about_claim
    from pylucid.reports.case_text import verdict_text
    from pylucid.reports.findings import Depth, claim_findings
    from pylucid.reports.terminal import rendered

    findings = claim_findings(verdict, Depth.REPORT)
    stories = findings.conflict or ([] if verdict.claim is None else [verdict.claim])
    remarks = [*about_claim(findings), *about_basis(verdict.case)]
    return rendered(verdict_text(findings, stories, remarks), styled=False)
