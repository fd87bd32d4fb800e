"""A claim's verdict on each subject, which is that of the subject's case.

Where neither the model nor the claim measures time, a time matters only by where it lies among
the claim's own. All times between the same two are then taken as one, so few cases are distinct.
A model that does is first tried without its durations. That only adds histories, so what is then
necessary or refuted is so.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, partial
from math import inf
from typing import Any

import numpy as np
import polars as pl

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.forensic import Case, Model, ObservationSequence, Status
from pylucid.forensic.times import calendar_of, ends
from pylucid.logs.cases.outlines import Outline, Snap, outline_of
from pylucid.logs.cases.stories import Teller
from pylucid.logs.ledger import SUBJECT, Ledger
from pylucid.logs.subjects.shapes import CONTRADICTION
from pylucid.logs.subjects.timeline import TIED, WITNESS
from pylucid.reconstruction.systems.timers import exact
from pylucid.sources.options import option
from pylucid.sources.schema import TIME, UNIT, YEARLESS

_SETTLED = [Status.NECESSARY.value, Status.REFUTED.value]


def verdicts(ledger: Ledger, claim: ObservationSequence) -> pl.Series:
    """The status for each of the ledger's subjects."""
    instants, plan = _checked_instants(ledger, claim), ledger.plan
    teller, unread = Teller(ledger), len(plan.machine.tags)

    @cache
    def decide(model: Model[Any], outline: Outline) -> Status:
        status = Case(model, teller.evidence(outline)).test(claim).status
        return Status.UNKNOWN if status is Status.POSSIBLE and unread in outline.events else status

    is_sound = (ledger.subjects["status"] != CONTRADICTION).to_numpy()
    statuses = np.full(len(is_sound), Status.INCONSISTENT.value, object)
    is_open = is_sound
    if not plan.machine.measures_time(claim):
        snap: Snap | None = partial(_snapped, instants) if instants else None
        firsts = _first_alike(ledger, instants)
        for number in np.flatnonzero(is_sound & (firsts == np.arange(len(firsts)))).tolist():
            statuses[number] = decide(plan.machine.timeless, outline_of(ledger, number, snap)).value
        statuses = statuses[firsts]
        is_open = is_sound & plan.machine.is_timed & ~np.isin(statuses, _SETTLED)
    for number in np.flatnonzero(is_open).tolist():
        statuses[number] = decide(plan.model.model, outline_of(ledger, number, int)).value
    return pl.Series(statuses.tolist(), dtype=pl.String)


def instants_of(claim: ObservationSequence) -> list[int]:
    """The times that a claim names, in microseconds and in order."""
    return sorted({int(exact(end)) for end in claim.instants() if end not in (inf, -inf)})


def _checked_instants(ledger: Ledger, claim: ObservationSequence) -> list[int]:
    if not isinstance(claim, ObservationSequence):
        raise LucidTypeError(
            f"a claim is an ObservationSequence, such as happened(...) makes, got {claim!r}"
        )
    Case(ledger.plan.model.model, [claim])  # refuses a dimension that the model lacks
    times = [observation.time for observation in claim if observation.time is not None]
    if ledger.clock is None and (times or ledger.plan.machine.measures_time(claim)):
        raise LucidValueError("the claim speaks of time, and the log has no times")
    if times and ledger.clock == YEARLESS:
        raise LucidValueError(
            f"the claim has a time, and the log has no year; give it with {option('year')}"
        )
    calendar_of([ledger.instant(0), *(end for time in times for end in ends(time))])
    return instants_of(claim)


def _snapped(instants: Sequence[int], time: int) -> int:
    place = bisect_left(instants, time)
    if place == len(instants):
        return instants[-1] + 1
    return time if time == instants[place] else instants[place] - 1


def _first_alike(ledger: Ledger, instants: Sequence[int]) -> np.ndarray:
    """For each subject, the first that is sure to have the same outline."""
    cuts = pl.Series(instants, dtype=pl.Int64)

    def place(time: pl.Expr) -> pl.Expr:
        before, up_to = (pl.lit(cuts).search_sorted(time, side) for side in ("left", "right"))
        return before + up_to

    time, unit = pl.col(TIME), pl.col(UNIT)
    is_tie = pl.col(TIED) & (time == time.shift()) & (pl.col(SUBJECT) == pl.col(SUBJECT).shift())
    rows = ledger.rows_of().with_columns(is_tie.alias(TIED))
    spans = rows.group_by(SUBJECT, maintain_order=True).agg(
        is_unordered=(pl.col(TIED) | (unit == 0)).any()
        | (pl.col(WITNESS).min() != pl.col(WITNESS).max()),
        earliest=time.min(),
        latest=(time + unit - 1).max(),
        unit=unit.max(),
    )
    opened, closed = pl.col.opened, pl.col.closed
    times = pl.col.earliest, pl.col.latest, opened, opened + pl.col.unit - 1, closed
    places = [place(time).alias(f"place {n}") for n, time in enumerate(times)]
    told = spans.hstack(ledger.subjects.select("shape", "status", "opened", "closed"))
    told = told.with_columns(places)
    is_apart = pl.col.is_unordered | (pl.col("place 0") != pl.col("place 1"))
    named = ["shape", "status", *(f"place {n}" for n in range(len(places)))]
    alike = [pl.when(is_apart).then(SUBJECT).alias("apart"), *map(pl.col, named)]
    return told.select(pl.col(SUBJECT).first().over(alike)).to_series().to_numpy()
