"""All that a subject's records say, as plain data. Subjects of one outline have one case."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Sequence
from itertools import starmap
from typing import NamedTuple, TypeAlias

from pylucid.logs.ledger import Ledger
from pylucid.logs.subjects.courses import edge_periods
from pylucid.logs.subjects.lifecycle import Reach
from pylucid.logs.subjects.rows import Events
from pylucid.logs.subjects.shapes import EXPLAINED
from pylucid.logs.subjects.timeline import TIED, WITNESS
from pylucid.logs.subjects.witnesses import Entry, Period, blocks, periods
from pylucid.sources.schema import EVENT, LINE, TIME, UNIT

Snap: TypeAlias = Callable[[int], int]
"""Gives each time the one that stands for it."""


class Beat(NamedTuple):
    """From `least` to `most` events, each one of `events`."""

    events: frozenset[int]
    least: int
    most: int
    period: Period | None
    """When the first of them happened."""
    row: int | None
    """The record's place among the subject's rows, if the beat is one record."""


class Outline(NamedTuple):
    beats: tuple[Beat, ...]
    """One after another. Records that may be in several orders share a beat."""
    chains: tuple[tuple[Beat, ...], ...]
    """If some do: the records one by one, in each order that is certain."""
    events: Events
    """In an order that suits the model."""
    reach: Reach
    is_whole: bool
    """Whether the records are taken to be all that happened."""
    opened: Period | None
    closed: Period | None


def outline_of(
    ledger: Ledger, number: int, snap: Snap | None, only: Collection[int] | None = None
) -> Outline:
    """Without `snap` it has no times. `only` are the rows to keep, if not all."""
    start, size, shape, status, opened, closed = ledger.subjects.select(
        "start", "size", "shape", "status", "opened", "closed"
    ).row(number)
    rows = ledger.rows.slice(start, size).select(EVENT, WITNESS, TIME, TIED, UNIT, LINE).iter_rows()
    entries = [Entry(*row) for row in rows]
    tolerance, unread = ledger.plan.identity.tolerance, len(ledger.plan.machine.tags)
    spans = periods(entries, tolerance)

    def when(earliest: int, latest: int) -> Period | None:
        return (snap(earliest), snap(latest)) if snap else None

    def beat(rows: Sequence[int]) -> Beat:
        read = [row for row in rows if entries[row].event != unread and (not only or row in only)]
        least = max(Counter(entries[row].witness for row in read).values(), default=0)
        events = frozenset(entries[row].event for row in rows)
        if len(rows) == least == 1:
            return Beat(events, 1, 1, when(*spans[rows[0]]), rows[0])
        period = when(min(spans[r][0] for r in rows), max(spans[r][1] for r in rows))
        return Beat(events, least, len(rows), period if least else None, None)

    cut = blocks(entries, tolerance)
    chains: dict[tuple[int, int | None], list[Beat]] = defaultdict(list)
    for row, entry in enumerate(entries if len(cut) < len(entries) else ()):
        chains[entry.witness, entry.event if entry.is_tied else None].append(beat([row]))
    certain = (tuple(b for b in chain if b.least) for chain in chains.values())
    return Outline(
        tuple(map(beat, cut)),
        tuple(filter(None, certain)),
        ledger.shapes[shape].events,
        ledger.shapes[shape].reach,
        status == EXPLAINED,
        *starmap(when, edge_periods(spans, max(entry.unit for entry in entries), opened, closed)),
    )
