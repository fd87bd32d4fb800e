"""The header that a logger puts before each message: its stamp, host, program and process id."""

import re
from collections.abc import Sequence
from functools import cache

import polars as pl

from pylucid.sources.schema import CARRIED, MESSAGE, NO_TEXT, STAMP
from pylucid.sources.times.words import AMBIGUOUS_ZONES, ZONES

HEADER_FIELDS = ("host", "program", "pid")

_ROW = "#row"
_PRIORITY = r"(?:<[0-9]{1,3}>)?"
_WORD = r"[^\x00-@\[-`{-\x7f]{1,10}\.?"  # letters of any alphabet
_DAY = rf"(?:{_WORD}| ?[0-9]{{1,2}}[月월]) +[0-9]{{1,2}}"
_HOURS = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(?:[.,][0-9]+)?"
_ZONE = rf"(?:{'|'.join(zone.upper() for zone in (*ZONES, *AMBIGUOUS_ZONES))}|[+-][0-9:]{{2,5}})"
_STAMPS = [
    # Fri Mar 14 09:00:00 2025, from OpenWrt's logread
    rf"{_WORD} {_DAY} {_HOURS}(?: {_ZONE})? [0-9]{{4}}",
    # Dec 10 06:55:46, déc. 10 06:55:46, Dec 10 2024 06:55:46, 2024 Dec 10 06:55:46
    rf"(?:[0-9]{{4}} )?{_DAY}(?: [0-9]{{4}})? {_HOURS}",
    # 2024-12-10T06:55:46.123456+01:00, Tue 2024-12-10 06:55:46 CET
    rf"(?:{_WORD} )?[0-9]{{4}}[-/][0-9]{{2}}[-/][0-9]{{2}}[Tt ]{_HOURS}"
    rf"(?:[Zz]|[+-][0-9:]{{2,5}}| {_ZONE})?",
    # 10/12/2024 06:55:46, 10-Dec-2024 06:55:46
    rf"[0-9]{{1,2}}[-/.](?:[0-9]{{1,2}}|{_WORD})[-/.][0-9]{{4}} {_HOURS}",
    # 1733813746.123456, from journalctl -o short-unix
    r"1[0-9]{9}\.[0-9]{6}",
]
_FACILITIES = (
    "auth|authpriv|security|daemon|user|cron|kern|mail|syslog|lpr|news|uucp|ftp|local[0-7]"
)
_LEVELS = "emerg|panic|alert|crit|critical|err|error|warn|warning|notice|info|debug"
# BusyBox's auth.info, FreeBSD's <auth.info>, AIX's auth|security:info, ESXi's In(38), and INFO
_SEVERITY = (
    rf"(?:(?i:[<\[]?(?:(?:{_FACILITIES})[.|:])+(?:(?:{_LEVELS})\|?)+[>\]]?|[<\[(](?:{_LEVELS})[>\])])"
    rf"|<[0-9]+\.[0-9]>|[A-Z][a-z]\([0-9]{{1,3}}\)(?:\[\+\])?|{_LEVELS.upper()})"
)
_HOST = r"[!-~]*[!-9;-~]"
_PROGRAM = r"[!-9;-Z^-~]+"
_TAG = rf"(?P<program>{_PROGRAM})(?:\[(?P<pid>[0-9]+)\])?(?: <[A-Za-z]+>)?:(?: |$)"
# <38>1 2024-12-10T06:55:46Z gateway sshd 24200 - [origin ip="192.0.2.1"] ...
_RFC_5424 = (
    rf"(?:[0-9]+ <[0-9]{{1,3}}>|{_PRIORITY})1 (?P<stamp>[!-~]+) (?P<host>[!-~]+)"
    r" (?P<program>[!-~]+) (?:-|(?P<pid>[!-~]+)) [!-~]+"
    r' (?:-|(?:\[(?:[^\]"]|"(?:[^"\\]|\\.)*")*\])+)(?: +\x{feff}?|$)'
)
# What grep, cat -n, Compose, kubectl --prefix or an indented paste puts before a line.
_MARGIN = (
    r" {0,15}(?:[A-Za-z/.][^ :]*:(?:[0-9]+:)?|[0-9]+[:\t]|[!-~]+ +\| |\[pod/[!-~]+\] |[!-~]+: )?"
)
# After a carrier's stamp: a container runtime's stream, Loki's labels, or a sender's name.
_CARRIER = r"(?:(?:stdout|stderr) F|\{[^}]*\}|(?:[!-~]+ +)??[!-~]+)"
_SOLARIS_ID = r"^\[ID [0-9]+ [a-z0-9]+\.[a-z]+\] "
_USUAL_SENDER = rf" {_HOST} {_PROGRAM}(?:\[[0-9]+\])?: "
_USUAL = [
    r"^[A-Z][a-z]{2} [ 0-9][0-9] [0-9]{2}:[0-9]{2}:[0-9]{2}" + _USUAL_SENDER,
    r"^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9:.]{5,}(?:Z|[+-][0-9:]{2,5})" + _USUAL_SENDER,
]


