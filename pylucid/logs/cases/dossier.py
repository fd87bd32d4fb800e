"""The cases that one subject's records make."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from pylucid.errors import UnsupportedError
from pylucid.forensic import (
    ANY,
    Case,
    Clock,
    Model,
    Observation,
    ObservationSequence,
    Status,
    Verdict,
    on,
)
from pylucid.logs.cases.outlines import outline_of
from pylucid.logs.cases.stories import Teller
from pylucid.logs.ledger import Ledger
from pylucid.logs.records import Record
from pylucid.logs.subjects.shapes import EXPLAINED, GAP
from pylucid.sources.schema import YEARLESS
from pylucid.streams import Dimension

_CENTURY = timedelta(days=36_525)
_NO_YEAR = Clock("the log's calendar, which has no year", ahead=(-_CENTURY, _CENTURY))


@dataclass(frozen=True)
class Dossier:
    ledger: Ledger
    number: int
    rows: Sequence[Record]
    conflict: Sequence[Record]
    changed: str | None
    """The field in which the conflict lies, if it is not in the events."""

    def case(self, witnesses: Sequence[ObservationSequence]) -> Case:
        has_dates = self.ledger.clock not in (None, YEARLESS)
        outline = outline_of(self.ledger, self.number, int if has_dates or self._is_timed else None)
        clock = _NO_YEAR if self._is_timed and not has_dates else None
        evidence = Teller(self.ledger, self.rows, clock).evidence(outline)
        if self.changed:
            evidence.append(ObservationSequence([Observation(False)], self._sentence))
        return Case(self.ledger.plan.model.model, [*evidence, *witnesses])

    def verdict(self) -> Verdict:
        if self.changed:
            return self._of_field(self.changed).explain()
        clashing = set(map(id, self.conflict))
        only = {row for row, record in enumerate(self.rows) if id(record) in clashing}
        outline = outline_of(self.ledger, self.number, None, only)
        # Times keep the events of records that are in no order apart from those before and after.
        if self._is_timed or (outline.chains and self.ledger.clock is not None):
            outline = outline_of(self.ledger, self.number, int, only)
        teller, status = Teller(self.ledger, self.rows), self.ledger.subjects["status"][self.number]
        case = Case(self.ledger.plan.model.model, teller.evidence(outline))
        claim = teller.whole(outline, "no record is missing") if status == GAP else None
        verdict = case.explain() if claim is None else case.test(claim)
        if status != EXPLAINED and verdict.status in (Status.POSSIBLE, Status.NECESSARY):
            raise UnsupportedError(
                "this finding has no verdict to certify: it rests on the orders that records close"
                " in time can have, which a story can tell only roughly"
            )
        return verdict

    @property
    def _is_timed(self) -> bool:
        return self.ledger.plan.machine.is_timed

    @property
    def _sentence(self) -> str:
        return f"The {self.changed} stays the same."

    def _of_field(self, field: str) -> Case:
        """A subject has one value, and each record gives it."""
        values = [record.fields[field] for record in self.conflict]
        true, recorded = Dimension(f"true {field}", values), Dimension(f"recorded {field}", values)
        model = Model(
            [true], recorded, [on(True, needs=recorded.tag == true.tag, name=self._sentence)]
        )
        first, second = (
            Observation({recorded: value}, name=f"{field} {value!r}, line {record.line}")
            for value, record in zip(values, self.conflict, strict=True)
        )
        return Case(model, [ObservationSequence([ANY, first, ANY, second, ANY], "the log")])
