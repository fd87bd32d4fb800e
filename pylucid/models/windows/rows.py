"""From a log's records to the model's events. One record may speak of two sessions."""

import polars as pl

from pylucid.errors import InputError
from pylucid.models import numbering
from pylucid.models.windows import vocabulary as v
from pylucid.models.windows.stretches import audit, in_stretches, text

EVENT = pl.Enum([*v.EVENTS, *numbering.EVENTS])

_WITH_LOGON = ["elevated", "privileges", "groups", "linked"]
_SHIFT = {"logon": -120, "system_logon": -120, "logoff": 60}
_SHIFT |= dict.fromkeys(_WITH_LOGON, -60) | {"elevated": -119}
"""Several threads write the log. So these events are moved by up to so many seconds, forward or
back, to where they must have happened among their session's others."""


def rows(events: pl.DataFrame) -> pl.DataFrame:
    if "follows" not in events or "event_id" not in events or events["event_id"].has_nulls():
        raise InputError(
            "the model windows reads event logs: EVTX, or its XML, JSON lines or EvtxECmd's CSV"
        )
    records = in_stretches(complete(events))
    return labelled(
        records, pl.concat([steps(records, mentions(records)), numbered(records)], how="diagonal")
    )


def complete(events: pl.DataFrame) -> pl.DataFrame:
    """With just the model's columns, and the events' own fields as text even if none has them."""
    names = v.READS
    fields = [name for name in names if name[0].isupper()]
    absent = (pl.lit(None).alias(name) for name in names if name not in events)
    uneven = [n for n in fields if events.schema.get(n) != pl.Categorical]
    as_text = pl.col(uneven).cast(pl.String).cast(pl.Categorical)
    return events.with_columns(absent).select("line", *names).with_columns(as_text)


def steps(records: pl.DataFrame, said: pl.DataFrame) -> pl.DataFrame:
    """The events of sessions, session by session: `stretch`, `id`, `event`, `place` and fields."""
    found = said.filter(pl.col("number") > v.LAST_BUILT_IN_ID)
    is_demand = pl.col("event").is_in(_WITH_LOGON)
    is_due = (~is_demand | pl.col("is_inside")).all().over("stretch", "number")
    found = found.filter(~is_demand | is_due & pl.col("is_audited"))
    order = pl.col("elapsed") + pl.col("event").replace_strict(_SHIFT, default=0)
    boots = records.filter("is_boot", "is_audited").select("stretch", "place")
    booted = found.select("stretch", "number", "id").unique().join(boots, "stretch")
    booted = booted.with_columns(event=pl.lit("boot", EVENT))
    found = found.with_columns(order=order)
    ordered = pl.concat([booted, found, _persons(found)], how="diagonal")
    return ordered.sort("stretch", "number", "order", "place", maintain_order=True).select(
        "stretch", "id", "event", "place", "sid", *v.FIELDS
    )


def _persons(found: pl.DataFrame) -> pl.DataFrame:
    """For each session without a logon, the first record which shows that it is a person's."""
    session = ["stretch", "number"]
    logons = found.filter(pl.col("event").is_in(["logon", "system_logon"]))
    shown = found.filter("is_person").join(logons, session, "anti").sort("order", "place")
    return shown.unique(session, keep="first").with_columns(event=pl.lit("person", EVENT))


def mentions(records: pl.DataFrame) -> pl.DataFrame:
    """What each record says of a logon id, in no order. `number` is that id's value."""
    logons, acts = records.lazy().filter(audit(v.LOGON)), records.lazy()
    # A network logon counts as elevated whoever it is, and so may that of any other user who has
    # none of the special privileges.
    privileged = records.filter(audit(v.PRIVILEGES))["SubjectUserSid"].unique().implode()
    is_elevated = (
        (pl.col("ElevatedToken") == v.YES)
        & (pl.col("LogonType") != "3")
        & pl.col("TargetUserSid").is_in(privileged)
        & pl.col("stretch").is_in(records.filter(audit(v.PRIVILEGES))["stretch"].unique().implode())
    )
    by_person = acts.filter(_is_person("Subject"))
    parts = [
        _said("logon", logons.filter(_is_person("Target")), "Target"),
        _said("system_logon", logons.filter(~_is_person("Target")), "Target"),
        _said("elevated", logons.filter(is_elevated), "Target"),
        _said("linked", logons, "Target", "TargetLinkedLogonId"),
        _said("privileges", acts.filter(audit(v.PRIVILEGES)), "Subject"),
        _said("groups", acts.filter(audit(v.GROUPS)), "Target"),
        _said("activity", by_person.filter(audit(*v.ACTIVITY)), "Subject"),
        _said("process", by_person.filter(audit(v.PROCESS)), "Subject"),
        _said("user_logoff", acts.filter(audit(v.USER_LOGOFF)), "Target"),
        _said("logoff", acts.filter(audit(v.LOGOFF)), "Target"),
    ]
    said = pl.concat(parts).collect()
    numbers = said["number"].unique()
    ids = pl.DataFrame([numbers, pl.Series("id", [hex(number) for number in numbers], pl.String)])
    return said.join(ids, "number")


