"""Text logs whose lines have a header, as those of syslog and journalctl do."""

import re
from collections.abc import Iterator
from functools import cache

import polars as pl

from pylucid.sources.messages.header_forms import USUAL
from pylucid.sources.messages.headers import HEADER_FIELDS, Headers
from pylucid.sources.messages.lines import lines
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import CARRIED, LINE, MESSAGE, STAMP
from pylucid.sources.text import Text

__all__ = ["SYSLOG", "lines"]

_FIRST_LINES = 4
"""A log may begin with journalctl's remarks, or with the end of a line."""
_HAS_STAMP = re.compile(rb":[0-5][0-9]:[0-6][0-9]|\.[0-9]{6}[] ]").search
_MAY_HAVE_TAG = re.compile(rb": |:$|[]\t]| -|[0-9] [0-9-]{10} ").search
"""Every header has one of these, and they are found thirty times as quickly."""
_IS_USUAL = re.compile("|".join(USUAL).encode()).match
_NAMES_COLUMNS = re.compile(rb"(?!-- |.*[0-9]:[0-9]).*[,;|\t]").match


def _recognises(head: Head) -> bool:
    if _IS_USUAL(head.text):  # The pattern of all headers is slow to compile.
        return True
    if not _HAS_STAMP(head.text, 0, 1024) and not head.text.startswith(b"\0"):
        return False
    for line in head.text.lstrip(b"\0").split(b"\n", _FIRST_LINES)[:_FIRST_LINES]:
        if _MAY_HAVE_TAG(line) and _header().match(line[:400].decode(errors="replace")):
            return True
        if _NAMES_COLUMNS(line):  # A table's rows may begin with a line of a log.
            return False
    return False


@cache
def _header() -> re.Pattern[str]:
    return re.compile(Headers().pattern())


def _read(request: Request) -> Records:
    text = request.text()
    return Records(_frames(text, Headers(request.options.time_format)), text=text, is_lines=True)


def _frames(text: Text, headers: Headers) -> Iterator[pl.DataFrame]:
    for batch in map(headers.split, lines(text)):
        time = pl.coalesce(name for name in (CARRIED, STAMP) if name in batch)
        yield batch.select(LINE, time.alias("time"), *HEADER_FIELDS, message=MESSAGE)


SYSLOG = Format("syslog", _recognises, _read, has_messages=True)
