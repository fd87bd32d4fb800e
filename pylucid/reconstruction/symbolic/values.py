"""Python values that depend on a step's variables, told apart case by case."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from pylucid.contexts import bod, eod
from pylucid.reconstruction.symbolic.terms import (
    FALSE,
    TRUE,
    ZERO,
    Term,
    all_of,
    any_of,
    as_truth,
    choose,
    not_,
    number,
)


@dataclass(frozen=True, eq=False)
class Table:
    """Values that are no `bool` and no `int`. A marker or None has a table to itself."""

    entries: Sequence[Any]

    @cached_property
    def is_plain(self) -> bool:
        return all(entry is None or type(entry) in (str, bytes) for entry in self.entries)

    @cached_property
    def positions(self) -> dict[Any, int]:
        return {entry: position for position, entry in enumerate(self.entries)}


FAULT = Table(("an exception",))
"""Stands where there is no value, because Python raises."""
NONE, BOD, EOD = Table((None,)), Table((bod,)), Table((eod,))
MARKERS = (BOD, EOD)


class Case(NamedTuple):
    """Where `guard` holds, the value is `term`: a `bool`, an `int`, or a position in `table`."""

    guard: Term
    term: Term
    table: Table | None = None

    @property
    def kind(self) -> Table | bool:
        return self.table or self.term.is_truth

    def given(self, guard: Term) -> "Case":
        return self if guard is TRUE else Case(all_of(guard, self.guard), self.term, self.table)


Value: TypeAlias = Sequence[Case]
"""In every step, exactly one of its cases holds."""

RAISES = Case(TRUE, ZERO, FAULT)


def known(value: object) -> Case:
    if type(value) is bool:
        return Case(TRUE, TRUE if value else FALSE)
    if type(value) is int:
        return Case(TRUE, number(value))
    alone = (table for table in (NONE, *MARKERS) if table.entries[0] is value)
    return Case(TRUE, ZERO, next(alone, None) or Table((value,)))


def merged(cases: Iterable[Case]) -> Value:
    """The same value, with one case of each kind."""
    kinds: dict[Table | bool, list[Case]] = {}
    for case in cases:
        if case.guard is not FALSE:
            kinds.setdefault(case.kind, []).append(case)
    return [
        Case(
            TRUE if len(kinds) == 1 else any_of(*(case.guard for case in alike)),
            selected(alike),
            alike[0].table,
        )
        for alike in kinds.values()
    ]


def selected(cases: Sequence[Case]) -> Term:
    """The term of the case that holds, if one does."""
    term = cases[-1].term
    for case in cases[-2::-1]:
        term = choose(case.guard, case.term, term)
    return term


def branched(condition: Term, then: Value, otherwise: Value) -> Value:
    others = {case.kind: case for case in otherwise}
    cases = []
    for case in then:
        if other := others.pop(case.kind, None):
            guard = choose(condition, case.guard, other.guard)
            cases.append(Case(guard, choose(condition, case.term, other.term), case.table))
        else:
            cases.append(case.given(condition))
    cases += [case.given(not_(condition)) for case in others.values()]
    return [case for case in cases if case.guard is not FALSE]


def raises(value: Value) -> Term:
    return any_of(*(case.guard for case in value if case.table is FAULT))


def is_true(value: Value) -> Term:
    """Where it is True, or a number other than 0."""
    return any_of(*(all_of(case.guard, as_truth(case.term)) for case in value if not case.table))
