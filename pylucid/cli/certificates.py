"""`--certificates DIR`, of the commands that give verdicts or findings."""

import re
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pylucid.cli.sources import blamed_on
from pylucid.errors import InputError, LimitError, UnsupportedError
from pylucid.forensic import Verdict
from pylucid.reports.files import StrPath, write_whole
from pylucid.reports.findings import CaseFindings

if TYPE_CHECKING:
    from pylucid.proofs.certifying import Finding

CertificatesOption = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="Also write a certificate for each verdict or finding."),
]


def write_certificates(folder: Path, findings: CaseFindings, source: Path) -> None:
    """One for each claim, or for the evidence if there is no claim."""
    verdicts = [found.verdict for found in findings.claims or [findings.evidence]]
    named = [("evidence" if v.claim is None else v.claim.name or "", v) for v in verdicts]
    write_verdicts(folder, named, [source], partial(blamed_on, source))


def write_verdicts(
    folder: Path,
    verdicts: Sequence[tuple[str, "Verdict | Finding"]],
    evidence: Sequence[StrPath],
    blame: Callable[[], AbstractContextManager[object]] = nullcontext,
) -> None:
    """Write all that can be certified, numbered in order; then raise one error that names the rest.

    Tables are made by calling a model's own functions, and `blame` places what those raise.
    """
    from pylucid.proofs.certifying import certify
    from pylucid.proofs.checker import CertificateError

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    refusals = []
    for number, (name, verdict) in enumerate(verdicts, 1):
        slug = "-".join(re.findall("[a-z0-9]+", name.lower()[:60])) or "claim"
        path = folder / f"{number:0{len(str(len(verdicts)))}}-{slug}.json"
        with blame():
            try:
                text = certify(verdict)
            except (LimitError, UnsupportedError, CertificateError) as error:
                stale = f"; {path} is from an earlier run" * path.exists()
                refusals.append(f"{path.stem}: {error}{stale}")
                continue
        write_whole(path, text, evidence=evidence)
    if refusals:
        raise UnsupportedError("\n".join(refusals))
