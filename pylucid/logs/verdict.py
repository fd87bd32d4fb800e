"""What testing a claim on a whole log finds."""

from collections.abc import Sequence
from dataclasses import dataclass

from pylucid.errors import LimitError, TotalConflictError, UnsupportedError
from pylucid.forensic import ObservationSequence, Status, Verdict
from pylucid.forensic.observations import Citation
from pylucid.forensic.status import Answered
from pylucid.logs.subject import Subject

_MEANINGS = {
    Status.NECESSARY: "It must be true of",
    Status.POSSIBLE: "It need not be true of any subject, and may be of",
    Status.REFUTED: "It cannot be true of any subject. It was tested on",
}


@dataclass(frozen=True, repr=False)
class LogVerdict(Answered):
    """The answer of `LogResult.test`: whether a claim holds of some subject.

    >>> from pylucid import check, happened
    >>> from pylucid.models import sshd
    >>> carol = check(sshd, "examples/logs/auth.log").select(user="carol")
    >>> verdict = carol.test(happened({sshd.event: "accepted"}))
    >>> verdict.must, [subject.key["pid"] for subject in verdict.subjects]
    (True, [2572])
    """

    claim: ObservationSequence
    status: Status
    subjects: Sequence[Subject]
    """Those that decide it: of which it must or may hold, or all of which it cannot."""
    assumptions: tuple[str, ...]
    reason: str | None
    """Why it is `unknown` or `inconsistent`."""

    def verdict(self) -> Verdict:
        """The verdict on the first subject that decides it, from which a certificate is made."""
        if self._decided is Status.REFUTED and len(self.subjects) != 1:
            raise UnsupportedError(
                f"a certificate speaks of one subject, and this rests on {len(self.subjects):,};"
                " certify subject.case().test(claim) for each of its subjects"
            )
        verdict = self.subjects[0].case().test(self.claim)
        if verdict.status is not self.status:
            raise UnsupportedError(
                f"it is {self.status} only because a subject lacks a selected field"
            )
        return verdict

    @property
    def citations(self) -> list[Citation]:
        """The lines of that subject."""
        return [line for subject in self.subjects[:1] for line in subject.citations]

    @property
    def _decided(self) -> Status:
        if self.status is Status.UNKNOWN:
            raise LimitError(str(self))
        if self.status is Status.INCONSISTENT:
            raise TotalConflictError(str(self))
        return self.status

    def __bool__(self) -> bool:
        return self.status is not Status.INCONSISTENT and self.may

    def __str__(self) -> str:
        """The verdict in plain sentences."""
        if self.reason:
            return f"Nothing is decided: {self.reason}"
        count = len(self.subjects)
        meaning = f"{_MEANINGS[self.status]} {count:,} subject{'s' * (count != 1)}."
        return f"{meaning} {NONE_IS_MISSING}" if self.status is Status.REFUTED else meaning

    def __repr__(self) -> str:
        return f"<LogVerdict on {self.claim.name or str(self.claim)!r}: {self.status}>"


NONE_IS_MISSING = "This assumes that no subject is missing whole from the log, or lies outside it."
