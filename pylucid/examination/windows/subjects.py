"""A ready model's findings on records that are already read, each distinct story decided once."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from typing import Literal

import polars as pl

from pylucid.forensic import Verdict
from pylucid.logs import LogResult, Subject, check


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
    model: str, steps: pl.DataFrame, labelled: Callable[[pl.DataFrame], pl.DataFrame]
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
        yield Flawed(subject, own, partial(_verdict, model, own))


def _checked(model: str, rows: pl.DataFrame) -> LogResult:
    log = import_module(f"pylucid.models.{model}").log
    absent = (pl.lit(None, pl.String).alias(n) for n in {*log.same, *log.fields} if n not in rows)
    return check(replace(log, prepare=None, reads=()), rows.drop("line").with_columns(absent))


def _verdict(model: str, rows: pl.DataFrame) -> Verdict:
    return _checked(model, rows).subjects[0].verdict()
