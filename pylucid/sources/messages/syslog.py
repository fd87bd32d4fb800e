"""Lines of a text log, and the header that syslog or the journal puts before each message."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
import polars as pl

from pylucid.errors import LimitError
from pylucid.sources.protocol import Format, Records, Request
from pylucid.sources.schema import CUT, FOREIGN, LINE, MESSAGE, NO_TEXT, STAMP
from pylucid.sources.text import Text

HEADER_FIELDS = ("host", "program", "pid")
MAX_REPEATS = 5_000_000

_PRIORITY = r"(?:<[0-9]{1,3}>)?"
_DAY = r"[A-Z][a-z]{2} +[0-9]{1,2}"
_HOURS = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(?:[.,][0-9]+)?"
_STAMPS = [
    # Dec 10 06:55:46
    rf"{_DAY} {_HOURS}",
    # 2024-12-10T06:55:46.123456+01:00
    rf"[0-9-]{{10}}[Tt ]{_HOURS}(?:[Zz]|[+-][0-9:]{{2,5}})?",
    # Dec 10 2024 06:55:46
    rf"{_DAY} [0-9]{{4}} {_HOURS}",
    # Tue 2024-12-10 06:55:46 UTC
    rf"[A-Z][a-z]{{2}} [0-9-]{{10}} {_HOURS} (?:UTC|GMT|[+-][0-9]{{2,4}})",
]
_HOST = r" +(?P<host>[!-~]+) +"
_TAG = r"(?P<program>[!-9;-Z^-~]+)(?:\[(?P<pid>[0-9]+)\])?: "
HEADERS = [
    # The usual two have patterns without alternatives, which match twice as fast.
    *(rf"{_PRIORITY}(?P<stamp>{stamp}){_HOST}{_TAG}" for stamp in _STAMPS[:2]),
    # <38>1 2024-12-10T06:55:46Z gateway sshd 24200 - [origin ip="192.0.2.1"] ...
    rf"(?:[0-9]+ <[0-9]{{1,3}}>|{_PRIORITY})1 (?P<stamp>[!-~]+) (?P<host>[!-~]+)"
    r" (?P<program>[!-~]+) (?:-|(?P<pid>[!-~]+)) [!-~]+"
    r' (?:-|(?:\[(?:[^\]"]|"(?:[^"\\]|\\.)*")*\])+)(?: +\x{feff}?|$)',
    # Any stamp, with BusyBox's `auth.info` before the tag, or without a tag.
    rf"{_PRIORITY}(?P<stamp>{'|'.join(_STAMPS)}){_HOST}(?:(?:[a-z0-9]+\.[a-z]+ )?{_TAG})?",
]
# What journalctl prints between entries, and the later lines of an entry.
_ASIDE = r"^(?:-- .* --|\s{8,}\S.*)$"
_REPEATED = r"^message repeated ([0-9]{1,18}) times: \[ ?(.*?) *\]$"
_LAST_REPEATED = r"^(?:--- )?last message repeated ([0-9]{1,18}) times?(?: ---)?$"
_FIRST_LINE = re.compile(
    rf"(?:-- .*\n)*{_PRIORITY}(?:1 [!-~]+ [!-~]+ [!-~]+ [!-~]+ [!-~]+ [-\[]"
    rf"|(?:{'|'.join(_STAMPS)}){_HOST}(?:[a-z0-9]+\.[a-z]+ )?{_TAG})".encode()
)


def _read(request: Request) -> Records:
    text = request.text()
    frames = (
        split_headers(batch).select(
            LINE, pl.col(STAMP).alias("time"), *HEADER_FIELDS, message=MESSAGE
        )
        for batch in lines(text)
    )
    return Records(frames, text=text, is_lines=True)


SYSLOG = Format("syslog", lambda head: _FIRST_LINE.match(head.text), _read, has_messages=True)


def lines(text: Text) -> Iterator[pl.DataFrame]:
    """Batches of the lines that are not blank."""
    for first, block in text.blocks():
        # The blank line keeps Polars from taking the text's first bytes for an archive's.
        batch = pl.read_lines(b"\n" + block, name=MESSAGE).with_row_index(LINE, first - 1)
        batch = batch.with_columns(((pl.col(LINE) == text.count) & text.is_cut).alias(CUT))
        if b"\0" in block:  # What a crash cut off, and the first line after it, share a number.
            pieces = pl.col(MESSAGE).str.replace_all("\0", "\0\n").str.split("\n")
            batch = batch.with_columns(pieces).explode(MESSAGE)
            batch = batch.with_columns(pl.col(CUT) | pl.col(MESSAGE).str.ends_with("\0"))
        if not block.isascii():  # A log pasted from a web page has no-break spaces.
            batch = batch.with_columns(pl.col(MESSAGE).str.replace_all("\xa0", " ", literal=True))
        trimmed = pl.col(MESSAGE).str.strip_chars_end(" \t\0\x1a")
        yield batch.with_columns(trimmed).filter(pl.col(MESSAGE) != "")


def split_headers(batch: pl.DataFrame, headers: Sequence[str] = HEADERS) -> pl.DataFrame:
    """Moves each message's header, where it has one, to the stamp and the header fields."""
    parts = []
    for header in headers:
        groups = pl.col(MESSAGE).str.extract_groups(f"^(?P<header>{header})")
        split = batch.with_columns(groups.struct.unnest())
        batch = batch.filter(split["header"].is_null())
        message = pl.col(MESSAGE).str.strip_prefix(pl.col("header"))
        parts.append(split.drop_nulls("header").with_columns(message).drop("header"))
        if batch.is_empty():
            break
    blank = batch.with_columns(NO_TEXT.alias(name) for name in ("stamp", *HEADER_FIELDS))
    whole = pl.concat([*parts, blank], how="diagonal")
    if len(whole) > max(map(len, parts)):
        whole = whole.sort(LINE, maintain_order=True)
    return whole.rename({"stamp": STAMP})


