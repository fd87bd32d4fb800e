"""Records whose counterparts another log lacks. A log is asked only of the time that it covers."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from functools import cache, partial
from typing import Any, TypeAlias

import polars as pl

from pylucid.examination.findings import Finding
from pylucid.examination.windows import cases
from pylucid.examination.windows.channels import Channel
from pylucid.examination.windows.pairs import APART, PAIRS, SLOW, Pair
from pylucid.models.windows.clocks import CHANGE, IS_CLOCK_CHANGE, NEW_TIME
from pylucid.models.windows.stretches import text

Record: TypeAlias = dict[str, Any]

_NEAR = timedelta(minutes=2)
_TIME = pl.col("time")


def findings_of(channels: Sequence[Channel]) -> Iterator[Finding]:
    for pair in PAIRS:
        for channel in channels:
            others = [c for c in channels if c.name == pair.log and c.computer == channel.computer]
            if channel.computer and others and (channel.events["provider"] == pair.provider).any():
                yield from _findings(pair, channel, others)


def _findings(pair: Pair, channel: Channel, others: Sequence[Channel]) -> Iterator[Finding]:
    stretches = cache(partial(_stretches, pair))
    for record in _unmatched(pair, channel, others).iter_rows(named=True):
        lacking = [log for log in others if any(_covers(s, record) for s in stretches(log))]
        if lacking and not (pair.earliest is not None and _is_reset(record, [channel, *others])):
            yield _finding(pair, channel, lacking, record)


def _unmatched(pair: Pair, channel: Channel, others: Sequence[Channel]) -> pl.DataFrame:
    ours, theirs = map(text, pair.accounts) if pair.accounts else (pl.lit(""), pl.lit(""))
    records = channel.records.select(
        "line",
        "time",
        is_record=pair.is_record,
        account=ours,
        latest=_TIME + APART,
        least_later=_TIME.cum_min(reverse=True),
        most_earlier=_TIME.cum_max(),
    )
    # A change of the clock may be stamped with the old time or with the new.
    found = pl.concat(
        other.events.filter(pair.is_counterpart).select(account=theirs, found=time).drop_nulls()
        for other in others
        for time in (_TIME, NEW_TIME, NEW_TIME - CHANGE)
    )
    matched = (
        records.filter("is_record")
        .sort("time")
        .join_asof(
            found.sort("found"),
            left_on="latest",
            right_on="found",
            by="account",
            check_sortedness=False,
        )
    )
    earliest = _TIME - APART if pair.earliest is None else pair.earliest
    return matched.filter((pl.col("found") < earliest).fill_null(True))


def _stretches(pair: Pair, log: Channel) -> list[pl.DataFrame]:
    """Each part of a log that would hold any counterpart."""
    records = log.records.select("stretch", "time", "is_boot", is_recording=pair.is_recording)
    return records.filter("is_recording").partition_by("stretch")


def _covers(stretch: pl.DataFrame, record: Record) -> bool:
    time, times = record["time"], stretch["time"]
    # Its edges say when it was written only if the clock did not show their times twice.
    if times[0] + SLOW < record["least_later"] and record["most_earlier"] + APART < times[-1]:
        return True
    # Or else it was being written just afterwards, and had been since before.
    soon = times.is_between(time + APART, time + _NEAR).arg_true()
    if soon.is_empty():
        return False
    before = times[: soon[0]]
    has_start = stretch["is_boot"][0] and len(before) and before[0] < time
    return bool(has_start or not before.is_between(time - SLOW, time + APART).all())


def _is_reset(record: Record, channels: Sequence[Channel]) -> bool:
    """Whether the clock may have been changed between a record and its earlier counterpart."""
    is_between = NEW_TIME.is_between(record["time"] - SLOW, record["time"]) & (CHANGE.abs() > APART)
    return any(len(log.events.filter(IS_CLOCK_CHANGE).filter(is_between)) for log in channels)


def _finding(pair: Pair, channel: Channel, lacking: list[Channel], record: Record) -> Finding:
    fields: dict[str, str | int] = {"event": pair.counterpart}
    if pair.accounts:
        fields["sid"] = record["account"]
        names = lacking[0].events.filter(TargetUserSid=record["account"])["TargetUserName"]
        if names.count():
            fields["user"] = names.drop_nulls()[0]
    [cited], path = channel.cited(record["line"]), lacking[0].source.path
    return Finding(
        status="gap",
        sources=tuple(dict.fromkeys(log.source for log in lacking)),
        reason=f"{pair.log} has no {pair.counterpart} for the {pair.record} of"
        f" {record['time']:%Y-%m-%d %H:%M:%S} UTC. {pair.rule}",
        fields=fields,
        records=(cited,),
        time=record["time"],
        may_hide_sessions=pair.log == "Security",
        decide=partial(cases.lacking, pair.record, pair.counterpart, pair.rule, str(cited), path),
    )
