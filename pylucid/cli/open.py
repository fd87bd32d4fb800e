"""`pylucid open`"""

from __future__ import annotations

import threading
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pylucid.cli.cases import is_lucid, load_case
from pylucid.errors import InputError, LucidValueError, MissingExtraError

if TYPE_CHECKING:
    from pylucid.workbench.server import Server


def open_(
    path: Annotated[
        Path, typer.Argument(help="Lucid text (.ipl), a Python case (.py), or a collection.")
    ],
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 0,
    new: Annotated[bool, typer.Option("--new", help="Start a new case in this file.")] = False,
    table: Annotated[
        list[Path] | None,
        typer.Option(exists=True, dir_okay=False, help="A table that the case may come to read."),
    ] = None,
    timezone: Annotated[str | None, typer.Option(help="For a collection, as in examine.")] = None,
    year: Annotated[int | None, typer.Option(help="For a collection, as in examine.")] = None,
) -> None:
    """Open a case or a collection in the workbench, a page on this machine, until Ctrl-C."""
    if not all(map(find_spec, ("nicegui", "starlette", "uvicorn"))):
        raise MissingExtraError.of("workbench", "pylucid open")
    if new:
        _start_case(path)
    if not path.exists():
        raise InputError(
            f"{path}: no such file or folder{'; --new starts a case' * is_lucid(path)}"
        )
    server = server_for(path, port, table or [], timezone=timezone, year=year)
    print(server.address, flush=True)
    typer.echo("Whoever has this address can use the workbench. Ctrl-C stops it.", err=True)
    if browser:
        import webbrowser

        threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
    server.run()


def server_for(
    path: Path,
    port: int,
    tables: list[Path],
    *,
    timezone: str | None = None,
    year: int | None = None,
) -> Server:
    from pylucid.workbench.server import Server

    if path.is_file() and (is_lucid(path) or path.suffix.lower() == ".py"):
        from pylucid.workbench.cases.routes import CasePage

        page = CasePage(path, None if is_lucid(path) else load_case, tables)
        return Server("case", page.routes, port)
    from pylucid.examination import examine
    from pylucid.workbench.collection.routes import CollectionPage

    typer.echo("Reading the collection...", err=True)
    return Server(
        "collection", CollectionPage(examine(path, timezone=timezone, year=year)).routes, port
    )


def _start_case(path: Path) -> None:
    from importlib.resources import files

    if not is_lucid(path):
        raise LucidValueError(f"a new case is Lucid text, so its name ends in .ipl; got {path}")
    with path.open("xb") as file:
        file.write(files("pylucid.workbench").joinpath("new_case.ipl").read_bytes())
