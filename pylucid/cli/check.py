"""`pylucid check`"""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from datetime import timedelta
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

import typer

from pylucid.cli.options import Format, FormatOption, HtmlOption
from pylucid.cli.reproduction import command_words
from pylucid.cli.sources import UserFile, blamed_on
from pylucid.errors import InputError, LucidError, did_you_mean
from pylucid.forensic import ObservationSequence
from pylucid.logs import LogModel, checking
from pylucid.logs.model import the_log_model
from pylucid.reports.html.destination import Destination
from pylucid.reports.html.provenance import Provenance, digests
from pylucid.reports.log_json import log_json
from pylucid.reports.log_text import log_text
from pylucid.reports.terminal import console, rendered


def _option(name: str, metavar: str, meaning: str) -> Any:
    return typer.Option(name, metavar=metavar, help=meaning)


def check(
    context: typer.Context,
    model: Annotated[str, typer.Argument(metavar="MODEL", help="sshd, pam, or a Python file.")],
    logs: Annotated[
        list[str],
        typer.Argument(metavar="LOG...", help="Logs, tables, folders or archives; - is stdin."),
    ],
    output: FormatOption = Format.TEXT,
    html: HtmlOption = None,
    everything: Annotated[
        bool, typer.Option("--all", help="List every login, finding and unrecognised line.")
    ] = False,
    year: Annotated[
        int | None, _option("--year", "YEAR", "The year of the earliest stamp that has none.")
    ] = None,
    timezone: Annotated[
        str | None, _option("--timezone", "ZONE", "The zone of stamps that have none.")
    ] = None,
    day_first: Annotated[
        bool | None, typer.Option("--day-first/--month-first", help="How to read 01/02/2024.")
    ] = None,
    time_format: Annotated[
        str | None, _option("--time-format", "FORMAT", "How times are spelled, as for strptime.")
    ] = None,
    encoding: Annotated[
        str | None, _option("--encoding", "NAME", "The encoding of files that do not mark theirs.")
    ] = None,
    column: Annotated[
        list[str] | None,
        _option("--column", "FIELD=NAME", "Take a field from this column; A+B joins two."),
    ] = None,
    tolerance: Annotated[
        float, _option("--tolerance", "SECONDS", "How far the clocks of sources may differ.")
    ] = checking.TOLERANCE.total_seconds(),
    cluster: Annotated[
        str | None, _option("--cluster", "ADDRESS", "A Dask scheduler whose workers see the logs.")
    ] = None,
) -> None:
    """Check logs against a model, and print the logins, gaps and contradictions.

    A model file is Python, and is run. It defines one LogModel, and may set `claims` to a list of
    stories to test on every subject. The exit status is 1 if there is a gap or a contradiction.
    """
    if not 0 <= tolerance < 1e9:
        raise InputError(f"--tolerance is a number of seconds, zero or more; got {tolerance}")
    log_model, claims, model_files = _load(model)
    page = html and Destination(html, [*model_files, *logs])
    command = command_words(context) if page else []
    with _progress_bar() as progress, _blame(model):
        result = checking.check(
            log_model,
            *logs,
            claims=claims,
            tolerance=timedelta(seconds=tolerance),
            cluster=cluster,
            progress=progress,
            year=year,
            timezone=timezone,
            day_first=day_first,
            time_format=time_format,
            encoding=encoding,
            columns=dict(map(_column, column or ())),
        )
    if page:
        from pylucid.reports.html.log_page import log_page

        page.write(log_page(result, Provenance(digests(model_files), command)))
    if output is Format.JSON:
        sys.stdout.writelines(log_json(result))
    else:
        print(rendered(log_text(result, everything=everything)))
    raise typer.Exit(1 if result.findings else 0)


def _load(model: str) -> tuple[LogModel, Sequence[ObservationSequence], list[Path]]:
    """The model, its claims, and the files that they came from."""
    ready = import_module("pylucid.models")
    if model in ready.__all__:
        return getattr(ready, model).log, [], []
    file = Path(model)
    if file.suffix != ".py":
        raise InputError(
            f"the model comes first, and is {', '.join(ready.__all__)} or a .py file;"
            f" got {model!r}{did_you_mean(model, ready.__all__)}"
        )
    loaded = UserFile(file)
    found = the_log_model(model, loaded.names)
    named = replace(found, name=file.stem) if found.name == LogModel.name else found
    return named, loaded.claims, loaded.paths


@contextmanager
def _blame(model: str) -> Iterator[None]:
    """Places what a model file's functions raise in that file; our own errors name their place."""
    fault = None
    with blamed_on(Path(model)) if model.endswith(".py") else nullcontext():
        try:
            yield
        except LucidError as error:
            fault = error
    if fault:
        raise fault


def _column(assignment: str) -> tuple[str, list[str]]:
    field, _, columns = assignment.partition("=")
    if not field or not columns:
        raise InputError(f"--column takes FIELD=NAME, as in time=When; got {assignment!r}")
    return field, columns.split("+")


@contextmanager
def _progress_bar() -> Iterator[Callable[[float], None] | None]:
    screen = console(stderr=True)
    if not screen.is_terminal:
        yield None
        return
    from rich.progress import Progress

    with Progress(console=screen, transient=True) as bar:
        task = bar.add_task("Checking", total=1)
        yield lambda share: bar.update(task, completed=share)
