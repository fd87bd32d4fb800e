"""What is missing or does not fit, and what is only worth knowing."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from pylucid.errors import UnsupportedError
from pylucid.examination.exhibits import Exhibit, Reference, pinned
from pylucid.forensic import Verdict
from pylucid.forensic.observations import Citation


@dataclass(frozen=True, eq=False, kw_only=True)
class Finding:
    """A gap or a contradiction. It speaks of the records, and accuses nobody."""

    status: Literal["gap", "contradiction"]
    sources: tuple[Exhibit, ...]
    """For a gap, those that lack a record; for a contradiction, those that clash."""
    reason: str
    fields: Mapping[str, str | int] = field(default_factory=dict)
    """What the missing or clashing records must have held, such as `user` and `address`."""
    records: tuple[Reference, ...] = ()
    """The records that show it."""
    time: datetime | None = None
    host: str | None = None
    may_hide_sessions: bool = True
    """Whether its sources may lack whole sessions, so that their silence proves nothing."""
    decide: Callable[[], Verdict] | None = field(default=None, repr=False)

    def verdict(self) -> Verdict:
        """The verdict behind it, with its `case` and `claim`, from which a certificate is made."""
        if self.decide is None:
            raise UnsupportedError(
                f"this finding is read off the file, with no case: {self.reason}"
            )
        return self.decide()

    @property
    def citations(self) -> list[Citation]:
        """The records that its certificate quotes, and its sources."""
        return [record.citation for record in self.records] + pinned(self.sources)


@dataclass(frozen=True, eq=False)
class Note:
    """Something that an examiner should know, and that is no finding."""

    text: str
    sources: tuple[Exhibit, ...] = ()
    records: tuple[Reference, ...] = ()
    time: datetime | None = None
    host: str | None = None
