"""The logins that a log records, and those that must have happened though it does not."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from pylucid.logs.diagnosis import unrecorded_logins
from pylucid.logs.ledger import ROW, SUBJECT, Ledger
from pylucid.logs.records import Record
from pylucid.logs.results.building import records_of
from pylucid.logs.results.sequences import OnDemand
from pylucid.logs.subjects.extras import EXTRA
from pylucid.logs.subjects.rows import ECHO, Indices
from pylucid.logs.subjects.shapes import CONTRADICTION
from pylucid.logs.subjects.timeline import SOURCE
from pylucid.sources.schema import EVENT, LINE

INFERRED = "#inferred"

_STEP = "#step"


def logins_of(ledger: Ledger, rows: pl.DataFrame) -> tuple[Sequence[Record], Sequence[Record]]:
    """All the logins in the order of their lines, and the inferred ones among them."""

    def build(numbers: Indices) -> list[Record]:
        told = zip(records_of(ledger, rows[numbers]), rows[INFERRED][numbers], strict=True)
        return [
            replace(login, inferred=True) if is_inferred else login for login, is_inferred in told
        ]

    inferred = rows[INFERRED].arg_true().to_numpy()
    return OnDemand(np.arange(len(rows)), build), OnDemand(inferred, build)


def login_rows(ledger: Ledger) -> pl.DataFrame:
    is_login = pl.col(EVENT).is_in(ledger.plan.machine.logins) & ~pl.col(ECHO) & ~pl.col(EXTRA)
    places = ledger.rows_where(is_login)
    recorded = ledger.rows[places].with_columns(places, pl.lit(False).alias(INFERRED))
    rows = pl.concat([inferred_rows(ledger).select(recorded.columns), recorded])
    return rows.sort(SOURCE, LINE, ROW, maintain_order=True)


def inferred_rows(ledger: Ledger) -> pl.DataFrame:
    """For each, the row of the record that shows it, with the fields that its subject keeps."""
    plan, is_sound = ledger.plan, pl.col("status") != CONTRADICTION
    shapes = ledger.subjects.filter(is_sound & bool(plan.machine.logins))["shape"].unique()
    lacks = pl.DataFrame(
        [(n, *lack) for n in shapes for lack in unrecorded_logins(plan.machine, ledger.shapes[n])],
        {"#shape": pl.Int64, _STEP: pl.Int64, "#login": pl.UInt32},
        orient="row",
    )
    rows = ledger.rows_of(ledger.where(is_sound & pl.col("shape").is_in(lacks["#shape"].implode())))
    lasting = {*plan.layout.subject, *plan.layout.same}
    fields = (
        pl.col(name).drop_nulls().first().over(SUBJECT)
        if name in lasting
        else pl.when(False).then(name)
        for name in plan.layout.fields
    )
    steps = rows.with_columns(fields).filter(~pl.col(ECHO))
    steps = steps.with_columns(
        pl.int_range(pl.len()).over(SUBJECT).alias(_STEP),
        ledger.subjects["shape"][steps[SUBJECT]].alias("#shape"),
    )
    found = steps.join(lacks, ["#shape", _STEP], maintain_order="left_right")
    return found.with_columns(pl.col("#login").alias(EVENT), pl.lit(True).alias(INFERRED))
