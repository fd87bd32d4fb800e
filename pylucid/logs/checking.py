"""The face of the package. Polars is loaded only when one of these is called."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import timedelta
from os import PathLike
from types import ModuleType
from typing import IO, TYPE_CHECKING, Any, TypeAlias, Unpack

from pylucid.errors import LucidValueError
from pylucid.forensic import ObservationSequence
from pylucid.logs.allocator import prepare_for
from pylucid.logs.model import LogModel, log_model_of
from pylucid.logs.result import LogResult, result_of
from pylucid.sources.options import ReadOptions, options_of, time_column

if TYPE_CHECKING:
    import polars as pl

    from pylucid.logs.workers import Client

Log: TypeAlias = "str | PathLike[str] | IO[Any] | pl.DataFrame | pl.LazyFrame"

TOLERANCE = timedelta(seconds=2)


def check(
    model: LogModel | ModuleType,
    *logs: Log,
    claims: Sequence[ObservationSequence] = (),
    tolerance: timedelta = TOLERANCE,
    cluster: Client | str | None = None,
    progress: Callable[[float], None] | None = None,
    **options: Unpack[ReadOptions],
) -> LogResult:
    """Split the logs into subjects, and test each one's records against the model.

    A log is a path (`"-"` for standard input), an open file or a data frame; its form is told from
    its content. Of a folder, a zip or a tar, the files with records of the model's are read.

    Each of `claims` is tested on every subject. `tolerance` is how far two sources'
    clocks may differ. `cluster` is a Dask client or a scheduler's address. `progress` is told the
    share of the work that is done. The other keywords settle what a file leaves open: `encoding`,
    `year`, `timezone`, `day_first`, `time_format` and `columns`.

    >>> from pylucid.models import sshd
    >>> check(sshd, "examples/logs/auth.log")
    <LogResult of sshd: ... explained, 0 gap, 0 contradiction>
    """
    prepare_for(logs)
    from pylucid.logs.cluster import run
    from pylucid.logs.plan import Plan
    from pylucid.logs.workers import connected
    from pylucid.sources.files import given

    if not logs:
        raise LucidValueError("check needs at least one log")
    plan, settled = Plan(log_model_of(model), tolerance, claims), options_of(options)
    report = progress or (lambda _: None)
    with connected(cluster) as client:
        parts, assumptions = run(plan, list(map(given, logs)), settled, client, report)
    if sum(len(part.sources) for part in parts) > 1:
        assumptions.append(
            f"The clocks of separate sources agree within {tolerance.total_seconds():g} seconds."
        )
    result = result_of(plan, parts, assumptions)
    report(1.0)
    return result


def read_table(
    table: Log, *, time: str | Sequence[str] | None = None, **options: Unpack[ReadOptions]
) -> pl.DataFrame:
    """A table in any form that `check` reads, so that `stream` can take its columns.

    A column is of numbers where that loses nothing, and else of text; the one named by `time` is of
    datetimes. A list of columns, such as a date and an hour, is joined into one called `time`.
    Rows stay in the file's order.

    >>> from pylucid import stream
    >>> orders = read_table("examples/logs/orders.csv")
    >>> order, action = stream(orders["order"]), stream(orders["action"])
    >>> list(order.wvr(action == "paid"))
    [1001, 1002, 1004]
    """
    from pylucid.sources.files import given
    from pylucid.sources.rows import rows_of

    time = time_column(time, options)
    return rows_of(given(table), time, options_of(options)).typed()
