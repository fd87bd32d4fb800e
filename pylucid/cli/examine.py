"""`pylucid examine`"""

import sys
from collections.abc import Sequence
from datetime import timedelta
from pathlib import Path
from typing import Annotated

import typer

from pylucid import examination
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
from pylucid.errors import InputError
from pylucid.examination import Answer, Examination
from pylucid.examination.asking.questions import Question
from pylucid.reports.examination_files import guard, is_within
from pylucid.reports.examination_json import examination_json
from pylucid.reports.examination_sentences import title
from pylucid.reports.examination_text import examination_text
from pylucid.reports.files import write_whole
from pylucid.reports.html.destination import Destination
from pylucid.reports.html.provenance import Provenance
from pylucid.reports.log_sentences import counted
from pylucid.reports.terminal import console, harmless

_JSON_LINES = (".jsonl", ".json", ".ndjson")


def examine(
    context: typer.Context,
    paths: Annotated[
        list[str], typer.Argument(metavar="PATH...", help="Folders, zip or tar archives, or files.")
    ],
    user: Annotated[str | None, option("--user", "NAME", "Ask about this user's sessions.")] = None,
    address: Annotated[
        str | None, option("--address", "ADDRESS", "Ask about sessions from this address.")
    ] = None,
    at: Annotated[
        str | None,
        option("--at", "TIME", "Ask about this time, like 2024-03-05T14:07, or FROM..TO."),
    ] = None,
    host: Annotated[str | None, option("--host", "NAME", "Ask about this host alone.")] = None,
    output: FormatOption = Format.TEXT,
    html: HtmlOption = None,
    timeline: Annotated[
        Path | None,
        option("--timeline", "FILE", "Also write a timeline for Timesketch, as .csv or .jsonl."),
    ] = None,
    certificates: CertificatesOption = None,
    everything: Annotated[
        bool, typer.Option("--all", help="List every session, finding and skipped file.")
    ] = False,
    year: YearOption = None,
    timezone: Annotated[
        str | None, option("--timezone", "ZONE", "The hosts' zone, in place of what they say.")
    ] = None,
    tolerance: ToleranceOption = TOLERANCE,
    cluster: ClusterOption = None,
) -> None:
    """Read a whole collection, and print who was logged in and what its sources lack.

    With --user, --address, --at or --host, also say whether such a session must, may or cannot have
    been open. The exit status is 1 if there is a gap or a contradiction.
    """
    is_asked = any(value is not None for value in (user, address, at, host))
    if is_asked:  # A question that cannot be read is refused before the work.
        Question.of(user, address, host, at)
    page = html and Destination(html, paths)
    _check_outputs(paths, html, timeline, certificates)
    with progress_bar("Examining") as progress:
        result = examination.examine(
            *paths,
            timezone=timezone,
            year=year,
            tolerance=timedelta(seconds=tolerance),
            cluster=cluster,
            progress=progress,
        )
    answer = result.ask(user=user, address=address, at=at, host=host) if is_asked else None
    if page:
        from pylucid.reports.html.examination_page import examination_page

        page.write(examination_page(result, answer, Provenance({}, command_words(context))))
    if timeline:
        from pylucid.reports import timesketch

        as_csv = timeline.suffix.lower() not in _JSON_LINES
        write_whole(timeline, timesketch.timeline(result, as_csv=as_csv))
    if output is Format.JSON:
        sys.stdout.writelines(examination_json(result, answer))
    else:
        _print(result, answer, everything)
    if certificates:
        _certify(certificates, result, answer)
    raise typer.Exit(1 if result.findings else 0)


def _check_outputs(
    paths: Sequence[str], html: Path | None, timeline: Path | None, certificates: Path | None
) -> None:
    if timeline and not timeline.resolve().parent.is_dir():
        raise InputError(f"cannot write {timeline}: its folder does not exist")
    # In `--timeline *.log` the first log becomes the timeline's name, and is not among the inputs.
    if timeline and timeline.exists() and timeline.suffix.lower() not in (".csv", *_JSON_LINES):
        raise InputError(
            f"cannot write {timeline}: it exists and may be evidence; choose a name that ends in"
            " .csv or .jsonl"
        )
    for path in filter(None, (html, timeline, certificates)):
        guard(path, paths)
        if is_within(path, paths):
            _warn(f"{path} is written inside the collection, which changes it")


def _print(result: Examination, answer: Answer | None, everything: bool) -> None:
    screen = console()
    for line in examination_text(result, answer, everything=everything):
        if screen.is_terminal:
            screen.print(line, soft_wrap=True)
        else:
            print(line.plain)


def _certify(folder: Path, result: Examination, answer: Answer | None) -> None:
    decided = [(title(finding), finding) for finding in result.findings if finding.decide]
    if plain := len(result.findings) - len(decided):
        _warn(f"no certificate is written for {counted(plain, 'finding')} read straight off a file")
    write_verdicts(
        folder, decided if answer is None else [*decided, ("answer", answer)], result.paths
    )


def _warn(text: str) -> None:
    print(f"pylucid: {harmless(text)}", file=sys.stderr)
