"""The periods in which a Security log shows every logon session."""

from collections.abc import Iterator
from datetime import timedelta

import polars as pl

from pylucid.examination.exhibits import Coverage, Period
from pylucid.examination.windows.channels import Channel
from pylucid.models.windows.vocabulary import AUDITING

_STEP_BACK = timedelta(minutes=1)


def coverage_of(channel: Channel) -> Iterator[Coverage]:
    if (channel.events["follows"] == "filter").any():
        return
    time = pl.col("time")
    audits = channel.records.select(
        "time", "provider", "stretch", "is_boot", "is_audited", "is_running"
    )
    audits = audits.filter("is_running", provider=AUDITING)
    twice = audits.select(time, old=time.shift()).filter(time < pl.col("old") - _STEP_BACK)
    stretches = audits.filter("is_audited").group_by("stretch", maintain_order=True)
    spans = stretches.agg(first=time.min(), last=time.max(), is_boot=pl.col("is_boot").first())
    for _, first, last, is_boot in spans.rows():
        for period in _without(Period(first, last), sorted(map(Period._make, twice.rows()))):
            yield Coverage((channel.source,), period, is_boot, "logon sessions")


def _without(period: Period, repeated: list[Period]) -> Iterator[Period]:
    """A time that the clock showed twice names no one instant, so nothing is said of it."""
    start = period.start
    for doubt in repeated:
        if start < min(doubt.start, period.end):
            yield Period(start, min(doubt.start, period.end))
        start = max(start, doubt.end)
    if start <= period.end:
        yield Period(start, period.end)
