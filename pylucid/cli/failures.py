"""Ending a command that fails with one message and the status 2, so that 1 is always a finding."""

import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pylucid.cli.sources import message
from pylucid.errors import LucidError
from pylucid.reports.terminal import harmless

FAILED = 2
INTERRUPTED = 130


@contextmanager
def explained(passing: type[BaseException] = SystemExit) -> Iterator[None]:
    """`passing` is another way to end on purpose."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()  # A full disk must show here, not once the status is set.
    except (passing, SystemExit):
        raise
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BaseException as error:  # A panic in Polars is no Exception.
        if hasattr(error, "format_message"):  # A wrong call, which Typer explains.
            raise
        _report(error)
        sys.exit(FAILED)


def _report(error: BaseException) -> None:
    if os.environ.get("PYLUCID_TRACEBACK"):
        traceback.print_exception(error)
    try:
        sys.stdout.flush()
    except OSError:
        _silence_output()
    if isinstance(error, BrokenPipeError):  # Whoever was reading, such as `head`, has had enough.
        _silence_output()
    else:
        print(f"pylucid: {harmless(_told(error), multiline=True)}", file=sys.stderr)


def _told(error: BaseException) -> str:
    if isinstance(error, LucidError):
        return message(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory, so there is no result"
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    last = traceback.extract_tb(error.__traceback__)[-1]
    return (
        f"an unexpected failure, so there is no result: {message(error)}"
        f" ({Path(last.filename).name}, line {last.lineno}). Set PYLUCID_TRACEBACK=1 for all that a"
        " bug report needs"
    )


def _silence_output() -> None:
    """Else Python would try to flush it again as it exits, and change the status."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
