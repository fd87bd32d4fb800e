"""An explanation as the rows of a table, for terminals, test reports and notebooks."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from math import inf
from typing import Any, Protocol, TypeAlias

from pylucid.contexts import Context
from pylucid.contexts.spelling import tag_text
from pylucid.forensic.clocks import Clock
from pylucid.forensic.observations import ANY, ObservationSequence, labels
from pylucid.forensic.records import Testimony
from pylucid.forensic.time_text import TimeText, offset_text
from pylucid.forensic.times import ends
from pylucid.reconstruction.questions.question import History
from pylucid.reconstruction.systems.timers import exact

MAX_COLUMNS = 6
"""With more state dimensions than this, one column says what changed."""

MAX_ROWS = 200

Windows: TypeAlias = Sequence[tuple[Any, Any]]


class Shown(Protocol):
    """What a table shows of an explanation."""

    @property
    def states(self) -> Sequence[Context]: ...
    @property
    def events(self) -> Sequence[object]: ...
    @property
    def instants(self) -> Sequence[object] | None: ...
    @property
    def history(self) -> History | None: ...
    @property
    def offsets(self) -> Mapping[Clock, object]: ...
    @property
    def cuts(self) -> Mapping[ObservationSequence, Sequence[range]]: ...


def backtrace(run: Shown, windows: Windows | None = None) -> tuple[list[str], list[list[str]]]:
    """Headers and rows. A story's column numbers the observation that covers each step."""
    wide = len(run.states[0]) > MAX_COLUMNS
    names, text = labels(run.cuts), time_text(run)
    times: dict[str, Callable[[int], str]] = {}
    if instants := run.instants:
        times["time"] = lambda index: text(instants[index])
    if windows:
        times["window"] = lambda index: text.window(*windows[index])
    states = ["state"] if wide else map(str, run.states[0])
    headers = ["step", *states, "event", *times, *names.values()]
    lanes = [_lane(story, cut) for story, cut in run.cuts.items()]

    def row(index: int) -> list[str]:
        state = [changes(run.states, index)] if wide else map(tag_text, run.states[index].values())
        return [
            str(index),
            *state,
            event_text(run, index),
            *(time(index) if index < len(run.events) else "" for time in times.values()),
            *(lane.get(index, "") for lane in lanes),
        ]

    if len(run.states) <= MAX_ROWS:
        return headers, list(map(row, range(len(run.states))))
    head, tail = range(MAX_ROWS // 2), range(len(run.states) - MAX_ROWS // 2, len(run.states))
    return headers, [*map(row, head), ["..."] * len(headers), *map(row, tail)]


def around(run: Shown, claim: ObservationSequence | None, size: int) -> range:
    """So many steps in a row, about the one where the claim first says something."""
    focus, told = 0, [] if claim is None else list(claim[:MAX_ROWS])
    times = [exact(end) for o in told if o.time is not None for end in ends(o.time)]
    if run.history and (finite := [time for time in times if abs(time) != inf]):
        focus = bisect_left(run.history.instants, finite[0])
    elif claim is not None and claim in run.cuts:
        pairs = zip(told, run.cuts[claim], strict=False)
        focus = next((steps.start for seen, steps in pairs if seen is not ANY), 0)
    start = max(0, min(focus - size // 2, len(run.states) - size))
    return range(start, min(start + size, len(run.states)))


def time_text(run: Shown) -> TimeText:
    return TimeText(*([run.instants[0], run.instants[-1]] if run.instants else []))


def time_notes(run: Shown) -> list[str]:
    """What goes with the run's instants: their day and zone, and each clock's offset."""
    note = time_text(run).note
    clocks = [f'clock "{clock.name}" {offset_text(by)}' for clock, by in run.offsets.items()]
    return [f"times {note}"] * bool(note) + clocks


def event_text(run: Shown, index: int) -> str:
    if index == len(run.events):
        return "(end)"
    event = run.events[index]
    return pairs_text(event) if isinstance(event, Context) else tag_text(event)


def changes(states: Sequence[Context], index: int) -> str:
    """The whole first state; of each later one, what differs from the one before."""
    changed = states[index] - states[index - 1] if index else states[0]
    return pairs_text(changed) or "(no change)"


def pairs_text(context: Context) -> str:
    pairs = [
        f"{dimension}={tag_text(tag)}" for dimension, tag in list(context.items())[:MAX_COLUMNS]
    ]
    more = len(context) - len(pairs)
    return " ".join(pairs) + (f" and {more:,} more" if more else "")


def _lane(story: ObservationSequence, cut: Sequence[range]) -> dict[int, str]:
    """A source's rows go by their lines, and several may lie in one step."""
    if not isinstance(story, Testimony):
        told = enumerate(zip(story, cut, strict=True), 1)
        return {step: f"#{n}" for n, (seen, steps) in told if seen is not ANY for step in steps}
    lines: dict[int, list[int]] = {}
    for row, steps in zip(story.kept, cut, strict=True):
        lines.setdefault(steps.start, []).append(story.data.lines[row])
    return {step: f"line {some[0]}{' ...' * (len(some) > 1)}" for step, some in lines.items()}
