"""The commands, as Typer parses and explains them."""

from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from pylucid.cli.check import check
from pylucid.cli.eval import evaluate
from pylucid.cli.examine import examine
from pylucid.cli.failures import INTERRUPTED, explained
from pylucid.cli.open import open_
from pylucid.cli.run import run
from pylucid.cli.verify import verify


class Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        with explained(passing=typer.Exit):
            try:
                return super().invoke(ctx)
            except typer.Abort:
                raise typer.Exit(INTERRUPTED) from None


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
