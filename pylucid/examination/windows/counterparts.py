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
_FEW = 3
_TIME = pl.col("time")


def findings_of(channels: Sequence[Channel]) -> Iterator[Finding]:
    for pair in PAIRS:
        for channel in channels:
            others = [c for c in channels if c.name == pair.log and c.computer == channel.computer]
            if channel.computer and others and (channel.events["provider"] == pair.provider).any():
                yield from _findings(pair, channel, others)


def _findings(pair: Pair, channel: Channel, others: Sequence[Channel]) -> Iterator[Finding]:
    stretches, found = cache(partial(_stretches, pair)), _counterparts(pair, others)
    records = _matched(pair, channel, found)
    spare = found.join(records, ["log", "counterpart"], "anti")
    for record in records.filter(pl.col("log").is_null()).iter_rows(named=True):
        lacking = [
            log
            for number, log in enumerate(others)
            if number == record["between"] or any(_covers(s, record) for s in stretches(log))
        ]
        if lacking and not (
            pair.earliest is not None and _is_reset(record, spare, [channel, *others])
        ):
            yield _finding(pair, channel, lacking, record)


def _counterparts(pair: Pair, logs: Sequence[Channel]) -> pl.DataFrame:
    """A change of the clock may be stamped with the old time or with the new, so it has both."""
    account = text(pair.accounts[1]) if pair.accounts else pl.lit("")
    return pl.concat(
        log.records.filter(pair.is_counterpart)
        .select(
            "stretch",
            account=account,
            found=time,
            new=NEW_TIME,
            counterpart="place",
            log=pl.lit(number),
        )
        .drop_nulls("found")
        for number, log in enumerate(logs)
        for time in (_TIME, NEW_TIME, NEW_TIME - CHANGE)
    ).sort("found")


def _matched(pair: Pair, channel: Channel, found: pl.DataFrame) -> pl.DataFrame:
    """Each record with the `log` that has its `counterpart`, if any does.

    `between` is the log that has those of its neighbours, and all that was written between them.
    """
    records = channel.records.select(
        *("line", "time", "place"),
        is_record=pair.is_record,
        account=text(pair.accounts[0]) if pair.accounts else pl.lit(""),
        latest=_TIME + APART,
        least_later=_TIME.cum_min(reverse=True),
        most_earlier=_TIME.cum_max(),
    ).filter("is_record")
    new = channel.records[records["place"]].select(NEW_TIME).to_series()
    records = records.with_columns(is_exact=new.is_in(found["new"].implode()))
    matched = records.sort("time").join_asof(
        found, left_on="latest", right_on="found", by="account", check_sortedness=False
    )
    is_near = pl.col("found") >= (_TIME - APART if pair.earliest is None else pair.earliest)
    # Where both logs give the new time to the microsecond, another change will not do.
    is_exact = pl.col("is_exact")
    are_exact = is_exact.sum() >= pl.max_horizontal(_FEW, is_near.sum() * 3 / 4)
    is_matched = is_near & (~are_exact | is_exact.fill_null(True))
    matched = matched.with_columns(
        pl.when(is_matched).then(pl.col("log", "stretch", "counterpart"))
    )
    log, stretch = pl.col("log"), pl.col("stretch")
    is_between = (log.forward_fill() == log.backward_fill()) & (
        stretch.forward_fill() == stretch.backward_fill()
    )
    return matched.sort("place").with_columns(between=pl.when(is_between).then(log.forward_fill()))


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


def _is_reset(record: Record, spare: pl.DataFrame, channels: Sequence[Channel]) -> bool:
    """Whether a counterpart that no other record needs came just before a change of the clock,
    and the record just after it."""
    is_after = NEW_TIME.is_between(record["time"] - SLOW, record["time"]) & (CHANGE.abs() > APART)
    times = spare.filter(account=record["account"])["found"]
    return any(
        times.is_between(old - SLOW, old + APART).any()
        for log in channels
        for (old,) in log.events.filter(IS_CLOCK_CHANGE)
        .filter(is_after)
        .select(NEW_TIME - CHANGE)
        .rows()
    )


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
