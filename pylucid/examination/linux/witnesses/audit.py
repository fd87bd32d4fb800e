"""auditd's log: the sessions that PAM opened, and the terminals that sshd gave them."""

from collections.abc import Sequence
from datetime import timedelta

import polars as pl

from pylucid.examination.exhibits import Period
from pylucid.examination.hosts import Host
from pylucid.examination.linux.reading import files_of, rows_of
from pylucid.examination.linux.witnesses.btmp import connections
from pylucid.examination.linux.witnesses.files import runs, spans
from pylucid.examination.linux.witnesses.latest import name_of
from pylucid.examination.linux.witnesses.witness import Witness, records

KINDS = ("auditd", "ausearch")

_TYPE, _SERVICE, _TERMINAL = map(pl.col, ("type", "service", "terminal"))
_STARTS = _TYPE.is_in(["DAEMON_START", "DAEMON_RESUME"])
_STOPS = _TYPE.is_in(["DAEMON_END", "DAEMON_ABORT"])
_SUCCEEDED = pl.col("result") == "success"
# A container's programs write to the host's audit log, and to logs of their own.
_CONTAINED = pl.col("label").str.contains(r"container|docker|lxc|lxd|svirt|cri-?o|podman|spc_t")
_ROUTINE = ["cron", "crond", "atd", "runuser", "systemd", "systemd-executor"]
_OF_PAM = pl.col("operation").str.starts_with("PAM:").fill_null(True)
_MARGIN = timedelta(seconds=5)
"""A login so near the first or last record may have its own just beyond it."""


def audited(host: Host, files: Sequence[int]) -> pl.DataFrame:
    """This host's records, in runs during which auditd was writing down all that it was told."""
    rows = rows_of(host, files)
    rows = rows.with_columns(runs(host, rows, files))
    if rows["host"].drop_nulls().n_unique() > 1:  # A server that collects from others.
        node = pl.col("host").str.to_lowercase().str.extract(r"^([^.]*)")
        rows = rows.filter((node == host.name.lower().partition(".")[0]).fill_null(True))
    switched = (_TYPE == "CONFIG_CHANGE") & pl.col("enabled").is_not_null()
    breaks = _STARTS | _STOPS.shift() | (switched & (pl.col("enabled") == "0")).shift()
    breaks |= pl.col("run").diff() != 0
    return rows.with_columns(run=breaks.fill_null(False).cum_sum())


def of_auditd(host: Host) -> list[Witness]:
    found = (files_of(host, kind) for kind in KINDS)
    return [_witness(host, files) for files in found if files]


def _witness(host: Host, files: list[int]) -> Witness:
    rows = audited(host, files)
    program = pl.col("executable").str.extract(r"([^/ ]+)(?: \(deleted\))?$")
    told = rows.filter(_TYPE.str.starts_with("USER_"), ~_CONTAINED.fill_null(False)).with_columns(
        service=program.str.replace(r"^sshd(?:-session|-auth)$", "sshd"),
        terminal=pl.when(_TERMINAL.str.contains("tty|pts")).then(
            _TERMINAL.str.strip_prefix("/dev/")
        ),
        address=pl.coalesce("address", pl.when(program.str.starts_with("sshd")).then("hostname")),
        audit_session="session",
        session=None,
    )
    sessions = _sessions(told.filter(~_SERVICE.is_in(_ROUTINE)))
    terminals = told.filter(_TYPE == "USER_LOGIN", _SUCCEEDED, _SERVICE == "sshd").drop_nulls(
        "terminal"
    )
    terminals = terminals.with_columns(
        user=pl.coalesce("user", name_of(host, pl.col("id"))),
        is_by_id=pl.col("user").is_null(),
        stage=pl.lit("terminal"),
    )
    refusals = told.filter(_TYPE == "USER_AUTH", ~_SUCCEEDED, _SERVICE == "sshd", _OF_PAM)
    # What ausearch prints is a selection, and so is a log that lacks most of its serials.
    is_whole = host.sources[files[0]].kind == "auditd"
    periods = spans(rows.filter(~is_extract())) if is_whole else []
    return Witness(
        name="auditd's log",
        files=files,
        logins=[records(sessions), records(terminals)],
        failures=connections(refusals.with_columns(stage=pl.lit("refused"))),
        periods=[Period(start + _MARGIN, end - _MARGIN) for start, end in periods],
        keeps={
            service: "opened" for service in ("sshd", "login") if service in sessions["service"]
        },
        times=rows["time"].sort(),
    )


def is_extract() -> pl.Expr:
    """Whether a record's file lacks half its serials or more."""
    serial = pl.when(~_TYPE.str.starts_with("DAEMON_")).then("serial")
    step = serial.forward_fill().diff().over("run")
    skipped = pl.when(step.abs() < 1_000_000).then(step).clip(-100).sum().over("source")
    return serial.is_first_distinct().over("run").sum().over("source") * 2 <= skipped + 2


def _sessions(told: pl.DataFrame) -> pl.DataFrame:
    """A session is opened and closed by one process, but by sudo's child in some versions."""
    is_end = _TYPE == "USER_END"
    # A module may fail after pam_unix has told the log that the session is open.
    is_start = (_TYPE == "USER_START") & (_SUCCEEDED | _SERVICE.is_in(["sshd", "login"]))
    turns = told.filter(is_start | is_end, _OF_PAM)
    process = ["audit_session", "pid", "service"]
    ends = {"time": "end", "source": "end_source", "number": "end_number"}
    return turns.with_columns(
        *(
            pl.when(is_end).then(old).shift(-1).over(process).alias(new)
            for old, new in ends.items()
        ),
        stage=pl.lit("opened"),
        # Many hosts skip pam_unix, which writes to the log, for a monitoring job's sudo.
        is_quiet=(_SERVICE != "sshd")
        & ~pl.col("grantors").str.contains("pam_unix").fill_null(False),
    ).filter(~is_end)


def boots(host: Host) -> pl.Series:
    times = [
        rows_of(host, [n]).filter(_TYPE == "SYSTEM_BOOT")["time"] for n in files_of(host, *KINDS)
    ]
    return pl.concat([records()["time"], *times])
