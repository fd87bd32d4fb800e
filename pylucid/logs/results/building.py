"""Subjects as objects, built from a ledger's columns when they are asked for."""

from collections.abc import Sequence
from itertools import islice, pairwise
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from pylucid.forensic import Status
from pylucid.logs.cases.dossier import Dossier
from pylucid.logs.ledger import Ledger
from pylucid.logs.records import Record
from pylucid.logs.results.sequences import OnDemand
from pylucid.logs.subject import Missing, Subject, SubjectStatus, Window
from pylucid.logs.subjects.extras import EXTRA
from pylucid.logs.subjects.rows import ECHO, Indices
from pylucid.logs.subjects.shapes import CONTRADICTION, EXPLAINED
from pylucid.logs.subjects.timeline import SECOND, SOURCE
from pylucid.reconstruction.inferences.alignment import Insertion
from pylucid.sources.schema import EVENT, LINE, TIME, UNIT

_STATUSES = list(SubjectStatus)
_SORTED = "Its records happened in the order of their times, which is not that of their lines."


class _Row(NamedTuple):
    record: Record
    """For a line that was not read, its event is None."""
    is_echo: bool
    is_extra: bool


def records_of(ledger: Ledger, rows: pl.DataFrame) -> list[Record]:
    tags, names = [*ledger.plan.machine.tags, None], ledger.plan.layout.fields
    fields = [
        {name: value for name, value in zip(names, values, strict=True) if value is not None}
        for values in zip(*(rows[name].to_list() for name in names), strict=True)
    ]
    sources = [ledger.sources[rank] for rank in rows[SOURCE].to_list()]
    events = [tags[event] for event in rows[EVENT].to_list()]
    times = ledger.times(rows[TIME]).to_list(), ledger.stamps(rows[TIME]).to_list()
    return list(map(Record, sources, rows[LINE].to_list(), events, *times, fields))


class Builder:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._plan = ledger, ledger.plan

    def all(self) -> Sequence[Subject]:
        return self.at(np.arange(len(self._ledger.subjects)))

    def findings(self) -> Sequence[Subject]:
        return self.at(self._ledger.where(pl.col("status") != EXPLAINED))

    def assumed(self) -> Sequence[Subject]:
        ledger, is_explained = self._ledger, pl.col("status") == EXPLAINED
        shapes = ledger.subjects.select("shape", "status").filter(is_explained)["shape"].unique()
        assuming = [number for number in shapes if ledger.diagnosis(number).assumptions]
        return self.at(ledger.where(is_explained & pl.col("shape").is_in(assuming)))

    def at(self, numbers: Indices) -> Sequence[Subject]:
        return OnDemand(numbers, self._built)

    def _built(self, numbers: Indices) -> list[Subject]:
        rows = self._ledger.rows_of(numbers)
        told = map(
            _Row, records_of(self._ledger, rows), rows[ECHO].to_list(), rows[EXTRA].to_list()
        )
        facts = self._ledger.subjects[numbers].iter_rows(named=True)
        return [
            self._subject(number, known, list(islice(told, known["size"])))
            for number, known in zip(numbers.tolist(), facts, strict=True)
        ]

    def _subject(self, number: int, known: dict[str, Any], rows: list[_Row]) -> Subject:
        records = tuple(row.record for row in rows if not row.is_extra)
        steps = [row.record for row in rows if not row.is_echo]
        status, found = known["status"], self._ledger.diagnosis(known["shape"])
        conflict = [steps[position] for position in found.conflict]
        unit = self._unit(known) if found.insertions and self._plan.machine.is_timed else 1
        missing = tuple(self._missing(steps, lack, unit) for lack in found.insertions)
        reasons, assumptions, changed = found.reasons, found.assumptions, None
        if status == CONTRADICTION and not conflict:
            changed, conflict = self._changed_field(records)
            first, second = (record.fields[changed] for record in conflict)
            reasons = (f"The {changed} stays the same, yet it is {first!r} and then {second!r}.",)
            missing, assumptions = (), ()
        if status != EXPLAINED and _were_sorted(records):
            assumptions = (*assumptions, _SORTED)
        return Subject(
            known["key"],
            _STATUSES[status],
            records,
            missing,
            tuple({(id(r.source), r.line, r.event): r for r in conflict}.values()),
            reasons,
            assumptions,
            {claim: Status(known[f"#{claim}"]) for claim in self._plan.claims},
            Dossier(self._ledger, number, [row.record for row in rows], conflict, changed),
        )

    def _missing(self, steps: Sequence[Record], lack: Insertion, unit: int) -> Missing:
        after = next((r for r in reversed(steps[: lack.earliest]) if r.event is not None), None)
        before = next((r for r in steps[lack.latest :] if r.event is not None), None)
        others = tuple(
            self._plan.machine.tags[event] for event in lack.choices if event != lack.event
        )
        window = None
        if lack.window:  # Its stamp would have been cut to the last unit, as theirs are.
            ends = pl.Series(lack.window, dtype=pl.Int64) // unit * unit
            (earliest, latest), (first, last) = self._ledger.times(ends), self._ledger.stamps(ends)
            window = Window(earliest, latest, (first, last))
        return Missing(self._plan.machine.tags[lack.event], after, before, others, window)

    def _unit(self, known: dict[str, Any]) -> int:
        """Of a subject's finest stamp. Past a minute, a zone's offset may be no multiple of it."""
        units = self._ledger.rows[UNIT].slice(known["start"], known["size"]).to_list()
        return int(min(60 * SECOND, *filter(None, units)))

    def _changed_field(self, records: Sequence[Record]) -> tuple[str, list[Record]]:
        identity = self._plan.identity
        for field in identity.same:
            spelling = identity.normalise.get(field, str)
            values = [(spelling(r.fields[field]), r) for r in records if field in r.fields]
            values = [(value, record) for value, record in values if value is not None]
            for value, record in values[1:]:
                if value != values[0][0]:
                    return field, [values[0][1], record]
        raise AssertionError("a contradiction lies in the events or in the fields")


def _were_sorted(records: Sequence[Record]) -> bool:
    return any(
        a.source is b.source and a.line > b.line and a.stamp != b.stamp
        for a, b in pairwise(records)
    )
