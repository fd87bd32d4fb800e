"""A quick way for the plain lines of a long log: records of the model's under a usual header.

Their stencils tell their events, and where they have their stamps and fields.
"""

import numpy as np
import polars as pl

from pylucid.logs.reading.layout import Layout
from pylucid.logs.reading.stencils import Stencils
from pylucid.sources.messages.header_forms import PLAIN, SEVERITY
from pylucid.sources.messages.lines import ODD, lines_of
from pylucid.sources.schema import CUT, FOREIGN, LINE, MESSAGE, SCOPE, STAMP
from pylucid.sources.text import Text

_SAYS_MORE = r"^[ \[%]|message repeated|\]: "
"""A message that is not just the program's own words."""


class Shortcut:
    def __init__(self, layout: Layout, text: Text, needed: pl.Expr) -> None:
        self._layout, self._text, self._needed = layout, text, needed
        patterns = [layout.tag, layout.only or "", *(pattern for _, pattern in layout.patterns)]
        self._stencils = Stencils(self._matched, patterns, (STAMP, *layout.fields))
        self._pays = True
        """False once a block has been nearly all other programs'."""

    def taken(self, first: int, block: bytes) -> tuple[pl.DataFrame | None, pl.DataFrame | None]:
        """A block's plain lines as records with their stamps, and its other lines."""
        found = self._stencils.matches(block) if self._pays and block.endswith(b"\n") else None
        if found is not None and len(found.rows) * 5 < found.lines:
            found, self._pays = None, False
        if found is None:
            return None, lines_of(self._text, first, block)
        numbers = pl.Series(LINE, (found.rows + first).astype(np.uint32))
        fields = (found.cuts.field(name, pl.Categorical) for name in self._layout.fields)
        records = pl.DataFrame([numbers, found.events, found.cuts.field(STAMP), *fields])
        scope = self._layout.scope.cast(pl.Categorical)
        records = records.with_columns(scope.alias(SCOPE), pl.lit(False).alias(CUT))
        if len(records) == found.lines:
            return records, None
        is_left = np.ones(found.lines, np.bool_)
        is_left[found.rows] = False
        return records, lines_of(self._text, first, block, is_left)

    def _matched(self, lines: pl.Series) -> pl.DataFrame:
        """With an event only for a line whose meaning depends on no other line."""
        batch = lines.str.extract_groups(PLAIN).struct.unnest()
        batch = batch.rename({"stamp": STAMP, "message": MESSAGE})
        is_odd = pl.col(MESSAGE).str.contains(f"{_SAYS_MORE}|{ODD}") | self._needed
        is_odd |= pl.col("host").str.contains(f"^{SEVERITY}$")
        is_plain = ~is_odd & self._layout.are_program(batch["program"])
        return self._layout.classify(batch.with_columns((~is_plain).fill_null(True).alias(FOREIGN)))
