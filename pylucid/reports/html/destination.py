"""Where a report goes, checked before the work that fills it begins."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from pylucid.errors import InputError, LucidTypeError
from pylucid.reports.files import StrPath, refuse_evidence, write_whole


@dataclass(frozen=True)
class Destination:
    path: StrPath
    evidence: Sequence[StrPath]

    def __post_init__(self) -> None:
        if not isinstance(self.path, str | os.PathLike):
            raise LucidTypeError(f"a report's path comes first, got a {type(self.path).__name__}")
        try:
            refuse_evidence(self.path, self.evidence)
            fault = _fault(Path(self.path).resolve())
        except OSError as error:
            fault = error.strerror
        if fault:
            raise InputError(f"cannot write {self.path}: {fault}")

    def write(self, page: str) -> None:
        write_whole(self.path, page, evidence=self.evidence)


def _fault(target: Path) -> str | None:
    if not target.parent.is_dir():
        return "its folder does not exist"
    if not os.access(target.parent, os.W_OK):
        return "its folder is read-only"
    if not target.exists():
        return None
    if not target.is_file():
        return "it is not a regular file"
    # In `--html *.log` the first log becomes the report's name, and so is not among the inputs.
    if target.stat().st_size and target.suffix.lower() not in (".html", ".htm"):
        return "it exists and may be evidence; choose a name that ends in .html"
    return None
