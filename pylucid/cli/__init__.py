"""The `pylucid` command.

Exit status: 0 done and nothing found, 1 a finding, 2 a wrong call, unreadable input or a failure.
"""

import atexit
import gc
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from pylucid.cli.check import check
from pylucid.cli.eval import evaluate
from pylucid.cli.examine import examine
from pylucid.cli.failures import Commands
from pylucid.cli.open import open_
from pylucid.cli.run import run
from pylucid.cli.verify import verify

app = typer.Typer(
    cls=Commands,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(run)
app.command()(check)
app.command()(examine)
app.command()(verify)
app.command("eval")(evaluate)
app.command("open")(open_)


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

    Exit status: 0 done and nothing found, 1 a finding, 2 a wrong call, bad input or a failure.
    """


def main(arguments: Sequence[str] | None = None) -> None:
    for output in (sys.stdout, sys.stderr):
        if hasattr(output, "reconfigure"):
            output.reconfigure(errors="backslashreplace")
    if arguments is None:
        # The process is ours, and hunting for cycles among its imports is a fifth of a short run.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    app(arguments, prog_name="pylucid")
