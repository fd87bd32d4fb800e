"""`pylucid run`"""

import json
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from pylucid.cli.cases import load_case
from pylucid.cli.certificates import CertificatesOption, write_certificates
from pylucid.cli.options import Format, FormatOption, HtmlOption
from pylucid.cli.reproduction import command_words
from pylucid.cli.sources import blamed_on
from pylucid.cli.verdicts import announced, noting_slips
from pylucid.reports.case_json import case_json
from pylucid.reports.findings import Depth, findings_of
from pylucid.reports.html.destination import Destination
from pylucid.reports.html.provenance import Provenance, digests
from pylucid.reports.terminal import rendered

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
    with noting_slips() as slips:
        loaded = load_case(file)
        sources = digests(loaded.paths)
        page = html and Destination(html, [*loaded.paths, *(o.path for o in loaded.case.sources)])
        command = command_words(context) if page else []
        is_text = output is Format.TEXT
        verdicts = list(announced(loaded, file, headings=is_text, reasons=is_text and not full))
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
