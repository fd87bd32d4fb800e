"""The `pylucid` command.

Exit status: 0 done and nothing found, 1 a finding, 2 a wrong call or unreadable input.
"""

import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from pylucid.cli.check import check
from pylucid.cli.eval import evaluate
from pylucid.cli.run import run
from pylucid.cli.sources import message
from pylucid.cli.verify import verify
from pylucid.errors import LucidError
from pylucid.reports.terminal import harmless

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(run)
app.command()(check)
app.command()(verify)
app.command("eval")(evaluate)


def _show_version(wanted: bool) -> None:
    if wanted:
        from pylucid import __version__

        print(f"pylucid {__version__}")
        raise typer.Exit


@app.callback()
def _pylucid(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version and exit.")
    ] = False,
) -> None:
    """Test claims against a model and its evidence, in Forensic Lucid.

    Exit status: 0 done and nothing found, 1 a finding, 2 a wrong call or unreadable input.
    """


def main(arguments: Sequence[str] | None = None) -> None:
    for output in (sys.stdout, sys.stderr):
        if hasattr(output, "reconfigure"):
            output.reconfigure(errors="backslashreplace")
    try:
        app(arguments, prog_name="pylucid")
    except LucidError as error:
        print(f"pylucid: {harmless(message(error), multiline=True)}", file=sys.stderr)
        sys.exit(2)
