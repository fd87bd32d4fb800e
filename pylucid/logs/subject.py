"""What a check found of one subject."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple, Protocol

from pylucid.forensic import Case, ObservationSequence, Status, Verdict
from pylucid.forensic.observations import Citation
from pylucid.forensic.status import CheckedWord
from pylucid.logs.records import Record


class SubjectStatus(CheckedWord):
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


class Window(NamedTuple):
    """The earliest and the latest time that a missing record can have borne; None where open."""

    earliest: datetime | None
    latest: datetime | None
    stamps: tuple[str | None, str | None]
    """The same as text, which is all there is where no year is known."""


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
    window: Window | None = None
    """When it can have happened, if the model reads times. Else the two records say all."""


class _Dossier(Protocol):
    def case(self, witnesses: Sequence[ObservationSequence]) -> Case: ...
    def verdict(self) -> Verdict: ...


@dataclass(frozen=True, slots=True)
class Subject:
    """One connection, order or lease, with its records and what the model makes of them.

    >>> from pylucid import check
    >>> from pylucid.models import sshd
    >>> [gap] = check(sshd, "examples/logs/auth-missing-login.log").findings
    >>> gap.key["host"], str(gap.status), gap.records[-1].event
    ('gateway', 'gap', 'session_closed')
    """

    key: Mapping[str, Any]
    """Its name, field by field: text, an int where the field always is one, None where it lacks."""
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
    _dossier: _Dossier = field(repr=False, compare=False)

    def case(self, *witnesses: ObservationSequence) -> Case:
        """A case of its records, with their times, and of any other stories about it.

        It leaves open what may lie beyond the log's edges, and in a gap.

        >>> from pylucid import check, happened, never
        >>> from pylucid.models import sshd
        >>> [gap] = check(sshd, "examples/logs/auth-missing-login.log").findings
        >>> gap.case().test(happened({sshd.event: "accepted"})).must
        True
        >>> str(gap.case(never({sshd.event: "accepted"}, name="carol")).explain().status)
        'inconsistent'
        """
        return self._dossier.case(witnesses)

    def verdict(self) -> Verdict:
        """Its status as the verdict of a case, which can be certified.

        Of a gap, the claim that no record is missing is `refuted`. Of a contradiction, the records
        that clash are `inconsistent`. The records of any other subject are consistent.

        >>> from pylucid import check
        >>> from pylucid.models import sshd
        >>> check(sshd, "examples/logs/auth-missing-login.log").findings[0].verdict()
        <Verdict on 'no record is missing': refuted>
        """
        return self._dossier.verdict()

    @property
    def citations(self) -> list[Citation]:
        """The lines that its certificate quotes: those that clash, or else all."""
        return [record.citation for record in self.conflict or self.records]
