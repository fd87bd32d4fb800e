"""Loading a case file."""

from pathlib import Path
from typing import NamedTuple

from pylucid.cli.sources import UserFile
from pylucid.errors import InputError
from pylucid.forensic import Case, ObservationSequence


class LoadedCase(NamedTuple):
    case: Case
    claims: list[ObservationSequence]
    paths: list[Path]
    """The file, and the others that it took in."""


def is_lucid(path: Path) -> bool:
    return path.suffix.lower() in (".ipl", ".lucid")


def load_case(path: Path) -> LoadedCase:
    """Lucid text is read, and any other file is run as Python."""
    if is_lucid(path):
        from pylucid.syntax.programs import read_case

        written = read_case(path)
        return LoadedCase(written, written.claims, [path, *written.paths])
    loaded = UserFile(path)
    case = loaded.names.get("case")
    if not isinstance(case, Case):
        from pylucid.logs import LogModel

        is_of_logs = any(isinstance(value, LogModel) for value in loaded.names.values())
        advice = f"; to use its LogModel, run pylucid check {path} LOG" * is_of_logs
        raise InputError(
            f"{path} must set `case` to a Case, as in: case = Case(model, evidence){advice}"
        )
    return LoadedCase(case, loaded.claims, loaded.paths)
