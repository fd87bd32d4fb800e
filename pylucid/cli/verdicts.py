"""Printing a case's verdicts, each as it is reached."""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from time import monotonic

from pylucid.cli.cases import LoadedCase, load_case
from pylucid.cli.sources import blamed_on
from pylucid.errors import SlipWarning
from pylucid.forensic import Verdict
from pylucid.reports import case_brief
from pylucid.reports.case_sentences import about_basis
from pylucid.reports.findings import Depth, claim_findings
from pylucid.reports.terminal import harmless, rendered


def print_verdicts(file: Path) -> None:
    """All that `pylucid run` does when it has no option."""
    with noting_slips():
        list(announced(load_case(file), file, headings=True, reasons=True))


def announced(
    loaded: LoadedCase, file: Path, *, headings: bool, reasons: bool
) -> Iterator[Verdict]:
    """Of the claims or, if there is none, of the evidence. Each is printed before the next."""
    tests: list[Callable[[], Verdict]] = [
        partial(loaded.case.test, claim) for claim in loaded.claims
    ]
    for number, test in enumerate(tests or [loaded.case.explain]):
        started = monotonic()
        with blamed_on(file):
            verdict = test()
        if headings:
            print(
                "\n" * (reasons and number > 0) + rendered(case_brief.heading(verdict)), flush=True
            )
        if reasons:
            with blamed_on(file):
                found = claim_findings(verdict, Depth.BRIEF, took=monotonic() - started)
                text = rendered(case_brief.reasons(found))
            print(text, flush=True)
        yield verdict
    if reasons and (basis := list(about_basis(loaded.case))):
        print("", *map(harmless, basis), sep="\n")
    if headings and not loaded.claims:
        print("\nNo claim was given: list some in `claims`.")


@contextmanager
def noting_slips() -> Iterator[list[str]]:
    """Print each warning of a slip once, and keep it for the result."""
    slips: list[str] = []
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: object) -> None:
        if not issubclass(category, SlipWarning):
            usual(message, category, *place)  # type: ignore[arg-type]
        elif str(message) not in slips:
            slips.append(str(message))
            print(f"pylucid: warning: {harmless(message)}", file=sys.stderr)

    with warnings.catch_warnings():
        warnings.showwarning = show  # type: ignore[assignment]
        yield slips
