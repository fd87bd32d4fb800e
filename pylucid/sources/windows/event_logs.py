"""From the events of a file to its logs: in the order of their ids, with what breaks that order."""

from collections.abc import Iterable
from dataclasses import dataclass

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.protocol import Records
from pylucid.sources.schema import LINE
from pylucid.sources.text import Text
from pylucid.sources.windows.continuity import FOLLOWS, is_selection, listed
from pylucid.sources.windows.events import DAMAGED, HEADER_ID, ORIGIN, SYSTEM

_MAX_NUMBER = 2**32 - 1


def of_lines(name: str, frames: Iterable[pl.DataFrame], text: Text) -> Records:
    """An export whose rows are numbered by their lines."""
    events, unread = _understood(name, frames)
    records = _as_logs(events, is_export=True)
    if unread:
        records.notes.append(f"These lines are no events that can be read: {listed(unread)}.")
    records.text, records.unread = text, unread
    return records


def of_export(name: str, frames: Iterable[pl.DataFrame], text: Text) -> Records:
    """An export whose rows are numbered by their places in `text`."""
    events, unread = _understood(name, frames)
    if not unread:
        return numbered_by_id(events, text, is_export=True)
    records = _as_logs(events, is_export=True)
    records.notes.append(
        f"Its records are numbered by place, and these cannot be read: {listed(unread)}."
    )
    records.text, records.unread = text, unread
    return records


def numbered_by_id(events: pl.DataFrame, text: Text, is_export: bool) -> Records:
    """A record is cited by its id, as other tools cite it, wherever the ids tell them apart."""
    records = _as_logs(events, is_export)
    [events] = records.frames
    ids = events[HEADER_ID if HEADER_ID in events else "record_id"]
    if ids.is_unique().all() and ids.is_between(1, _MAX_NUMBER).all():
        records.frames = [events.with_columns(ids.cast(pl.UInt32).alias(LINE))]
        records.show = _ById(text, events.select(ids.alias("id"), LINE).sort("id"))
    else:
        records.text = text
    return records


@dataclass(frozen=True)
class _ById:
    text: Text
    places: pl.DataFrame

    def __call__(self, number: int) -> str:
        return self.text.line(self.places[LINE][self.places["id"].search_sorted(number)])


def is_event() -> pl.Expr:
    return pl.all_horizontal(pl.col("time", "record_id", "event_id").is_not_null())


def _understood(name: str, frames: Iterable[pl.DataFrame]) -> tuple[pl.DataFrame, list[int]]:
    parts = list(frames)
    rows = pl.concat(parts, how="diagonal") if parts else pl.DataFrame()
    if rows.is_empty() or not (is_read := rows.select(is_event()).to_series()).any():
        raise InputError(
            f"{name} is an export of an event log, but has no event that can be read. Each needs"
            " whole numbers for its ids and a time like 2024-03-04 09:00:00.123, which a"
            " spreadsheet does not keep; give the export as its tool wrote it"
        )
    beside = ~(is_read.shift(1, fill_value=True) & is_read.shift(-1, fill_value=True))
    events = rows.with_columns(beside.alias(DAMAGED)).filter(is_read)
    if HEADER_ID in events and events[HEADER_ID].has_nulls():
        events = events.drop(HEADER_ID)
    return events, rows[LINE].filter(~is_read).to_list()


def _as_logs(events: pl.DataFrame, is_export: bool) -> Records:
    by = [*([ORIGIN] if ORIGIN in events else []), *([] if HEADER_ID in events else ["channel"])]
    logs, notes = [], list[str]()
    for part in events.partition_by(by) if by else [events]:
        log = _in_order(part, is_export)
        notes += _about(log, len(part))
        logs.append(log)
    events = pl.concat(logs)
    first = [LINE, *SYSTEM, "host", "follows"]
    events = events.select(*first, pl.exclude(*first, DAMAGED))
    return Records([events], notes, is_ordered=(events["follows"] == "start").sum() == 1)


def _in_order(events: pl.DataFrame, is_export: bool) -> pl.DataFrame:
    """Adds `follows`, and as `host` the name that the computer had last."""
    key = HEADER_ID if HEADER_ID in events else "record_id"
    if not events[key].is_sorted():
        events = events.sort(key, maintain_order=True)
    if (events[key].diff() == 0).any():
        events = events.filter(pl.struct(key, "time", "event_id", "computer").is_first_distinct())
    name, step = pl.col("computer"), pl.col(key).diff()
    is_next = (pl.col("record_id").diff() == 1) & pl.col("channel").eq_missing(
        pl.col("channel").shift()
    )
    is_one_host = not events.select(
        (((name != name.shift()) & ~is_next) | (step == 0)).any()
    ).item()
    events = events.with_columns(host=name.last() if is_one_host else name)
    is_start = step.is_null()
    if key != HEADER_ID and not is_one_host:
        events = events.sort("host", maintain_order=True)
        is_start |= name != name.shift()
    holes, absent = events.select(holes=(step > 1).sum(), absent=(step - 1).clip(0).sum()).row(0)
    is_picked = is_export and (
        not is_one_host or is_selection(len(events), holes, absent / (absent + len(events)))
    )
    # A log that is saved through a filter numbers its headers anew, and from 1.
    is_original = (
        is_one_host
        and not is_picked
        and events.select(
            (pl.col(key) == pl.col("record_id")).first() & (pl.col(key).first() > 1)
        ).item()
    )
    follows = (
        pl.when(is_start)
        .then(pl.lit("start"))
        .when(pl.col(DAMAGED) | (step == 0) | (step > 1) & pl.col(DAMAGED).shift())
        .then(pl.lit("damage"))
        .when(step > 1)
        .then(pl.lit("filter" if is_picked else "hole"))
        .when(is_next & pl.col("host").eq_missing(pl.col("host").shift()))
        .then(pl.lit("record"))
        .when(pl.lit(is_original) & (pl.col("record_id").diff() > 1))
        .then(pl.lit("hole"))
        .otherwise(pl.lit("filter"))
    )
    return events.with_columns(follows=follows.cast(FOLLOWS))


def _about(log: pl.DataFrame, given: int) -> list[str]:
    notes = []
    if places := (log["follows"] == "filter").sum():
        notes.append(
            f"Its record ids of {log['channel'][0]} skip, as those of a filtered export or of"
            f" forwarded events do. Nothing is concluded from what it lacks. Places: {places:,}."
        )
    if given > len(log):
        notes.append(f"It holds {given - len(log):,} records twice, and each was read once.")
    return notes
