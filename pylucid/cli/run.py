"""`pylucid run`"""

import json
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import monotonic
from typing import Annotated

import typer

from pylucid.cli.cases import LoadedCase, load_case
from pylucid.cli.certificates import CertificatesOption, write_certificates
from pylucid.cli.options import Format, FormatOption, HtmlOption
from pylucid.cli.reproduction import command_words
from pylucid.cli.sources import blamed_on
from pylucid.errors import SlipWarning
from pylucid.forensic import Verdict
from pylucid.reports import case_brief
from pylucid.reports.case_json import case_json
from pylucid.reports.case_sentences import about_basis
from pylucid.reports.findings import Depth, claim_findings, findings_of
from pylucid.reports.html.destination import Destination
from pylucid.reports.html.provenance import Provenance, digests
from pylucid.reports.terminal import harmless, rendered

FullOption = Annotated[
    bool,
    typer.Option(
        "--full",
        help="Also print each story and history in full, counts of histories, time bounds, and what"
        " would settle a claim. These get the case's whole budget, in JSON and reports too.",
    ),
]


def run(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="CASE", help="The case file.")],
    full: FullOption = False,
    output: FormatOption = Format.TEXT,
    html: HtmlOption = None,
    certificates: CertificatesOption = None,
) -> None:
    """Test each claim of a case file, and print each verdict with its reason as it is reached.

    A Python file is run. It sets `case` to a Case, and `claims` to a list of stories. Any verdict
    is an answer, so the exit status is 0 whatever the verdicts are. It is 2 if a certificate is
    asked for and cannot be given.
    """
    with _slips() as slips:
        loaded = load_case(file)
        sources = digests(loaded.paths)
        page = html and Destination(html, [*loaded.paths, *(o.path for o in loaded.case.sources)])
        command = command_words(context) if page else []
        is_text = output is Format.TEXT
        verdicts = list(_verdicts(loaded, file, headings=is_text, reasons=is_text and not full))
        if is_text and not (full or page or certificates):
            return
        depth = Depth.FULL if full else Depth.REPORT if page or not is_text else Depth.VERDICTS
        with blamed_on(file):
            findings = replace(findings_of(loaded.case, verdicts, depth), warnings=slips)
    if page:
        from pylucid.reports.html.case_page import case_page

        page.write(case_page(findings, Provenance(sources, command)))
    if not is_text:
        print(json.dumps(case_json(findings, sources), indent=2))
    elif full:
        from pylucid.reports.case_text import case_text

        print(rendered(case_text(findings)))
    if certificates is not None:
        write_certificates(certificates, findings, file)


def _verdicts(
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
def _slips() -> Iterator[list[str]]:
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
