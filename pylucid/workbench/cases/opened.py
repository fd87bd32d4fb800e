"""A file as one job reads it: Lucid text as the page has it, or a Python case as it is on disk."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from pylucid.errors import InputError
from pylucid.forensic import Case, ObservationSequence
from pylucid.syntax import unparse
from pylucid.syntax.programs import NO_CASE, Program, read_program
from pylucid.syntax.source import Source

Loaded: TypeAlias = tuple[Case, Sequence[ObservationSequence], Sequence[Path]]
"""A case, its claims, and its files: its own, and those that it reads."""

Loader: TypeAlias = Callable[[Path], Loaded]


@dataclass(frozen=True)
class LucidFile:
    path: Path
    text: str
    tables: frozenset[Path] | None
    """The only files that the text may read. None for the text on disk, which is the user's own."""

    def read(self) -> tuple[str, Program]:
        return self.text, read_program(Source(self.text), locate=self._locate)

    def load(self) -> Loaded:
        case = self.read()[1].case
        if case is None:
            raise InputError(f"{self.path.name} {NO_CASE}")
        return case, case.claims, [self.path, *case.paths]

    def _locate(self, name: str) -> Path:
        path = self.path.parent / name
        if self.tables is not None and path.resolve() not in self.tables:
            raise InputError(
                "the page may read only the tables that the file named when it was opened; "
                "to add one, start again with: pylucid open CASE --table FILE"
            )
        return path


@dataclass(frozen=True)
class PythonFile:
    path: Path
    loader: Loader

    def read(self) -> tuple[str, Program]:
        """As Lucid text, which a graph is drawn from."""
        text = as_lucid(self)
        return text, read_program(Source(text))

    def load(self) -> Loaded:
        return self.loader(self.path)


Opened: TypeAlias = LucidFile | PythonFile


def as_lucid(opened: Opened) -> str:
    case, claims, _ = opened.load()
    return f"{unparse(case, claims)}\n"