class Headers:
    """The forms of a header, where stamps may also be spelled in this format."""

    def __init__(self, time_format: str | None = None, others: Sequence[str] = ()) -> None:
        stamp = "|".join([*([_like(time_format)] if time_format else []), *_STAMPS])
        self._stamp = stamp = rf"{_PRIORITY}(?P<stamp>{stamp})"
        sender = rf" +(?:{_SEVERITY} +)?(?:(?P<host>{_HOST}) +(?:{_SEVERITY} +)?)??{_TAG}"
        # journalctl -o short-monotonic and short-delta count from the boot, which is no time.
        self._tagged = [stamp + sender, _RFC_5424, rf"\[ *[0-9]+\.[0-9]{{6}}[ 0-9.<>*]*\]{sender}"]
        self._others = [
            *others,
            # 24200 2024-12-10 06:55:46.123 ..., from OpenSSH for Windows
            rf"(?P<pid>[0-9]+) (?P<stamp>[0-9-]{{10}} {_HOURS}) ",
            rf"{stamp} +(?:{_SEVERITY} +)?(?P<host>{_HOST}) +",
        ]
        bare = stamp.replace("?P<stamp>", "?:")
        self._begins = rf"(?:{bare} |(?:[0-9]+ )?{_PRIORITY}1 [0-9]{{4}}-)"

    def pattern(self) -> str:
        """Matches a line that has a header with a program, or is carried by one, for `re`."""
        forms = (re.sub(r"\?P<\w+>", "?:", form) for form in (*self._tagged, self._others[-2]))
        carrier = rf"(?:{self._begins} *(?:{_CARRIER} +)?)?"
        return f"{_MARGIN}{carrier}(?:{'|'.join(forms)})".replace(r"\x{feff}", "\ufeff")

    def split(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Moves each message's header, where it has one, to the stamp and the header fields.

        The stamp of what carried a line, if anything did, goes to `CARRIED`.
        """
        rest, parts = batch.with_row_index(_ROW), []
        for step in (_usual, self._direct, self._carried, self._untagged):
            if step is _usual or len(rest):
                found, rest = step(rest)
                parts += found
        blank = rest.with_columns(NO_TEXT.alias(name) for name in (STAMP, *HEADER_FIELDS))
        whole = pl.concat([*parts, blank], how="diagonal")
        if len(whole) > max(map(len, parts), default=0):
            whole = whole.sort(_ROW)
        whole = self._relayed(whole).drop(_ROW)
        if whole[MESSAGE].str.starts_with("[ID ").any():
            whole = whole.with_columns(pl.col(MESSAGE).str.replace(_SOLARIS_ID, ""))
        return whole

    def _direct(self, batch: pl.DataFrame) -> tuple[list[pl.DataFrame], pl.DataFrame]:
        found, rest = _matched(batch, self._tagged)
        has_margin = ~pl.col(MESSAGE).str.contains(f"^{self._begins}")
        bare = pl.col(MESSAGE).str.replace(f"^{_MARGIN}({self._begins})", "${1}")
        rest = rest.with_columns(pl.when(has_margin).then(bare).otherwise(MESSAGE).alias(MESSAGE))
        more, rest = _matched(rest, self._tagged)
        return found + more, rest

    def _carried(self, batch: pl.DataFrame) -> tuple[list[pl.DataFrame], pl.DataFrame]:
        """Lines behind the stamp of a relay, a container runtime or a log service."""
        inner = rf"(?P<inner>{self._begins}.*|{_PROGRAM}\[[0-9]+\]: .*)"
        wrapped = batch[MESSAGE].str.extract_groups(rf"^{self._stamp} +(?:{_CARRIER} +)??{inner}")
        stamp, line = wrapped.struct.unnest().select("stamp", "inner")
        peeled = batch.with_columns(stamp.alias(CARRIED), line.alias(MESSAGE)).drop_nulls(CARRIED)
        found, _ = _matched(peeled, [*self._tagged, _TAG])
        rows = pl.concat([batch[_ROW].clear(), *(part[_ROW] for part in found)])
        return found, batch.filter(~pl.col(_ROW).is_in(rows.implode()))

    def _untagged(self, batch: pl.DataFrame) -> tuple[list[pl.DataFrame], pl.DataFrame]:
        return _matched(batch, self._others)

    def _relayed(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Unwraps the lines that a relay read from a file, and passed on under a tag of its own."""
        if not batch["pid"].has_nulls():
            return batch
        wrappers = batch.filter(pl.col("pid").is_null() & pl.col("program").is_not_null())
        wrappers = wrappers.filter(pl.col(MESSAGE).str.contains(f"^ *{self._begins}"))
        outer = wrappers.with_columns(
            pl.col(MESSAGE).str.strip_chars_start(), pl.col(STAMP).alias(CARRIED)
        )
        found, _ = _matched(outer.drop(STAMP, *HEADER_FIELDS), self._tagged)
        if not found:
            return batch
        inner = pl.concat(found, how="diagonal")
        # Where the lines also came directly, unwrapping would tell each event twice.
        doubled = inner.join(batch, ["host", "program", "pid", MESSAGE], "semi")
        inner = inner.join(doubled, "host", "anti")
        return pl.concat([batch.join(inner, _ROW, "anti"), inner], how="diagonal").sort(_ROW)


@cache
def _like(time_format: str) -> str:
    """A pattern that all stamps in a format match, and little else."""

    def piece(text: str) -> str:
        if text.startswith("%"):
            return r"[!-~]*?" if text.endswith("f") else r"[^ ]+?"
        return " +" if text.isspace() else rf"\x{{{ord(text):x}}}"

    return "".join(map(piece, re.findall(r"%[-_.:#0-9]*.|\s+|.", time_format)))


def _matched(batch: pl.DataFrame, forms: Sequence[str]) -> tuple[list[pl.DataFrame], pl.DataFrame]:
    """The lines that have each of these headers, split; and the rest."""
    parts = []
    for form in forms:
        if batch.is_empty():
            break
        fits = batch[MESSAGE].str.contains(f"^(?:{form})").fill_null(False)
        if fits.any():
            groups = pl.col(MESSAGE).str.extract_groups(f"^(?P<header>{form})")
            part = batch.filter(fits).with_columns(groups.struct.unnest())
            part = part.with_columns(pl.col(MESSAGE).str.strip_prefix(pl.col("header")))
            parts.append(part.drop("header").rename({"stamp": STAMP}, strict=False))
            batch = batch.filter(~fits)
    return parts, batch


def _usual(batch: pl.DataFrame) -> tuple[list[pl.DataFrame], pl.DataFrame]:
    """The two headers that nearly every line has, cut at their spaces, which is thrice as quick."""
    parts = []
    for form in _USUAL:
        fits = batch[MESSAGE].str.contains(form).fill_null(False)
        if not fits.any():
            continue
        part, batch = (batch, batch.clear()) if fits.all() else map(batch.filter, (fits, ~fits))
        header, message = part[MESSAGE].str.splitn(": ", 2).struct.unnest()
        if form is _USUAL[0]:
            stamp, sender = header.str.head(15), header.str.slice(16)
        else:
            stamp, sender = header.str.splitn(" ", 2).struct.unnest()
        runs = sender.rle_id()  # A process writes several lines in a row.
        fields = _sender(sender.filter(runs.diff().fill_null(1) > 0))[runs]
        parts.append(part.with_columns(message.alias(MESSAGE), stamp.alias(STAMP), *fields))
    return parts, batch


def _sender(senders: pl.Series) -> pl.DataFrame:
    host, tag = senders.str.splitn(" ", 2).struct.unnest()
    program, pid = tag.str.strip_suffix("]").str.splitn("[", 2).struct.unnest()
    names = host.unique()
    if len(severities := names.filter(names.str.contains(f"^{_SEVERITY}$"))):
        host = host.set(host.is_in(severities.implode()), None)
    return pl.DataFrame({"host": host, "program": program, "pid": pid})
