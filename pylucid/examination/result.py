"""What an examination found."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from pylucid.examination.asking.answers import Answer
from pylucid.examination.asking.questions import Question, When
from pylucid.examination.exhibits import ExaminedHost, Exhibit
from pylucid.examination.findings import Finding, Note
from pylucid.examination.sessions import Session

if TYPE_CHECKING:
    import polars as pl

    from pylucid.examination.inquest import Inquest
    from pylucid.sources.collection.members import Skipped

_LAST = datetime.max.replace(tzinfo=UTC)


class Examination:
    """The result of `examine`. Its sessions are built on demand.

    >>> from pylucid import examine
    >>> result = examine("examples/logs/auth-missing-login.log")
    >>> result
    <Examination of gateway: 4 session, 1 gap, 0 contradiction>
    >>> result.to_frame().filter("is_inferred").select("user", "service").rows()
    [('carol', 'sshd')]
    """

    def __init__(
        self, paths: Sequence[str], inquests: Sequence[Inquest], skipped: Sequence[Skipped]
    ) -> None:
        from pylucid.examination.joining import in_order

        hearings = [hearing for inquest in inquests for hearing in inquest.hearings]
        self.paths = tuple(paths)
        """What was examined, as it was given."""
        self.hosts: tuple[ExaminedHost, ...] = tuple(hearing.host for hearing in hearings)
        sources = (source for inquest in inquests for source in inquest.sources)
        self.sources: tuple[Exhibit, ...] = tuple(sorted(sources, key=lambda source: source.path))
        self.skipped: tuple[Skipped, ...] = tuple(skipped)
        """Every other file, with the reason."""
        findings = (finding for hearing in hearings for finding in hearing.findings)
        self.findings: tuple[Finding, ...] = tuple(sorted(findings, key=lambda f: f.time or _LAST))
        self.notes: tuple[Note, ...] = tuple(note for hearing in hearings for note in hearing.notes)
        """Those on one file alone are in its source's `notes`."""
        self.assumptions = tuple(dict.fromkeys(a for host in self.hosts for a in host.assumptions))
        self._frame = in_order([hearing.sessions for hearing in hearings])
        self._logins = len(self._frame) - int(self._frame["is_routine"].sum())

    @property
    def sessions(self) -> Sequence[Session]:
        """Who was logged in, by time."""
        return self._at(range(self._logins))

    @property
    def routine_sessions(self) -> Sequence[Session]:
        """The system's own, such as cron's. Their positions follow those of `sessions`."""
        return self._at(range(self._logins, len(self._frame)))

    @property
    def unread(self) -> list[Skipped]:
        """The skipped files that may be evidence."""
        return [file for file in self.skipped if file.is_unread]

    @property
    def counts(self) -> dict[str, int]:
        gaps = sum(finding.status == "gap" for finding in self.findings)
        return {"session": self._logins, "gap": gaps, "contradiction": len(self.findings) - gaps}

    def parent_of(self, session: Session) -> Session | None:
        """For su and sudo, the session that it ran in, where the records show it."""
        return None if session.parent is None else self._at([session.parent])[0]

    def to_frame(self, *, routine: bool = False) -> pl.DataFrame:
        """A row for each of `sessions`, and then, if asked for, each of `routine_sessions`."""
        from pylucid.examination.joining import SHOWN

        return self._frame.select(SHOWN).head(len(self._frame) if routine else self._logins)

    def frame_of(self, host: ExaminedHost) -> pl.DataFrame:
        """The rows of `to_frame()` for one of `hosts`, though another may have its name."""
        return self.to_frame().filter(
            self._frame["place"][: self._logins] == self.hosts.index(host)
        )

    def ask(
        self,
        *,
        user: str | None = None,
        address: str | None = None,
        at: When | None = None,
        host: str | None = None,
    ) -> Answer:
        """Must, may or cannot such a session have been open at some instant of that time?

        `at` is a datetime, a date, text such as `2024-03-05T14:07`, which stands for that whole
        minute, or a pair of these. Without a zone it is in the host's. Without `at`, the question
        is of all the time that the sources cover.
        """
        from pylucid.examination.asking.answering import Answering

        question = Question.of(user, address, host, at)
        unread = [file.path for file in self.unread]
        unread += (source.path for source in self.sources if not source.is_whole)
        asked = Answering(question, self.hosts, self._frame, self.findings, unread, self._at)
        return asked.answer()

    def _at(self, positions: Sequence[int]) -> Sequence[Session]:
        import numpy as np

        from pylucid.examination.joining import built
        from pylucid.logs.results.sequences import OnDemand

        sources = [host.sources for host in self.hosts]
        rows = (
            np.arange(positions.start, positions.stop)
            if isinstance(positions, range)
            else np.array(positions, int)
        )
        return OnDemand(rows, lambda rows: built(self._frame[rows], sources))

    def __repr__(self) -> str:
        hosts = self.hosts[0].name if len(self.hosts) == 1 else f"{len(self.hosts)} hosts"
        counts = ", ".join(f"{count} {thing}" for thing, count in self.counts.items())
        return f"<Examination of {hosts}: {counts}>"
