"""A history as the page steps through it."""

from collections.abc import Iterator, Sequence
from itertools import islice

from pylucid.contexts.spelling import tag_text
from pylucid.forensic import ANY, ObservationSequence
from pylucid.forensic.backtrace import around, event_text, time_notes, time_text
from pylucid.forensic.observations import labels
from pylucid.forensic.time_text import TimeText
from pylucid.reports.findings import ShownRun
from pylucid.workbench.messages import Json

MAX_STEPS, MAX_DIMENSIONS, MAX_STRETCHES = 200, 40, 1_000


def history(shown: ShownRun, claim: ObservationSequence | None) -> Json:
    """Of a long one, the steps around the claim."""
    run, text = shown.run, time_text(shown.run)
    part = around(run, claim, MAX_STEPS)
    states = run.states[part.start : part.stop]
    changing = sorted(states[0], key=lambda d: all(state[d] == states[0][d] for state in states))
    dimensions = changing[:MAX_DIMENSIONS] if changing[MAX_DIMENSIONS:] else list(states[0])
    steps: list[Json] = []
    for index, state in zip(part, states, strict=True):
        step = {"number": index, "event": event_text(run, index)}
        if index == len(run.events):
            step["is_last"] = True
        elif run.instants:
            step["time"] = text(run.instants[index])
            step["window"] = shown.windows and text.window(*shown.windows[index])
        steps.append(step | {"state": [tag_text(state[d]) for d in dimensions]})
    stories = [
        {"name": name, "stretches": [*islice(_said(s, run.cuts[s], part, text), MAX_STRETCHES)]}
        for s, name in labels(run.cuts).items()
    ]
    return {
        "caption": shown.caption.removesuffix(":"),
        "dimensions": list(map(str, dimensions)),
        "steps": steps,
        "stories": stories,
        "notes": time_notes(run),
        "is_cut": len(part) < len(run) or len(dimensions) < len(changing),
    }


def _said(
    story: ObservationSequence, cut: Sequence[range], part: range, text: TimeText
) -> Iterator[tuple[int, int, str]]:
    """The columns that each observation covers, and its words."""
    for index, span in enumerate(cut):
        start, stop = max(span.start, part.start), min(span.stop, part.stop)
        if start < stop and (told := story[index]) is not ANY:
            words = told.spelled(text)
            cited = f"line {told.record.line}: {words}" if told.record else words
            yield start - part.start, stop - part.start, cited
