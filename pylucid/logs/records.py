"""The sources of a check, and the records read from them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, Any

from pylucid.forensic.observations import Citation

if TYPE_CHECKING:
    from pylucid.sources.tables.cells import Cells
    from pylucid.sources.text import Text


@dataclass(frozen=True)
class Source:
    """One file or frame. Each line that is not blank is a record, another's, or unrecognised.

    >>> from pylucid import check
    >>> from pylucid.models import sshd
    >>> [source] = check(sshd, "examples/logs/auth.log").sources
    >>> source.unrecognised, source.lines(1, 1)
    ((), {1: '... gateway sshd[...]: Server listening on ::1 port 2222.'})
    """

    path: str
    sha256: str
    records: int
    """How many lines are the model's records."""
    other: int
    """How many are other programs', or no concern of the model's."""
    unrecognised: tuple[int, ...] = field(repr=False)
    """The numbers of the rest, which took no part in the check."""
    notes: tuple[str, ...]
    """Oddities met in reading it, as sentences."""
    _text: Text | Cells = field(repr=False, compare=False)
    doubts: tuple[str, ...] = ()
    """What must not be overlooked, such as that it gave no record, as short phrases."""

    def lines(self, first: int, last: int) -> dict[int, str]:
        """Those of the lines from `first` to `last` that exist, as they were read, by number."""
        return self._text.between(first, last)


@dataclass(frozen=True, slots=True)
class Record:
    """One event, as a line of a source tells it.

    >>> from pylucid import check
    >>> from pylucid.models import sshd
    >>> login = check(sshd, "examples/logs/auth.log").logins[0]
    >>> login.line, login.event, login.fields["user"]
    (3, 'accepted', 'bob')
    """

    source: Source = field(repr=False)
    line: int
    event: Any
    time: datetime | None
    """In UTC if the log has zones, else naive; None if it has no times, or no year is known."""
    stamp: str | None
    """The time as text: ISO 8601, or like `Dec 10 06:55:46` where no year is known."""
    fields: Mapping[str, str]
    inferred: bool = False
    """Whether no line tells of it, though it must have happened. Its line and time are then those
    of the record that shows this."""

    @property
    def text(self) -> str:
        """The line itself."""
        return self.source.lines(self.line, self.line)[self.line]

    @property
    def citation(self) -> Citation:
        """For the `record=` of an observation that rests on it."""
        return Citation(self.source.path, self.line, self.source.sha256, self.text)
