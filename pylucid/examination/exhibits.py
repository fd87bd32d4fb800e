"""The files that were read, their records, and the time that they speak for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, Any, NamedTuple

from pylucid.forensic.observations import Citation

if TYPE_CHECKING:
    import polars as pl


class Period(NamedTuple):
    """A stretch of time, with both its ends, in UTC."""

    start: datetime
    end: datetime

    @classmethod
    def around(cls, periods: Iterable[Period]) -> Period | None:
        ends = [end for period in periods for end in period]
        return cls(min(ends), max(ends)) if ends else None

    def shared_with(self, other: Period) -> Period | None:
        start, end = max(self.start, other.start), min(self.end, other.end)
        return Period(start, end) if start <= end else None

    def __str__(self) -> str:
        return f"{self.start:%Y-%m-%d %H:%M:%S} to {self.end:%Y-%m-%d %H:%M:%S}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Exhibit:
    """A file of the collection that was read as a source."""

    path: str
    kind: str
    sha256: str | None
    """Of the file as it is stored. None for a sparse file that is too long to hash."""
    records: int
    period: Period | None = None
    """From its earliest record to its latest."""
    host: str | None = None
    """The host's name, where the file itself gives one."""
    former_hosts: tuple[str, ...] = ()
    """The names that it shows this host to have had before."""
    notes: tuple[str, ...] = ()
    """What is odd about it or could not be read, as sentences."""
    is_whole: bool = True
    """False if a part that may hold records could not be read."""
    unit: str = "record"
    """What the numbers of its records count: `line` in a text."""
    text: Callable[[int], str] = field(repr=False)
    """The record of a number, as an examiner would want to see it."""
    content: Any = field(default=None, repr=False)
    """What its reader made of it, for the system that knows its kind."""
    messages: pl.DataFrame | None = field(default=None, repr=False)
    """For a journal: `number`, `time`, `host`, `program`, `pid` and `message` of each entry."""

    @property
    def brief(self) -> str:
        """Its path, or the end of a long one, for a sentence."""
        if len(self.path) <= 40:
            return self.path
        name = self.path.rpartition("/")[2]
        return name if len(name) <= 40 else f"{name[:14]}...{name[-20:]}"

    def __repr__(self) -> str:
        return f"<{self.kind} {self.path}>"


@dataclass(frozen=True, slots=True)
class Reference:
    """One record of a source."""

    source: Exhibit
    number: int

    @property
    def text(self) -> str:
        return self.source.text(self.number)

    @property
    def citation(self) -> Citation:
        return Citation(self.source.path, self.number, self.source.sha256 or "", self.text)

    def __str__(self) -> str:
        return f"{self.source.path}, {self.source.unit} {self.number}"

    def __repr__(self) -> str:
        return f"<{self}>"


def pinned(sources: Iterable[Exhibit]) -> list[Citation]:
    """Each file as a whole, which is all that can be cited for a record that it lacks."""
    return [Citation(source.path, 0, source.sha256, "") for source in sources if source.sha256]


@dataclass(frozen=True)
class Coverage:
    """A period in which some sources, together, record the opening and closing of every session.

    Only this can show that a session cannot have been open. So wtmp gives none, since it knows no
    login without a terminal.
    """

    sources: tuple[Exhibit, ...]
    period: Period
    begins_at_boot: bool = False
    """If not, a session from before the period may have left no trace in it."""
    sessions: str = "sessions"
    """Which sessions are meant, as the words that follow "all"."""


@dataclass(frozen=True, eq=False, kw_only=True)
class ExaminedHost:
    name: str
    zone: str | None
    accounts: Mapping[int, str] = field(repr=False)
    """By user id."""
    sources: tuple[Exhibit, ...] = field(repr=False)
    coverage: tuple[Coverage, ...] = field(repr=False)
    assumptions: tuple[str, ...] = field(repr=False)
    has_zone: bool = True
    """False if some of its times are on a local clock whose zone nothing shows."""
    is_year_guessed: bool = False
    """Whether some of its stamps have no year, and nothing shows which it is."""
