"""`--certificates DIR`, of the commands that give verdicts or findings."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from pylucid.cli.sources import blamed_on
from pylucid.errors import InputError, LimitError, UnsupportedError
from pylucid.forensic import Verdict
from pylucid.reports.files import StrPath, write_whole
from pylucid.reports.findings import CaseFindings

CertificatesOption = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="Also write a certificate for each verdict or finding."),
]


class Certifiable(NamedTuple):
    """A verdict or a finding that is to have a certificate."""

    name: str
    decide: Callable[[], Verdict | None]
    """It gives None where no case stands behind a finding."""
    records: Iterable[tuple[str, int, str, str]] = ()
    """The path, line, SHA-256 and text of each record that is to be quoted."""


def write_certificates(folder: Path, findings: CaseFindings, source: Path) -> None:
    """One for each claim, or for the evidence if there is no claim."""

    def named(verdict: Verdict) -> Certifiable:
        name = "evidence" if verdict.claim is None else verdict.claim.name or ""
        return Certifiable(name, lambda: verdict)

    verdicts = [named(found.verdict) for found in findings.claims or [findings.evidence]]
    write_verdicts(folder, verdicts, [source], partial(blamed_on, source))


def write_verdicts(
    folder: Path,
    verdicts: Sequence[Certifiable],
    evidence: Sequence[StrPath],
    blame: Callable[[], AbstractContextManager[object]] = nullcontext,
) -> None:
    """Write all that can be certified, numbered in order; then raise one error that names the rest.

    Tables are made by calling a model's own functions, and `blame` places what those raise.
    """
    from pylucid.proofs.certifying import certificate
    from pylucid.proofs.checker import CertificateError
    from pylucid.proofs.checker.contents import Record

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    refusals = []
    for number, (name, decide, records) in enumerate(verdicts, 1):
        slug = "-".join(re.findall("[a-z0-9]+", name.lower()[:60])) or "claim"
        path = folder / f"{number:0{len(str(len(verdicts)))}}-{slug}.json"
        with blame():
            try:
                if (verdict := decide()) is None:
                    raise UnsupportedError("no case stands behind it, so it cannot be certified")
                text = certificate(verdict, map(Record._make, records))
            except (LimitError, UnsupportedError, CertificateError) as error:
                stale = f"; {path} is from an earlier run" * path.exists()
                refusals.append(f"{path.stem}: {error}{stale}")
                continue
        write_whole(path, text, evidence=evidence)
    if refusals:
        raise UnsupportedError("\n".join(refusals))
