"""What one source says of one session: a row of a frame. Rows with one `session` are joined."""

from collections.abc import Iterable, Mapping
from typing import Any

import polars as pl

INSTANT = pl.Datetime("us", "UTC")

SIGHTING = pl.Schema(
    {
        # Any key that is unique on the host. Give another source's key to say that it is the same.
        "session": pl.String(),
        # A position in `Host.sources`, and the numbers of the records there.
        "source": pl.UInt32(),
        "records": pl.List(pl.UInt64),
        # Only if it is not the name of the `Host`.
        "host": pl.String(),
        "user": pl.String(),
        "address": pl.String(),
        # Null where the source does not show the opening, or the closing.
        "start": INSTANT,
        "end": INSTANT,
        # The first and last instants at which the source shows it open, where those are null.
        "first_seen": INSTANT,
        "last_seen": INSTANT,
        # The boots around it: it did not begin before the one, nor last beyond the other.
        "not_before": INSTANT,
        "not_after": INSTANT,
        # Such as sshd, login, su, sudo or RemoteInteractive.
        "service": pl.String(),
        "terminal": pl.String(),
        "pid": pl.Int64(),
        # The key of the session that it ran in, for su and sudo.
        "parent": pl.String(),
        # Whether no record of this source shows the opening, which must yet have happened.
        "is_inferred": pl.Boolean(),
        # Whether it is the system's own, as cron's and a service's are. Those are listed apart.
        "is_routine": pl.Boolean(),
    }
)


def sightings(given: pl.DataFrame | Iterable[Mapping[str, Any]] = ()) -> pl.DataFrame:
    """A frame with all the columns, from a frame or rows that have some."""
    if not isinstance(given, pl.DataFrame):
        given = pl.DataFrame(list(given), SIGHTING)
    return given.with_columns(
        pl.col(name).cast(kind) if name in given else pl.lit(None, kind).alias(name)
        for name, kind in SIGHTING.items()
    ).select(SIGHTING.names())
