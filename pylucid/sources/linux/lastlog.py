"""lastlog: each account's latest login, in a slot at the place of its user id."""

import re

import numpy as np
import numpy.typing as npt
import polars as pl

from pylucid.errors import InputError, LimitError
from pylucid.sources.linux.cells import (
    LAST_SECOND,
    as_records,
    base_name,
    instants,
    is_printable,
    of_unread,
    strings,
)
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE

MAX_ACCOUNTS = 500_000
MAX_CONTENT = 16 << 20
"""Bytes that are not zero; an account has about twenty."""

# 292 bytes on x86-64 and 32-bit machines, and 296 on aarch64.
_LAYOUTS = [
    np.dtype([("seconds", time), ("terminal", "S32"), ("host", "S256")]) for time in ("<u4", "<u8")
]
_NAME = re.compile(r"lastlog(?:[-._].*)?")
_ROOTS_SLOT = re.compile(rb"....(?:\0{4})?(?:pts/|tty)[0-9A-Z]{1,6}\0{22}", re.DOTALL)


def _recognises(head: Head) -> bool:
    """Until root logs in, it begins with zeros, and only its name tells."""
    if head.data[30:32].strip(b"\0"):
        return False
    is_named = _NAME.fullmatch(base_name(head.name)) and (not head.data or 0 in head.data)
    return bool(is_named or _ROOTS_SLOT.match(head.data))


def _read(request: Request) -> Records:
    places, values = _content(request)
    readings = [_slots(request.name, layout, places, values) for layout in _LAYOUTS]
    size = request.head.size or 0
    _, slots = max(
        zip(_LAYOUTS, readings, strict=True),
        key=lambda pair: (pair[1]["fits"].mean() or 0, size % pair[0].itemsize == 0),
    )
    unread = slots.filter(~pl.col("fits"))[LINE].to_list()
    if 2 * len(unread) > len(slots) or (size and all(size < x.itemsize for x in _LAYOUTS)):
        raise InputError(
            f"{request.name} is not in Linux's lastlog format (slots of 292 or 296 bytes), or is"
            " damaged throughout"
        )
    notes = of_unread(unread, "Record")
    return as_records(slots.filter("fits").drop("fits"), notes, unread, is_ordered=False)


def _content(request: Request) -> tuple[npt.NDArray[np.int64], npt.NDArray[np.uint8]]:
    """The bytes that are not zero, after their offsets."""
    places, values, count = [np.empty(0, np.int64)], [np.empty(0, np.uint8)], 0
    for offset, chunk in request.file.extents():
        data = np.frombuffer(chunk, np.uint8)
        found = np.flatnonzero(data)
        if (count := count + len(found)) > MAX_CONTENT:
            raise LimitError(
                f"{request.name} has more than the limit of {MAX_CONTENT >> 20} MiB that are not"
                " zeros, so it is hardly a lastlog"
            )
        places.append(found.astype(np.int64) + offset)
        values.append(data[found])
    return np.concatenate(places), np.concatenate(values)


def _slots(
    name: str,
    layout: np.dtype[np.void],
    places: npt.NDArray[np.int64],
    values: npt.NDArray[np.uint8],
) -> pl.DataFrame:
    uids, rows = np.unique(places // layout.itemsize, return_inverse=True)
    if len(uids) > MAX_ACCOUNTS:
        raise LimitError(f"{name} has more than the limit of {MAX_ACCOUNTS:,} accounts")
    table = np.zeros((len(uids), layout.itemsize), np.uint8)
    table[rows, places % layout.itemsize] = values
    slots = table.reshape(-1).view(layout)
    seconds = np.minimum(slots["seconds"].astype(np.uint64), LAST_SECOND + 1).astype(np.int64)
    texts = {field: strings(slots[field]) for field in ("terminal", "host")}
    frame = pl.DataFrame({"time": seconds * 1_000_000, "uid": uids, **texts})
    frame = frame.with_columns(instants(pl.col("time")).alias("time")).with_row_index(LINE, 1)
    # Read in the wrong layout, a slot has its terminal's name in the time, or none at all.
    fits = pl.col("time", "terminal").is_not_null(), is_printable("terminal"), is_printable("host")
    return frame.with_columns(fits=pl.all_horizontal(*fits))


LASTLOG = Format("lastlog", _recognises, _read)
