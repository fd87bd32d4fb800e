"""The matched logins as sightings, with su and sudo tied to the session that they ran in."""

from datetime import timedelta

import polars as pl

from pylucid.examination.linux.hearing import Hearing
from pylucid.examination.linux.witnesses import journal
from pylucid.examination.linux.witnesses.asides import said_by
from pylucid.examination.sightings import sightings

_TIME, _END = pl.col("time"), pl.col("end")
_ELEVATES = pl.col("service").is_in(["su", "sudo"]).fill_null(False)
_KEY = pl.col("session").first(ignore_nulls=True).over("login")
_AT_ONCE = timedelta(seconds=2)
#    alice : TTY=pts/0 ; PWD=/home/alice ; USER=root ; COMMAND=/usr/bin/id
# (to root) alice on pts/0
# + /dev/pts/0 alice:root
_TERMINAL = r"^(?:\s*\S+ : TTY=|\(to \S+\) \S+ on |\+ )(?:/dev/)?((?:pts/|tty)\w+)"


def seen(hearing: Hearing) -> pl.DataFrame:
    """The logs' own sightings are known already; to theirs only the boots and parents are added."""
    boots = hearing.boots
    logs = [number for number, witness in enumerate(hearing.witnesses) if witness.is_log]
    rows = hearing.logins.with_columns(
        session=pl.coalesce(_KEY, pl.format("linux {}", "login")),
        not_before=pl.lit(pl.concat([boots.clear(1), boots])).gather("boot"),
        not_after=pl.lit(pl.concat([boots, boots.clear(1)])).gather("boot"),
        is_log=pl.col("witness").is_in(logs),
    )
    # A terminal may close before its connection does, which PAM then says.
    is_inner = (pl.col("stage") == "terminal") & (pl.col("stage") == "opened").any().over("login")
    is_inner |= (pl.col("end").max().over("login") > _END) | pl.col("is_late").any().over("login")
    is_inner &= pl.col("stage") == "terminal"
    # A boot ends a session only by a clock that ran on, which the session's own end may deny.
    outlasts = (pl.max_horizontal(_TIME, _END) > pl.col("not_after")).any().over("login")
    rows = rows.with_columns(
        start=pl.when(~pl.col("is_late")).then(_TIME),
        first_seen=_TIME,
        last_seen=_END,
        end=pl.when(~is_inner).then(_END),
        not_after=pl.when(~outlasts).then("not_after"),
    )
    own = rows.filter(~pl.col("is_log"))
    is_same_file = pl.col("end_source") == pl.col("source")
    numbers = pl.concat_list("number", pl.when(is_same_file).then("end_number")).list.drop_nulls()
    ends = own.filter(~is_same_file).select(
        "session", source="end_source", records=pl.concat_list("end_number")
    )
    bounds = rows.filter("is_log").select("session", "source", "not_before", "not_after")
    parts = [own.with_columns(records=numbers), ends, bounds, _parents(hearing, rows)]
    return pl.concat(map(sightings, parts))


def aliases(hearing: Hearing) -> dict[str, str]:
    """In a text log sudo names no process, so only the matching finds its line in the journal."""
    keyed = hearing.logins.drop_nulls("session").select("session", key=_KEY)
    return dict(keyed.filter(pl.col("session") != pl.col("key")).rows())


def _parents(hearing: Hearing, rows: pl.DataFrame) -> pl.DataFrame:
    """By the kernel's number for the session; else by the terminal that su or sudo names."""
    if not rows.select(_ELEVATES.any()).item():
        return sightings()
    told = rows.drop("audit_session").join_asof(
        journal.audit_sessions(hearing.host),
        on="time",
        by="pid",
        strategy="nearest",
        tolerance=_AT_ONCE,
        check_sortedness=False,
    )
    rows = rows.with_columns(pl.col("audit_session").fill_null(told["audit_session"]))
    inner, outer = rows.filter(_ELEVATES), rows.filter(~_ELEVATES)
    return pl.concat(
        [
            _within(inner, outer, "audit_session"),
            _within(_with_terminals(hearing, inner), outer, "terminal"),
        ]
    ).unique("session", keep="first", maintain_order=True)


def _with_terminals(hearing: Hearing, rows: pl.DataFrame) -> pl.DataFrame:
    """The terminal that the program's lines name at that time, unless they name several."""
    lines = said_by(hearing.asides, "su|sudo").select(
        "time",
        service=pl.col("program").str.extract(r"([^/]*)$"),
        named=pl.col("message").str.extract(_TERMINAL),
        tells=pl.col("message").str.contains(r" ; COMMAND=|^\(to |^\+ "),
    )
    lines = lines.filter("tells").with_columns(pl.col("named").fill_null(""))
    is_beside = [
        ((_TIME - _TIME.shift(step)).abs() <= 2 * _AT_ONCE)
        & (pl.col("named") != pl.col("named").shift(step))
        for step in (1, -1)
    ]
    lines = lines.with_columns(
        pl.when(~pl.any_horizontal(is_beside).fill_null(False)).then("named").over("service")
    )
    near = rows.join_asof(
        lines,
        on="time",
        by="service",
        strategy="nearest",
        tolerance=_AT_ONCE,
        check_sortedness=False,
    )
    return near.with_columns(terminal=pl.coalesce("terminal", "named"))


def _within(inner: pl.DataFrame, outer: pl.DataFrame, key: str) -> pl.DataFrame:
    """Each with the last session to begin before it with the same key."""
    owners = outer.drop_nulls(key).select(
        _TIME - _AT_ONCE / 2, "boot", key, parent="session", until="last_seen"
    )
    found = inner.drop_nulls(key).join_asof(
        owners, on="time", by=["boot", key], check_sortedness=False
    )
    # A job keeps its session's number after the logout, but a terminal is given out again.
    is_open = (pl.col("until") + _AT_ONCE >= _TIME).fill_null(True) | (key != "terminal")
    return found.filter(is_open).drop_nulls("parent").select("session", "source", "parent")
