"""The face of the package. Polars is loaded only when it is called."""

from __future__ import annotations

import os
from collections.abc import Callable
from datetime import timedelta
from typing import TYPE_CHECKING

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.examination.result import Examination
from pylucid.logs.checking import TOLERANCE
from pylucid.sources.options import Options

if TYPE_CHECKING:
    from pylucid.logs.workers import Client


def examine(
    *paths: str | os.PathLike[str],
    timezone: str | None = None,
    year: int | None = None,
    tolerance: timedelta = TOLERANCE,
    cluster: Client | str | None = None,
    progress: Callable[[float], None] | None = None,
) -> Examination:
    """Read folders, archives or files, and hold each host's sources against each other.

    `timezone` and `year` are for stamps that have none, in place of what the collection shows.
    `tolerance` is how far the times of one event may differ between sources. `cluster` is a Dask
    client or a scheduler's address, whose workers see the same paths. `progress` is told the share
    of the work that is done.

    >>> [session.user for session in examine("examples/logs/auth.log").sessions]
    ['bob', 'alice', 'carol', 'bob']
    """
    from pylucid.examination.gathering import gathered
    from pylucid.logs.workers import connected

    if not paths:
        raise LucidValueError("examine needs at least one folder, archive or file")
    if strays := [path for path in paths if not isinstance(path, str | os.PathLike)]:
        raise LucidTypeError(
            f"examine takes paths, got a {type(strays[0]).__name__};"
            " give several as several arguments"
        )
    if not isinstance(tolerance, timedelta) or tolerance < timedelta():
        raise LucidValueError(f"tolerance is a timedelta of zero or more, got {tolerance!r}")
    options, report = Options(year=year, timezone=timezone), progress or (lambda _: None)
    names = list(dict.fromkeys(map(os.fsdecode, paths)))
    with connected(cluster) as client:
        result = Examination(names, *gathered(names, options, tolerance, client, report))
    report(1.0)
    return result
