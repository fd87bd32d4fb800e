"""`pylucid verify`"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from pylucid.cli.options import option
from pylucid.errors import InputError, LimitError
from pylucid.reports.files import write_whole
from pylucid.reports.terminal import harmless


def verify(
    file: Annotated[
        Path, typer.Argument(metavar="CERTIFICATE", help="A file from --certificates.")
    ],
    sources: Annotated[
        Path | None,
        option("--sources", "FOLDER", "Also hold the quoted records against the files there."),
    ] = None,
    encoding: Annotated[
        str | None, option("--encoding", "NAME", "The encoding of sources that do not mark theirs.")
    ] = None,
    theory: Annotated[
        Path | None,
        typer.Option(
            metavar="NAME.thy",
            help="Also write the proof as an Isabelle theory, beside those that it imports.",
        ),
    ] = None,
) -> None:
    """Check a verdict's certificate without the search engines, and say what it proves.

    Exit status: 0 it is proved, 1 it fails, 2 the file is not a certificate that can be checked.
    """
    from pylucid.cli.quotations import check_quotations
    from pylucid.proofs import isabelle
    from pylucid.proofs.checker import CertificateError, verified
    from pylucid.proofs.checker.words import words

    if theory is not None and theory.suffix != ".thy":
        raise InputError(f"--theory takes a file name that ends in .thy, got {theory}")
    if file.is_dir() or file.suffix.lower() == ".zip":
        first = "name" if file.is_dir() else "unpack it, and name"
        raise InputError(f"{file}: verify checks one certificate at a time; {first} a file in it")
    try:
        certificate, sha256 = verified(file)
        found = sources and check_quotations(certificate.statement.records, sources, encoding)
    except CertificateError as error:
        print(harmless(f"pylucid: {file}: NOT verified: {error}"), file=sys.stderr)
        raise typer.Exit(1) from None
    except (InputError, LimitError) as error:
        raise InputError(f"{file}: {error}") from None
    print(words(certificate, sha256))
    if found is not None:
        print(harmless(found))
    if theory is not None:
        write_whole(theory, isabelle.theory(certificate, sha256, theory.stem), evidence=[file])
        for name in isabelle.imported(certificate):
            if not (beside := theory.with_stem(name)).exists():
                write_whole(beside, (isabelle.FOLDER / beside.name).read_text(encoding="ascii"))
