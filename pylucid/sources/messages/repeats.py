"""Lines that syslog folded into a count."""

import numpy as np
import polars as pl

from pylucid.errors import LimitError
from pylucid.sources.schema import FOREIGN, LINE, MESSAGE
from pylucid.sources.text import Text

MAX_REPEATS = 5_000_000

_REPEATED = r"^ *message repeated ([0-9]{1,18}) times: \[ ?(.*?) *\]$"
_LAST_REPEATED = r"^(?:--- )?last message repeated ([0-9]{1,18}) times?(?: ---)?$"


def refers_back(text: Text) -> bool:
    """Whether a line of it may mean nothing without the one before."""
    return any(b"last message repeated" in block for _, block in text.blocks())


class Repeats:
    """Writes out the lines that syslog folded into a count, through one file's batches."""

    def __init__(self, name: str) -> None:
        self._name, self._added = name, 0
        self._last: list[pl.DataFrame] = []

    def restore(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Gives each `last message repeated` the sender and message of its host's last line."""
        whole = pl.concat([*self._last, batch], how="diagonal")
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
        is_folded = batch[MESSAGE].str.contains("^ *message repeated ") & ~batch[FOREIGN]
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
