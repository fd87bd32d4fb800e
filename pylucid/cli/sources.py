"""Running a user's Python file, such as a case or a model, for the names that it defines."""

import os
import runpy
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Any

from pylucid.errors import InputError
from pylucid.forensic import ObservationSequence


class UserFile:
    """The file, run as a module. What it prints goes to standard error, clear of the result."""

    def __init__(self, path: Path) -> None:
        if not path.is_file():
            raise InputError(f"{path}: {'is a folder' if path.is_dir() else 'no such file'}")
        folder, loaded = path.resolve().parent, set(sys.modules)
        sys.path.insert(0, str(folder))  # as for a script: it may import its neighbours
        with blamed_on(path):
            self.names: dict[str, Any] = runpy.run_path(str(path), run_name="pylucid_input")
        neighbours = (_neighbour(name, folder) for name in sorted(sys.modules.keys() - loaded))
        self.paths = [path, *(path.parent / found for found in neighbours if found)]
        """The file and the neighbours that it imported, which a result depends on as much."""

    @property
    def claims(self) -> list[ObservationSequence]:
        claims = self.names.get("claims", [])
        if not isinstance(claims, list | tuple):
            raise InputError(
                f"{self.paths[0]} must set `claims` to a list of stories, not to {claims!r}"
            )
        return list(claims)


def _neighbour(module: str, folder: Path) -> Path | None:
    """The module's file within the folder, if that is where the import found it."""
    file = getattr(sys.modules[module], "__file__", None)
    stem = Path(*module.split("."))
    places = [] if stem.parts[0] == "pylucid" else [stem / "__init__.py", Path(f"{stem}.py")]
    return next((place for place in places if file == str(folder / place)), None)


@contextmanager
def blamed_on(path: Path) -> Iterator[None]:
    """Turn whatever the user's code raises into one message, with its line in the file."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except SyntaxError as error:
        place = f"{error.filename or path}, line {error.lineno or 1}"
        raise InputError(f"{place}: this is not Python: {error.msg}") from None
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if Path(frame.filename) == path]
        place = f"{path}, line {lines[-1]}" if lines else str(path)
        raise InputError(f"{place}: {message(error)}{_beside(path, error)}") from None


def _beside(path: Path, error: BaseException) -> str:
    """Advice, if a file was not found in the current folder and lies beside the user's."""
    for cause in (error, error.__context__):
        if not isinstance(cause, FileNotFoundError) or not isinstance(cause.filename, str):
            continue
        name = cause.filename.removeprefix(f"{Path.cwd()}{os.sep}")
        if (path.parent / name).exists():
            return (
                f"\n  It is looked for in the current folder. For the one beside {path.name}, write"
                f" Path(__file__).parent / {name!r}."
            )
    return ""


def message(error: BaseException) -> str:
    """The error with its notes; named too, unless it is one of pylucid's own."""
    own = type(error).__module__.startswith("pylucid.")
    text = str(error) if own else f"{type(error).__name__}: {error}"
    return "\n  ".join([text, *getattr(error, "__notes__", ())])
