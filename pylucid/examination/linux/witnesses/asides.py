"""What other programs' lines say about the log itself, and about logins that were not sshd's."""

from datetime import UTC, datetime, timedelta

import polars as pl

from pylucid.examination.exhibits import Period
from pylucid.examination.hosts import Host
from pylucid.examination.linux.reading import files_of, rows_of
from pylucid.examination.sightings import INSTANT

_LOGGERS = r"rsyslogd(?:-[0-9]+)?|syslog-ng|syslogd|systemd-journald?|journal"
OTHER_SERVERS = r"dropbear|(?:in\.)?(?:telnetd|rlogind)|tailscaled|teleport|tinysshd"
PROGRAMS = rf"{_LOGGERS}|{OTHER_SERVERS}|login|systemd-logind|su|sudo|useradd|userdel"

_COLUMNS: dict[str, pl.DataType | type[pl.DataType]] = {
    "source": pl.UInt32,
    "number": pl.UInt64,
    "time": INSTANT,
    "program": pl.String,
    "pid": pl.Int64,
    "message": pl.String,
}
_STOPPED = r"exiting on signal|syslog-ng shutting down|^Stopp(?:ed|ing) .*(?:System Logg|syslog)"
_STARTED = (
    r"\] start$|syslog-ng starting up|^(?:syslogd .*)?restart|^Started .*(?:System Logg|syslog)"
)
_DROPPED = (
    r"^Suppressed [0-9]+ messages|Forwarding to syslog missed|due to rate-limiting"
    r"|No space left on device|Failed to write entry"
)
_RATE_INTERVAL = timedelta(minutes=10)
"""The longest by which a logger's report follows or precedes what it dropped."""
_FOR_EVER = datetime(9000, 1, 1, tzinfo=UTC)


def lines(asides: pl.DataFrame) -> pl.DataFrame:
    return pl.concat([pl.DataFrame(schema=_COLUMNS), asides], how="diagonal_relaxed").select(
        *_COLUMNS
    )


def said_by(asides: pl.DataFrame, programs: str) -> pl.DataFrame:
    return asides.filter(pl.col("program").str.contains(f"(?:^|/)(?:{programs})$"))


def dropping(asides: pl.DataFrame, by: str) -> list[Period]:
    """When a logger says that it lost lines. Those of another service than sshd do not matter."""
    said = said_by(asides, _LOGGERS if by == "syslog" else "systemd-journald?|journal")
    message = pl.col("message")
    is_anothers = message.str.contains(r"^Suppressed .* from ") & ~message.str.contains(
        r"ssh|session-|user"
    )
    is_anothers |= message.str.contains("Forwarding") & (by != "syslog")
    times = said.filter(message.str.contains(_DROPPED), ~is_anothers)["time"]
    return [Period(time - _RATE_INTERVAL, time + _RATE_INTERVAL) for time in times]


def stopped(host: Host, asides: pl.DataFrame, alive: pl.Series) -> list[Period]:
    """When the syslog daemon was not running, by its own word, systemd's or auditd's.

    A stop ends at the next start, or at the next of the times at which the log was `alive`.
    """
    message = pl.col("message")
    said = [said_by(asides, _LOGGERS).select("time", "message")]
    said += [
        source.messages.filter(pid=1).select("time", "message")
        for source in host.sources
        if source.messages is not None
    ]
    turns = pl.concat(said, how="vertical_relaxed").select(
        "time",
        is_stop=pl.when(message.str.contains(_STOPPED))
        .then(True)
        .when(message.str.contains(_STARTED))
        .then(False),
    )
    if audit := files_of(host, "auditd"):
        units = rows_of(host, audit).filter(pl.col("unit").is_in(["rsyslog", "syslog-ng"]))
        turns = pl.concat([turns, units.select("time", is_stop=pl.col("type") == "SERVICE_STOP")])
    starts = turns.filter(~pl.col("is_stop"))["time"].sort()

    def next_of(times: pl.Series, after: datetime) -> datetime:
        place = times.search_sorted(after, side="right")
        return times[place] if place < len(times) else _FOR_EVER

    lag = timedelta(seconds=5)
    stops = turns.filter("is_stop")["time"]
    return [Period(t - lag, min(next_of(starts, t), next_of(alive, t + lag))) for t in stops]
