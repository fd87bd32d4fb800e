"""A ready model's findings on records that are already read, each distinct story decided once."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Literal

import polars as pl

from pylucid.examination.exhibits import Exhibit
from pylucid.forensic import Verdict
from pylucid.logs import LogModel, LogResult, Source, Subject, check
from pylucid.logs.checking import TOLERANCE
from pylucid.logs.cluster import decided
from pylucid.logs.plan import Plan
from pylucid.logs.reading.reader import read
from pylucid.logs.result import result_of
from pylucid.models import ntfs, windows
from pylucid.sources.files import File
from pylucid.sources.options import Options
from pylucid.sources.schema import LINE
from pylucid.sources.tables.cells import Cells

_MODELS = {"windows": windows.log, "ntfs": ntfs.log}
"""A finding names its model, so that it can be sent back from a worker."""


@dataclass(frozen=True)
class Flawed:
    """A subject with a gap or a contradiction."""

    subject: Subject
    rows: pl.DataFrame
    decide: Callable[[], Verdict]

    @property
    def status(self) -> Literal["gap", "contradiction"]:
        return "gap" if self.subject.status == "gap" else "contradiction"

    @property
    def shown_by(self) -> pl.DataFrame:
        """The rows that clash, or between which a record is missing."""
        beside = (
            side for missing in self.subject.missing for side in (missing.after, missing.before)
        )
        lines = {record.line for record in (*self.subject.conflict, *beside) if record}
        return self.rows.filter(pl.col("row").is_in(lines)) if lines else self.rows

    def field(self, name: str) -> str | None:
        known = self.rows[name].drop_nulls()
        return known[0] if len(known) else None


def flawed(
    model: str,
    source: Exhibit,
    steps: pl.DataFrame,
    labelled: Callable[[pl.DataFrame], pl.DataFrame],
) -> Iterator[Flawed]:
    """`steps` has the `subject` and `event` of each, and `clashes` if a field may change in one.

    The ready models' verdicts depend on nothing else, so only a few subjects need their labels.
    """
    if steps.is_empty():
        return
    clashes = pl.col("clashes").first() if "clashes" in steps else pl.lit(False)
    stories = steps.group_by(pl.col("subject").set_sorted(), maintain_order=True).agg(
        story=pl.col("event").to_physical(), clashes=clashes
    )
    stories = stories.select("subject", like=pl.col("subject").first().over("story", "clashes"))

    def rows_of(subjects: pl.Series) -> pl.DataFrame:
        chosen = steps.filter(pl.col("subject").is_in(subjects.implode()))
        return labelled(chosen).with_columns(chosen["subject"]).with_row_index("row", 1)

    samples = rows_of(stories["like"].unique())
    odd = [samples["subject"][s.records[0].line - 1] for s in _checked(model, samples).findings]
    if not odd:
        return
    rows = rows_of(stories.filter(pl.col("like").is_in(odd))["subject"])
    for subject in _checked(model, rows).findings:
        own = rows[subject.records[0].line - 1 : subject.records[-1].line]
        yield Flawed(subject, own, partial(_verdict, model, source, own))


@cache
def _taking_rows(model: str) -> LogModel:
    """The model for rows that are prepared already, with the number of each record as `number`."""
    log = _MODELS[model]
    return replace(
        log, prepare=partial(_numbered, [*log.same, *log.fields]), reads=(), remarks=None
    )


def _numbered(fields: list[str], rows: pl.DataFrame) -> pl.DataFrame:
    absent = (pl.lit(None, pl.String).alias(name) for name in set(fields) - set(rows.columns))
    return rows.with_columns(absent, line="number")


def _checked(model: str, rows: pl.DataFrame) -> LogResult:
    """A record's line is the number of its row."""
    return check(_taking_rows(model), rows.with_columns(number="row"))


def _verdict(model: str, source: Exhibit, rows: pl.DataFrame) -> Verdict:
    """Of one subject, with observations that cite the source's own records."""
    plan, options = Plan(_taking_rows(model), TOLERANCE, ()), Options()
    reading = read(
        File(source.path, rows.with_columns(number="line")), plan.layout, options, 0, None
    )
    text = Cells([rows.select(pl.col("line").alias(LINE))], (), source.text)
    cited = Source(source.path, source.sha256 or "", len(rows), 0, (), (), text)
    result = result_of(plan, *decided(plan, [replace(reading, source=cited)], options))
    return result.subjects[0].verdict()
