"""A dimension's tags as the positions that a variable holds, and back."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from pylucid.contexts import Dimension
from pylucid.reconstruction.symbolic import terms
from pylucid.reconstruction.symbolic.tabulation import tabulated
from pylucid.reconstruction.symbolic.terms import TRUE, ZERO, Term, number
from pylucid.reconstruction.symbolic.values import FAULT, RAISES, Case, Table, Value, known, merged


class Coding:
    """It serves every dimension that has the same tags as this one."""

    def __init__(self, dimension: Dimension) -> None:
        self._dimension = dimension
        self.tags = tags = dimension.tags or ()
        self.last_position = dimension.position(tags[-1])
        self._range = tags if isinstance(tags, range) else _as_range(list(tags))
        numbers = self._range or any(type(tag) in (bool, int) for tag in tags)
        self._table = None if numbers else Table(tags)

    def tag(self, position: Term) -> Value:
        if self._table:
            return [Case(TRUE, position, self._table)]
        if self._range:
            offset = terms.multiply(position, number(self._range.step))
            return [Case(TRUE, terms.add(offset, number(self._range.start)))]
        return merged(
            known(tag).given(terms.within(position, i, i)) for i, tag in enumerate(self.tags)
        )

    def position(self, value: Value) -> Value:
        """It raises where the value is not a tag."""
        return merged(found.given(case.guard) for case in value for found in self._position(case))

    def _position(self, case: Case) -> Value:
        if case.table is FAULT:
            return [RAISES]
        if case.table:
            if case.table is self._table:
                return [Case(TRUE, case.term)]
            return tabulated(self._dimension.position, [case])
        whole = terms.as_number(case.term)
        found = [_in_range(whole, self._range)] if self._range else list(self._listed(whole))
        return [*found, RAISES.given(terms.not_(terms.any_of(*(case.guard for case in found))))]

    def _listed(self, whole: Term) -> Iterator[Case]:
        for position, tag in enumerate(self.tags):
            if (value := _whole(tag)) is not None:
                yield Case(terms.within(whole, value, value), number(position))


def _in_range(whole: Term, tags: range) -> Case:
    offset, step = terms.subtract(whole, number(tags.start)), number(tags.step)
    inside = terms.within(whole, *sorted((tags[0], tags[-1])))
    on_a_tag = terms.equal(terms.modulo(offset, step), ZERO)
    return Case(terms.all_of(inside, on_a_tag), terms.floor_divide(offset, step))


def _as_range(tags: list[Any]) -> range | None:
    if len(tags) < 2 or any(type(tag) is not int for tag in tags):
        return None
    step = tags[1] - tags[0]
    evenly = range(tags[0], tags[0] + step * len(tags), step)
    return evenly if list(evenly) == tags else None


def _whole(tag: Any) -> int | None:
    """The `int` that equals a tag, as 1 equals True and 1.0."""
    with suppress(ArithmeticError, AttributeError, TypeError, ValueError):
        whole = int(tag.real)
        return whole if tag == whole else None
    return None
