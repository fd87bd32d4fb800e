"""Some rows of a table, as a table.

An excerpt of a table says less than the whole, so what no history can do beside it, none can do
beside the whole. Between the rows that it keeps, it bars only the kinds of event that no dropped
row has.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from pylucid.reconstruction.questions.tables import Table
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.vocabulary import Vocabulary


def excerpt(table: Table, kept: Sequence[int], words: Vocabulary) -> Table:
    """`kept` are rows in their order."""
    groups = [(g, len(list(rows))) for g, rows in groupby(kept, table.group_of)]
    starts = [0]
    for _, size in groups:
        starts.append(starts[-1] + size)
    chosen, exceptions = set(kept), sorted(table.exceptions)

    def barred(first: int, last: int) -> Formula | None:
        """From one position of the whole table to another."""
        odd = exceptions[bisect_left(exceptions, first) : bisect_right(exceptions, last)]
        usual = [table.barred] * (len(odd) <= last - first)
        bars = dict.fromkeys([*usual, *map(table.barred_at, odd)])
        if None in bars:
            return None
        span = range(table.starts[first // 2], table.starts[(last + 1) // 2])
        dropped = (table.kinds[k] for k in sorted({table.rows[r] for r in span if r not in chosen}))
        parts = [bar.node for bar in bars if bar]
        parts += (words.op("not", kind.property.node) for kind in dropped if kind.on_event)
        return words.formula(words.all_of(parts))

    stops = [0, *(2 * group + 1 for group, _ in groups for _ in range(2)), 2 * table.groups]
    bars = map(barred, stops, stops[1:])
    return replace(
        table,
        rows=[table.rows[row] for row in kept],
        earliest=[table.earliest[row] for row in kept],
        latest=[table.latest[row] for row in kept],
        starts=starts,
        exceptions={place: bar for place, bar in enumerate(bars) if bar is not table.barred},
    )
