"""`pylucid check`"""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from pylucid import models
from pylucid.cli.certificates import CertificatesOption, write_verdicts
from pylucid.cli.options import (
    TOLERANCE,
    ClusterOption,
    Format,
    FormatOption,
    HtmlOption,
    ToleranceOption,
    YearOption,
    option,
)
from pylucid.cli.progress import progress_bar
from pylucid.cli.reproduction import command_words
from pylucid.cli.sources import UserFile, blamed_on
from pylucid.errors import InputError, LucidError, did_you_mean
from pylucid.forensic import ObservationSequence
from pylucid.logs import LogModel, checking
from pylucid.logs.model import the_log_model
from pylucid.logs.subject import Subject
from pylucid.reports.html.destination import Destination
from pylucid.reports.html.provenance import Provenance, digests
from pylucid.reports.log_json import log_json
from pylucid.reports.log_text import log_text
from pylucid.reports.terminal import rendered


def check(
    context: typer.Context,
    model: Annotated[
        str, typer.Argument(metavar="MODEL", help="sshd, pam, windows, ntfs, or a Python file.")
    ],
    logs: Annotated[
        list[str],
        typer.Argument(metavar="LOG...", help="Logs, tables, folders or archives; - is stdin."),
    ],
    output: FormatOption = Format.TEXT,
    html: HtmlOption = None,
    certificates: CertificatesOption = None,
    everything: Annotated[
        bool, typer.Option("--all", help="List every login, finding and unrecognised line.")
    ] = False,
    year: YearOption = None,
    timezone: Annotated[
        str | None, option("--timezone", "ZONE", "The zone of stamps that have none.")
    ] = None,
    day_first: Annotated[
        bool | None, typer.Option("--day-first/--month-first", help="How to read 01/02/2024.")
    ] = None,
    time_format: Annotated[
        str | None, option("--time-format", "FORMAT", "How times are spelled, as for strptime.")
    ] = None,
    encoding: Annotated[
        str | None, option("--encoding", "NAME", "The encoding of files that do not mark theirs.")
    ] = None,
    column: Annotated[
        list[str] | None,
        option("--column", "FIELD=NAME", "Take a field from this column; A+B joins two."),
    ] = None,
    tolerance: ToleranceOption = TOLERANCE,
    cluster: ClusterOption = None,
) -> None:
    """Check logs against a model, and print the logins, gaps and contradictions.

    A model file is Python, and is run. It defines one LogModel, and may set `claims` to a list of
    stories to test on every subject. The exit status is 1 if there is a gap or a contradiction.
    """
    log_model, claims, model_files = _load(model)
    page = html and Destination(html, [*model_files, *logs])
    command = command_words(context) if page else []
    with progress_bar("Checking") as progress, _blame(model):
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
    if certificates is not None:
        findings = [(_title(finding), finding) for finding in result.findings]
        write_verdicts(certificates, findings, [*model_files, *logs], partial(_blame, model))
    raise typer.Exit(1 if result.findings else 0)


def _title(finding: Subject) -> str:
    key = (str(part) for part in finding.key.values() if part is not None)
    return " ".join([finding.status, *key])


def _load(model: str) -> tuple[LogModel, Sequence[ObservationSequence], list[Path]]:
    """The model, its claims, and the files that they came from."""
    if model in models.__all__:
        return getattr(models, model).log, [], []
    file = Path(model)
    if file.suffix != ".py":
        raise InputError(
            f"the model comes first, and is {', '.join(models.__all__)} or a .py file;"
            f" got {model!r}{did_you_mean(model, models.__all__)}"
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
