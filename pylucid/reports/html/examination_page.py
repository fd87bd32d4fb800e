"""The page for an examination. Whatever the collection's size, it holds a bounded selection."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import polars as pl

from pylucid.examination import Answer, Examination, Session
from pylucid.examination.exhibits import ExaminedHost, Period
from pylucid.reports import examination_sentences
from pylucid.reports.html.provenance import Provenance
from pylucid.reports.html.rendering import render

MAX_FINDINGS = 50
MAX_SESSIONS = 1_000
MAX_CHARTS = 10
_MAX_LANES = 12
"""Of sources, and of users, in one host's chart."""
_WIDTH = 1000


class Bar(NamedTuple):
    left: float
    width: float
    kind: str


class Lane(NamedTuple):
    name: str
    bars: list[Bar]


@dataclass(frozen=True)
class Chart:
    """When a host's sources were being written, when its users were logged in, and its findings."""

    host: str
    period: Period
    sources: list[Lane]
    users: list[Lane]
    left_out: int


def examination_page(result: Examination, answer: Answer | None, provenance: Provenance) -> str:
    frame = result.to_frame()
    cited = {record for finding in result.findings for record in finding.records}
    return render(
        "examination.html",
        result=result,
        answer=answer,
        provenance=provenance,
        findings=result.findings[:MAX_FINDINGS],
        sessions=list(_listed(result, frame)),
        is_cited=lambda session: not cited.isdisjoint(session.records),
        charts=[c for h in _charted(result) if (c := _chart(result, h, result.frame_of(h)))],
        say=examination_sentences,
    )


def _listed(result: Examination, frame: pl.DataFrame) -> Iterator[Session]:
    """All of them if they are few; else those of the findings' users and times first."""
    times = [finding.time for finding in result.findings[:MAX_FINDINGS] if finding.time]
    near = [(pl.col("start") - time).abs() < pl.duration(minutes=1) for time in times]
    is_notable = pl.any_horizontal("is_inferred", "is_disputed", *near).fill_null(False)
    chosen = frame.with_row_index().sort(~is_notable, "index")["index"][:MAX_SESSIONS].sort()
    if len(chosen) == len(frame):
        return iter(result.sessions)
    return map(result.sessions.__getitem__, chosen)


def _charted(result: Examination) -> Sequence[ExaminedHost]:
    troubled = {finding.host for finding in result.findings}
    return sorted(result.hosts, key=lambda host: host.name not in troubled)[:MAX_CHARTS]


def _chart(result: Examination, host: ExaminedHost, sessions: pl.DataFrame) -> Chart | None:
    dated = {source: source.period for source in host.sources if source.period}
    findings = [f for f in result.findings if f.time and not dated.keys().isdisjoint(f.sources)]
    # One source, such as wtmp, may reach back years. The time that can be cross-checked matters.
    periods = [coverage.period for coverage in host.coverage] or list(dated.values())
    period = Period.around([*periods, *(Period(f.time, f.time) for f in findings if f.time)])
    if period is None or period.start == period.end:
        return None

    def bars(spans: Sequence[tuple[datetime, datetime]], kind: str) -> list[Bar]:
        length, drawn = period.end - period.start, []
        for start, end in spans:
            if start <= period.end and end >= period.start:
                left, right = (
                    (min(max(t, period.start), period.end) - period.start) / length
                    for t in (start, end)
                )
                width = max(round((right - left) * _WIDTH), 3)
                drawn.append(Bar(min(round(left * _WIDTH), _WIDTH - width), width, kind))
        return _merged(drawn)

    sources = [
        Lane(
            source.brief,
            bars([span], "covered")
            + bars([(f.time, f.time) for f in findings if f.time and source in f.sources], "found"),
        )
        for source, span in dated.items()
    ]
    sources = sorted(
        (lane for lane in sources if lane.bars), key=lambda lane: lane.bars[-1].kind != "found"
    )
    spans = sessions.select("user", pl.coalesce("start", "end"), end=pl.coalesce("end", "start"))
    spans = spans.drop_nulls().filter(pl.col("start") <= period.end, pl.col("end") >= period.start)
    names = spans["user"].unique(maintain_order=True)
    users = [
        Lane(n, bars(spans.filter(user=n).drop("user").rows(), "session"))
        for n in names[:_MAX_LANES]
    ]
    left_out = len(sources[_MAX_LANES:]) + len(names[_MAX_LANES:])
    return Chart(host.name, period, sources[:_MAX_LANES], users, left_out)


def _merged(bars: Sequence[Bar]) -> list[Bar]:
    """Bars that touch as one, so that a lane has few however many sessions it shows."""
    merged: list[Bar] = []
    for bar in sorted(bars):
        if merged and bar.left <= merged[-1].left + merged[-1].width:
            last = merged.pop()
            bar = last._replace(width=max(last.width, bar.left + bar.width - last.left))
        merged.append(bar)
    return merged
