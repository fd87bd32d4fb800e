"""Where each observation of a story lies among the steps of a run."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import inf
from typing import NamedTuple, TypeAlias

from pylucid.forensic import ANY, Observation, ObservationSequence
from pylucid.forensic.records import Testimony


class Entry(NamedTuple):
    """An observation, with its number in its story."""

    number: int
    observation: Observation


@dataclass(frozen=True)
class Bar:
    """The neighbouring columns that one observation covers."""

    columns: int
    entry: Entry | None
    """None where several observations share steps that are not drawn."""
    is_continued: bool = False
    continues: bool = False
    moments_before: Sequence[Entry] = ()
    moments_after: Sequence[Entry] = ()
    others: int = 0
    """How many more rows of a source lie in the same step."""

    @property
    def is_blank(self) -> bool:
        return self.entry is not None and says_nothing(self.entry.observation)


class StoryLane:
    """Its observations follow each other, and cover the run whole."""

    def __init__(self, story: ObservationSequence, cut: Sequence[range]) -> None:
        self.story, self._cut = story, cut
        self._starts = [steps.start for steps in cut]

    def turning_points(self) -> Iterator[int]:
        """Where each observation begins, and the step whose event leads there."""
        for observation, start in zip(self.story, self._starts, strict=True):
            if not says_nothing(observation):
                yield from (start, max(start - 1, 0))

    def beginning_in(self, step: int) -> list[Entry]:
        return [Entry(n + 1, self.story[n]) for n in _between(self._starts, range(step, step + 1))]

    def bars(self, columns: Sequence[range]) -> Iterator[Bar]:
        for index, group in groupby(columns, self._covering):
            covered = list(group)
            start, stop = covered[0].start, covered[-1].stop
            steps = range(start, stop) if index is None else self._cut[index]
            yield Bar(
                columns=len(covered),
                entry=None if index is None else Entry(index + 1, self.story[index]),
                is_continued=steps.start < start,
                continues=steps.stop > stop,
                moments_before=self._moments(start),
                moments_after=self._moments(stop) if stop == self._cut[-1].stop else (),
            )

    def _covering(self, column: range) -> int | None:
        index = bisect_right(self._starts, column.start) - 1
        return index if column.stop <= self._cut[index].stop else None

    def _moments(self, step: int) -> list[Entry]:
        empty = (entry for entry in self.beginning_in(step) if not self._cut[entry.number - 1])
        return [entry for entry in empty if _is_landmark(entry.observation)]


class SourceLane:
    """Each row lies in one step. A step may have several, or none."""

    def __init__(self, story: Testimony, cut: Sequence[range]) -> None:
        self.story = story
        self._rows = sorted(range(len(cut)), key=lambda row: cut[row].start)
        self._steps = [cut[row].start for row in self._rows]

    def turning_points(self) -> Iterator[int]:
        """None: there are too many, and the steps about the claim show the rows that matter."""
        return iter(())

    def beginning_in(self, step: int) -> list[Entry]:
        return list(map(self._entry, _between(self._steps, range(step, step + 1))))

    def bars(self, columns: Sequence[range]) -> Iterator[Bar]:
        for has_rows, group in groupby(columns, lambda c: bool(_between(self._steps, c))):
            if not has_rows:
                yield Bar(len(list(group)), Entry(0, ANY))
                continue
            for column in group:
                places = _between(self._steps, column)
                entry = self._entry(places[0]) if len(column) == 1 else None
                yield Bar(1, entry, others=len(places) - 1)

    def _entry(self, place: int) -> Entry:
        return Entry(self._rows[place] + 1, self.story[self._rows[place]])


Lane: TypeAlias = StoryLane | SourceLane


def lane(story: ObservationSequence, cut: Sequence[range]) -> Lane:
    return SourceLane(story, cut) if isinstance(story, Testimony) else StoryLane(story, cut)


def says_nothing(observation: Observation) -> bool:
    is_free = observation.property is True and (observation.min, observation.opt) == (0, inf)
    return is_free and observation.time is None and observation.name is None


def _is_landmark(observation: Observation) -> bool:
    """Whether its place is worth a mark even where it covers no step."""
    return not observation.opt or observation.time is not None


def _between(starts: Sequence[int], steps: range) -> range:
    """The places in a sorted list that hold one of these steps."""
    return range(bisect_left(starts, steps.start), bisect_left(starts, steps.stop))
