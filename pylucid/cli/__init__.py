"""The `pylucid` command.

Exit status: 0 done and nothing found, 1 a finding, 2 a wrong call, unreadable input or a failure.
"""

import atexit
import gc
import sys
from collections.abc import Sequence
from pathlib import Path

from pylucid import models


def main(arguments: Sequence[str] | None = None) -> None:
    for output in (sys.stdout, sys.stderr):
        if hasattr(output, "reconfigure"):
            output.reconfigure(errors="backslashreplace")
    if arguments is None:
        # The process is ours, and hunting for cycles among its imports is a fifth of a short run.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    match sys.argv[1:] if arguments is None else arguments:
        # There is nothing to parse, and loading Typer takes longer than a small case does.
        case ["run", file] if file.endswith((".py", ".ipl")) and not file.startswith("-"):
            from pylucid.cli.failures import explained
            from pylucid.cli.verdicts import print_verdicts

            with explained():
                print_verdicts(Path(file))
            sys.exit(0)
        case ["check", model, *logs] if (
            model in models.__all__ and logs and not any(log.startswith("-") for log in logs)
        ):
            from pylucid.cli.failures import explained

            with explained():
                from pylucid.cli.plain_check import print_check

                sys.exit(print_check(model, logs))
        case words:
            if arguments is None and words[:1] == ["check"]:
                from pylucid.logs.allocator import prepare_for

                prepare_for(words)  # The command's own imports load Polars.
            from pylucid.cli.commands import application

            application(next(iter(words), None))(arguments, prog_name="pylucid")


def __getattr__(name: str) -> object:
    """`app` is the Typer application with every command, for a program that embeds it."""
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from pylucid.cli.commands import application

    return application(None)
