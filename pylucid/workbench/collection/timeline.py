"""Sessions and findings as frames, of which the page sees one window at a time."""

from typing import NamedTuple

import polars as pl

from pylucid.examination import Examination, Finding
from pylucid.workbench.messages import Json

LANES, BINS, PAGE = 8, 160, 50
MAX_MARKS = 150
"""A lane with more in the window shows how many begin in each of `BINS`, and not each one."""

_SEARCHED = ("host", "user", "address", "service", "terminal", "pid")


class Window(NamedTuple):
    span: tuple[float, float] | None
    """Milliseconds since 1970. None is all time, and takes in what has no time too."""
    search: str
    routine: bool


class Timeline:
    def __init__(self, result: Examination) -> None:
        sessions = result.to_frame(routine=True).with_columns(
            pl.col("start", "end").dt.epoch("ms"),
            words=pl.concat_str(_SEARCHED, separator=" ", ignore_nulls=True),
            lane=pl.col("user").fill_null("(no name)").cast(pl.Categorical),
        )
        rows = [
            (f.time and round(f.time.timestamp() * 1000), f.status, f.reason, f.host, _words(f))
            for f in result.findings
        ]
        texts = dict.fromkeys(("status", "reason", "host", "words"), pl.String)
        findings = pl.DataFrame(rows, {"start": pl.Int64, **texts}, orient="row")
        self._sessions = _placed(sessions)
        self._findings = _placed(findings.with_columns(end=pl.col("start"), is_routine=False))

    def users(self, most: int) -> list[str]:
        return self._sessions["user"].drop_nulls().unique(maintain_order=True).head(most).to_list()

    def view(self, window: Window, sessions_from: int, findings_from: int) -> Json:
        sessions, findings = _within(self._sessions, window), _within(self._findings, window)
        start, end = window.span or _extent(sessions, findings)
        timed = sessions.select("position", "first", "last", "lane", "end").drop_nulls("first")
        busiest = (
            timed.group_by("lane")
            .len()
            .sort("len", pl.col("lane").cast(pl.String), descending=[True, False])
        )
        names = busiest["lane"].head(LANES).to_list()
        lanes = [_lane(name, timed.filter(lane=name), start, end) for name in sorted(names)]
        if others := len(busiest) - len(names):
            rest = timed.filter(~pl.col("lane").is_in(names))
            lanes.append(_lane(f"{others:,} more user{'s' * (others > 1)}", rest, start, end))
        marked = findings.select("position", "first", "last", "status", "end").drop_nulls("first")
        return {
            "span": [start, end],
            "findings_lane": _lane("Findings", marked, start, end),
            "lanes": lanes,
            "sessions": _page(self._sessions, sessions, sessions_from),
            "findings": _page(self._findings, findings, findings_from),
        }

    def row(self, position: int, *, is_finding: bool = False) -> Json:
        return _rows((self._findings if is_finding else self._sessions).slice(position, 1))[0]


def _words(finding: Finding) -> str:
    paths = (source.path for source in finding.sources)
    return " ".join(
        map(
            str,
            [finding.status, finding.reason, finding.host or "", *finding.fields.values(), *paths],
        )
    )


def _placed(frame: pl.DataFrame) -> pl.DataFrame:
    """A session whose closing nothing shows is placed at its opening alone."""
    return frame.with_row_index("position").with_columns(
        pl.col("words").str.to_lowercase(),
        first=pl.coalesce("start", "end"),
        last=pl.coalesce("end", "start"),
    )


def _within(frame: pl.DataFrame, window: Window) -> pl.DataFrame:
    tests = [
        pl.col("words").str.contains(word, literal=True)
        for word in window.search.lower().split()[:20]
    ]
    if not window.routine:
        tests.append(~pl.col("is_routine"))
    if window.span:
        tests += pl.col("last") >= window.span[0], pl.col("first") <= window.span[1]
    drawn = ("position", "first", "last", "end", "lane" if "lane" in frame.columns else "status")
    return frame.lazy().filter(True, *tests).select(drawn).collect()


def _extent(*frames: pl.DataFrame) -> tuple[float, float]:
    ends = pl.concat([frame.select("first", "last") for frame in frames])
    start, end = ends.select(pl.col("first").min(), pl.col("last").max()).fill_null(0).row(0)
    margin = max((end - start) * 0.03, 1000)
    return start - margin, end + margin


def _lane(name: str, rows: pl.DataFrame, start: float, end: float) -> Json:
    lane: Json = {"name": name, "count": len(rows)}
    if len(rows) <= MAX_MARKS:
        return lane | {"marks": rows.drop("lane", strict=False).to_dicts()}
    place = ((pl.col("first") - start) / (end - start) * BINS).floor().clip(0, BINS - 1)
    counts = dict(rows.group_by(place.cast(pl.Int32)).len().rows())
    return lane | {"bins": [counts.get(number, 0) for number in range(BINS)]}


def _page(whole: pl.DataFrame, found: pl.DataFrame, offset: int) -> Json:
    offset = max(0, min(offset, (len(found) - 1) // PAGE * PAGE))
    rows = _rows(whole[found["position"].slice(offset, PAGE)])
    return {"count": len(found), "from": offset, "size": PAGE, "rows": rows}


def _rows(frame: pl.DataFrame) -> list[Json]:
    return frame.drop("words", "lane", strict=False).to_dicts()
