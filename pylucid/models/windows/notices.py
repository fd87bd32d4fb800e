"""What a log says of itself: clearings, changes of the clock, and audits that were lost."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any, NamedTuple

import polars as pl

from pylucid.models.windows import vocabulary as v
from pylucid.models.windows.clocks import CHANGE, IS_CLOCK_CHANGE, NEW_TIME
from pylucid.models.windows.stretches import (
    audit,
    is_unintelligible,
    loses_records,
    of_log_service,
    text,
)

_LARGE = timedelta(minutes=1)
_JITTER = timedelta(seconds=1)


class Notice(NamedTuple):
    sentence: str
    records: pl.DataFrame


def notices(events: pl.DataFrame) -> Iterator[Notice]:
    yield from _clearings(events)
    yield from _clock_changes(events)
    yield from _steps_back(events)
    yield from _losses(events)
    if len(blank := events.filter(is_unintelligible())):
        sentence = f"Logon records (4624, 4672) with no logon id that can be read: {len(blank):,}."
        yield Notice(f"{sentence} Their sessions are not known.", blank)


def _who(record: dict[str, Any]) -> str:
    user, domain = record["SubjectUserName"], record["SubjectDomainName"]
    name = f"{domain}\\{user}" if user and domain else user or record["user_id"]
    program = f" ({record['ProcessName']})" if record["ProcessName"] else ""
    return f"{name or 'no named account'}{program}"


def _clearings(events: pl.DataFrame) -> Iterator[Notice]:
    for one in events.filter(of_log_service(v.CLEARED, v.OTHER_LOG_CLEARED)).iter_slices(1):
        record = one.row(0, named=True)
        yield Notice(
            f"The log {record['Channel'] or record['channel']} was cleared by {_who(record)} at"
            f" {record['time']:%Y-%m-%d %H:%M:%S} UTC (event {record['event_id']}).",
            one,
        )


def _clock_changes(events: pl.DataFrame) -> Iterator[Notice]:
    """A time service makes many small ones, which are told together."""
    changes = events.filter(IS_CLOCK_CHANGE).with_columns(change=CHANGE, new=NEW_TIME)
    changes = changes.drop_nulls("change")
    account = pl.coalesce(text("SubjectUserSid"), text("user_id"))
    by_person = account.str.contains(v.PERSON).fill_null(False)
    matters = pl.col("change").abs() >= pl.when(by_person).then(_JITTER).otherwise(_LARGE)
    for one in changes.filter(matters).iter_slices(1):
        record = one.row(0, named=True)
        change, new = record["change"], record["new"]
        is_named = record["SubjectUserName"] or record["user_id"]
        yield Notice(
            f"The clock was changed by {_who(record)}, from {new - change:%Y-%m-%d %H:%M:%S} to"
            f" {new:%Y-%m-%d %H:%M:%S} UTC (event {record['event_id']})."
            + ("" if is_named else " Windows sets it so when it wakes from sleep."),
            one,
        )
    if len(small := changes.filter(~matters)):
        by = ", ".join(dict.fromkeys(map(_who, small.iter_rows(named=True))))
        yield Notice(f"Changes of the clock by less than a minute: {len(small):,}, by {by}.", small)


def _steps_back(events: pl.DataFrame) -> Iterator[Notice]:
    """Those beside a change of the clock, a boot or the log service's own records are everyday."""
    explains = audit(v.CLOCK_CHANGE, v.BOOT, *v.ONLY_IN_BOOT) | (
        pl.col("provider") == v.LOG_SERVICE
    )
    is_near = pl.any_horizontal(explains.shift(n).fill_null(False) for n in range(-3, 4))
    steps = events.filter(
        pl.col("time").diff() < -_JITTER, ~is_near, channel="Security", follows="record"
    )
    if len(steps):
        yield Notice(
            f"Its time steps back by over a second, first at record {steps['record_id'][0]}, with"
            " no change of the clock beside it. Records that were written late do that too."
            f" Such places: {len(steps):,}.",
            steps,
        )


def _losses(events: pl.DataFrame) -> Iterator[Notice]:
    lost = events.filter(loses_records() & ~of_log_service(v.CLEARED), channel="Security")
    if len(lost):
        ids = ", ".join(map(str, lost["event_id"].unique().sort()))
        yield Notice(
            f"Windows says that audits were lost, or that their policy changed (event {ids})."
            f" No logon is taken for missing across such a place. Such places: {len(lost):,}.",
            lost,
        )
