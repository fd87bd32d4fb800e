"""The events that Windows writes to two logs, and how far apart it writes them."""

from dataclasses import dataclass
from datetime import timedelta

import polars as pl

from pylucid.models.windows import vocabulary as v
from pylucid.models.windows.stretches import audit, of_kernel, text

APART = timedelta(seconds=15)
SLOW = timedelta(minutes=10)
"""How long a start, or a logon that waits for a person, may take."""

_PROFILES = "Microsoft-Windows-User Profiles Service"
_TIME = pl.col("time")


@dataclass(frozen=True, eq=False)
class Pair:
    rule: str
    provider: str
    record: str
    is_record: pl.Expr
    log: str
    """The channel that must hold the counterpart."""
    counterpart: str
    is_counterpart: pl.Expr
    is_recording: pl.Expr
    """Whether that channel is of a kind, and in a state, to hold any."""
    earliest: pl.Expr | None = None
    """For records in the order of their times, how early a counterpart that comes first can be."""
    accounts: tuple[str, str] | None = None
    """The fields in which the two agree."""


PAIRS = [
    Pair(
        rule="A change of the clock is written to both Security and System.",
        provider=v.AUDITING,
        record="clock change (4616)",
        # At a shutdown the log service may stop between the two.
        is_record=audit(v.CLOCK_CHANGE) & pl.col("is_inside"),
        log="System",
        counterpart="Kernel-General 1",
        is_counterpart=of_kernel(v.KERNEL_CLOCK_CHANGE),
        is_recording=pl.lit(True),
    ),
    Pair(
        rule="A start of Windows is written to both System and Security.",
        provider=v.AUDITING,
        record="start (4608)",
        is_record=audit(v.BOOT) & pl.col("is_inside"),
        log="System",
        counterpart="Kernel-General 12",
        is_counterpart=of_kernel(v.KERNEL_START),
        is_recording=of_kernel(12, 13, 15, 16).any(),  # Vista has none of these.
        # The kernel starts first, and a check of the disks may take hours.
        earliest=pl.when(_TIME.diff() < 3 * APART)
        .then(_TIME - SLOW)
        .otherwise(_TIME.shift().fill_null(_TIME - timedelta(days=1))),
    ),
    Pair(
        rule="The profile service is told of a logon that Security has recorded.",
        provider=_PROFILES,
        record="notice of a logon (User Profile Service 1)",
        is_record=(pl.col("provider") == _PROFILES)
        & (pl.col("event_id") == 1)
        & text("user_id").str.contains(v.PERSON),
        log="Security",
        counterpart="logon (4624)",
        is_counterpart=audit(v.LOGON),
        is_recording=pl.col("is_audited") & pl.col("is_running"),
        earliest=_TIME - SLOW,
        accounts=("user_id", "TargetUserSid"),
    ),
]
