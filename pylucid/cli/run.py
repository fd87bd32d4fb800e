"""`pylucid run`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from pylucid.cli.certificates import CertificatesOption, write_certificates
from pylucid.cli.options import Format, FormatOption, HtmlOption
from pylucid.cli.reproduction import command_words
from pylucid.cli.sources import UserFile, blamed_on
from pylucid.errors import InputError
from pylucid.forensic import Case
from pylucid.reports.case_json import case_json
from pylucid.reports.case_text import case_text
from pylucid.reports.findings import examine
from pylucid.reports.html.destination import Destination
from pylucid.reports.html.provenance import Provenance, digests
from pylucid.reports.terminal import rendered


def run(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="CASE.py", help="The case file.")],
    output: FormatOption = Format.TEXT,
    html: HtmlOption = None,
    certificates: CertificatesOption = None,
) -> None:
    """Test each claim of a case file, and print the verdicts with their backtraces.

    The file is Python, and is run. It sets `case` to a Case, and `claims` to a list of stories.
    Any verdict is an answer, so the exit status is 0 whatever the verdicts are. It is 2 if a
    certificate is asked for and cannot be given.
    """
    loaded = UserFile(file)
    case, claims, sources = loaded.names.get("case"), loaded.claims, digests(loaded.paths)
    if not isinstance(case, Case):
        raise InputError(f"{file} must set `case` to a Case, as in: case = Case(model, evidence)")
    page = html and Destination(html, loaded.paths)
    with blamed_on(file):
        findings = examine(case, claims)
    if page:
        from pylucid.reports.html.case_page import case_page

        page.write(case_page(findings, Provenance(sources, command_words(context))))
    if output is Format.JSON:
        print(json.dumps(case_json(findings, sources), indent=2))
    else:
        print(rendered(case_text(findings)))
    if certificates is not None:
        write_certificates(certificates, findings, file)
