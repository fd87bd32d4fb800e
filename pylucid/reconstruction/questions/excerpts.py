"""Some rows of a table, as a table.

An excerpt of a table says less than the whole, so what no history can do beside it, none can do
beside the whole. Between the rows that it keeps, it bars only the kinds of event that no dropped
row has.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from itertools import groupby

from pylucid.reconstruction.questions.tables import Table
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.timers import Exact
from pylucid.reconstruction.systems.vocabulary import Vocabulary


def excerpt(table: Table, kept: Sequence[int], words: Vocabulary) -> Table:
    """`kept` are rows in their order."""
    groups = [(g, len(list(rows))) for g, rows in groupby(kept, table.group_of)]
    starts = [0]
    for _, size in groups:
        starts.append(starts[-1] + size)
    chosen = set(kept)

    def barred(first: int, last: int) -> Formula | None:
        """From one position of the whole table to another."""
        bars = table.barred_at(first) and table.barred_at(last)
        span = range(table.starts[first // 2], table.starts[(last + 1) // 2])
        kinds = {table.rows[row] for row in span if row not in chosen} if bars else set()
        dropped = (table.kinds[kind] for kind in sorted(kinds))
        others = [words.op("not", kind.property.node) for kind in dropped if kind.on_event]
        if not bars or not others:
            return bars
        return words.formula(reduce(lambda a, b: words.op("bitand", a, b), others, bars.node))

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


def rows_about(table: Table, time: Exact, reach: int) -> range:
    """So many rows on each side of a true time."""
    middle = bisect_left(table.latest, time + (table.clock.likeliest if table.clock else 0))
    return range(len(table.rows))[max(0, middle - reach) : middle + reach]
