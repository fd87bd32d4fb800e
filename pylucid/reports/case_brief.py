"""A verdict in a few lines for the terminal: its status, its reason and a short history."""

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from pylucid.forensic import Explanation, ObservationSequence, Status, Verdict
from pylucid.forensic.backtrace import around, event_text, pairs_text, time_notes, time_text
from pylucid.forensic.verdict import title
from pylucid.reports.case_sentences import about_claim, about_rows
from pylucid.reports.findings import ClaimFindings
from pylucid.reports.terminal import harmless

SHOWN = 12
"""How many events of a history are listed: those about the claim."""

_COLOURS = {
    Status.NECESSARY: "green",
    Status.POSSIBLE: "yellow",
    Status.REFUTED: "red",
    Status.INCONSISTENT: "magenta",
    Status.UNKNOWN: "cyan",
}


def heading(verdict: Verdict) -> Text:
    consistent = verdict.claim is None and verdict.status is Status.NECESSARY
    status = "consistent" if consistent else verdict.status
    return Text.assemble(
        (f"{harmless(title(verdict))}: ", "bold"), (status, f"bold {_COLOURS[verdict.status]}")
    )


def reasons(findings: ClaimFindings) -> RenderableType:
    verdict, runs = findings.verdict, [shown.run for shown in findings.histories]
    captions = ["True in", "False in"] if runs[1:] else ["One history"]
    histories = (f"{c}: {history(r, verdict.claim)}" for c, r in zip(captions, runs, strict=False))
    lines = [verdict, *about_claim(findings), *about_rows(findings), *histories]
    return Padding(Group(*(Text(harmless(line)) for line in lines)), (0, 2), expand=False)


def history(run: Explanation, claim: ObservationSequence | None) -> str:
    """Its events on one line, with their times and the state that it starts in."""
    count, text, instants = len(run.events), time_text(run), run.instants
    shown = range(count) if count <= SHOWN else around(run, claim, SHOWN)
    events = [
        event_text(run, index) + (f" at {text(instants[index])}" if instants else "")
        for index in shown
        if index < count
    ]
    before, after = (
        [f"... {more:,} more ..."] * (more > 0) for more in (shown.start, count - shown.stop)
    )
    notes = "; ".join([f"from {pairs_text(run.states[0])}"] * bool(run.states[0]) + time_notes(run))
    return (", ".join(before + events + after) or "no event") + f" ({notes})" * bool(notes)
