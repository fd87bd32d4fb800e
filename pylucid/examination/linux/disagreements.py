"""The logins to which two sources give another user, address or time."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from functools import partial

import polars as pl

from pylucid.examination.findings import Finding
from pylucid.examination.linux.hearing import Hearing
from pylucid.examination.linux.verdicts import of_disagreement
from pylucid.examination.linux.wording import (
    Row,
    capitalised,
    cited,
    fields_of,
    listed,
    stamp,
    verb,
)

_SAME_PROCESS = timedelta(days=7)
"""Within this, and one boot, a process id with the same user and address is taken for one login."""


def of_fields(hearing: Hearing) -> Iterator[Finding]:
    compared = {
        "user": pl.when(~pl.col("is_by_id")).then("account"),
        "address": pl.col("ip"),
    }
    logins = hearing.logins.with_columns(**{f"{x}_said": value for x, value in compared.items()})
    for field in compared:
        said = pl.col(f"{field}_said")
        giving = logins.filter(said.is_not_null())
        clashing = giving.filter(said.min().over("login") != said.max().over("login"))
        for rows in clashing.partition_by("login"):
            sides = [side.to_dicts() for side in rows.partition_by(f"{field}_said")]
            yield contradiction(hearing, field, sides)


def moved_in_time(hearing: Hearing, lacks: pl.DataFrame) -> dict[int, int]:
    """For a login that a witness lacks, the login by the same process that only it has."""
    logins = hearing.logins.drop_nulls("stage")
    process = ["pid", "account", "ip", "service"]
    wanted = logins.join(lacks.select("login", "silent"), "login")
    wanted = pl.concat([wanted, wanted.with_columns(pid="end_pid")])
    theirs = pl.concat([logins, logins.with_columns(pid="end_pid")])
    pairs = wanted.select(*process, "login", "time", "boot", "silent", "witness").join(
        theirs.select(*process, other="login", at="time", in_boot="boot", silent="witness"),
        [*process, "silent"],
    )
    shared = logins.select(other="login", witness="witness").unique()
    apart = (pl.col("time") - pl.col("at")).abs()
    pairs = pairs.filter(apart <= _SAME_PROCESS, pl.col("boot") == pl.col("in_boot"))
    # If a source has both logins, they are two.
    twice = pairs.join(shared, ["other", "witness"]).select("login", "other")
    pairs = pairs.join(twice, ["login", "other"], "anti").sort(apart, descending=True)
    return dict(pairs.select("login", "other").rows())


def contradiction(hearing: Hearing, field: str, sides: Sequence[Sequence[Row]]) -> Finding:
    """Each side is the records that agree. The one with the most sources is named first."""
    host = hearing.host
    sides = sorted(sides, key=lambda side: -len({row["witness"] for row in side}))
    values = [stamp(side[0]["time"]) if field == "time" else side[0][field] for side in sides]
    rows = [row for side in sides for row in side]
    clauses = []
    for side, value in zip(sides, values, strict=True):
        names = hearing.names([row["witness"] for row in side])
        clauses.append(f"{listed(names)} {verb('give', names)} {value}")
    what = "login" if rows[0]["stage"] not in ("failed", "refused") else "failed login"
    when = "" if field == "time" else f" at {stamp(rows[0]['time'])}"
    fields = fields_of(rows, "user", "address", "service", "pid")
    ours, theirs = (str(cited(host, side)[0]) for side in sides[:2])
    return Finding(
        status="contradiction",
        sources=tuple(dict.fromkeys(host.sources[row["source"]] for row in rows)),
        reason=f"The sources disagree on the {field} of a {what}{when}."
        f" {capitalised(', but '.join(clauses))}.",
        fields=fields | ({} if field == "time" else {f"other_{field}": values[1]}),
        records=cited(host, rows),
        time=rows[0]["time"],
        decide=partial(of_disagreement, field, (values[0], values[1]), (ours, theirs)),
    )
