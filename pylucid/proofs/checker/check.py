"""What each status needs as proof, and whether a certificate has it: `check` in Certificate.thy."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from pylucid.proofs.checker.closure import check_closed
from pylucid.proofs.checker.contents import Certificate, CertificateError, Statement, Stories
from pylucid.proofs.checker.machine import Machine
from pylucid.proofs.checker.runs import History


class Need(NamedTuple):
    """Runs that explain `stories`, and do not explain `denied` if there are any such."""

    stories: Stories
    denied: Stories = ()


def needs(statement: Statement) -> tuple[list[Need], Need | None]:
    """The runs that must be shown, and those that a closed set must rule out."""
    evidence, claim = statement.evidence, statement.claim
    if statement.status == "inconsistent":
        return [], Need(evidence)
    if claim is None:
        if statement.status == "necessary":
            return [Need(evidence)], None
        raise CertificateError(f"the evidence alone cannot have the status {statement.status!r}")
    # Only the order of format 1 ties the cuts of one story to those of another.
    company = [story for story in evidence if story.is_ordered] if claim.is_ordered else []
    agreeing, disagreeing = Need((claim, *evidence)), Need(evidence, (claim, *company))
    match statement.status:
        case "necessary":
            return [agreeing], disagreeing
        case "possible":
            return [agreeing, disagreeing], None
        case "refuted":
            return [Need(evidence)], agreeing
    raise CertificateError(f"nothing can prove the status {statement.status!r}")


def check(certificate: Certificate) -> None:
    """Raise `CertificateError` unless the proof proves the statement."""
    statement, runs = certificate.statement, certificate.runs
    shown, ruled_out = needs(statement)
    if len(runs) != len(shown):
        raise CertificateError(
            f"the status {statement.status} needs {len(shown)} run{'s' * (len(shown) != 1)}, but"
            f" the proof has {len(runs)}"
        )
    machine = Machine(statement)
    for number, (need, run) in enumerate(zip(shown, runs, strict=True), 1):
        with _about(f"run {number}"):
            history = History(machine, run)
            history.check(need.stories)
            if need.denied and history.replays(need.denied):
                raise CertificateError("it was to fail the claim, but explains it")
    with _about("the closed set"):
        if ruled_out is not None:
            check_closed(machine, *ruled_out, certificate.closed)
        elif certificate.closed:
            raise CertificateError(f"the status {statement.status} has no use for one")


@contextmanager
def _about(part: str) -> Iterator[None]:
    try:
        yield
    except CertificateError as error:
        raise CertificateError(f"{part} fails: {error}") from None
