"""An explanation as the rows of a table, for terminals, test reports and notebooks."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from pylucid.contexts import Context
from pylucid.contexts.spelling import tag_text
from pylucid.forensic.observations import ANY, ObservationSequence, labels
from pylucid.forensic.records import Testimony

MAX_COLUMNS = 6
"""With more state dimensions than this, one column says what changed."""

MAX_ROWS = 200


class Shown(Protocol):
    """What a table shows of an explanation."""

    @property
    def states(self) -> Sequence[Context]: ...
    @property
    def events(self) -> Sequence[object]: ...
    @property
    def instants(self) -> Sequence[object] | None: ...
    @property
    def cuts(self) -> Mapping[ObservationSequence, Sequence[range]]: ...


def backtrace(run: Shown) -> tuple[list[str], list[list[str]]]:
    """Headers and rows. A story's column numbers the observation that covers each step."""
    wide = len(run.states[0]) > MAX_COLUMNS
    names = labels(run.cuts)
    times = [] if run.instants is None else [[*run.instants, ""]]
    states = ["state"] if wide else map(str, run.states[0])
    headers = ["step", *states, "event", *["time"] * len(times), *names.values()]
    lanes = [_lane(story, cut) for story, cut in run.cuts.items()]

    def row(index: int) -> list[str]:
        state = [changes(run.states, index)] if wide else map(tag_text, run.states[index].values())
        return [
            str(index),
            *state,
            event_text(run, index),
            *(str(t[index]) for t in times),
            *(lane.get(index, "") for lane in lanes),
        ]

    if len(run.states) <= MAX_ROWS:
        return headers, list(map(row, range(len(run.states))))
    head, tail = range(MAX_ROWS // 2), range(len(run.states) - MAX_ROWS // 2, len(run.states))
    return headers, [*map(row, head), ["..."] * len(headers), *map(row, tail)]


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
