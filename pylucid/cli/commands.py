"""The commands, as Typer parses and explains them."""

from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from pylucid.cli.failures import INTERRUPTED, explained

COMMANDS = {
    "run": "run",
    "check": "check",
    "examine": "examine",
    "verify": "verify",
    "eval": "evaluate",
    "open": "open_",
}
"""Each has a module of its name, with this function in it."""


class Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        with explained(passing=typer.Exit):
            try:
                return super().invoke(ctx)
            except typer.Abort:
                raise typer.Exit(INTERRUPTED) from None


def application(first: str | None) -> typer.Typer:
    """Only the command that the first argument names is loaded; if it names none, all are."""
    app = typer.Typer(
        cls=Commands,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_pylucid)
    for name in [first] if first in COMMANDS else COMMANDS:
        app.command(name)(getattr(import_module(f"pylucid.cli.{name}"), COMMANDS[name]))
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        from pylucid import __version__

        print(f"pylucid {__version__}")
        raise typer.Exit


def _pylucid(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version and exit.")
    ] = False,
) -> None:
    """Test claims against a model and its evidence, in Forensic Lucid.

    Exit status: 0 done and nothing found, 1 a finding, 2 a wrong call, bad input or a failure.
    """
