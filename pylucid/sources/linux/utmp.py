"""wtmp, btmp and utmp: arrays of glibc's `struct utmp`, as utmp(5) describes it."""

import re
from ipaddress import ip_address

import numpy as np
import numpy.typing as npt
import polars as pl

from pylucid.errors import InputError
from pylucid.sources.linux.cells import (
    LAST_SECOND,
    as_records,
    base_name,
    converted,
    instants,
    of_unread,
    strings,
)
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE

TYPES = [
    "EMPTY",
    "RUN_LVL",
    "BOOT_TIME",
    "NEW_TIME",
    "OLD_TIME",
    "INIT_PROCESS",
    "LOGIN_PROCESS",
    "USER_PROCESS",
    "DEAD_PROCESS",
    "ACCOUNTING",
]


def _layout(order: str, long: str) -> np.dtype[np.void]:
    fields = [
        ("type", f"{order}u2"),
        ("pid", f"{order}i4"),
        ("terminal", "S32"),
        ("id", "S4"),
        ("user", "S32"),
        ("host", "S256"),
        ("exit", f"{order}u4"),
        ("session", f"{order}{long}"),
        ("seconds", f"{order}{long}"),
        ("microseconds", f"{order}{long}"),
        ("address", "S16"),
        ("reserved", "S20"),
    ]
    return np.dtype(fields, align=True)


# 384 bytes on x86-64 and 32-bit machines, and 400 on aarch64; then the same for big-endian ones.
_LAYOUTS = [_layout(order, long) for order in "<>" for long in ("u4", "u8")]
# A type, two bytes of padding, a process id below 2²² and the start of a terminal's name.
_START = re.compile(rb"(?:[\1-\10]\0\0\0...\0|\0[\1-\10]\0\0\0...)[!-~\0]", re.DOTALL)
_ZEROED = re.compile(rb"\0{384}")
_NAME = re.compile(r"([uwb]tmp)(?:[-._].*)?")


def _fits(records: npt.NDArray[np.void]) -> npt.NDArray[np.bool_]:
    """Which are records. One of nothing but zeros is none in any layout."""
    first = records["terminal"].astype("S1").view(np.uint8)
    fits: npt.NDArray[np.bool_] = (
        (records["type"] < len(TYPES))
        & (records["pid"] >= 0)
        & (records["pid"] <= 1 << 22)
        & (records["seconds"] > 0)
        & (records["seconds"] < LAST_SECOND)
        & (records["microseconds"] < 1_000_000)
        & ((first == 0) | ((first > 32) & (first < 127)))
        & ((records["type"] > 0) | (records["pid"] > 0) | (first > 0))
    )
    return fits


def _best_reading(data: bytes) -> npt.NDArray[np.void]:
    readings = [np.frombuffer(data, layout, len(data) // layout.itemsize) for layout in _LAYOUTS]
    return max(readings, key=lambda records: int(_fits(records[:10_000]).sum()))


def _is_blank(records: npt.NDArray[np.void]) -> npt.NDArray[np.bool_]:
    """Whether the type, the terminal and the time are all zero."""
    blank: npt.NDArray[np.bool_] = (
        (records["type"] == 0) & (records["terminal"] == b"") & (records["seconds"] == 0)
    )
    return blank


def _kind(head: Head) -> str | None:
    """The three have one format. A name tells them apart, and else btmp has only failures."""
    data = head.data
    if data[:1] > b"\x09":
        return None
    if named := _NAME.fullmatch(base_name(head.name)):
        return named[1] if not data or 0 in data[:64] else None
    if not (_START.match(data) or (_ZEROED.match(data) and any(data))):
        return None
    records = _best_reading(data)
    fitting = records[_fits(records) & (records["terminal"] != b"") & (records["reserved"] == b"")]
    if 2 * len(fitting) <= np.count_nonzero(~_is_blank(records)):
        return None
    failures = (fitting["type"] == 6) & (fitting["user"] != b"LOGIN")
    return "btmp" if (failures | (fitting["terminal"] == b"ssh:notty")).all() else "wtmp"


def _address(packed: bytes) -> str | None:
    """An IPv4 address is stored in the first four of the sixteen bytes."""
    return str(ip_address(packed.ljust(4 if len(packed) <= 4 else 16, b"\0"))) if packed else None


def _read(request: Request) -> Records:
    data = request.file.data()
    records = _best_reading(data)
    size, fits = records.itemsize, _fits(records)
    is_read = fits | _is_blank(records)
    if data and not fits.any() and (not is_read.all() or len(data) % size):
        raise InputError(
            f"{request.name} has no record of Linux's utmp format (384 or 400 bytes); those of"
            " BSD, macOS and Solaris differ, and are not read"
        )
    if 2 * np.count_nonzero(fits) < np.count_nonzero(~is_read) and not fits[0]:
        raise InputError(f"{request.name} is not in Linux's utmp format, or is damaged throughout")
    unread = (np.flatnonzero(~is_read) + 1).tolist()
    notes = of_unread(unread, "Record")
    if len(data) % size:
        unread.append(len(records) + 1)
        notes.append(f"It ends in {len(data) % size} bytes that are no whole record.")
    read = records if is_read.all() else records[is_read]
    return as_records(_frame(read, np.flatnonzero(is_read) + 1), notes, unread)


def _frame(records: npt.NDArray[np.void], numbers: npt.NDArray[np.intp]) -> pl.DataFrame:
    seconds, fraction = (records[name].astype(np.int64) for name in ("seconds", "microseconds"))
    columns = {
        LINE: pl.Series(numbers, dtype=pl.UInt32),
        "time": np.where(seconds > 0, seconds * 1_000_000 + fraction, 0),
        "type": pl.Series(TYPES).gather(records["type"].astype(np.uint32)),
        "pid": records["pid"].astype(np.int64),
        **{name: strings(records[name]) for name in ("terminal", "user", "host")},
        "address": converted(records["address"], _address),
    }
    return pl.DataFrame(columns).with_columns(instants(pl.col("time")).alias("time"))


def _is_wtmp(head: Head) -> bool:
    return _kind(head) == "wtmp"


def _is_btmp(head: Head) -> bool:
    return _kind(head) == "btmp"


def _is_utmp(head: Head) -> bool:
    return _kind(head) == "utmp"


WTMP = Format("wtmp", _is_wtmp, _read)
BTMP = Format("btmp", _is_btmp, _read)
UTMP = Format("utmp", _is_utmp, _read)
