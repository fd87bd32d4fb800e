"""The few rows of long tables that a proof needs."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, repeat, zip_longest
from typing import TypeAlias

from pylucid.reconstruction.questions.question import Found
from pylucid.reconstruction.questions.tables import Table

MAX_NEEDED = 40
"""Past so many rows that are each needed, the other candidates are kept untried."""

Cited: TypeAlias = tuple[int, int]
"""A table's number, and a row of it."""


def needed_rows(
    tables: Sequence[Table], found: Found, suffices: Callable[[list[list[int]]], bool]
) -> list[list[int]]:
    """Rows of each table that suffice, none of which can be dropped, given that all of them do.

    Those where the search `found` that there is no run are tried first, so trials are on few rows.
    """

    def enough(rows: list[Cited]) -> bool:
        return suffices(_by_table(rows, len(tables)))

    each = (
        zip(repeat(number), found.rows[table] if table in found.rows else _likeliest(table, found))
        for number, table in enumerate(tables)
    )
    candidates = list(dict.fromkeys(filter(None, chain.from_iterable(zip_longest(*each)))))
    needed: list[Cited] = []
    while candidates and len(needed) < MAX_NEEDED and not enough(needed):
        size = 2
        while size < len(candidates) and not enough(needed + candidates[:size]):
            size *= 4
        sizes = range(size // 4 + 1, min(size, len(candidates)))
        size = sizes.start + bisect_left(sizes, True, key=lambda n: enough(needed + candidates[:n]))
        *candidates, last = candidates[:size]
        needed.append(last)
    return _by_table(needed + candidates * (len(needed) == MAX_NEEDED), len(tables))


def _likeliest(table: Table, found: Found) -> Iterator[int]:
    """The rows beside the time reached, the nearest of each kind, the ends, and then the rest."""
    size, near = len(table.rows), found.reached
    middle = size if near is None or not table.has_times else bisect_left(table.latest, near)
    back, on = range(middle)[::-1], range(middle, size)
    outwards = [r for pair in zip_longest(on, back) for r in pair if r is not None]
    nearest = [{table.rows[row]: row for row in reversed(side)}.values() for side in (back, on)]
    return chain(outwards[:4], *nearest, range(size)[:1], range(size)[-1:], outwards)


def _by_table(rows: list[Cited], tables: int) -> list[list[int]]:
    return [sorted(row for owner, row in rows if owner == number) for number in range(tables)]
