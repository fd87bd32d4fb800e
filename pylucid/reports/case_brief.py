"""A verdict in a few lines for the terminal: its status, its reason and a short history."""

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from pylucid.forensic import Explanation, Status, Verdict
from pylucid.forensic.backtrace import event_text, pairs_text
from pylucid.forensic.verdict import title
from pylucid.reports.case_sentences import about_claim
from pylucid.reports.findings import ClaimFindings
from pylucid.reports.terminal import harmless

SHOWN = 12
"""How many events of a history are listed: half from each end."""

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
    verdict = findings.verdict
    runs = {"One history": verdict.witness}
    if verdict.counterexample:
        runs = {"True in": verdict.witness, "False in": verdict.counterexample}
    histories = (f"{caption}: {history(run)}" for caption, run in runs.items() if run)
    lines = [verdict, *about_claim(findings), *histories]
    return Padding(Group(*(Text(harmless(line)) for line in lines)), (0, 2), expand=False)


def history(run: Explanation) -> str:
    """Its events on one line, and the state that it starts in."""
    count = len(run.events)
    shown = (
        range(count) if count <= SHOWN else [*range(SHOWN // 2), *range(count - SHOWN // 2, count)]
    )
    events = [event_text(run, index) for index in shown]
    if count > SHOWN:
        events.insert(SHOWN // 2, f"... {count - SHOWN:,} more ...")
    start = f" (from {pairs_text(run.states[0])})" if run.states[0] else ""
    return (", ".join(events) or "no event") + start
