"""What a user says about files that do not say it themselves."""

import codecs
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypedDict
from zoneinfo import ZoneInfo

from pylucid.errors import LucidTypeError, LucidValueError, did_you_mean


class ReadOptions(TypedDict, total=False):
    """The keywords that `check` and `read_table` share."""

    encoding: str | None
    year: int | None
    timezone: str | None
    day_first: bool | None
    time_format: str | None
    columns: Mapping[str, str | Sequence[str]]


@dataclass(frozen=True, kw_only=True)
class Options:
    encoding: str | None = None
    year: int | None = None
    timezone: str | None = None
    day_first: bool | None = None
    time_format: str | None = None
    columns: Mapping[str, str | Sequence[str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        try:
            "".encode(codecs.lookup(self.encoding or "utf-8").name)
        except LookupError:
            raise LucidValueError(
                f"there is no text encoding {self.encoding!r}; use a name such as cp1252"
            ) from None
        try:
            ZoneInfo(self.timezone or "UTC")
        except (KeyError, ValueError, OSError):
            raise LucidValueError(
                f"there is no time zone {self.timezone!r}; use a name such as UTC or Europe/Paris"
            ) from None
        if "%Z" in (self.time_format or ""):
            raise LucidValueError(
                "%Z cannot be read, since names such as CST stand for several zones; spell the name"
                f" out in the format, and say which zone it is with {option('timezone')}"
            )
        if self.year is not None and not 1900 <= self.year <= 2999:
            raise LucidValueError(f"the year is from 1900 to 2999, got {self.year}")


def options_of(given: ReadOptions) -> Options:
    known = ReadOptions.__annotations__
    if strays := [name for name in given if name not in known]:
        raise LucidTypeError(f"there is no option {strays[0]!r}{did_you_mean(strays[0], known)}")
    return Options(**given)


def time_column(time: str | Sequence[str] | None, given: ReadOptions) -> str | None:
    """The name of a table's column of times. Several columns become `time` in the given options."""
    columns = given.get("columns") or {}
    if time is None or isinstance(time, str):
        if "time" not in columns:
            return time
        parts = [columns["time"]] if isinstance(columns["time"], str) else columns["time"]
        if time not in (None, "time", *parts):
            raise LucidValueError(f"time={time!r} and columns= name different times; give one")
    else:
        given["columns"] = {**columns, "time": list(time)}
    return "time"


def option(name: str) -> str:
    """An option as a message names it, for the command line and for Python."""
    keyword = "columns" if name == "column" else name
    return f"--{name.replace('_', '-')} ({keyword}= in Python)"
