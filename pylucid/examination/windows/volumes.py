"""A journal beside a file table, and whether the two are of one volume.

They are seldom copied at one instant. An entry keeps the USN of its file's last record, which says
how much of the journal it knows.
"""

from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property

import polars as pl

from pylucid.examination.exhibits import Exhibit
from pylucid.examination.windows.lives import lives_of

SAME = timedelta(seconds=10)
"""How far apart the table's and the journal's times of one event can be."""
KEEPS_BIRTH = (pl.col("name_created") - pl.col("born")).abs() <= SAME

_FIRST_OWN_ENTRY = 24
"""Those before it are NTFS's, and alike on every volume."""


@dataclass(frozen=True)
class Volume:
    journal: Exhibit
    table: Exhibit

    @cached_property
    def records(self) -> pl.DataFrame:
        records: pl.DataFrame = self.journal.content.records
        return records

    @cached_property
    def entries(self) -> pl.DataFrame:
        entries: pl.DataFrame = self.table.content.records
        return entries.filter(~pl.col("is_torn"))

    @cached_property
    def agreement(self) -> int:
        """How many files show that the two are of one volume; 0 unless half do, of those that can.

        Two volumes set up alike share entries and names, but not the USN of each last change.
        Names have to do only where no entry's USN lies within the journal.
        """
        votes = self.pointing["is_recorded"]
        if votes.is_empty():
            alike = self.files.filter("is_same", pl.col("entry") >= _FIRST_OWN_ENTRY)
            if (self.entries["usn"] == 0).all() or alike.select(KEEPS_BIRTH.any()).item():
                votes = alike["name"].eq_missing(alike["last_name"])
        return int(votes.sum()) if 2 * votes.sum() >= len(votes) else 0

    @cached_property
    def pointing(self) -> pl.DataFrame:
        """The entries whose last record is due within the journal, and whether it `is_recorded`."""
        usns = self.records["usn"]
        within = self.entries.filter(pl.col("usn").is_between(max(usns[0], 1), usns[-1]), "in_use")
        there = self.records.select(
            "usn", "follows", at="usn", owner="entry", turn="sequence", near="line", then="time"
        )
        found = within.sort("usn").join_asof(there.sort("usn"), on="usn", strategy="forward")
        is_there = pl.col("at") == pl.col("usn")
        is_own = (pl.col("owner") == pl.col("entry")) & (pl.col("turn") == pl.col("sequence"))
        # What falls into a hole is reported as that, and what falls into damage is not known.
        known = found.filter(is_there | (pl.col("follows") == "record"))
        return known.with_columns(is_recorded=is_there & is_own)

    @cached_property
    def files(self) -> pl.DataFrame:
        """Each file of the journal beside its entry, which `is_same` unless another file has it."""
        files = lives_of(self.records).rename({"sequence": "turn"}).join(self.entries, "entry")
        # Deleting a file counts its entry's sequence number up.
        turns = pl.col("sequence") - pl.col("turn")
        is_same = (turns == 0) | (turns == 1) & ~pl.col("in_use")
        return files.with_columns(
            is_same=is_same, is_gone=(turns > 0) | (turns == 0) & ~pl.col("in_use")
        ).sort("entry", "turn")
