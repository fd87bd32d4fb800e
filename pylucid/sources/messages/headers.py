"""The header that a logger puts before each message: its stamp, host, program and process id."""

import re
from collections.abc import Sequence

import polars as pl

from pylucid.sources.messages import header_forms as forms
from pylucid.sources.messages.header_forms import CARRIER, GAP, MARGIN, SEVERITY, USUAL
from pylucid.sources.schema import CARRIED, MESSAGE, NO_TEXT, STAMP

HEADER_FIELDS = ("host", "program", "pid")

_ROW = "#row"
_ASIDES = {
    "[ID ": r"^\[ID [0-9]+ [a-z0-9]+\.[a-z]+\] ",  # Solaris
    "%": r"^%[A-Z]+-[0-7]: ",  # Junos
}
"""What stands between a header and its message, by how it begins."""
_CYGWIN = r"^PID ([0-9]+): "


class Headers:
    """The forms of a header, where stamps may also be spelled in this format."""

    def __init__(self, time_format: str | None = None, others: Sequence[str] = ()) -> None:
        self._stamp = stamp = forms.stamp(time_format)
        self._tagged = forms.tagged(stamp)
        self._others = [*others, forms.WINDOWS, forms.untagged(stamp)]
        self._begins = forms.beginning(stamp)

    def pattern(self) -> str:
        """Matches a line that has a header with a program, or is carried by one, for `re`."""
        bare = (re.sub(r"\?P<\w+>", "?:", form) for form in (*self._tagged, forms.WINDOWS))
        carrier = rf"(?:{self._begins}[ \t]*(?:{CARRIER}{GAP})?)?"
        return f"{MARGIN}{carrier}(?:{'|'.join(bare)})".replace(r"\x{feff}", "\ufeff")

    def holds_stamp(self, line: str) -> bool:
        """Whether a stamp of a known spelling stands anywhere in it."""
        return bool(pl.Series([line]).str.contains(self._stamp).item())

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
        return _without_asides(self._relayed(whole).drop(_ROW))

    def _direct(self, batch: pl.DataFrame) -> tuple[list[pl.DataFrame], pl.DataFrame]:
        found, rest = _matched(batch, self._tagged)
        has_margin = ~pl.col(MESSAGE).str.contains(f"^{self._begins}")
        bare = pl.col(MESSAGE).str.replace(f"^{MARGIN}({self._begins})", "${1}")
        rest = rest.with_columns(pl.when(has_margin).then(bare).otherwise(MESSAGE).alias(MESSAGE))
        more, rest = _matched(rest, self._tagged)
        return found + more, rest

    def _carried(self, batch: pl.DataFrame) -> tuple[list[pl.DataFrame], pl.DataFrame]:
        """Lines behind the stamp of a relay, a container runtime or a log service."""
        carrier = rf"^{self._stamp}{GAP}(?:{CARRIER}{GAP})??"
        wrapped = batch[MESSAGE].str.extract_groups(rf"{carrier}(?P<inner>{self._begins}.*)")
        stamp, line = wrapped.struct.unnest().select("stamp", "inner")
        peeled = batch.with_columns(stamp.alias(CARRIED), line.alias(MESSAGE)).drop_nulls(CARRIED)
        found, _ = _matched(peeled, self._tagged)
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


def _without_asides(batch: pl.DataFrame) -> pl.DataFrame:
    message = pl.col(MESSAGE)
    for start, aside in _ASIDES.items():
        if batch[MESSAGE].str.starts_with(start).any():
            batch = batch.with_columns(message.str.replace(aside, ""))
    if batch["pid"].has_nulls() and batch[MESSAGE].str.starts_with("PID ").any():
        rest = pl.when(pl.col("pid").is_null()).then(message.str.replace(_CYGWIN, ""))
        pid = pl.coalesce("pid", message.str.extract(_CYGWIN))
        batch = batch.with_columns(pid, rest.otherwise(message))
    return batch


def _matched(batch: pl.DataFrame, known: Sequence[str]) -> tuple[list[pl.DataFrame], pl.DataFrame]:
    """The lines that have each of these headers, split; and the rest."""
    parts = []
    for form in known:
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
    for form in USUAL:
        fits = batch[MESSAGE].str.contains(form).fill_null(False)
        if not fits.any():
            continue
        part, batch = (batch, batch.clear()) if fits.all() else map(batch.filter, (fits, ~fits))
        header, message = part[MESSAGE].str.splitn(": ", 2).struct.unnest()
        if form is USUAL[0]:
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
    if len(severities := names.filter(names.str.contains(f"^{SEVERITY}$"))):
        host = host.set(host.is_in(severities.implode()), None)
    return pl.DataFrame({"host": host, "program": program, "pid": pid})
