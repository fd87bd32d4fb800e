"""A log cut into stretches, each within one boot and with every record that was written in it.

Nothing here compares the times of distant records, so a change of the clock does no harm.
"""

import polars as pl

from pylucid.models.windows import vocabulary as v

_LONGEST_STEP = 5.0
"""In seconds. A longer step may be the clock's, so it counts only this much."""
_EDGE = 2.0
"""Within so many seconds of a stretch's edge, the records that go with one may lie beyond it."""


def audit(*ids: int) -> pl.Expr:
    return (pl.col("provider") == v.AUDITING) & pl.col("event_id").is_in(ids)


def of_log_service(*ids: int) -> pl.Expr:
    return (pl.col("provider") == v.LOG_SERVICE) & pl.col("event_id").is_in(ids)


def of_kernel(*ids: int) -> pl.Expr:
    return (pl.col("provider") == v.KERNEL) & pl.col("event_id").is_in(ids)


def text(name: str) -> pl.Expr:
    return pl.col(name).cast(pl.String)


def loses_records() -> pl.Expr:
    """Whether Windows itself says that it may not have recorded some logons."""
    rejected = text("EventID").cast(pl.Int64, strict=False)
    matters = rejected.is_in([0, v.BOOT, v.LOGON, v.PRIVILEGES]).fill_null(True)
    is_of_logons = text("SubcategoryGuid").str.contains(v.LOGON_POLICIES).fill_null(True)
    return (
        of_log_service(v.DROPPED, v.CLEARED, v.FULL)
        | (of_log_service(v.NOT_PROCESSED) & matters)
        | audit(*v.AUDITS_LOST)
        | (audit(v.POLICY_CHANGE) & is_of_logons)
    ).fill_null(False)


def is_unintelligible() -> pl.Expr:
    """Whether it is a record that others need, and has lost its logon id in some export."""
    logon_id = pl.when(audit(v.LOGON)).then("TargetLogonId").otherwise("SubjectLogonId")
    is_read = logon_id.cast(pl.String).str.contains(v.LOGON_ID).fill_null(False)
    return (audit(v.LOGON, v.PRIVILEGES) & ~is_read).fill_null(False)


def in_stretches(events: pl.DataFrame) -> pl.DataFrame:
    """Adds to each record:

    - `place`, its row; `boot` and `stretch`, the rows at which those begin, or the log does;
    - `is_boot`, and `is_audited`: whether its stretch shows that logons were being recorded;
    - `elapsed`, in seconds that never go back and may be too few;
    - `is_inside`: whether its stretch goes on for a while on both sides of it.
    """
    place, follows = pl.col("place"), pl.col("follows")
    step = pl.col("time").diff().dt.total_microseconds() / 1e6
    events = events.with_row_index("place").with_columns(
        is_boot=_is_boot(), elapsed=step.fill_null(0).clip(0, _LONGEST_STEP).cum_sum()
    )
    is_new_boot = pl.col("is_boot") | (follows == "start") | pl.col("host").is_first_distinct()
    events = events.with_columns(
        boot=pl.when(is_new_boot).then(place).forward_fill().over("host"),
        stretch=pl.when(is_new_boot | (follows != "record") | loses_records() | is_unintelligible())
        .then(place)
        .forward_fill(),
    )
    # What follows the last record that was surely written may be the next boot's, or be partial.
    stopped = pl.when(of_log_service(v.SERVICE_STOPS)).then(place).forward_fill()
    is_running = (stopped < pl.col("boot")).fill_null(True) & ~audit(*v.EARLY_IN_BOOT)
    events = events.with_columns(is_running=is_running)
    elapsed = pl.col("elapsed")
    has_past = (pl.col("is_boot").first() | (elapsed - elapsed.first() >= _EDGE)).over("stretch")
    has_future = elapsed.filter("is_running").max().over("stretch") - elapsed >= _EDGE
    return events.with_columns(
        is_inside=(has_past & has_future).fill_null(False),
        is_audited=audit(v.LOGON).any().over("stretch"),
    )


def _is_boot() -> pl.Expr:
    """4608, or where that is not audited, the logon of type 0 with which every boot begins."""
    is_start, is_first_logon = audit(v.BOOT), audit(v.LOGON) & (pl.col("LogonType") == "0")
    was_start = pl.when(is_start | is_first_logon).then(is_start).shift().forward_fill()
    return (is_start | (is_first_logon & ~was_start.fill_null(False))).fill_null(False)
