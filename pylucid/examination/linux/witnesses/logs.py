"""The text logs and the journal, as the models sshd and pam have read them."""

from collections.abc import Iterator
from datetime import timedelta

import polars as pl

from pylucid.examination.exhibits import Period
from pylucid.examination.hosts import Host, Log
from pylucid.examination.linux.witnesses import asides, journal
from pylucid.examination.linux.witnesses.witness import DELAY, Witness, common, records, without

_EVENT, _TIME = pl.col("event"), pl.col("time")
_FAILS = _EVENT.is_in(["failed", "failed_invalid", "invalid_user"])
_MAY_FAIL = _EVENT.is_in(["barred_user", "attempt", "attempt_invalid"])
_REFUSES = _EVENT.is_in(["pam_failure", "pam_failure_unnamed"])
_AUTHENTICATES = _FAILS | _EVENT.is_in(["accepted", "disconnected", "disconnected_invalid"])
_UNREAD_AT_MOST = 1000


def of_log(host: Host, log: Log, name: str) -> Witness:
    positions = {source: position for position, source in enumerate(host.sources)}
    files = sorted({*log.sshd["source"].unique(), *log.sightings["source"].unique()})
    periods = list(log.periods)
    if log.kind == "journal":
        files, written = journal.system_files(host, [positions[s] for s in log.sources])
        periods = common(periods, written)
    events = set(log.sshd["event"].unique())
    # PAM's lines go to one place for every program; a search for failures leaves nothing else.
    has_pam = not log.sightings.is_empty()
    keeps = {"sshd": "accepted"} if has_pam or events - {"failed", "failed_invalid"} else {}
    if (log.sightings["service"] != "sshd").any():
        keeps |= dict.fromkeys(["login", "su", "sudo"], "opened")
    times = [log.sshd["time"], log.sightings["start"], log.sightings["end"]]
    times.append(asides.lines(log.asides).filter(pl.col("source").is_in(files))["time"])
    return Witness(
        name=name,
        files=files or [positions[source] for source in log.sources],
        logins=[_logins(log)],
        failures=_connections(log.sshd),
        periods=without(
            (_begun(host, log, period) for period in periods), _unreadable(host, log, files)
        ),
        keeps=keeps,
        keeps_failures=["refused", "failed"] * log.sshd.select(_AUTHENTICATES.any()).item(),
        times=pl.concat(times).drop_nulls().sort(),
        is_log=True,
    )


def _logins(log: Log) -> pl.DataFrame:
    """A session that the log shows only closing has no stage, and the time of its end."""
    opened = log.sshd.filter(event="session_opened").select("source", "number", is_opened=True)
    seen = log.sightings.filter(~pl.col("is_routine").fill_null(False))
    lines = seen.explode("records").rename({"records": "number"}).drop_nulls("number")
    lines = lines.join(opened, ["source", "number"], "left", maintain_order="left")
    logins = (
        lines.sort("start", nulls_last=True, maintain_order=True)
        .group_by("session", maintain_order=True)
        .agg(
            pl.col("source", "number", "service", "user", "address", "pid", "start", "end").first(
                ignore_nulls=True
            ),
            pl.col("is_opened").any(),
            pl.col("is_inferred").all(),
        )
    )
    is_opened = pl.col("is_opened") | (pl.col("service") != "sshd")
    stage = pl.when(is_opened).then(pl.lit("opened")).otherwise(pl.lit("accepted"))
    return records(
        logins.with_columns(
            time=pl.coalesce("start", "end"),
            stage=pl.when(pl.col("start").is_not_null()).then(stage),
        ).drop_nulls("time")
    )


def _connections(sshd: pl.DataFrame) -> pl.DataFrame:
    """Each by the record that shows most: a failure, else PAM's refusal, else any.

    Its `count` is zero if no line of sshd's own may be that of a failure.
    """
    weight = pl.when(_FAILS).then(2).when(_REFUSES).then(1).otherwise(0).cast(pl.UInt8)
    best = (
        sshd.select("subject", "address", weight=weight, is_said=_FAILS | _MAY_FAIL)
        .with_row_index("row")
        .group_by("subject")
        .agg(
            pl.col("row").get(pl.col("weight").arg_max()),
            pl.col("weight").max(),
            pl.col("address").first(ignore_nulls=True),
            count=pl.col("is_said").sum(),
        )
        .sort("row")
    )
    rows = sshd.select("source", "number", "time", "pid", "user")[best["row"]]
    stage = pl.Series([None, "refused", "failed"], dtype=pl.String).gather(best["weight"])
    return records(
        rows.with_columns(
            best["address"], best["count"], stage=stage, service=pl.lit("sshd")
        ).drop_nulls("time")
    )


def _begun(host: Host, log: Log, period: Period) -> Period:
    """A log may begin between a login's first line and its records elsewhere.

    It is a witness from when that can no longer be, or from a line that comes before any login's.
    """
    start = period.start + DELAY / 2
    early = log.sshd.filter(_TIME.is_between(period.start, start)).head(20)
    for source, number, time, precedes in early.select(
        "source", "number", "time", _AUTHENTICATES
    ).rows():
        if "Server listening on" in host.sources[source].text(number):
            start = min(start, time)
        elif precedes:
            start = min(start, time + timedelta(seconds=time.microsecond == 0))
    return Period(start, period.end)


def _unreadable(host: Host, log: Log, files: list[int]) -> Iterator[Period]:
    """The time around each line that was not understood, and may be the one that seems missing."""
    for position in files:
        source = host.sources[position]
        numbers = log.unread.filter(source=position)["number"]
        if len(numbers) > _UNREAD_AT_MOST and source.period:
            yield source.period
        elif len(numbers) and source.period:
            known = log.sshd.filter(source=position).sort("number")
            times = [source.period.start, *known["time"], source.period.end]
            for place in known["number"].search_sorted(numbers).unique():
                before, after = sorted(times[place : place + 2])
                yield Period(before - DELAY, after + DELAY)
