"""A host with its sources, and what an operating system's package makes of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import timedelta

import polars as pl

from pylucid.examination.exhibits import Coverage, Exhibit, Period
from pylucid.examination.findings import Finding, Note
from pylucid.examination.sightings import sightings
from pylucid.sources.collection.members import Member
from pylucid.sources.protocol import Format


@dataclass(frozen=True, kw_only=True)
class Log:
    """All of a host's text logs, or all of its journal, as the models sshd and pam read them."""

    kind: str
    """`syslog` or `journal`."""
    sources: tuple[Exhibit, ...]
    periods: tuple[Period, ...]
    """When it was being written, by the files that hold such records. Rotated files that continue
    each other are one period."""
    has_zone: bool
    """False if its stamps have no zone and the host's is not known: they were then read as UTC."""
    sshd: pl.DataFrame
    """A row for each of sshd's records on this host: `source` (a position in `Host.sources`),
    `number`, `time`, `subject` (a number for each connection), `event`, `pid`, `user`, `address`,
    `port` and `method`. Its texts are categorical."""
    unread: pl.DataFrame
    """The `source` and `number` of each line that may be sshd's and was not understood."""
    asides: pl.DataFrame = field(default_factory=pl.DataFrame)
    """This host's lines of the programs in `System.asides`: `source`, `number`, `time`, `program`,
    `pid` and `message`."""
    sightings: pl.DataFrame
    """Its sessions on this host. One that is in both kinds of log has the same key in each."""


@dataclass(frozen=True, kw_only=True)
class Host:
    name: str
    zone: str | None = None
    accounts: Mapping[int, str] = field(default_factory=dict)
    """By user id, from etc/passwd."""
    sources: Sequence[Exhibit] = ()
    logs: Sequence[Log] = ()
    tolerance: timedelta = timedelta(seconds=2)
    """How far the times of one event may differ between sources."""
    is_relayed: bool = False
    """Whether it is known only from its lines in another host's logs."""

    def of_kind(self, *kinds: str) -> list[Exhibit]:
        return [source for source in self.sources if source.kind in kinds]


@dataclass(frozen=True, kw_only=True)
class Conclusions:
    sightings: pl.DataFrame = field(default_factory=sightings)
    findings: Sequence[Finding] = ()
    notes: Sequence[Note] = ()
    coverage: Sequence[Coverage] = ()
    assumptions: Sequence[str] = ()
    aliases: Mapping[str, str] = field(default_factory=dict)
    """For a log's session that turns out to be another log's too, that one's key."""


@dataclass(frozen=True)
class System:
    """What knows the files of one operating system."""

    formats: Sequence[Format]
    """The names of these are the kinds of its sources."""
    read: Callable[[Member, Format], Exhibit]
    """If it raises `InputError`, the file is skipped for that reason."""
    conclude: Callable[[Host], Conclusions]
    """Called for each host that has a source of its kinds."""
    has_other_witness: Callable[[Host], bool] = lambda _: False
    """Whether it is called for a host that has none, too."""
    running: Callable[[Host, Log, Sequence[Period]], Sequence[Period]] | None = None
    """The parts of these periods in which nothing shows that a log's writer lost lines."""
    asides: str = ""
    """A pattern for the programs, beside sshd, whose lines in the logs it needs."""
