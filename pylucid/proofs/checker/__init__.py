"""The certificate checker. It uses Python's own library and pylucid's errors, and nothing else.

Begin with `check`, which says what each status needs.
"""

from pathlib import Path

from pylucid.errors import InputError, LucidTypeError
from pylucid.proofs.checker.check import check
from pylucid.proofs.checker.contents import Certificate, CertificateError
from pylucid.proofs.checker.reading import MAX_BYTES, certificate_of, digest, document_of
from pylucid.proofs.checker.words import words

__all__ = ["CertificateError", "verified", "verify"]


def verify(certificate: str | bytes | Path) -> str:
    """Check a certificate, given as JSON or as a `Path`, and say in words what it proves.

    It raises `CertificateError` if the proof fails, and another `LucidError` for what is not a
    certificate or is too large.

    >>> from pylucid import Case, Dimension, Model, certify, finally_, happened, initially
    >>> lamp, act = Dimension("lamp", ["off", "on"]), Dimension("act", ["switch"])
    >>> model = Model(state=[lamp], event=act, step={lamp: "on"})
    >>> case = Case(model, [initially({lamp: "on"}), finally_({lamp: "off"})])
    >>> print(verify(certify(case.explain())))
    Verified: inconsistent. No run of the model, of any length, explains the evidence.
    ...
    """
    return words(*verified(certificate))


def verified(source: str | bytes | Path) -> tuple[Certificate, str]:
    """The certificate and its digest, if it passes."""
    if not isinstance(source, str | bytes | Path):
        raise LucidTypeError(f"a certificate is JSON text or a Path, got a {type(source).__name__}")
    document = document_of(_contents(source) if isinstance(source, Path) else source)
    certificate = certificate_of(document)
    check(certificate)
    # Last, since it proves nothing: anyone can work out a new digest.
    if document["sha256"] != digest(document):
        raise CertificateError(
            "it was changed after it was written: its contents do not match their SHA-256"
        )
    return certificate, document["sha256"]


def _contents(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
