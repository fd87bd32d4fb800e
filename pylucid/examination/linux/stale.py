"""An account whose slot in lastlog is empty, or older than its last login in wtmp."""

from collections.abc import Iterator
from functools import partial

import polars as pl

from pylucid.examination.findings import Finding
from pylucid.examination.linux.hearing import Hearing
from pylucid.examination.linux.verdicts import of_silence
from pylucid.examination.linux.witnesses.asides import said_by
from pylucid.examination.linux.witnesses.latest import KINDS
from pylucid.examination.linux.witnesses.witness import DELAY
from pylucid.examination.linux.wording import cited, fields_of, login_of, stamp


def of_lastlog(hearing: Hearing) -> Iterator[Finding]:
    host, logins = hearing.host, hearing.logins
    numbers = {witness.name: number for number, witness in enumerate(hearing.witnesses)}
    keeper = numbers.get("wtmpdb", numbers.get("wtmp"))
    if keeper is None:
        return
    # By its place in the files, since the clock may have been set back.
    order = {source: place for place, source in enumerate(hearing.witnesses[keeper].files)}
    kept = logins.filter(witness=keeper).sort(pl.col("source").replace(order), "number")
    latest = kept.unique("account", keep="last", maintain_order=True)
    latest = latest.filter(service="sshd", stage="terminal")
    # Making or removing an account clears its slot.
    changes = said_by(hearing.asides, "useradd|userdel")
    for number, witness in enumerate(hearing.witnesses):
        source = host.sources[witness.files[0]]
        if witness.name not in KINDS or not source.is_whole or not source.period:
            continue
        slots = logins.filter(witness=number)
        written = slots.filter(
            pl.col("login").is_in(kept.filter(service="sshd")["login"].implode())
        )
        if written.is_empty():
            continue
        period = pl.col("time").is_between(source.period.start + DELAY, written["time"].max())
        for row in latest.filter(period).iter_rows(named=True):
            own = slots.filter(account=row["account"])
            is_named = witness.name == "lastlog2" or row["user"] in host.accounts.values()
            since = changes.filter(pl.col("time") > row["time"])["message"]
            if (
                is_named
                and not (own["time"] > row["time"] - DELAY).any()
                and row["login"] not in slots["login"]
                and not since.str.contains(row["user"], literal=True).any()
            ):
                records = cited(host, [row, *own.to_dicts()])
                yield Finding(
                    status="gap",
                    sources=(source,),
                    reason=f"{hearing.witnesses[keeper].name} shows {login_of([row])} at"
                    f" {stamp(row['time'])}. {witness.name} must have that or a later one of the"
                    f" account, and has {'an earlier one' if len(own) else 'none'}.",
                    fields=fields_of([row], "user", "address", "service", "terminal"),
                    records=records,
                    time=row["time"],
                    may_hide_sessions=False,
                    decide=partial(
                        of_silence, "sshd", "terminal", "terminal", str(records[0]), source.path
                    ),
                )
