"""The logins that one source shows, and that another must have and lacks."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from functools import partial

import polars as pl

from pylucid.examination.exhibits import Exhibit, Period
from pylucid.examination.findings import Finding, Note
from pylucid.examination.linux.hearing import Hearing
from pylucid.examination.linux.verdicts import implies, of_silence
from pylucid.examination.linux.witnesses.asides import OTHER_SERVERS, said_by
from pylucid.examination.linux.witnesses.witness import DELAY, SECOND
from pylucid.examination.linux.wording import (
    MOST_CITED,
    Row,
    capitalised,
    cited,
    counted,
    fields_of,
    listed,
    login_of,
    stamp,
    verb,
)

_SERVICE, _LOGIN, _TIME = pl.col("service"), pl.col("login"), pl.col("time")
_AT_ONCE = timedelta(seconds=5)


def lacking(hearing: Hearing) -> pl.DataFrame:
    """For each witness and each login that it lacks, the first record that shows it.

    It has the columns of `Hearing.logins`, the `silent` witness, the stage `needed` of it, and
    whether it `is_covered`.
    """
    logins = hearing.logins.with_columns(_SERVICE.first(ignore_nulls=True).over("login"))
    # Of several terminals by one process, only the first tells when the connection was made.
    is_first = pl.struct("witness", "boot", "pid", "account", "ip", "stage").is_first_distinct()
    showing = logins.drop_nulls("stage").with_columns(
        is_further=~is_first & (pl.col("stage") == "terminal") & pl.col("pid").is_not_null()
    )
    kinds = showing.select("service", "stage").drop_nulls().unique().rows()
    found = [showing.clear().with_columns(silent=0, needed=pl.lit(""), is_covered=False)]
    for number, witness in enumerate(hearing.witnesses):
        has = showing.filter(~pl.col("is_inferred"), witness=number)["login"]
        others = showing.filter(~_LOGIN.is_in(has.implode()), pl.col("witness") != number)
        for service, needed in witness.keeps.items():
            rows = others.filter(service=service)
            stages = [x for s, x in kinds if len(rows) and s == service and implies(s, x, needed)]
            rows = rows.filter(pl.col("stage").is_in(stages)).unique(
                "login", keep="first", maintain_order=True
            )
            rows = rows.filter(~pl.col("is_further") | (needed == "terminal"), ~pl.col("is_quiet"))
            found.append(
                _unexplained(hearing, rows, service, number).with_columns(
                    silent=number, needed=pl.lit(needed), is_covered=witness.covers(_TIME)
                )
            )
    return pl.concat(found).sort("time", maintain_order=True)


def _unexplained(hearing: Hearing, rows: pl.DataFrame, service: str, silent: int) -> pl.DataFrame:
    """Without the logins that may be another server's, or in a line that names no process."""
    if service == "sshd":
        # telnetd hands over to login, which may be all that the log shows of it.
        servers, login = (said_by(hearing.asides, name) for name in (OTHER_SERVERS, "login"))
        may_be = _is_near(rows, servers, DELAY) | _is_near(rows, login, _AT_ONCE)
        return rows.filter(~may_be | (pl.col("stage") != "terminal"))
    if not hearing.witnesses[silent].is_log:
        return rows
    lines = said_by(hearing.asides, service).filter(witness=silent)
    if lines.is_empty() and service != "login":  # Its lines may go elsewhere.
        return rows.clear()
    return rows.filter(~_is_near(rows, lines, _AT_ONCE))


def _is_near(rows: pl.DataFrame, lines: pl.DataFrame, within: timedelta) -> pl.Series:
    marks = lines.select("time", is_said=True)
    near = rows.join_asof(marks, on="time", strategy="nearest", tolerance=within)
    return near["is_said"].is_not_null()


def gap(hearing: Hearing, lacks: Sequence[Row], rows: Sequence[Row]) -> Finding:
    """From the rows of `lacking` for one login, and all of that login's records."""
    host, shown = hearing.host, lacks[0]
    silent = [hearing.witnesses[lack["silent"]] for lack in lacks]
    sources = tuple(witness.file_at(host, shown["time"]) for witness in silent)
    showing = [row for row in rows if row["witness"] not in {lack["silent"] for lack in lacks}]
    names = hearing.names([row["witness"] for row in showing])
    lackers = [witness.name for witness in silent]
    is_partial = any(row["stage"] and row not in showing for row in rows)
    reason = (
        f"{listed(names)} {verb('show', names)} {login_of(showing)} at {stamp(shown['time'])}."
        f" {capitalised(listed(lackers))} must have a record of it, and {verb('have', lackers)}"
        f" {'none of its acceptance' if is_partial else 'none'}."
    )
    [record] = cited(host, [shown])
    return Finding(
        status="gap",
        sources=sources,
        reason=capitalised(reason),
        fields=fields_of(showing, "user", "address", "service", "terminal", "pid"),
        records=cited(host, rows),
        time=shown["time"],
        decide=partial(
            of_silence,
            shown["service"],
            shown["stage"],
            shown["needed"],
            str(record),
            sources[0].path,
        ),
    )


def uncovered(hearing: Hearing, lacks: pl.DataFrame) -> Iterator[Note]:
    """Logins that a source lacks where it had begun, but is no witness. Earlier ones are usual."""
    lacks = lacks.filter(~pl.col("is_covered"), _SERVICE.is_in(["sshd", "login"]))
    for number, witness in enumerate(hearing.witnesses):
        if not (span := Period.around(witness.periods)):
            continue
        rows, is_after = lacks.filter(span.start < _TIME, silent=number), span.end - SECOND < _TIME
        for when, some in [
            ("at its end or after it", rows.filter(is_after)),
            ("when it may not have been written", rows.filter(~is_after)),
        ]:
            if len(some):
                lack = f"{witness.name} lacks {counted(len(some), 'login')} from a time {when}"
                source = witness.file_at(hearing.host, some["time"][0])
                yield _note(hearing, f"{lack}, which is no finding.", some, source)


def unchecked(hearing: Hearing) -> Iterator[Note]:
    """Remote logins of a host whose log is not here, or was emptied."""
    rows = hearing.logins.filter(service="sshd").unique("login", keep="first", maintain_order=True)
    if len(rows) and not any(w.is_log and "sshd" in w.keeps for w in hearing.witnesses):
        count = counted(len(rows), "remote login")
        text = f"No log with sshd's lines of this host is here, so {count} could not be checked."
        yield _note(hearing, text, rows, hearing.host.sources[rows["source"][0]])


def _note(hearing: Hearing, text: str, logins: pl.DataFrame, source: Exhibit) -> Note:
    rows = logins.head(MOST_CITED).to_dicts()
    which = "The first is" if len(rows) > 1 else "It is"
    text = f"{capitalised(text)} {which} {login_of(rows[:1])} at {stamp(rows[0]['time'])}."
    return Note(text, (source,), cited(hearing.host, rows), rows[0]["time"])
