"""Lines that run on into the next, as when a full disk or a copy has lost the end of one."""

import polars as pl

from pylucid.logs.reading.layout import SUSPECT, Layout
from pylucid.sources.schema import EVENT, LINE, MESSAGE


def with_run_ons(batch: pl.DataFrame, layout: Layout) -> tuple[pl.DataFrame, int | None]:
    """Also gives the first that is still a record.

    A remote client can spell a header in the text that it chooses, so one that fits a pattern
    stays a record, unless the header is in a field that names its subject's user or peer.
    """
    header = rf"[0-9]:[0-9]{{2}}\S* \S+ {layout.tag}\[[0-9]+\]: "
    runs_on = batch[MESSAGE].str.contains(header).fill_null(False) & ~batch[SUSPECT]
    if not runs_on.any():
        return batch, None
    in_field = pl.any_horizontal(False, *(pl.col(f).str.contains(header) for f in layout.same))
    batch = batch.with_columns(pl.when(~in_field.fill_null(False)).then(EVENT))
    is_record = batch[EVENT].is_not_null()
    # Without a process id, an unread line is that of each subject which it mentions.
    batch = batch.with_columns(pl.when(is_record | ~runs_on).then("pid"))
    return batch, next(iter(batch[LINE].filter(runs_on & is_record)), None)


def about_run_on(line: int) -> str:
    return (
        f"Line {line} holds a second header, and was read as one record. If the end of a line was"
        " lost there, a finding about either process may be due to that."
    )