def of_program(batch: pl.DataFrame, program: str) -> pl.DataFrame:
    """Flags the lines of other programs. One whose header is not understood stays, to be listed."""
    ours = pl.col("program").str.contains(f"^(?:.*/)?(?:{program})$")
    untagged = pl.when(pl.col("program").is_null()).then(MESSAGE)
    may_be_ours = pl.col(STAMP).is_null() | untagged.str.contains(rf"\b(?:{program})\[[0-9]+\]")
    is_foreign = pl.coalesce(~ours, ~may_be_ours.fill_null(False) | untagged.str.contains(_ASIDE))
    return batch.with_columns(is_foreign.alias(FOREIGN))


class Repeats:
    """Writes out the lines that syslog folded into a count, through one file's batches."""

    def __init__(self, name: str) -> None:
        self._name, self._added = name, 0
        self._last: list[pl.DataFrame] = []

    def restore(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Gives each `last message repeated` the sender and message of its host's last line."""
        whole = pl.concat([*self._last, batch])
        if not batch[MESSAGE].str.contains("last message repeated", literal=True).any():
            self._last = [whole.filter(pl.col("host").is_last_distinct())]
            return batch
        times = whole[MESSAGE].str.extract(_LAST_REPEATED)
        row = pl.int_range(pl.len())
        origins = whole.select("host", origin=pl.when(times.is_null()).then(row))
        origin = origins.select(pl.col("origin").forward_fill().over("host")).to_series()
        whole = whole.with_columns(
            pl.col("program", "pid", MESSAGE).gather(pl.coalesce(origin, row))
        )
        self._last = [whole.filter(pl.col("host").is_last_distinct())]
        folded = pl.format("message repeated {} times: [{}]", pl.lit(times), MESSAGE)
        message = pl.when(times.is_not_null() & origin.is_not_null()).then(folded)
        return whole.with_columns(pl.coalesce(message, MESSAGE).alias(MESSAGE)).tail(len(batch))

    def unfold(self, batch: pl.DataFrame) -> pl.DataFrame:
        """One row for each time that a `message repeated` of the model's program stands for."""
        is_folded = batch[MESSAGE].str.starts_with("message repeated ") & ~batch[FOREIGN]
        if not is_folded.any():
            return batch
        groups = pl.when(is_folded).then(MESSAGE).str.extract_groups(_REPEATED)
        counts, messages = batch.select(groups).to_series().struct.unnest()
        counts = counts.cast(pl.Int64).fill_null(1).clip(1, MAX_REPEATS + 2)
        self._added += int(counts.sum()) - len(counts)
        if self._added > MAX_REPEATS:
            raise LimitError(
                f"{self._name}, line {batch[LINE][int(counts.arg_max() or 0)]}: the counts of"
                f" repeated messages pass the limit of {MAX_REPEATS:,} for a file"
            )
        batch = batch.with_columns(pl.coalesce(messages, MESSAGE).alias(MESSAGE))
        return batch[np.repeat(np.arange(len(batch)), counts.to_numpy())]
