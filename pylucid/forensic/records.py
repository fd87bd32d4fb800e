"""A source's rows as one story, held in columns so that there can be millions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import Any, NamedTuple, overload

from pylucid.forensic.clocks import Clock
from pylucid.forensic.observations import Citation, Observation, ObservationSequence
from pylucid.forensic.properties import Property, describe
from pylucid.forensic.times import Calendar, Instant, Time
from pylucid.reconstruction.systems.timers import Exact


class Origin(NamedTuple):
    """The file that a story was read from."""

    path: str
    sha256: str
    rows: int
    """Those that say something."""
    passed_over: int
    """Those that the examiner's function gave None for."""
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Columns:
    """Rows in the order of their times. `starts` is as for a `Table`."""

    properties: Sequence[Property]
    kinds: Sequence[int]
    """Each row's place in `properties`."""
    earliest: Sequence[Exact]
    latest: Sequence[Exact]
    starts: Sequence[int]
    lines: Sequence[int]
    text: Callable[[int], str]
    """A row as the file has it, by its line."""
    calendar: Calendar
    origin: Origin
    _made: dict[int, Observation] = field(default_factory=dict)

    def observation(self, row: int) -> Observation:
        if row not in self._made:
            line, (path, sha256, *_) = self.lines[row], self.origin
            ends = tuple(map(self.calendar.instant, (self.earliest[row], self.latest[row])))
            self._made[row] = Observation(
                self.properties[self.kinds[row]],
                time=None if ends[0] is None else (ends[0], ends[1]),
                record=Citation(path, line, sha256, self.text(line)),
            )
        return self._made[row]


class _Rows(Sequence[Observation]):
    def __init__(self, columns: Columns, rows: Sequence[int]) -> None:
        self._columns, self._rows = columns, rows

    @overload
    def __getitem__(self, index: int) -> Observation: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Observation]: ...
    def __getitem__(self, index: int | slice) -> Observation | Sequence[Observation]:
        if isinstance(index, slice):
            return _Rows(self._columns, self._rows[index])
        return self._columns.observation(self._rows[index])

    def __len__(self) -> int:
        return len(self._rows)


class Testimony(ObservationSequence):
    """What `testimony` makes: a story with an observation for each row, and anything between.

    >>> from pylucid import Dimension, testimony
    >>> act = Dimension("act", ["placed", "paid", "shipped", "cancelled"])
    >>> story = testimony("examples/logs/orders.csv", {act: "action"}, time="time")
    >>> story.origin.rows, story[0].record.line
    (11, 2)
    """

    __test__ = False

    def __init__(
        self,
        columns: Columns,
        complete: Property,
        during: Time | None,
        *,
        name: str | None,
        weight: float,
        clock: Clock | None,
        recipe: tuple[object, object, Mapping[str, Any]],
    ) -> None:
        self.data, self.complete, self.during = columns, complete, during
        self.source, self.columns, self.options = recipe
        """What `testimony` was given: its first two arguments, and the keywords."""
        self.kept: Sequence[int] = range(len(columns.kinds))
        """The rows of the source that it has."""
        self._members = _Rows(columns, self.kept)
        self._describe(name, weight, clock)

    @property
    def origin(self) -> Origin:
        return self.data.origin

    @property
    def assumption(self) -> str | None:
        """What `complete=` takes for granted, as a sentence."""
        if self.complete is False:
            return None
        what = "event" if self.complete is True else f"event with {describe(self.complete)}"
        period = "from its first row to its last"
        if isinstance(self.during, tuple):
            period = f"from {self.during[0]} to {self.during[1]}"
        return f"{self.name} is complete: every {what} {period} is in it."

    def excerpt(self, rows: Sequence[int]) -> Testimony:
        """Only these rows of the source. Between them, any event like a dropped row may happen."""
        part = copy(self)
        vars(part).pop("dimension", None)
        vars(part).update(kept=rows, _members=_Rows(self.data, rows))
        return part

    def places_of(self, observation: Observation) -> list[int]:
        line = observation.record and observation.record.line
        rows = (n for n, row in enumerate(self.kept) if self.data.lines[row] == line)
        return [index for index in rows if self[index] is observation]

    def weights(self) -> Iterator[tuple[int, float]]:
        return iter(())

    def instants(self) -> Iterator[Instant]:
        if (sample := self.data.calendar.sample) is not None:
            yield sample  # type: ignore[misc]  # a table's sample is never a duration
        yield from self.during if isinstance(self.during, tuple) else ()

    def __str__(self) -> str:
        count, rows = len(self), self.origin.rows
        part = f"{count:,} of the " if count < rows else ""
        return f"{part}{rows:,} row{'s' * (rows != 1)} of {self.origin.path}"


def origins_of(stories: Sequence[ObservationSequence]) -> tuple[Origin, ...]:
    """Those of the tables, and then any other file that an observation's `record` names."""
    tables = dict.fromkeys(story.origin for story in stories if isinstance(story, Testimony))
    told = (o for story in stories if not isinstance(story, Testimony) for o in story)
    cited = Counter((r.path, r.sha256) for r in dict.fromkeys(o.record for o in told) if r)
    known = {(origin.path, origin.sha256) for origin in tables}
    return (*tables, *(Origin(*file, rows, 0) for file, rows in cited.items() if file not in known))
