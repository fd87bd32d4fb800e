"""A result as numbers and tables."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from pylucid.forensic import Status
from pylucid.logs.ledger import SUBJECT, Ledger
from pylucid.logs.plan import FRAME_COLUMNS
from pylucid.logs.results.building import Builder
from pylucid.logs.results.logins import INFERRED
from pylucid.logs.subject import Subject, SubjectStatus
from pylucid.logs.subjects.extras import EXTRA
from pylucid.logs.subjects.rows import Indices
from pylucid.logs.subjects.shapes import EXPLAINED, GAP
from pylucid.logs.subjects.timeline import SOURCE
from pylucid.sources.schema import EVENT, LINE, SCOPE, TIME


class Frames:
    def __init__(self, ledger: Ledger, logins: Callable[[], pl.DataFrame]) -> None:
        self._logins = logins
        self._ledger, self._subjects, self._plan = ledger, ledger.subjects, ledger.plan

    def counts(self) -> dict[str, int]:
        numbers = np.bincount(self._subjects["status"], minlength=len(SubjectStatus)).tolist()
        return {status.value: number for status, number in zip(SubjectStatus, numbers, strict=True)}

    def claim_counts(self) -> dict[str, dict[Status, int]]:
        counts = {c: dict(self._subjects[f"#{c}"].value_counts().rows()) for c in self._plan.claims}
        return {name: {s: found[s] for s in Status if s in found} for name, found in counts.items()}

    def subjects(self) -> pl.DataFrame:
        subjects, ledger = self._subjects, self._ledger
        columns = [
            pl.Series("status", list(SubjectStatus), pl.String)[subjects["status"]],
            pl.Series("source", [source.path for source in ledger.sources])[subjects["source"]],
            subjects["line"],
            ledger.times(ledger.rows[TIME][subjects["first"]]).alias("time"),
            subjects["records"],
            self._missing(),
            *(subjects[f"#{claim}"].alias(claim) for claim in self._plan.claims),
        ]
        keys = subjects["key"].struct.unnest()
        named = [
            key.alias(f"subject_{key.name}") if key.name in FRAME_COLUMNS else key for key in keys
        ]
        return pl.DataFrame([*named, *columns])

    def records(self, categorical: bool) -> pl.DataFrame:
        text = pl.Categorical if categorical else pl.String
        rows = self._ledger.rows_of().filter(~pl.col(EXTRA))
        own = {
            "subject": rows[SUBJECT],
            "source": rows[SOURCE],
            "line": rows[LINE],
            "time": self._ledger.times(rows[TIME]),
            "event": pl.Series(self._plan.layout.events, dtype=text)[rows[EVENT]],
        }
        fields = {
            f"field_{name}" if name in own else name: rows[name].cast(text)
            for name in self._plan.layout.fields
        }
        return pl.DataFrame(own | fields)

    def places(self, first: int, count: int) -> pl.DataFrame:
        """For some subjects in a row: the `source` and `line` of their records, each line once."""
        narrow = replace(self._ledger, rows=self._ledger.rows.select(SOURCE, LINE, EXTRA))
        rows = narrow.rows_of(np.arange(first, min(first + count, len(self._subjects))))
        rows = rows.filter(~pl.col(EXTRA)).select(subject=SUBJECT, source=SOURCE, line=LINE)
        return rows.unique(maintain_order=True) if rows["line"].is_duplicated().any() else rows

    def summaries(self) -> pl.DataFrame:
        """Each subject's `key`, and the position of the first that is `alike` but for its lines.

        One with a finding is like no other.
        """
        apart = pl.when(pl.col("status") != EXPLAINED).then(SUBJECT)
        tested = (f"#{claim}" for claim in self._plan.claims)
        alike = pl.col(SUBJECT).first().over(apart, "shape", *tested)
        return self._subjects.with_row_index(SUBJECT).select("key", alike=alike)

    def at(self, numbers: Indices) -> Sequence[Subject]:
        return Builder(self._ledger).at(numbers)

    def logins(self) -> pl.DataFrame:
        """Their `source`, `line` and `stamp`, whether they are `inferred`, and their `fields`."""
        rows, fields = self._logins(), pl.col(self._plan.layout.fields).cast(pl.String)
        stamps = self._ledger.stamps(rows[TIME])
        return rows.select(
            source=SOURCE, line=LINE, stamp=stamps, inferred=INFERRED, fields=pl.struct(fields)
        )

    def spans(self) -> pl.DataFrame:
        spans = self._ledger.spans.sort(SOURCE, "first", pl.col(SCOPE).cast(pl.String))
        times = (self._ledger.times(spans[end]) for end in ("first", "last"))
        return spans.select(
            pl.col(SOURCE).alias("source"), host=pl.col(SCOPE).cast(pl.String)
        ).with_columns(times)

    def _missing(self) -> pl.Series:
        gaps = self._subjects.select(pl.when(pl.col("status") == GAP).then("shape"))
        shapes, names = gaps["shape"].drop_nulls().unique(), self._plan.layout.events
        lacks = [[names[i.event] for i in self._ledger.diagnosis(s).insertions] for s in shapes]
        table = pl.DataFrame([shapes, pl.Series("missing", lacks, pl.List(pl.String))])
        return gaps.join(table, "shape", "left", maintain_order="left")["missing"].fill_null([])
