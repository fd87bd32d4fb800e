"""The lines of a text log, as frames."""

import re
from collections.abc import Iterator

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.sources.schema import CLIPPED, CUT, LINE, MESSAGE
from pylucid.sources.text import Text

COLOUR = r"\x1b\[[0-9;]*[mK]"
ESCAPED_END = "(?:#01[25])+$"
"""How rsyslog spells the end of a line that its sender left on."""
_ESCAPED_END = re.compile(rb"#01[25]$", re.MULTILINE)
ODD = r"[\x00\x1a\x1b]|(?:[>\t]|#[0-9]{3})$"
"""Matches each line of ASCII that `lines_of` may change or flag, but for spaces at its end."""
_SCREEN_WIDTHS = range(60, 400)
# What `less` puts in the last column, and what journalctl puts in a line that it shortens.
_CLIPPED = r"^(?:<[0-9]+>)?[^<]*>$|….{0,40}$"


def lines(text: Text) -> Iterator[pl.DataFrame]:
    """Batches of the lines that are not blank."""
    return (lines_of(text, first, block) for first, block in text.blocks())


def lines_of(
    text: Text, first: int, block: bytes, are_wanted: NDArray[np.bool_] | None = None
) -> pl.DataFrame:
    """Those of one of the text's blocks."""
    message = pl.col(MESSAGE)
    batch = split(block).to_frame().with_row_index(LINE, first)
    if are_wanted is not None:
        some = batch.filter(are_wanted)
        told = some[MESSAGE].str.join("\n").cast(pl.Binary).item()
        if _may_be_clipped(told):
            # Whether one was cut by a pager depends on the width of all.
            batch = lines_of(text, first, block)
            return batch.filter(are_wanted[batch[LINE].to_numpy() - first])
        batch, block = some, told
    batch = batch.with_columns(((pl.col(LINE) == text.count) & text.is_cut).alias(CUT))
    if b"\0" in block:  # What a crash cut off, and the first line after it, share a number.
        pieces = message.str.replace_all("\0", "\0\n").str.split("\n")
        batch = batch.with_columns(pieces).explode(MESSAGE)
        batch = batch.with_columns(pl.col(CUT) | message.str.ends_with("\0"))
    if b"\x1b" in block:  # A log saved from a terminal keeps its colours.
        batch = batch.with_columns(message.str.replace_all(COLOUR, ""))
    if b"#" in block and _ESCAPED_END.search(block):
        batch = batch.with_columns(message.str.replace(ESCAPED_END, ""))
    if not block.isascii():  # A log pasted from a web page has no-break spaces.
        batch = batch.with_columns(message.str.replace_all("\xa0", " ", literal=True))
    batch = batch.with_columns(message.str.strip_chars_end(" \t\0\x1a")).filter(message != "")
    is_clipped = _clipped(batch) if _may_be_clipped(block) else pl.lit(False)
    return batch.with_columns(is_clipped.alias(CLIPPED))


def split(*pieces: bytes) -> pl.Series:
    """The lines of a text."""
    # The blank line keeps Polars from taking the text's first bytes for an archive's.
    return pl.read_lines(b"".join([b"\n", *pieces]), name=MESSAGE).to_series()[1:]


def _may_be_clipped(text: bytes) -> bool:
    if b">" in text and (b">\n" in text or text.endswith(b">")):
        return True
    return not text.isascii() and "…".encode() in text


def _clipped(batch: pl.DataFrame) -> pl.Expr:
    """A pager cuts lines at the screen's edge, so none is longer than those that it has cut."""
    widths = batch[MESSAGE].str.len_chars()
    if (width := widths.max()) not in _SCREEN_WIDTHS:
        return pl.lit(False)
    return pl.lit(widths == width) & pl.col(MESSAGE).str.contains(_CLIPPED)
