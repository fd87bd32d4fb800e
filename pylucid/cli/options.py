"""The options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from pylucid.errors import InputError
from pylucid.logs import checking

TOLERANCE = checking.TOLERANCE.total_seconds()


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def option(name: str, metavar: str, meaning: str, **more: Any) -> Any:
    return typer.Option(name, metavar=metavar, help=meaning, **more)


def _seconds(tolerance: float) -> float:
    if not 0 <= tolerance < 1e9:
        raise InputError(f"--tolerance is a number of seconds, zero or more; got {tolerance}")
    return tolerance


FormatOption = Annotated[Format, typer.Option("--format", help="How to print the result.")]
HtmlOption = Annotated[
    Path | None,
    typer.Option(
        "--html", metavar="FILE", help="Also write a report, as one page that works offline."
    ),
]
YearOption = Annotated[
    int | None, option("--year", "YEAR", "The year of the earliest stamp that has none.")
]
ToleranceOption = Annotated[
    float,
    option(
        "--tolerance", "SECONDS", "How far the clocks of sources may differ.", callback=_seconds
    ),
]
ClusterOption = Annotated[
    str | None, option("--cluster", "ADDRESS", "A Dask scheduler whose workers see the files.")
]
