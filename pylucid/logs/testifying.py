"""Any table as a story that cites its rows."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, Unpack

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.forensic import Clock, properties
from pylucid.forensic.properties import Condition, Property
from pylucid.forensic.records import Testimony
from pylucid.forensic.times import Instant, checked_time
from pylucid.sources.options import ReadOptions, options_of, time_column
from pylucid.streams import Dimension

if TYPE_CHECKING:
    from pylucid.logs.checking import Log


def testimony(
    source: Log,
    says: Mapping[Dimension[Any], str] | Callable[[dict[str, Any]], Property | None],
    *,
    time: str | Sequence[str] | None = None,
    complete: Condition = False,
    during: tuple[Instant, Instant] | None = None,
    clock: Clock | None = None,
    name: str | None = None,
    weight: float = 1.0,
    **options: Unpack[ReadOptions],
) -> Testimony:
    """A story with an observation for each row of a source, which is whatever `read_table` reads.

    `says` maps dimensions to the columns that hold their tags; or it is a function from a row, as a
    dict, to a property, or to None for a row that says nothing. `time` names the column of times,
    or lists those that are joined to give it.
    Anything may have happened between rows, except that each event for which `complete` holds is in
    the source: from its first row to its last, or `during` a period.

    >>> import polars as pl
    >>> from pylucid import Case, Model, happened
    >>> act = Dimension("act", ["badge", "knock"])
    >>> table = pl.DataFrame({"when": [540, 1020], "action": ["badge", "badge"]})
    >>> reader = testimony(table, {act: "action"}, time="when", complete={act: "badge"})
    >>> verdict = Case(Model([], act, []), [reader]).test(happened({act: "badge"}, time=720))
    >>> verdict.cannot, [row.record.line for row in verdict.rows]
    (True, [1, 2])
    """
    from pylucid.logs.statements import columns_of
    from pylucid.sources.files import given

    if not callable(says) and not (isinstance(says, Mapping) and says):
        raise LucidTypeError(
            "testimony takes a dict from dimensions to the names of columns, or a function from a"
            f" row to a property; got {says!r}"
        )
    time = time_column(time, options)
    if during is not None:
        if time is None or complete is False:
            raise LucidValueError("during= is when a source is complete=; it needs that, and time=")
        if not isinstance(checked_time(during), tuple):
            raise LucidTypeError(f"during= is a pair (start, end), got {during!r}")
    if clock is not None and time is None:
        raise LucidValueError("clock= says whose times a source has, so name their column: time=")
    columns = columns_of(given(source), says, time, options_of(options), complete is not False)
    stated = {"time": time, "complete": None if complete is False else complete, "during": during}
    return Testimony(
        columns,
        properties.checked(complete),
        during and (during[0], during[1]),
        name=name or PurePath(columns.origin.path).name,
        weight=weight,
        clock=clock,
        recipe=(
            source,
            says,
            {key: value for key, value in {**stated, **options}.items() if value is not None},
        ),
    )


testimony.__test__ = False  # type: ignore[attr-defined]  # or pytest would collect it
