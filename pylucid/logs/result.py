"""What a check found."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, Any

from pylucid.logs.model import LogModel
from pylucid.logs.records import Record, Source

if TYPE_CHECKING:
    import polars as pl

    from pylucid.forensic import Status
    from pylucid.logs.ledger import Ledger


class SubjectStatus(StrEnum):
    """How a subject's records stand to the model.

    >>> SubjectStatus.GAP == "gap"
    True
    """

    EXPLAINED = "explained"
    """They are a run of the model as they stand."""
    GAP = "gap"
    """They are one only if records are missing."""
    CONTRADICTION = "contradiction"
    """No added record helps."""


@dataclass(frozen=True, slots=True)
class Missing:
    """An event that the model needs and the log lacks. It is inferred, never seen.

    >>> from pylucid import check
    >>> from pylucid.models import sshd
    >>> [gap] = check(sshd, "examples/logs/auth-missing-login.log").findings
    >>> [(missing.event, missing.after.event, missing.before.event) for missing in gap.missing]
    [('accepted', 'failed', 'session_opened')]
    """

    event: Any
    after: Record | None
    """The subject's last record that is before it in every shortest explanation, if any is."""
    before: Record | None
    alternatives: tuple[Any, ...]
    """Other events that take its place in other explanations just as short."""


@dataclass(frozen=True, slots=True)
class Subject:
    """One connection, order or lease, with its records and what the model makes of them.

    >>> from pylucid import check
    >>> from pylucid.models import sshd
    >>> [gap] = check(sshd, "examples/logs/auth-missing-login.log").findings
    >>> gap.key["host"], str(gap.status), gap.records[-1].event
    ('gateway', 'gap', 'session_closed')
    """

    key: Mapping[str, str | int]
    """Its name, field by field. A field that is always a whole number is an int."""
    status: SubjectStatus
    records: tuple[Record, ...]
    missing: tuple[Missing, ...]
    """For a gap: the fewest events that make a run of the records."""
    conflict: tuple[Record, ...]
    """For a contradiction: records that cannot hold together, of which none can be dropped."""
    reasons: tuple[str, ...]
    """The rules that the records break as they stand."""
    assumptions: tuple[str, ...]
    """What had to be assumed of this subject, such as that it began before the log."""
    verdicts: Mapping[str, Status]
    """The status of each claim, by name."""


class LogResult:
    """The result of `check`. Its sequences build their members on demand.

    >>> from pylucid import check
    >>> from pylucid.models import sshd
    >>> result = check(sshd, "examples/logs/auth-missing-login.log")
    >>> result.counts["gap"], len(result.logins)
    (1, 3)
    >>> result.to_frame().filter(status="gap").select("host", "missing").rows()
    [('gateway', ['accepted'])]
    """

    def __init__(self, ledger: Ledger, assumptions: Sequence[str]) -> None:
        self._ledger = ledger
        self.model: LogModel = ledger.plan.model
        self.sources: tuple[Source, ...] = ledger.sources
        """Oldest first."""
        self.assumptions: tuple[str, ...] = (*self.model.assumes, *assumptions)
        """What the whole result rests on."""
        self.counts: Mapping[str, int] = ledger.counts()
        """How many subjects have each status."""

    @property
    def subjects(self) -> Sequence[Subject]:
        """All of them, in the order in which they first appear."""
        return self._ledger.all()

    @property
    def findings(self) -> Sequence[Subject]:
        """The subjects with a gap or a contradiction."""
        return self._ledger.findings()

    @cached_property
    def assumed(self) -> Sequence[Subject]:
        """The subjects that are explained only under an assumption of their own."""
        return self._ledger.assumed()

    @property
    def logins(self) -> Sequence[Record]:
        """The records of the model's `login` event."""
        return self._ledger.logins()

    @property
    def claims(self) -> Mapping[str, Mapping[Status, int]]:
        """For each claim, how many subjects give it each status."""
        return self._ledger.claim_counts()

    def to_frame(self) -> pl.DataFrame:
        """A row for each of `subjects`.

        Its columns are the subject's fields, `status`, the `source`, `line` and `time` of its first
        record, the number of its `records`, its `missing` events, and one for each claim.
        """
        return self._ledger.frame()

    def __repr__(self) -> str:
        counts = ", ".join(f"{count} {status}" for status, count in self.counts.items())
        return f"<LogResult of {self.model.name}: {counts}>"
