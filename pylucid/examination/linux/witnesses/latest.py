"""lastlog and lastlog2: each account's latest login."""

import polars as pl

from pylucid.examination.hosts import Host
from pylucid.examination.linux.reading import files_of, rows_of
from pylucid.examination.linux.witnesses.terminals import by_service
from pylucid.examination.linux.witnesses.witness import Witness, records

KINDS = ("lastlog", "lastlog2")


def of_lastlog(host: Host) -> list[Witness]:
    """Each file is a witness of its own, since a second one is an older copy."""
    return [_witness(host, position) for position in files_of(host, *KINDS)]


def _witness(host: Host, position: int) -> Witness:
    rows = rows_of(host, [position])
    if "uid" in rows:
        rows = rows.with_columns(user=name_of(host, pl.col("uid")), is_by_id=True)
    return Witness(
        name=host.sources[position].kind, files=[position], logins=[records(by_service(rows))]
    )


def name_of(host: Host, uid: pl.Expr) -> pl.Expr:
    names = {0: "root", **host.accounts}
    return uid.replace_strict(names, default=None, return_dtype=pl.String)
