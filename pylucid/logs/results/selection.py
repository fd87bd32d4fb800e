"""Choosing subjects by their fields, without losing sight of those whose records do not say."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.errors import LucidTypeError, LucidValueError, did_you_mean
from pylucid.logs.ledger import SUBJECT, Ledger
from pylucid.logs.subject import SubjectStatus
from pylucid.logs.subjects.naming import Spelling


@dataclass(frozen=True)
class Selection:
    chosen: Ledger
    uncertain: Ledger
    """The subjects that lack a field that was asked for, and agree in the others."""
    unread: pl.DataFrame
    """The unrecognised lines that are not known to be of any other subject."""
    values: frozenset[str] = frozenset()
    """Those that were asked for."""

    @classmethod
    def whole(cls, ledger: Ledger) -> Self:
        return cls(ledger, replace(ledger, subjects=ledger.subjects.clear()), ledger.unread)

    def narrowed(self, fields: Mapping[str, object]) -> "Selection":
        chosen, uncertain, unread = self.chosen, self.uncertain, self.unread
        asked = {field: _values(field, given) for field, given in fields.items()}
        for field, values in asked.items():
            own, others = _agreement(chosen, field, values), _agreement(uncertain, field, values)
            doubtful = [
                chosen.subjects.filter(own.is_null()),
                uncertain.subjects.filter(others.fill_null(True)),
            ]
            uncertain = replace(uncertain, subjects=pl.concat(doubtful))
            chosen = replace(chosen, subjects=chosen.subjects.filter(own))
            if field in chosen.plan.layout.subject:
                spelling = chosen.plan.identity.normalise.get(field)
                unread = unread.filter(_matches(unread[field], values, spelling).fill_null(True))
        return Selection(chosen, uncertain, unread, self.values.union(*asked.values()))

    def hinted(self) -> NDArray[np.bool_]:
        """For each uncertain subject, whether its other fields have all that was asked for."""
        ledger, fields = self.uncertain, self.uncertain.plan.layout.fields
        rows = replace(ledger, rows=ledger.rows.select(fields)).rows_of()
        has = (pl.any_horizontal(pl.col(fields).cast(pl.String) == v).any() for v in self.values)
        found = rows.group_by(SUBJECT, maintain_order=True).agg(has=pl.all_horizontal(True, *has))
        return found["has"].to_numpy()


def _values(field: str, given: object) -> list[str]:
    values = list(given) if isinstance(given, list | tuple | set | frozenset) else [given]
    if any(value is None or callable(value) for value in values):
        raise LucidTypeError(f"select takes a value or a list of them, got {field}={given!r}")
    return list(map(str, values))


def _agreement(ledger: Ledger, field: str, values: list[str]) -> pl.Series:
    """For each subject, whether one of its records has such a value; null if none says."""
    fields = ledger.plan.layout.fields
    if field == "status" and field not in fields:
        statuses = [status.value for status in SubjectStatus]
        if strays := [value for value in values if value not in statuses]:
            raise LucidValueError(f"a status is one of {', '.join(statuses)}; got {strays[0]!r}")
        return ledger.subjects["status"].is_in(list(map(statuses.index, values)))
    if field not in fields:
        raise LucidValueError(
            f"the records have no field {field!r}: they have {', '.join(fields)}"
            f"{did_you_mean(field, fields)}"
        )
    rows = replace(ledger, rows=ledger.rows.select(field)).rows_of()
    rows = rows.with_columns(
        _matches(rows[field], values, ledger.plan.identity.normalise.get(field))
    )
    return rows.group_by(SUBJECT, maintain_order=True).agg(pl.col(field).max())[field]


def _matches(column: pl.Series, values: list[str], spelling: Spelling | None) -> pl.Series:
    """Null where there is no value, or where either spelling may stand for any."""
    column = column.cast(pl.String)
    if spelling is None:
        return column.is_in(values)
    wanted: set[Hashable] = set(map(spelling, values))

    def match(value: str) -> bool | None:
        if value in values:
            return True
        own = spelling(value)
        return None if own is None else own in wanted or (None if None in wanted else False)

    answers = {value: match(value) for value in column.unique().drop_nulls()}
    return column.replace_strict(answers, default=None, return_dtype=pl.Boolean)
