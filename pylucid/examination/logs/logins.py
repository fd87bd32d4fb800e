"""The sessions in the records of sshd and pam."""

from datetime import timedelta

import polars as pl

from pylucid.examination.sightings import sightings

OF_A_LOGIN = ["accepted", "session_opened", "session_closed"]

JOBS = ["cron", "crond", "atd", "systemd", "sd-pam", "gdm-launch-environment"]
"""The services whose sessions are open without their user being logged in."""

_GREETERS = ["gdm", "Debian-gdm", "lightdm", "sddm"]
_EVENT, _TIME = pl.col("event"), pl.col("time")
_SAME_LOGIN = timedelta(seconds=10)


def of_sshd(records: pl.DataFrame, kind: str) -> pl.DataFrame:
    """A session for each connection that was accepted, or must have been."""
    accepted, closed = _EVENT.eq("accepted"), _EVENT.eq("session_closed")
    logins = (
        records.filter(_EVENT.is_in(OF_A_LOGIN))
        .with_columns(
            start=pl.when(~closed).then(_TIME),
            end=pl.when(closed).then(_TIME),
            is_inferred=~accepted,
        )
        .group_by("subject", "source", maintain_order=True)
        .agg(
            pl.col("host", "pid", "user", "address", "port").first(ignore_nulls=True),
            pl.col("start").min(),
            pl.col("end").max(),
            pl.col("is_inferred").all(),
            records="number",
        )
    )
    # A login that is only inferred has its address in the connection's other records.
    if logins["address"].has_nulls():
        peers = records.drop_nulls("address").unique("subject", keep="first")
        peers = peers.select("subject", peer="address")
        logins = logins.join(peers, "subject", how="left", maintain_order="left")
        logins = logins.with_columns(address=pl.coalesce("address", "peer")).drop("peer")
    told = pl.concat([logins, _leavings(records, logins)], how="diagonal_relaxed")
    return sightings(
        told.with_columns(session=pl.format(f"{kind} sshd {{}}", "subject"), service=pl.lit("sshd"))
    )


def _leavings(records: pl.DataFrame, logins: pl.DataFrame) -> pl.DataFrame:
    """Without PAM, a session's only end is the line of a child process that names its peer."""
    peer = ["host", "address", "port"]
    unended = logins.filter(pl.col("end").max().over("subject").is_null()).drop_nulls(
        [*peer, "start"]
    )
    left = records.filter(_EVENT == "left").select("source", "number", "time", *peer)
    paired = left.sort("time").join_asof(
        unended.select("subject", "start", *peer).sort("start"),
        left_on="time",
        right_on="start",
        by=peer,
        check_sortedness=False,
    )
    return (
        paired.drop_nulls("subject")
        .unique("subject", keep="first", maintain_order=True)
        .select(
            "subject",
            "source",
            "host",
            end="time",
            records=pl.concat_list("number"),
            is_inferred=True,
        )
    )


def of_pam(records: pl.DataFrame, kind: str) -> pl.DataFrame:
    """A session for each that PAM opened or closed."""
    opened = _EVENT == "opened"
    begins = opened | (_EVENT.shift() == "closed") | (pl.col("subject").diff() != 0)
    service = pl.col("program").cast(pl.String).str.to_lowercase()
    # An echo is another file's copy of the record before it.
    is_echo = (_EVENT.shift() == _EVENT) & (pl.col("source") != pl.col("source").shift())
    is_echo &= pl.col("subject").diff() == 0
    told = (
        records.filter(_EVENT.is_in(["opened", "closed"]))
        .with_columns(
            turn=(begins & ~is_echo).fill_null(True).cum_sum(),
            start=pl.when(opened).then(_TIME),
            end=pl.when(~opened).then(_TIME),
            service=service.str.replace_all(r"^.*/|-session$|\(pam_unix\)$|[()\]]", ""),
        )
        .group_by("turn", "source", maintain_order=True)
        .agg(
            pl.col("host", "pid", "user", "service", "start", "end").first(ignore_nulls=True),
            records="number",
        )
    )
    return sightings(
        told.with_columns(
            session=pl.format(f"{kind} pam {{}}", "turn"),
            is_inferred=pl.col("start").is_null(),
            is_routine=pl.col("service").is_in([*JOBS, "runuser"])
            | pl.col("user").is_in(_GREETERS),
        )
    )


def keyed_alike(seen: pl.DataFrame, others: pl.DataFrame) -> pl.DataFrame:
    """Gives the sessions that are also among `others` their keys there.

    A session is the same if its process is, and it opens or closes at one time, but for a zone.
    """
    process = ["service", "pid"]

    def ends(frame: pl.DataFrame) -> pl.DataFrame:
        wanted = frame.select("session", *process, "start", "end")
        each = wanted.unpivot(["start", "end"], index=["session", *process], variable_name="side")
        return each.drop_nulls("value").with_columns(pl.col("pid").fill_null(-1))

    apart = (pl.col("value") - pl.col("other")).abs().dt.total_milliseconds() / 1000
    beyond_zones = (apart - (apart / 900).round() * 900).abs()
    is_near = pl.when(pl.col("pid") < 0).then(apart).otherwise(beyond_zones) <= _SAME_LOGIN.seconds
    theirs = ends(others).rename({"session": "key"}).with_columns(other="value")
    pairs = (
        ends(seen)
        .sort("value")
        .join_asof(
            theirs.sort("value"),
            on="value",
            by=[*process, "side"],
            strategy="nearest",
            check_sortedness=False,
        )
    )
    keys = (
        pairs.filter(is_near & (apart <= 14 * 3600))
        .sort(apart)
        .unique("session", keep="first", maintain_order=True)
        .unique("key", keep="first")
        .select("session", "key")
    )
    keyed = seen.join(keys, "session", how="left", maintain_order="left")
    return keyed.with_columns(session=pl.coalesce("key", "session")).drop("key")
