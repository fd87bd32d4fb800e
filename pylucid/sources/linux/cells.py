"""Columns from what C programs store: padded strings, and counts since 1970."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import numpy.typing as npt
import polars as pl

from pylucid.sources.protocol import Records
from pylucid.sources.schema import LINE

LAST_SECOND = 1 << 33
"""In the year 2242. No later time is taken for one."""


def decoded(value: bytes) -> str:
    return value.decode(errors="backslashreplace")


def strings(padded: npt.NDArray[np.bytes_]) -> pl.Series:
    """Each up to its first NUL, and null if it is empty."""
    return converted(padded, lambda value: decoded(value.partition(b"\0")[0]) or None)


def converted(padded: npt.NDArray[np.bytes_], convert: Callable[[bytes], str | None]) -> pl.Series:
    """Each distinct value is converted once. They are compared by the words that any uses."""
    words = padded[:, None].view(np.uint64)
    used = np.flatnonzero(np.bitwise_or.reduce(words)).tolist() or [0]
    frame = pl.DataFrame({f"word {n}": np.ascontiguousarray(words[:, n]) for n in used})
    firsts = frame.with_row_index().select(pl.first("index").over(frame.columns)).to_series()
    distinct = firsts.unique().sort()
    texts = pl.Series(map(convert, padded[distinct.to_numpy()].tolist()), dtype=pl.String)
    return texts.gather(distinct.search_sorted(firsts))


def instants(microseconds: pl.Expr) -> pl.Expr:
    """Null for zero, which means never, and for what is no time."""
    is_time = microseconds.is_between(1, LAST_SECOND * 1_000_000)
    return pl.when(is_time).then(microseconds).cast(pl.Int64).cast(pl.Datetime("us", "UTC"))


def is_printable(column: str) -> pl.Expr:
    return pl.col(column).str.contains(r"^[ -\[\]-~]*$").fill_null(True)


def of_unread(unread: Sequence[int], unit: str, fault: str = "is damaged") -> list[str]:
    """A note on the records of these numbers, if there are any."""
    others = f", and {len(unread) - 1:,} more" if len(unread) > 1 else ""
    return [f"{unit} {unread[0]:,} {fault}{others}."] if unread else []


def as_records(
    frame: pl.DataFrame, notes: list[str], unread: list[int], is_ordered: bool = True
) -> Records:
    return Records([frame], notes, unread, show=partial(_shown, frame), is_ordered=is_ordered)


def _shown(frame: pl.DataFrame, number: int) -> str:
    """A message as syslog would have it, and any other record as its named cells."""
    cells = frame.drop(LINE).row(frame[LINE].index_of(number), named=True)
    time = cells.pop("time")
    stamp = time.isoformat().replace("+00:00", "Z") if time else "(no time)"
    if "message" in cells:
        pid = "" if cells["pid"] is None else f"[{cells['pid']}]"
        return f"{stamp} {cells['host'] or '-'} {cells['program'] or '-'}{pid}: {cells['message']}"
    return " ".join([stamp, *(f"{name}={x}" for name, x in cells.items() if x is not None)])


def base_name(path: str) -> str:
    return path[max(path.rfind("/"), path.rfind("\\")) + 1 :].lower()
