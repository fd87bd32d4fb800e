"""From what each source says of a session to one row for the session."""

from collections.abc import Collection, Sequence
from datetime import timedelta

import polars as pl

from pylucid.examination.exhibits import Exhibit, Reference
from pylucid.examination.findings import Finding
from pylucid.examination.hosts import Host
from pylucid.examination.offsets import repeated
from pylucid.examination.sessions import Session

SHOWN = (
    *("host", "user", "address", "start", "end", "service", "terminal", "pid", "parent"),
    *("is_inferred", "is_disputed", "is_routine"),
)
"""The columns that are a `Session`'s fields."""

_IP = r"^(?:[0-9]+(?:\.[0-9]+){3}|[0-9a-f]*:[0-9a-f]*:[0-9a-f:.]+)$"
_REST_OF_SECOND = timedelta(microseconds=999_999)


def account(user: pl.Expr) -> pl.Expr:
    """A user's name without its case and domain, on which all its spellings agree."""
    return user.str.to_lowercase().str.replace_all(r"^.*\\|@.*$", "")


def numeric(address: pl.Expr) -> pl.Expr:
    """An IP address in one spelling; null for a name, which may stand for any."""
    plain = address.str.to_lowercase().str.replace_all(r"^::ffff:([0-9]+\.)|%.*$", "${1}")
    return pl.when(plain.str.contains(_IP)).then(plain)


def joined(
    seen: pl.DataFrame, host: Host, local: Collection[int], findings: Sequence[Finding]
) -> pl.DataFrame:
    """A row for each session of one host, with the `SHOWN` columns and the bounds on its times.

    It opened from `opens_after` to `opens_before`, and closed from `closes_after` to
    `closes_before`. The outer two are null where nothing bounds them. It `is_local` if all its
    times are from the `local` sources, whose stamps name no zone.
    """
    column = pl.col
    instants = [column(name) for name in ("start", "first_seen", "last_seen", "end")]
    seen = seen.with_columns(
        name=account(column("user")),
        ip=numeric(column("address")),
        earliest=pl.min_horizontal(instants),
        latest=pl.max_horizontal(instants),
        is_disputed=_in_contradiction(seen, host.sources, findings),
        is_bare=column("records").list.len().fill_null(0) == 0,
    )
    sessions = seen.group_by("session", maintain_order=True).agg(
        column("host", "user", "address", "service", "terminal", "pid", "parent").first(
            ignore_nulls=True
        ),
        column("start", "end").first(ignore_nulls=True),
        column("is_routine", "is_disputed").any(),
        is_inferred=(column("is_inferred").fill_null(False) | column("is_bare")).all(),
        is_local=(column("source").is_in(list(local)) | column("earliest").is_null()).all(),
        users=column("user").drop_nulls(),
        addresses=column("address").drop_nulls(),
        disagree=(column("name").min() != column("name").max()).fill_null(False)
        | (column("ip").min() != column("ip").max()).fill_null(False),
        sources=column("source"),
        records=column("records"),
        first_start=column("start").min(),
        last_start=_whole(column("start")).max(),
        first_end=column("end").min(),
        last_end=_whole(column("end")).max(),
        earliest=column("earliest").min(),
        latest=column("latest").max(),
        not_before=column("not_before").max(),
        not_after=column("not_after").min(),
    )

    def at_latest(time: pl.Expr) -> pl.Expr:
        if not (host.zone and local):
            return time
        return pl.when("is_local").then(repeated(time, host.zone)).otherwise(time)

    return sessions.with_columns(
        is_disputed=column("is_disputed") | column("disagree"),
        opens_after=pl.coalesce("first_start", "not_before"),
        opens_before=at_latest(pl.coalesce("last_start", _whole(column("earliest")))),
        closes_after=pl.coalesce("first_end", "latest"),
        closes_before=pl.coalesce(at_latest(column("last_end")), _whole(column("not_after"))),
    ).select(
        *("session", *SHOWN, "users", "addresses", "sources", "records", "is_local"),
        *("opens_after", "opens_before", "closes_after", "closes_before"),
    )


def in_order(hosts: Sequence[pl.DataFrame]) -> pl.DataFrame:
    """All hosts' sessions by time, with each `parent` as a position. `place` numbers the frames."""
    whole = pl.concat(
        frame.with_columns(place=pl.lit(n, pl.UInt32)) for n, frame in enumerate(hosts)
    )
    whole = whole.sort("is_routine", pl.coalesce("start", "opens_before"), maintain_order=True)
    if whole["parent"].null_count() == len(whole):
        return whole.with_columns(pl.col("parent").cast(pl.UInt32))
    positions = whole.select("place", parent="session").with_row_index("position")
    whole = whole.join(positions, ["place", "parent"], how="left", maintain_order="left")
    return whole.with_columns(parent="position").drop("position")


def built(rows: pl.DataFrame, sources: Sequence[Sequence[Exhibit]]) -> list[Session]:
    """`sources` has those of each `place`."""
    cited = (
        tuple(
            dict.fromkeys(
                Reference(sources[place][source], number)
                for source, numbers in zip(having, records, strict=True)
                for number in numbers or ()
            )
        )
        for place, having, records in rows.select("place", "sources", "records").rows()
    )
    fields = rows.select(SHOWN).rows(named=True)
    return [Session(**row, records=records) for row, records in zip(fields, cited, strict=True)]


def _whole(time: pl.Expr) -> pl.Expr:
    """The last instant that a stamp may stand for: one without a fraction is of a whole second."""
    return pl.when(time.dt.microsecond() == 0).then(time + _REST_OF_SECOND).otherwise(time)


def _in_contradiction(
    seen: pl.DataFrame, sources: Sequence[Exhibit], findings: Sequence[Finding]
) -> pl.Series:
    positions = {source: position for position, source in enumerate(sources)}
    clashing = [
        (positions[record.source], record.number)
        for finding in findings
        if finding.status == "contradiction"
        for record in finding.records
    ]
    flags = pl.repeat(False, len(seen), eager=True)
    if not clashing:
        return flags
    cited = pl.DataFrame(clashing, {"source": pl.UInt32, "records": pl.UInt64}, orient="row")
    each = seen.select("source", "records").with_row_index().explode("records")
    return flags.scatter(each.join(cited, ["source", "records"], how="semi")["index"], True)
