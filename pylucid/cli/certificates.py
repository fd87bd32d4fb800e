"""`pylucid run --certificates DIR`"""

import re
from pathlib import Path
from typing import Annotated

import typer

from pylucid.cli.sources import blamed_on
from pylucid.errors import InputError, LimitError, UnsupportedError
from pylucid.forensic import Verdict
from pylucid.reports.files import write_whole
from pylucid.reports.findings import CaseFindings

CertificatesOption = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        help="Also write a certificate for each claim, or for the evidence if there is no claim.",
    ),
]


def write_certificates(folder: Path, findings: CaseFindings, source: Path) -> None:
    """Write all that can be certified, and then raise one error that names the others."""
    from pylucid.proofs.certifying import certify
    from pylucid.proofs.checker import CertificateError

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    verdicts = [found.verdict for found in findings.claims or [findings.evidence]]
    refusals = []
    for number, verdict in enumerate(verdicts, 1):
        path = folder / f"{number:0{len(str(len(verdicts)))}}-{_slug(verdict)}.json"
        with blamed_on(source):  # tables are made by calling the case's own functions
            try:
                text = certify(verdict)
            except (LimitError, UnsupportedError, CertificateError) as error:
                refusals.append(f"{error}{f'; {path} is from an earlier run' * path.exists()}")
                continue
        write_whole(path, text, evidence=[source])
    if refusals:
        raise UnsupportedError("\n".join(refusals))


def _slug(verdict: Verdict) -> str:
    name = "evidence" if verdict.claim is None else verdict.claim.name or ""
    return "-".join(re.findall("[a-z0-9]+", name.lower()[:60])) or "claim"
