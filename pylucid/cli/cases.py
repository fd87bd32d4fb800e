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


def load_case(path: Path) -> LoadedCase:
    loaded = UserFile(path)
    case = loaded.names.get("case")
    if not isinstance(case, Case):
        raise InputError(f"{path} must set `case` to a Case, as in: case = Case(model, evidence)")
    return LoadedCase(case, loaded.claims, loaded.paths)
