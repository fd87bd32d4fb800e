"""The columns behind a result, and the objects that are built from them on demand."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import islice, pairwise
from typing import Any, TypeVar, overload

import numpy as np
import polars as pl

from pylucid.forensic import Status
from pylucid.logs.claims import verdicts
from pylucid.logs.diagnosis import diagnose
from pylucid.logs.plan import FRAME_COLUMNS, Plan
from pylucid.logs.reading.schema import CLOCK, EVENT, LINE, TIME, YEARLESS, ZONED
from pylucid.logs.records import Record
from pylucid.logs.result import Missing, Subject, SubjectStatus
from pylucid.logs.subjects.examination import Part
from pylucid.logs.subjects.rows import ECHO, Indices
from pylucid.logs.subjects.shapes import CONTRADICTION, EXPLAINED, GAP
from pylucid.logs.subjects.timeline import SOURCE

T = TypeVar("T")

_STATUSES = list(SubjectStatus)
_CHUNK = 2_000
_SORTED = "Its records happened in the order of their times, which is not that of their lines."


class OnDemand(Sequence[T]):
    """A sequence whose members are built, a chunk at a time, from their row numbers."""

    def __init__(self, rows: Indices, build: Callable[[Indices], list[T]]) -> None:
        self._rows, self._build = rows, build

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...
    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        if isinstance(index, slice):
            return OnDemand(self._rows[index], self._build)
        return self._build(self._rows[[index]])[0]

    def __iter__(self) -> Iterator[T]:
        for start in range(0, len(self), _CHUNK):
            yield from self._build(self._rows[start : start + _CHUNK])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        shown = [*map(repr, self[:3]), *([f"... {len(self) - 3} more"] if len(self) > 3 else [])]
        return f"[{', '.join(shown)}]"


class Ledger:
    def __init__(self, plan: Plan, parts: Sequence[Part]) -> None:
        self.plan = plan
        ranked = {rank: source for part in parts for rank, source in part.sources.items()}
        self.sources = tuple(ranked[rank] for rank in sorted(ranked))
        parts = [part for part in parts if part.shapes]
        self._records = pl.concat((part.records for part in parts), how="diagonal")
        self._subjects = _joined(parts)
        shapes = [shape for part in parts for shape in part.shapes]
        self._diagnosis = cache(lambda number: diagnose(plan, shapes[number]))
        self._keys = [_key(self._records[f][self._subjects["start"]]) for f in plan.layout.subject]
        self._claims = list(plan.claims)
        decide = cache(lambda shape: verdicts(plan, shape))
        used = self._subjects.filter(pl.col("status") != CONTRADICTION)["shape"].unique()
        self._verdicts = {number: decide(shapes[number]) for number in used} if plan.claims else {}

    def counts(self) -> dict[str, int]:
        numbers = np.bincount(self._subjects["status"], minlength=len(_STATUSES)).tolist()
        return {status.value: number for status, number in zip(_STATUSES, numbers, strict=True)}

    def all(self) -> Sequence[Subject]:
        return OnDemand(np.arange(len(self._subjects)), self._built)

    def findings(self) -> Sequence[Subject]:
        return self._where(pl.col("status") != EXPLAINED)

    def assumed(self) -> Sequence[Subject]:
        is_explained = pl.col("status") == EXPLAINED
        shapes = self._subjects.filter(is_explained)["shape"].unique()
        assuming = [number for number in shapes if self._diagnosis(number).assumptions]
        return self._where(is_explained & pl.col("shape").is_in(assuming))

    def logins(self) -> Sequence[Record]:
        is_login = (pl.col(EVENT) == pl.lit(self.plan.login, pl.UInt32)) & ~pl.col(ECHO)
        rows = self._records.select(EVENT, ECHO, SOURCE, LINE).with_row_index().filter(is_login)
        return OnDemand(rows.sort(SOURCE, LINE, "index")["index"].to_numpy(), self._read)

    def claim_counts(self) -> dict[str, dict[Status, int]]:
        counts = {name: Counter[Status]() for name in self._claims}
        for shape, status, number in self._subjects.group_by("shape", "status").len().rows():
            for name, verdict in self._verdicts_of(shape, status).items():
                counts[name][verdict] += number
        return {name: {s: found[s] for s in Status if found[s]} for name, found in counts.items()}

    def frame(self) -> pl.DataFrame:
        kinds = self._subjects.select("shape", "status").unique()
        rows = [
            (
                self._missing_tags(shape) if status == GAP else [],
                *self._verdicts_of(shape, status).values(),
            )
            for shape, status in kinds.rows()
        ]
        schema = [("missing", pl.List(pl.String)), *((f"#{c}", pl.String()) for c in self._claims)]
        kinds = kinds.hstack(pl.DataFrame(rows, schema, orient="row"))
        subjects = self._subjects.join(kinds, ["shape", "status"], maintain_order="left")
        firsts = self._records[subjects["start"]]
        columns = [
            pl.Series("status", _STATUSES, pl.String)[subjects["status"]],
            pl.Series("source", [source.path for source in self.sources])[firsts[SOURCE]],
            firsts[LINE].alias("line"),
            _times(firsts).alias("time"),
            subjects["size"].alias("records"),
            subjects["missing"],
            *(subjects[f"#{claim}"].alias(claim) for claim in self._claims),
        ]
        keys = [k.alias(f"subject_{k.name}") if k.name in FRAME_COLUMNS else k for k in self._keys]
        return pl.DataFrame([*keys, *columns])

    def _missing_tags(self, shape: int) -> list[str]:
        return [self.plan.layout.events[i.event] for i in self._diagnosis(shape).insertions]

    def _verdicts_of(self, shape: int, status: int) -> dict[str, Status]:
        if status == CONTRADICTION or not self._claims:
            return dict.fromkeys(self._claims, Status.INCONSISTENT)
        return dict(zip(self._claims, self._verdicts[shape], strict=True))

    def _where(self, condition: pl.Expr) -> Sequence[Subject]:
        rows = self._subjects.select(pl.arg_where(condition)).to_series()
        return OnDemand(rows.to_numpy(), self._built)

    def _read(self, rows: Indices) -> list[Record]:
        frame, tags, names = self._records[rows], self.plan.tags, self.plan.layout.fields
        fields = [
            {name: value for name, value in zip(names, values, strict=True) if value is not None}
            for values in zip(*(frame[name].to_list() for name in names), strict=True)
        ]
        sources = [self.sources[rank] for rank in frame[SOURCE].to_list()]
        events = [tags[event] for event in frame[EVENT].to_list()]
        times = _times(frame).to_list(), _stamps(frame).to_list()
        return list(map(Record, sources, frame[LINE].to_list(), events, *times, fields))

    def _built(self, numbers: Indices) -> list[Subject]:
        chosen = self._subjects[numbers]
        ranges = pl.int_ranges("start", pl.col("start") + pl.col("size")).explode()
        rows = chosen.select(ranges).to_series().to_numpy()
        told = zip(self._read(rows), self._records[ECHO][rows].to_list(), strict=True)
        keys = pl.DataFrame([key[numbers] for key in self._keys]).to_dicts()
        kinds = chosen.select("size", "shape", "status").rows()
        return [
            self._subject(key, list(islice(told, size)), shape, status)
            for key, (size, shape, status) in zip(keys, kinds, strict=True)
        ]

    def _subject(
        self, key: dict[str, Any], told: list[tuple[Record, bool]], shape: int, status: int
    ) -> Subject:
        records = tuple(record for record, _ in told)
        steps = [record for record, is_echo in told if not is_echo]
        insertions, positions, reasons, assumptions = self._diagnosis(shape)
        conflict = tuple(steps[position] for position in positions)
        if status == CONTRADICTION and not conflict:
            insertions, assumptions = (), ()
            conflict, reasons = self._changed_field(records)
        if status != EXPLAINED and _were_sorted(records):
            assumptions = (*assumptions, _SORTED)
        around, tags = [None, *steps, None], self.plan.tags
        missing = tuple(
            Missing(
                tags[found.event],
                around[found.earliest],
                around[found.latest + 1],
                tuple(tags[event] for event in found.choices if event != found.event),
            )
            for found in insertions
        )
        claimed = self._verdicts_of(shape, status)
        return Subject(
            key, _STATUSES[status], records, missing, conflict, reasons, assumptions, claimed
        )

    def _changed_field(self, records: Sequence[Record]) -> tuple[tuple[Record, ...], tuple[str]]:
        for field, normalise in self.plan.identity.same.items():
            spelling = normalise or str
            having = [
                r for r in records if field in r.fields and spelling(r.fields[field]) is not None
            ]
            for record in having[1:]:
                first, value = having[0].fields[field], record.fields[field]
                if spelling(first) != spelling(value):
                    reason = f"The {field} stays the same, yet it is {first!r} and then {value!r}."
                    return (having[0], record), (reason,)
        raise AssertionError("a contradiction lies in the events or in the fields")


def _were_sorted(records: Sequence[Record]) -> bool:
    return any(
        a.source is b.source and a.line > b.line and a.stamp != b.stamp
        for a, b in pairwise(records)
    )


def _joined(parts: Sequence[Part]) -> pl.DataFrame:
    """All the parts' subjects, numbered as their records and shapes are when laid end to end."""
    frames, rows, shapes = [], 0, 0
    for part in parts:
        frames.append(part.subjects.with_columns(pl.col("start") + rows, pl.col("shape") + shapes))
        rows, shapes = rows + len(part.records), shapes + len(part.shapes)
    return pl.concat(frames).sort("source", "line", maintain_order=True)


def _key(values: pl.Series) -> pl.Series:
    are_numbers = values.unique().cast(pl.String).str.contains(r"^(?:0|[1-9][0-9]{0,14})$").all()
    return values.cast(pl.String).cast(pl.Int64 if are_numbers else pl.String)


def _times(records: pl.DataFrame) -> pl.Series:
    zone = "UTC" if (records[CLOCK] == ZONED).any() else None
    time = pl.when(pl.col(CLOCK) != YEARLESS).then(TIME).cast(pl.Datetime("us", zone))
    return records.select(time).to_series()


def _stamps(records: pl.DataFrame) -> pl.Series:
    clock = records[CLOCK].max()
    if clock is None:
        return records[CLOCK].cast(pl.String)
    day, zone = "%b %e " if clock == YEARLESS else "%Y-%m-%dT", "Z" if clock == ZONED else ""
    return records[TIME].cast(pl.Datetime("us")).dt.to_string(f"{day}%H:%M:%S%.f{zone}")
