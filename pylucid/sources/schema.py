"""The columns that the readers add. No pattern can name a field like them."""

from datetime import timedelta

import polars as pl

LINE = "#line"
STAMP = "#stamp"
"""The time as the source spells it."""
TIME = "#time"
CLOCK = "#clock"
"""How much the stamp says: one of the three values below."""
UNIT = "#unit"
"""The stamp's last unit, as a duration: `09:12` stands for a whole minute."""
ZONE = "#zone"
"""The zone of the stamp, where a table has a column for it."""
CARRIED = "#carried"
"""The stamp, and later the time, that a line got from a relay or an index that it went through."""
CARRIED_CLOCK = "#carried clock"
EVENT = "#event"
"""The event's position among the model's."""
MESSAGE = "#message"
CUT = "#cut"
"""Whether the line has no end, so that its last word may be cut short."""
CLIPPED = "#clipped"
"""Whether a pager has cut the line at the edge of the screen."""
UNREAD = "#unread"
"""The message of a line that may be the model's and was not understood; else null."""
FOREIGN = "#foreign"
"""Whether the line is known to be no concern of the model's."""
REMARK = "#remark"
"""Whether a table's row is no record at all, but something that its exporter says."""
ORIGIN = "#origin"
"""The file that a row of an export was taken from."""
SCOPE = "#scope"
"""Whose clock stamped the record: its host, where the subject has one."""

ZONED, LOCAL, YEARLESS = range(3)

NO_TEXT = pl.lit(None, pl.String)

BATCH_ROWS = 100_000
JITTER = timedelta(minutes=1)
"""How far a stamp may lag behind the one before without the clock having been put back."""
