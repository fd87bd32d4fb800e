"""Guessing the answer, where a search along tables would find few segments alike.

Mostly the rows are a history much as they stand, or a few of them rule out any. A guess that
fails decides nothing.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import inf

from pylucid.errors import LimitError
from pylucid.reconstruction.questions.excerpts import excerpt
from pylucid.reconstruction.questions.periods import likeliest_offset
from pylucid.reconstruction.questions.question import Found, Part, Question
from pylucid.reconstruction.questions.tables import Table
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.satisfying import Satisfier
from pylucid.reconstruction.systems.timers import Exact
from pylucid.reconstruction.systems.vocabulary import Vocabulary
from pylucid.reconstruction.zones.segments import timed_tables

LONG = 100
"""Tables with more rows than this are worth a guess, if there is a `since` or a second clock."""

TIED = 6
"""So are those with more rows than this of one stamp, which can come in very many orders."""

SUSPECTS, REACHES = 4, (3, 16)
"""About so many times, so many rows on each side are tried alone."""

EFFORT = 100_000
"""For telling which kinds of row a story may be speaking of."""


def is_worth_a_guess(question: Question, *, has_tests: bool) -> bool:
    tables = timed_tables(question)
    varies = has_tests or len({table.clock for table in tables}) > 1
    is_long = sum(len(table.rows) for table in tables) > LONG
    return (varies and is_long) or any(table.has_ties(TIED) for table in tables)


def guessed(
    question: Question,
    words: Vocabulary,
    rehearse: Callable[[Exact], Found],
    rules_out: Callable[[Question], bool],
) -> Found | None:
    """`rehearse` plays the rows through, each as near to a true time as its stamp allows."""
    if (played := rehearse(-inf)).run:
        return played
    named = question.named_times()
    times = list(dict.fromkeys([*([] if played.reached is None else [played.reached]), *named]))
    for rows in _suspects(question, times[:SUSPECTS], words):
        parts: dict[Part, Part] = {table: excerpt(table, rows[table], words) for table in rows}
        if rules_out(replace(question, accounts=tuple(parts.get(a, a) for a in question.accounts))):
            return Found(None, rows=rows)
    return next((found for found in map(rehearse, [*named[:SUSPECTS], inf]) if found.run), None)


def _suspects(
    question: Question, times: list[Exact], words: Vocabulary
) -> Iterator[dict[Table, Sequence[int]]]:
    """The rows that the stories may be speaking of, and then those about each time."""
    tables = timed_tables(question)
    said = [s.property for s in question.stretches() if s.times and s.on_event]
    if said:
        yield {table: _spoken_of(table, said, times, words) for table in tables}
    for reach, time in product(REACHES, times):
        yield {table: _about(table, range(len(table.rows)), time, reach) for table in tables}


def _spoken_of(
    table: Table, said: list[Formula], times: list[Exact], words: Vocabulary
) -> list[int]:
    """With the table's ends, between which it is complete."""
    satisfier = Satisfier(words, list(words.dimensions)[::-1], EFFORT)

    def fits(kind: Formula) -> bool:
        try:
            return any(satisfier.step(words.op("bitand", kind.node, p.node)) for p in said)
        except LimitError:
            return True

    kinds = {number for number, kind in enumerate(table.kinds) if fits(kind.property)}
    rows = [row for row, kind in enumerate(table.rows) if kind in kinds]
    near = (row for time in times for row in _about(table, rows, time, TIED))
    return sorted({0, *near, len(table.rows) - 1})


def _about(table: Table, rows: Sequence[int], time: Exact, reach: int) -> Sequence[int]:
    middle = bisect_left(rows, time + likeliest_offset(table.clock), key=table.latest.__getitem__)
    return rows[max(0, middle - reach) : middle + reach]
