"""What a report was made from, so that its reader can make it again."""

import hashlib
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from pylucid.errors import InputError
from pylucid.reports.files import StrPath


@dataclass(frozen=True)
class Provenance:
    digests: Mapping[str, str]
    """The SHA-256 of each case or model file. A log's is in its result."""
    command: Sequence[str] = ()
    """The words after `pylucid`, without those that only say where the output goes."""


def shell_word(word: str) -> str:
    """The word as the shell of this system wants it, where Windows' knows no single quotes."""
    if sys.platform != "win32":
        return shlex.quote(word)
    if re.fullmatch(r"[\w+=:./\\-]+", word):
        return word
    return '"' + subprocess.list2cmdline([f" {word}"])[2:]  # The space has it quoted.


def digests(paths: Iterable[StrPath]) -> dict[str, str]:
    return {os.fspath(path): _digest(Path(path)) for path in paths}


def _digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
