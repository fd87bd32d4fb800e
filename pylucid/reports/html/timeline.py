"""An explanation laid out as a timeline: a column for each step, and a lane for each story.

Like a musical score, a long one is broken into strips that fit the page.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, groupby, pairwise, zip_longest
from math import ceil

from pylucid.contexts.spelling import tag_text
from pylucid.forensic import Explanation, Observation, ObservationSequence
from pylucid.forensic.backtrace import MAX_COLUMNS, Windows, around, changes, event_text
from pylucid.reports.html.chronology import Chronology, of_history
from pylucid.reports.html.lanes import Bar, Lane, lane

MAX_STEPS = 36
"""Of a longer run, only so many are drawn: its ends, the claim, and where observations begin."""

END_STEPS = 4
NEAR_STEPS = 10
"""About the claim, in a longer run with times. Only these are drawn on the time axis."""

MAX_LANES = 60

FEW_LANES = 8
"""With more, a strip leaves out the stories that say nothing of its steps."""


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
    chronology: Chronology | None
    cited: Sequence[Observation]
    """The rows of sources in the steps that are drawn, if they have no time to draw them at."""


def timeline(
    run: Explanation, windows: Windows | None = None, claim: ObservationSequence | None = None
) -> Timeline:
    stories = list(run.cuts)
    # A claim's lane is the last, and is always kept.
    kept = stories[:-1][: MAX_LANES - 1] + stories[-1:]
    lanes = [lane(story, run.cuts[story]) for story in kept]
    near = range(len(run)) if len(run) <= MAX_STEPS else around(run, claim, NEAR_STEPS)
    columns = _columns(len(run), lanes, near if run.history else ())
    width = ceil(len(columns) / ceil(len(columns) / _fitting(run, columns)))
    strips = [_strip(run, columns[n : n + width], lanes) for n in range(0, len(columns), width)]
    hidden_steps = sum(len(column) for column in columns if len(column) > 1)
    steps = [column.start for column in columns if len(column) == 1]
    told = (entry.observation for s in steps for one in lanes for entry in one.beginning_in(s))
    cited = [observation for observation in told if observation.record and observation.time is None]
    chronology = of_history(run, windows, near, lanes)
    return Timeline(strips, len(run), hidden_steps, len(stories) - len(kept), chronology, cited)


def _columns(length: int, lanes: Iterable[Lane], near: Iterable[int]) -> list[range]:
    if length <= MAX_STEPS:
        return [range(step, step + 1) for step in range(length)]
    drawn = {*range(END_STEPS), *near, *range(length - END_STEPS, length)}
    # The lanes take turns, the claim's first, so that one long story cannot use up the room.
    turns = zip_longest(*reversed([one.turning_points() for one in lanes]), fillvalue=0)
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


def _strip(run: Explanation, columns: Sequence[range], lanes: Sequence[Lane]) -> Strip:
    bars = {one.story: list(one.bars(columns)) for one in lanes}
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
