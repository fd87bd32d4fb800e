"""Logon sessions as the Security log shows them."""

from collections.abc import Sequence

import polars as pl

from pylucid.examination.hosts import Host
from pylucid.examination.sightings import sightings
from pylucid.examination.windows.channels import Channel
from pylucid.models.windows import vocabulary as v
from pylucid.models.windows.stretches import text

_SERVICES = {name: f"{name} (type {number})" for number, name in v.LOGON_TYPES.items()}


def sightings_of(host: Host, channels: Sequence[Channel]) -> pl.DataFrame:
    if not channels:
        return sightings()
    places = {source: place for place, source in enumerate(host.sources)}
    found = pl.concat(
        _sessions(channel).with_columns(
            source=pl.lit(places[channel.source]),
            host=pl.lit(None, pl.String) if channel.is_of(host) else text("computer"),
        )
        for channel in channels
    )
    return sightings(_continued(found) if len(channels) > 1 else found)


def _sessions(channel: Channel) -> pl.DataFrame:
    event, time, records = pl.col("event"), pl.col("time"), channel.records
    said = channel.mentions.drop("stretch", "elapsed", "is_inside", "is_audited", "sid", "domain")
    said = said.filter(~event.is_in(["elevated", "linked"])).sort("place")
    said = said.with_columns(records.select("line", "time", "boot", computer="host")[said["place"]])
    is_logon, is_built_in = (
        event.is_in(["logon", "system_logon"]),
        pl.col("number") <= v.LAST_BUILT_IN_ID,
    )
    # An export without the boots may show an id again.
    turn: pl.Expr = pl.when(~is_built_in).then(is_logon.cum_sum().clip(1).over("boot", "number"))
    if not said.filter(is_logon & ~is_built_in).select("boot", "number").is_duplicated().any():
        turn = pl.lit(1)

    is_logoff, line = event.is_in(["user_logoff", "logoff"]), pl.col("line")
    of_logon = {"start": "time", "opening": "line", "own_user": "user", "own_type": "logon_type"}
    said = said.with_columns(
        **{name: pl.when(is_logon).then(value) for name, value in of_logon.items()},
        turn=turn,
        end=pl.when(is_logoff).then(time),
        closing=pl.when(is_logoff).then(line),
    )
    sessions = (
        said.group_by("boot", "number", "turn", maintain_order=True)
        .agg(
            pl.col("id", "computer", "line").first(),
            pl.col(*of_logon, "user", "logon_type", "address", "end", "closing").first(
                ignore_nulls=True
            ),
            pl.col("is_person").any(),
            first_seen=time.first(),
            last_seen=time.last(),
        )
        .with_columns(
            user=pl.coalesce("own_user", "user"), logon_type=pl.coalesce("own_type", "logon_type")
        )
    )
    start, end = pl.col("start"), pl.col("end")
    # If the clock was put back within a session, its end says nothing beside its start.
    is_in_order = (end >= pl.col("first_seen")).fill_null(True)
    return sessions.join(_boots(records), "boot", "left", maintain_order="left").select(
        *("id", "computer", "user", "address", "start", "first_seen"),
        session=pl.format(
            "{} {} {}", "computer", "id", start.fill_null(pl.col("first_seen")).dt.epoch()
        ),
        records=pl.concat_list(pl.coalesce("opening", "line"), "closing").list.drop_nulls(),
        end=pl.when(is_in_order).then(
            pl.max_horizontal(end, pl.when(end.is_not_null()).then(start))
        ),
        last_seen=pl.max_horizontal("last_seen", "first_seen"),
        not_before="not_before",
        not_after="not_after",
        service=text("logon_type").replace(_SERVICES),
        is_inferred=start.is_null(),
        is_routine=~pl.col("is_person"),
    )


def _boots(records: pl.DataFrame) -> pl.DataFrame:
    """For each boot, the earliest and the latest that its clock can have shown."""
    time = pl.col("time")
    boots = records.group_by("boot", maintain_order=True).agg(
        pl.col("host", "is_boot").first(), began=time.first(), least=time.min(), most=time.max()
    )
    restart = pl.when("is_boot").then("began").shift(-1).over("host")
    return boots.select(
        "boot",
        not_before=pl.when("is_boot").then("least"),
        not_after=pl.when(restart.is_not_null()).then(pl.max_horizontal(restart, "most")),
    )


def _continued(found: pl.DataFrame) -> pl.DataFrame:
    """A session that is older than its file is the one that an earlier file saw begin."""
    same = ["computer", "id", "user"]
    begun = found.drop_nulls("start").select(*same, "start", key="session", over="not_after")
    joined = found.sort("first_seen").join_asof(
        begun.rename({"start": "begun"}).sort("begun"),
        left_on="first_seen",
        right_on="begun",
        by=same,
        check_sortedness=False,
    )
    is_later = (pl.col("over") >= pl.col("first_seen")).fill_null(True)
    continues = pl.col("is_inferred") & pl.col("not_before").is_null() & is_later
    return joined.with_columns(session=pl.coalesce(pl.when(continues).then("key"), "session"))
