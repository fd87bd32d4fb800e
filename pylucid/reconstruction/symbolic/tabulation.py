"""Any Python function as a value: by calling it on everything that its operands can be."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, product
from math import prod
from typing import Any

from pylucid.reconstruction.symbolic.terms import Term, all_of, as_number, within
from pylucid.reconstruction.symbolic.values import RAISES, Case, Value, known, merged

TABULATED = 100_000
"""The most calls for one application of a function."""


def calls_needed(operands: Sequence[Value]) -> int:
    return prod(sum(case.term.high - case.term.low + 1 for case in value) for value in operands)


def tabulated(function: Callable[..., Any], operands: Sequence[Case]) -> Value:
    """The function's value in these cases, whose guards are left to the caller."""
    results: dict[object, Case] = {}

    def result(*arguments: Any) -> Case:
        try:
            value = function(*arguments)
        except Exception:
            return RAISES  # if a run gets here, its replay raises the exception itself
        key: object = (type(value), value) if type(value) in (int, str, bytes) else id(value)
        return results.get(key) or results.setdefault(key, known(value))

    if not operands:
        return [result()]
    *leading, final = operands
    index, columns = as_number(final.term), list(_entries(final))
    cases = []
    for row in product(*map(_guarded_entries, leading)):
        guard, arguments = all_of(*(guard for guard, _ in row)), [entry for _, entry in row]
        start = index.low
        for case, repeats in groupby(result(*arguments, entry) for entry in columns):
            end = start + len(list(repeats))
            cases.append(case.given(all_of(guard, within(index, start, end - 1))))
            start = end
    return merged(cases)


def _entries(case: Case) -> Iterator[Any]:
    for index in range(case.term.low, case.term.high + 1):
        if case.table:
            yield case.table.entries[index]
        else:
            yield bool(index) if case.term.is_truth else index


def _guarded_entries(case: Case) -> list[tuple[Term, Any]]:
    index = as_number(case.term)
    return [(within(index, i, i), entry) for i, entry in enumerate(_entries(case), index.low)]
