"""Who was logged in, when and from where: each source's sightings joined."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime

from pylucid.examination.exhibits import Exhibit, Reference


@dataclass(frozen=True, slots=True)
class Session:
    """One login, as all its sources together tell it.

    >>> from pylucid import examine
    >>> session = examine("examples/logs/auth.log").sessions[0]
    >>> session.host, session.user, session.service
    ('gateway', 'bob', 'sshd')
    >>> print(session.records[0].text)
    20... gateway sshd[...]: Accepted ... for bob from ...
    """

    host: str
    user: str | None
    address: str | None
    start: datetime | None
    """In UTC. None if no source shows its opening."""
    end: datetime | None
    """None if no source shows its closing, which does not mean that it is still open."""
    service: str | None
    terminal: str | None
    pid: int | None
    parent: int | None
    """For su and sudo, the position among the sessions of the one that it ran in."""
    is_inferred: bool
    """Whether no record shows the login itself, which must yet have happened."""
    is_disputed: bool
    """Whether its records are in a contradiction, or disagree on its user or address."""
    is_routine: bool
    """Whether it is the system's own, as cron's and a service's are."""
    records: tuple[Reference, ...] = field(repr=False)

    @property
    def sources(self) -> tuple[Exhibit, ...]:
        return tuple(dict.fromkeys(record.source for record in self.records))
