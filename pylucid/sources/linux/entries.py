"""The journal's entries as messages, from the fields of systemd.journal-fields(7)."""

import polars as pl

from pylucid.sources.linux.cells import instants
from pylucid.sources.schema import LINE

FIELDS = (
    "MESSAGE",
    "SYSLOG_IDENTIFIER",
    "SYSLOG_PID",
    "_COMM",
    "_PID",
    "_UID",
    "_HOSTNAME",
    "_TRANSPORT",
    "_AUDIT_SESSION",
    "_SOURCE_REALTIME_TIMESTAMP",
)
MAX_FIELD = 1 << 16
"""A longer value is cut there."""

# s=6180cd8f...;i=3;b=5d0ad1c2...;m=5fe2cb29;t=66323ed4dd257;x=2e332422b110d215
_CURSOR = r"^s=(?P<sequence>[0-9a-f]+);i=(?P<seqnum>[0-9a-f]{1,15});b=(?P<boot>[0-9a-f]+);"


def place_in_sequence(cursor: pl.Expr) -> list[pl.Expr]:
    """The columns `sequence`, `seqnum` and `boot` of an exported entry."""
    parts = cursor.str.extract_groups(_CURSOR).struct
    return [parts["sequence"], parts["seqnum"].str.to_integer(base=16), parts["boot"]]


def as_messages(entries: pl.DataFrame, *further: str) -> pl.DataFrame:
    """From `FIELDS` as text, `written` in microseconds, and the entry's place in its sequence.

    Each is chosen as journalctl chooses it.
    """

    def number(field: str) -> pl.Expr:
        return pl.col(field).cast(pl.Int64, strict=False)

    sent, written = instants(number("_SOURCE_REALTIME_TIMESTAMP")), instants(number("written"))
    return entries.select(
        LINE,
        pl.coalesce(sent, written).alias("time"),
        pl.col("_HOSTNAME").alias("host"),
        pl.coalesce("SYSLOG_IDENTIFIER", "_COMM").alias("program"),
        pl.coalesce(number("_PID"), number("SYSLOG_PID")).alias("pid"),
        pl.col("MESSAGE").fill_null("").alias("message"),
        number("_UID").alias("uid"),
        pl.col("_TRANSPORT").alias("transport"),
        number("_AUDIT_SESSION").alias("audit_session"),
        "sequence",
        "seqnum",
        "boot",
        *further,
    )
