"""What the logs say of themselves, as notes. A change of the clock that two record is told once."""

from collections.abc import Iterator, Sequence

import polars as pl

from pylucid.examination.findings import Note
from pylucid.examination.windows.channels import Channel
from pylucid.models.windows.clocks import IS_CLOCK_CHANGE, NEW_TIME
from pylucid.models.windows.notices import notices

_CITED = 10


def notes_of(channels: Sequence[Channel]) -> Iterator[Note]:
    """Security names the account, so System tells only of changes that Security does not."""
    second = NEW_TIME.dt.epoch("s")
    audited = [
        told + near
        for channel in channels
        if channel.has_audits
        for told in channel.events.filter(IS_CLOCK_CHANGE).select(second).to_series().drop_nulls()
        for near in (-1, 0, 1)
    ]
    is_told = (
        IS_CLOCK_CHANGE & second.is_in(pl.Series(audited, dtype=pl.Int64).implode())
    ).fill_null(False)
    for channel in channels:
        if channel.has_audits or channel.name in (None, "Security", "System"):
            events = channel.events if channel.has_audits else channel.events.filter(~is_told)
            for sentence, records in notices(events):
                cited = channel.cited(*records["line"][:_CITED])
                yield Note(sentence, (channel.source,), cited, records["time"][0])