def _is_person(role: str) -> pl.Expr:
    is_computer = text(f"{role}UserName").str.ends_with("$")
    return (text(f"{role}UserSid").str.contains(v.PERSON) & ~is_computer).fill_null(False)


def _said(event: str, records: pl.LazyFrame, role: str, logon_id: str = "") -> pl.LazyFrame:
    spelled = text(logon_id or f"{role}LogonId")
    in_hex = spelled.str.extract(v.LOGON_ID).str.to_integer(base=16)
    in_decimal = pl.when(audit(v.IN_DECIMAL)).then(spelled.cast(pl.Int64, strict=False))
    address = text("IpAddress").str.strip_prefix("::ffff:")
    is_logon, nothing = event in ("logon", "system_logon", "linked"), pl.lit(None)
    fields = {
        # Only these records take the SID from the session, and not from some token of it.
        "sid": pl.col(f"{role}UserSid") if event.endswith(("logon", "logoff")) else nothing,
        "user": pl.col(f"{role}UserName"),
        "domain": pl.col(f"{role}DomainName"),
        "address": pl.when(address != "-").then(address) if is_logon else nothing,
        "logon_type": text("LogonType").replace(v.LOGON_TYPES),
    }
    return records.select(
        *("place", "stretch", "elapsed", "is_inside", "is_audited"),
        number=pl.coalesce(in_hex, in_decimal),
        event=pl.lit(event, EVENT),
        is_person=_is_person(role),
        **{name: value.cast(pl.String).cast(pl.Categorical) for name, value in fields.items()},
    ).filter(pl.col("number") > 0)


def numbered(records: pl.DataFrame) -> pl.DataFrame:
    """A subject for each log, of its first and last record, and one for each hole in its ids."""
    place, number, follows = pl.col("place"), pl.col("record_id"), pl.col("follows")
    log = (follows == "start").cum_sum()
    name = text("channel").fill_null("log")
    logs = records.group_by(log, maintain_order=True).agg(
        stretch=place.first(), last=place.last(), id=name.first() + " records"
    )
    low, high = number.shift() + 1, number - 1
    lacking = (
        pl.when(low == high)
        .then(pl.format("record {}", low))
        .when(low < high)
        .then(pl.format("records {} to {}", low, high))
        .otherwise(pl.format("records before {}", number))
    )
    holes = records.select(stretch=place.shift(), last=place, id=name + " " + lacking).filter(
        records["follows"] == "hole"
    )

    def side(subjects: pl.DataFrame, event: str, where: str) -> pl.DataFrame:
        return subjects.select("stretch", "id", event=pl.lit(event, EVENT), place=where)

    sides = [
        side(logs, "record", "stretch"),
        side(logs.filter(pl.col("last") > pl.col("stretch")), "record", "last"),
        side(holes, "record_before_hole", "stretch"),
        side(holes, "record_after_hole", "last"),
    ]
    return pl.concat(sides).sort("stretch", "id", "place")


def labelled(records: pl.DataFrame, found: pl.DataFrame) -> pl.DataFrame:
    """Steps with their records' lines and times, and the names of their subjects."""
    if "user" in found:  # An account can be renamed, and some records give another of its names.
        found = found.with_columns(pl.col("user").first(ignore_nulls=True).over("stretch", "id"))
    return found.with_columns(
        *records.select("line", "time")[found["place"]],
        *records.select("host", from_record="record_id")[found["stretch"]],
    ).drop("place", "stretch")
