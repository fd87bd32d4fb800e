"""Which records of different sources are of one login."""

from collections.abc import Sequence

import polars as pl

from pylucid.examination.linux.resemblance import connections_open, resembling
from pylucid.examination.linux.witnesses.witness import DELAY, Witness, records

_TIME = pl.col("time")


def matched(witnesses: Sequence[Witness], boots: pl.Series) -> pl.DataFrame:
    """Every witness's logins, with `witness`, `boot` and a number for each `login`.

    A row `is_late` if it is of a further terminal of a connection, or only of a session's end.
    """
    told = _placed(records(), 0, boots).with_columns(login=pl.lit(0, pl.Int64), is_late=False)
    closings = []
    for number, witness in enumerate(witnesses):
        for logins in witness.logins:
            rows = _placed(logins, number, boots)
            closings.append(rows.filter(pl.col("stage").is_null()))
            told = _added(told, rows.drop_nulls("stage"))
    for rows in closings:
        told = pl.concat([told, _closing(rows, told)])
    return told.sort("time", maintain_order=True)


def boot_of(time: pl.Expr, boots: pl.Series) -> pl.Expr:
    return pl.lit(boots).search_sorted(time, side="right")


def _placed(rows: pl.DataFrame, witness: int, boots: pl.Series) -> pl.DataFrame:
    return rows.with_columns(witness=pl.lit(witness, pl.UInt32), boot=boot_of(_TIME, boots))


def _added(told: pl.DataFrame, rows: pl.DataFrame) -> pl.DataFrame:
    if rows.is_empty():
        return told
    known = told.sort("time", maintain_order=True)
    rows = _by_process(rows, known)
    rows = rows.with_columns(is_pid_sure=_is_pid_sure(rows)).with_row_index("row")
    alone = pl.col("login").is_null()
    links = resembling(rows.filter(alone), known, set(rows["login"].drop_nulls()))
    rows = rows.with_columns(login=_linked(links))
    late = connections_open(rows.filter(alone, stage="terminal"), known)
    fresh = pl.int_range(pl.len()) + len(told)
    rows = rows.with_columns(is_late=pl.col("row").is_in(list(late)), login=_linked(late))
    return pl.concat(
        [told, rows.with_columns(login=pl.coalesce("login", fresh)).select(told.columns)]
    )


def _linked(links: dict[int, int]) -> pl.Expr:
    return pl.coalesce(
        "login", pl.col("row").replace_strict(links, default=None, return_dtype=pl.Int64)
    )


def _by_process(rows: pl.DataFrame, known: pl.DataFrame) -> pl.DataFrame:
    """Adds the `login` with a row's process, user and address at its time, and its `own_pid`."""
    theirs = known.filter(~pl.col("is_late")).select(
        "time", "login", own_pid="pid", their_account="account", their_ip="ip"
    )
    agrees = pl.all_horizontal(
        (pl.col(name) == pl.col(f"their_{name}")).fill_null(True) for name in ("account", "ip")
    )
    found = []
    for column in ("end_pid", "pid"):
        near = rows.select("time", "account", "ip", own_pid=column).join_asof(
            theirs.drop_nulls("own_pid"),
            on="time",
            by="own_pid",
            strategy="nearest",
            tolerance=DELAY,
            check_sortedness=False,
        )
        fits = agrees & pl.col("login").is_not_null()
        found.append(near.select(pl.when(fits).then(pl.col("login", "own_pid"))))
    return rows.with_columns(
        found[0][name].fill_null(found[1][name]) for name in ("login", "own_pid")
    )


def _is_pid_sure(rows: pl.DataFrame) -> pl.Expr:
    """Whether a row has the id that sshd logs under, judged by the rows that were matched.

    Up to OpenSSH 9, wtmp has that id in every logout, but that of the shell in root's logins.
    """

    def is_always_own(column: str) -> pl.Expr:
        is_own = pl.col(column) == pl.col("own_pid")
        return is_own.any() & is_own.all()

    return (pl.col("end_pid").is_not_null() & is_always_own("end_pid")) | (
        pl.col("pid").is_not_null() & is_always_own("pid").over(pl.col("account") == "root")
    )


def _closing(rows: pl.DataFrame, told: pl.DataFrame) -> pl.DataFrame:
    """A log's lone `session closed` goes with the last login of its process."""
    owners = pl.concat(
        told.select("time", "boot", "login", pid=column).drop_nulls()
        for column in ("pid", "end_pid")
    )
    found = rows.join_asof(
        owners.sort("time"), on="time", by=["boot", "pid"], check_sortedness=False
    )
    fresh = pl.int_range(pl.len()) + len(told)
    return found.with_columns(login=pl.coalesce("login", fresh), is_late=True).select(told.columns)
