"""The answer to a question, and the case that gives it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from pylucid.errors import UnsupportedError
from pylucid.examination.asking.questions import Question
from pylucid.examination.exhibits import Exhibit, Period, pinned
from pylucid.examination.sessions import Session
from pylucid.forensic import Case, ObservationSequence, Status, Verdict, happened
from pylucid.forensic.observations import Citation
from pylucid.forensic.status import Answered
from pylucid.streams import Stream

if TYPE_CHECKING:
    from pylucid.examination.asking.presence import Stretch


@dataclass(frozen=True, eq=False, kw_only=True)
class Answer(Answered):
    """Whether a session that fits a question was open at some instant of its time.

    >>> from pylucid import examine
    >>> answer = examine("examples/logs/auth.log").ask(user="carol")
    >>> answer.must, [session.user for session in answer.sessions]
    (True, ['carol'])
    """

    question: Question
    status: Status
    """`necessary`, `possible` or `refuted`."""
    reason: str
    sessions: Sequence[Session] = field(repr=False)
    """Those that must have been open then; or if none must, those that may."""
    positions: Sequence[int] = field(repr=False)
    """Theirs among all the sessions."""
    assumptions: tuple[str, ...] = field(repr=False)
    period: Period | None
    """The time that was asked about, in UTC; or else all that the sources speak of."""
    silent: Sequence[Exhibit] = field(default=(), repr=False)
    """The sources that were searched in vain for a session that must have been open."""
    stretches: Callable[[], Sequence[Stretch]] = field(repr=False)

    @property
    def _decided(self) -> Status:
        return self.status

    @property
    def logged_in(self) -> Stream[bool]:
        """The condition that such a session is open, for a witness's statement to speak of."""
        from pylucid.examination.asking.presence import logged_in

        return logged_in

    @property
    def claim(self) -> ObservationSequence:
        if self.period is None:
            raise UnsupportedError("no source has a time, so there is no claim to test")
        return happened(self.logged_in, time=self.period, name=f"A {self.question} was open")

    def case(self, *witnesses: ObservationSequence) -> Case:
        """What the sources fix at and around that time, with these statements added."""
        from pylucid.examination.asking.presence import MODEL, stories

        return Case(MODEL, [*stories(self.stretches()), *witnesses])

    def verdict(self, *witnesses: ObservationSequence) -> Verdict:
        """With no witness, it has this answer's status, and can be certified."""
        return self.case(*witnesses).test(self.claim)

    @property
    def citations(self) -> list[Citation]:
        """The records that its certificate quotes: those of its first session and of its case."""
        records = [record for session in self.sessions[:1] for record in session.records]
        records += (record for stretch in self.stretches() for record in stretch.records)
        return [record.citation for record in dict.fromkeys(records)] + pinned(self.silent)

    def __bool__(self) -> bool:
        raise TypeError("an answer has three values; use .must, .may or .cannot")

    def __str__(self) -> str:
        return self.reason
