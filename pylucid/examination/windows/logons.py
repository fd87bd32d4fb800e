"""What one event log shows by itself: holes in its ids, changed bytes, and logons that it lacks."""

from collections.abc import Iterator
from functools import partial

import polars as pl

from pylucid.examination.findings import Finding
from pylucid.examination.windows.channels import Channel
from pylucid.examination.windows.subjects import Flawed, flawed
from pylucid.models.windows import rows
from pylucid.models.windows.vocabulary import LOGON, PRIVILEGES


def findings_of(channel: Channel) -> Iterator[Finding]:
    has_holes = (channel.events["follows"] == "hole").any()
    if has_holes:
        yield from (_hole(channel, one) for one in _flawed(channel, rows.numbered(channel.records)))
    if channel.has_audits:
        steps = rows.steps(channel.records, channel.mentions)
        yield from (_session(channel, one) for one in _flawed(channel, steps))
    yield from _altered(channel)


def _flawed(channel: Channel, steps: pl.DataFrame) -> Iterator[Flawed]:
    steps = steps.with_columns(subject=pl.struct("stretch", "id").rle_id())
    if "sid" in steps:
        sid = pl.col("sid").to_physical()
        steps = steps.with_columns(clashes=(sid.min() < sid.max()).over("subject"))
    return flawed("windows", channel.source, steps, partial(rows.labelled, channel.records))


def _hole(channel: Channel, hole: Flawed) -> Finding:
    lines = hole.rows["line"]
    before, after = channel.events.filter(pl.col("line").is_in(lines.implode())).rows(named=True)
    first, last = before["record_id"] + 1, after["record_id"] - 1
    return Finding(
        status="gap",
        sources=(channel.source,),
        reason=f"It lacks {hole.field('id')}, written between {before['time']:%Y-%m-%d %H:%M:%S}"
        f" and {after['time']:%Y-%m-%d %H:%M:%S} UTC. {' '.join(hole.subject.reasons)}",
        fields={"first_record_id": first, "last_record_id": last} if first <= last else {},
        records=channel.cited(*lines),
        time=before["time"],
        decide=hole.decide,
    )


def _session(channel: Channel, session: Flawed) -> Finding:
    names = {"user": "user", "domain": "domain", "address": "address", "logon_id": "id"}
    fields: dict[str, str | int] = {
        ours: value for ours, theirs in names.items() if (value := session.field(theirs))
    }
    who = f"Logon {fields['logon_id']} of {fields.get('user', 'an unnamed user')}"
    if session.status == "gap":
        missing = [missing.event for missing in session.subject.missing]
        fields["event_id"] = PRIVILEGES if missing == ["privileges"] else LOGON
        what = f"{who} lacks its record {fields['event_id']}."
    else:
        what = f"{who} has records that do not fit together."
    shown = session.shown_by
    return Finding(
        status=session.status,
        sources=(channel.source,),
        reason=" ".join([what, *session.subject.reasons]),
        fields=fields,
        records=channel.cited(*shown["line"].unique(maintain_order=True)),
        time=shown["time"][-1],
        may_hide_sessions=fields.get("event_id") != PRIVILEGES,
        decide=session.decide,
    )


def _altered(channel: Channel) -> Iterator[Finding]:
    """A chunk with a hole has its finding already."""
    for span in channel.source.content.altered:
        held = channel.events.filter(pl.col("line").is_between(span[0], span[-1]))
        if len(held) and not (held["follows"] == "hole").any():
            yield Finding(
                status="contradiction",
                sources=(channel.source,),
                reason=f"Records {span[0]} to {span[-1]} are not the bytes that were written:"
                " their chunk is well formed, but fails its checksum.",
                records=channel.cited(held["line"][0], held["line"][-1]),
                time=held["time"][0],
            )
