"""Each log of a host's files. An export may hold several."""

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from pylucid.examination.exhibits import Exhibit, Reference
from pylucid.examination.hosts import Host
from pylucid.models.windows.rows import mentions
from pylucid.models.windows.stretches import in_stretches
from pylucid.models.windows.vocabulary import AUDITING
from pylucid.sources.windows import EVENT_FORMATS


@dataclass(frozen=True, eq=False)
class Channel:
    source: Exhibit
    events: pl.DataFrame

    @cached_property
    def records(self) -> pl.DataFrame:
        """With their boots and stretches."""
        return in_stretches(self.events)

    @cached_property
    def mentions(self) -> pl.DataFrame:
        return mentions(self.records)

    @cached_property
    def name(self) -> str | None:
        """Such as Security; None if it holds the events of several."""
        return _only(self.events["channel"])

    @cached_property
    def computer(self) -> str | None:
        """None if it holds the events of several."""
        name = _only(self.events["host"])
        return name and _short(name)

    @cached_property
    def has_audits(self) -> bool:
        return (self.events["provider"] == AUDITING).any()

    def is_of(self, host: Host) -> bool:
        """Whether it is the host's own, and not another's that was forwarded or copied to it."""
        own = [
            source
            for source in host.sources
            if source.host and _short(source.host) == _short(host.name)
        ]
        names = [host.name, *(name for source in own for name in source.former_hosts)]
        # Where no file has the host's name, that came from elsewhere, as from sshd's log.
        return self.computer in set(map(_short, names)) or (bool(self.source.host) and not own)

    def cited(self, *numbers: int) -> tuple[Reference, ...]:
        return tuple(Reference(self.source, number) for number in numbers)


def channels_of(host: Host) -> list[Channel]:
    found = []
    for source in host.of_kind(*(form.name for form in EVENT_FORMATS)):
        events = source.content.records
        starts = (events["follows"] == "start").arg_true().to_list()
        ends = [*starts[1:], len(events)]
        found += [Channel(source, events[a:b]) for a, b in zip(starts, ends, strict=False)]
    return found


def _short(computer: str) -> str:
    return computer.partition(".")[0].casefold()


def _only(values: pl.Series) -> str | None:
    distinct = values.drop_nulls().unique()
    return distinct[0] if len(distinct) == 1 else None
