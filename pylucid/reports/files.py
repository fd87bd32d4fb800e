"""Writing an output file whole or not at all, and never over the evidence."""

import os
from collections.abc import Iterable
from pathlib import Path
from uuid import uuid4

from pylucid.errors import InputError

StrPath = str | os.PathLike[str]


def write_whole(path: StrPath, text: str, *, evidence: Iterable[StrPath] = ()) -> None:
    """Write UTF-8 text under another name first, so that a failure leaves `path` as it was."""
    refuse_evidence(path, evidence)
    target = Path(path).resolve()
    draft = target.with_name(f".{uuid4().hex}.part")
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"cannot write {path}: it is not a regular file")
        try:
            draft.write_bytes(text.encode(errors="backslashreplace"))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def refuse_evidence(path: StrPath, evidence: Iterable[StrPath]) -> None:
    """Raise if `path` is one of these input files, under any name."""
    target = Path(path)
    for source in map(Path, evidence):
        if target.exists() and source.exists() and target.samefile(source):
            raise InputError(
                f"cannot write {path}: that is the input {source}; choose another name"
            )
