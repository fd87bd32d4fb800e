"""What a journal says of each file: how it began, when its times were set, and how it ended."""

from datetime import timedelta

import polars as pl

from pylucid.models.ntfs import vocabulary as v

_TUNNEL = timedelta(minutes=1)
"""A file that takes a name within 15 seconds of another's leaving it gets its creation time."""
_FILE = ["entry", "sequence"]


def _has(bits: int) -> pl.Expr:
    return pl.col("reason") & bits != 0


def lives_of(records: pl.DataFrame) -> pl.DataFrame:
    """A row for each file. `born` is null unless its first record is of its creation."""
    breaks = pl.col("follows") != "record"
    records = records.with_columns(is_unbroken=breaks.cum_sum() == breaks.sum()).drop_nulls("time")
    is_set = _has(v.BASIC_INFO_CHANGE)

    def first(name: str, where: pl.Expr) -> pl.Expr:
        return pl.when(where).then(name).min()

    lives = records.group_by(_FILE).agg(
        pl.col("line", "usn", "time", "name", "reason").last().name.prefix("last_"),
        pl.col("line", "time", "reason").first().name.prefix("first_"),
        closed_time=first("time", _has(v.CLOSE)),
        closed_line=first("line", _has(v.CLOSE)),
        set_time=first("time", is_set),
        set_line=first("line", is_set),
        set_usn=first("usn", is_set),
        is_odd=_has(v.HARD_LINK_CHANGE | v.TRANSACTED_CHANGE).any(),
        is_seen_to_end=pl.col("is_unbroken").last(),
        is_seen_whole=pl.col("is_unbroken").first(),
    )
    heirs = _heirs(records).with_columns(is_heir=True)
    return lives.join(heirs, _FILE, "left").with_columns(
        pl.col("is_heir").fill_null(False),
        born=pl.when(pl.col("first_reason") & v.FILE_CREATE != 0).then("first_time"),
        is_deleted=pl.col("last_reason") & v.FILE_DELETE != 0,
    )


def _heirs(records: pl.DataFrame) -> pl.DataFrame:
    """The files that may have taken their creation times from others."""
    place = [pl.col("parent_entry"), pl.col("name").str.to_lowercase()]
    left = records.filter(_has(v.FILE_DELETE | v.RENAME_OLD_NAME)).select(
        *place, "usn", left="time"
    )
    taken = records.filter(_has(v.FILE_CREATE | v.RENAME_NEW_NAME)).select(
        *place, *_FILE, "usn", "time"
    )
    joined = taken.sort("usn").join_asof(
        left.sort("usn"),
        on="usn",
        by=["parent_entry", "name"],
        allow_exact_matches=False,
        check_sortedness=False,
    )
    return joined.filter(pl.col("time") - pl.col("left") <= _TUNNEL).select(_FILE).unique()
