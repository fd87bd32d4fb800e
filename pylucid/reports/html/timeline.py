"""An explanation laid out as a timeline: a column for each step, and a lane for each story.

Like a musical score, a long one is broken into strips that fit the page.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, groupby, pairwise, zip_longest
from math import ceil, inf
from typing import NamedTuple

from pylucid.contexts.spelling import tag_text
from pylucid.forensic import Explanation, Observation, ObservationSequence
from pylucid.forensic.backtrace import MAX_COLUMNS, changes, event_text

MAX_STEPS = 36
"""Of a longer run, only so many are drawn: its ends, and steps where an observation begins."""

END_STEPS = 4
MAX_LANES = 60

FEW_LANES = 8
"""With more, a strip leaves out the stories that say nothing of its steps."""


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
    is_continued: bool
    continues: bool
    moments_before: Sequence[Entry]
    moments_after: Sequence[Entry]

    @property
    def is_blank(self) -> bool:
        return self.entry is not None and says_nothing(self.entry.observation)


@dataclass(frozen=True)
class Strip:
    columns: Sequence[range]
    """The steps of each column: one, or several that are not drawn."""
    states: Mapping[str, Sequence[tuple[str | None, int]]]
    """For each row, its texts and how many columns each spans. None is for steps not drawn."""
    events: Sequence[str | None]
    lanes: Mapping[ObservationSequence, Sequence[Bar]]
    silent: int
    """How many lanes are left out because they say nothing here."""


@dataclass(frozen=True)
class Timeline:
    strips: Sequence[Strip]
    steps: int
    hidden_steps: int
    hidden_lanes: int


def timeline(run: Explanation) -> Timeline:
    stories = list(run.cuts)
    # A claim's lane is the last, and is always kept.
    kept = stories[:-1][: MAX_LANES - 1] + stories[-1:]
    lanes = [_Lane(story, run.cuts[story]) for story in kept]
    columns = _columns(len(run), lanes)
    width = ceil(len(columns) / ceil(len(columns) / _fitting(run, columns)))
    strips = [_strip(run, columns[n : n + width], lanes) for n in range(0, len(columns), width)]
    hidden_steps = sum(len(column) for column in columns if len(column) > 1)
    return Timeline(strips, len(run), hidden_steps, len(stories) - len(kept))


def says_nothing(observation: Observation) -> bool:
    is_free = observation.property is True and (observation.min, observation.opt) == (0, inf)
    return is_free and observation.time is None and observation.name is None


def _is_landmark(observation: Observation) -> bool:
    """Whether its place is worth a mark even where it covers no step."""
    return not observation.opt or observation.time is not None


class _Lane:
    def __init__(self, story: ObservationSequence, cut: Sequence[range]) -> None:
        self.story, self._cut = story, cut
        self._starts = [steps.start for steps in cut]

    def turning_points(self) -> Iterator[int]:
        """Where each observation begins, and the step whose event leads there."""
        for observation, start in zip(self.story, self._starts, strict=True):
            if not says_nothing(observation):
                yield from (start, max(start - 1, 0))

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
        here = range(bisect_left(self._starts, step), bisect_right(self._starts, step))
        empty = (Entry(n + 1, self.story[n]) for n in here if not self._cut[n])
        return [entry for entry in empty if _is_landmark(entry.observation)]


def _columns(length: int, lanes: Iterable[_Lane]) -> list[range]:
    if length <= MAX_STEPS:
        return [range(step, step + 1) for step in range(length)]
    drawn = {*range(END_STEPS), *range(length - END_STEPS, length)}
    # The lanes take turns, the claim's first, so that one long story cannot use up the room.
    turns = zip_longest(*reversed([lane.turning_points() for lane in lanes]), fillvalue=0)
    for step in chain.from_iterable(turns):
        drawn.add(min(step, length - 1))
        if len(drawn) == MAX_STEPS:
            break
    edges = sorted(drawn | {step + 1 for step in drawn})
    return [range(start, stop) for start, stop in pairwise(edges)]


def _fitting(run: Explanation, columns: Sequence[range]) -> int:
    """How many columns fit across a page without breaking their words."""
    cells = chain(_events(run, columns), *_states(run, columns).values())
    longest = max((len(word) for cell in cells if cell for word in cell.split()), default=0)
    return 9 if longest <= 11 else 6 if longest <= 18 else 4


def _strip(run: Explanation, columns: Sequence[range], lanes: Sequence[_Lane]) -> Strip:
    bars = {lane.story: list(lane.bars(columns)) for lane in lanes}
    if len(lanes) > FEW_LANES:
        bars = {story: row for story, row in bars.items() if any(map(_says_something, row))}
    states = {
        name: [(text, len(list(same))) for text, same in groupby(row)]
        for name, row in _states(run, columns).items()
    }
    return Strip(columns, states, _events(run, columns), bars, len(lanes) - len(bars))


def _says_something(bar: Bar) -> bool:
    return bool(not bar.is_blank or bar.moments_before or bar.moments_after)


def _events(run: Explanation, columns: Sequence[range]) -> list[str | None]:
    return [event_text(run, c.start) if len(c) == 1 else None for c in columns]


def _states(run: Explanation, columns: Sequence[range]) -> dict[str, list[str | None]]:
    if len(run.states[0]) > MAX_COLUMNS:
        changed = [changes(run.states, c.start) if len(c) == 1 else None for c in columns]
        return {"State, then its changes": changed}
    return {
        str(dimension): [
            tag_text(run.steps[c.start][dimension]) if len(c) == 1 else None for c in columns
        ]
        for dimension in run.states[0]
    }
