"""What one copy of a log lacks and another has, which their joint story would hide."""

from collections.abc import Mapping

import polars as pl

from pylucid.logs.records import Source
from pylucid.logs.subjects.extras import EXTRA
from pylucid.logs.subjects.rows import ECHO, Rows
from pylucid.logs.subjects.timeline import SOURCE
from pylucid.sources.schema import LINE, SCOPE, TIME

_STEP = "#step"


def omissions(rows: Rows, sources: Mapping[int, Source], tolerance: int) -> dict[int, list[str]]:
    """A note for each source that shares events with others, yet lacks some of its own time."""
    if not rows.has_witnesses:
        return {}
    told = rows.arranged([SOURCE, LINE, SCOPE, TIME, EXTRA])
    told = told.with_columns((~pl.col(ECHO)).cum_sum().alias(_STEP)).filter(~pl.col(EXTRA))
    shared, notes = told.filter(pl.len().over(_STEP) > 1), {}
    for source in shared[SOURCE].unique():
        is_own = pl.col(SOURCE) == source
        own = told.filter(is_own)
        partners = shared.filter(is_own.any().over(_STEP))[SOURCE].unique()
        spans = own.group_by(SCOPE).agg(first=pl.col(TIME).min(), last=pl.col(TIME).max())
        is_within = pl.col(TIME).is_between(pl.col.first + tolerance, pl.col.last - tolerance)
        theirs = told.filter(pl.col(SOURCE).is_in(partners.implode())).join(spans, SCOPE)
        lacked = theirs.filter(is_within).join(own, _STEP, "anti").sort(SOURCE, LINE)
        if len(lacked):
            notes[source] = [
                f"It shares events with {sources[lacked[SOURCE][0]].path}, yet lacks"
                f" {lacked[_STEP].n_unique():,} from the time that it covers. The first is on line"
                f" {lacked[LINE][0]} there."
            ]
    return notes
