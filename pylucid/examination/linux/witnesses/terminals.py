"""wtmp and wtmpdb: the logins that had a terminal, and the boots."""

from datetime import timedelta

import polars as pl

from pylucid.examination.hosts import Host
from pylucid.examination.linux.reading import files_of, rows_of
from pylucid.examination.linux.witnesses.files import runs, spans
from pylucid.examination.linux.witnesses.witness import Witness, numeric, records

_TYPE, _TIME, _TERMINAL, _HOST = map(pl.col, ("type", "time", "terminal", "host"))
_IS_BOOT = _TYPE == "BOOT_TIME"
_IS_LOGIN = (_TYPE == "USER_PROCESS") & pl.col("user").is_not_null()
_IS_PSEUDO = _TERMINAL.str.contains(r"^pts/[0-9]+$")
_IS_WINDOW = _IS_PSEUDO & _HOST.str.contains(r"^tmux\(|^:[^:]|:S\.[0-9]+$")
"""Of tmux, screen or a terminal emulator, which open within a login."""
_UNSET_CLOCK = timedelta(days=7)
"""A boot so long before the first login may have been stamped before the clock was set."""


def peer(rows: pl.DataFrame) -> pl.Expr:
    """Where a login came from. tmux, screen, mosh and X put other things in `host`."""
    hosts = [host for host in rows["host"].drop_nulls().unique() if numeric(host)]
    is_name = _HOST.str.contains(r"^[0-9A-Za-z][0-9A-Za-z._-]*$")
    if "address" not in rows:
        return pl.when(_HOST.is_in(hosts) | (is_name & ~_HOST.str.starts_with("tty"))).then(_HOST)
    # Beside a name, older versions of sshd stored only the first four bytes of an IPv6 address.
    is_half = pl.col("address").str.contains(r"^(?:3[2-9]|4[0-7])\.[0-9]\.|^25[2-4]\.")
    named = pl.when(is_half).then(_HOST).otherwise("address")
    return pl.when(_HOST.is_in(hosts)).then(_HOST).when(is_name).then(named)


def of_wtmp(host: Host) -> list[Witness]:
    if not (files := files_of(host, "wtmp")):
        return []
    rows = _with_runs(host, files)
    # A logout has no user, and may have another process id. It is known by its terminal.
    rows = rows.with_columns(boot=_IS_BOOT.cum_sum(), address=peer(rows))
    on_terminal = rows.filter(_TYPE.str.ends_with("_PROCESS"), _TERMINAL.is_not_null())
    line = ["run", "boot", "terminal"]
    is_logout = (_TYPE == "DEAD_PROCESS") | ((_TYPE == "USER_PROCESS") & ~_IS_LOGIN)
    after_getty = (_TYPE == "LOGIN_PROCESS").shift() & (pl.col("pid").diff() == 0)
    logins = on_terminal.with_columns(
        *(
            pl.when(is_logout).then(name).shift(-1).over(line).alias(ended)
            for name, ended in [
                ("time", "end"),
                ("source", "end_source"),
                ("number", "end_number"),
                ("pid", "end_pid"),
            ]
        ),
        stage=pl.lit("terminal"),
        service=pl.when(_IS_PSEUDO & pl.col("address").is_not_null())
        .then(pl.lit("sshd"))
        .when(after_getty.over(line) & _HOST.is_null())
        .then(pl.lit("login")),
    ).filter(_IS_LOGIN, ~_IS_WINDOW.fill_null(False))
    # mosh logs in through sshd, which ends at once, and then keeps a terminal of its own.
    is_mosh = _HOST.str.contains(r"(?:^| via )mosh \[")
    logins = logins.with_columns(
        service=pl.when(is_mosh).then(pl.lit("mosh")).otherwise("service"),
        address=pl.coalesce("address", _HOST.str.extract(r"^(\S+) via mosh")),
    )
    return [_witness(host, "wtmp", files, rows, logins)]


def of_wtmpdb(host: Host) -> list[Witness]:
    if not (files := files_of(host, "wtmpdb")):
        return []
    rows = _with_runs(host, files)
    logins = by_service(rows.filter(_IS_LOGIN)).with_columns(end_source="source")
    return [_witness(host, "wtmpdb", files, rows, logins)]


def by_service(rows: pl.DataFrame) -> pl.DataFrame:
    """The logins of a source that sshd writes for a terminal, or PAM for any session."""
    rows = rows.with_columns(address=peer(rows), terminal=_TERMINAL.str.strip_prefix("/dev/"))
    named = pl.col("service") if "service" in rows else pl.lit(None, pl.String)
    named = named.replace({"su-l": "su", "sudo-i": "sudo", "remote": "login"})
    is_ssh = _TERMINAL.str.starts_with("ssh")
    is_remote = (_IS_PSEUDO | is_ssh) & pl.col("address").is_not_null()
    return rows.with_columns(
        service=pl.coalesce(named, pl.when(is_remote).then(pl.lit("sshd"))),
        stage=pl.when(is_ssh).then(pl.lit("opened")).otherwise(pl.lit("terminal")),
        terminal=pl.when(~is_ssh).then(_TERMINAL),
        is_quiet=named.is_in(["su", "sudo"]),
    )


def boots(host: Host) -> pl.Series:
    times = [rows_of(host, [n]).filter(_IS_BOOT)["time"] for n in files_of(host, "wtmp", "wtmpdb")]
    return pl.concat([records()["time"], *times])


def shutdowns(host: Host) -> pl.Series:
    is_shutdown = (_TYPE == "RUN_LVL") & (pl.col("user") == "shutdown")
    times = [rows_of(host, [n]).filter(is_shutdown)["time"] for n in files_of(host, "wtmp")]
    times += [rows_of(host, [n]).filter(_IS_BOOT)["end"] for n in files_of(host, "wtmpdb")]
    return pl.concat([records()["time"], *times]).drop_nulls().sort()


def _with_runs(host: Host, files: list[int]) -> pl.DataFrame:
    rows = rows_of(host, files)
    return rows.with_columns(runs(host, rows, files)).drop_nulls("time")


def _witness(
    host: Host, name: str, files: list[int], rows: pl.DataFrame, logins: pl.DataFrame
) -> Witness:
    first_login = _TIME.filter(_IS_LOGIN).first().over("run")
    trusted = rows.filter((first_login - _UNSET_CLOCK <= _TIME).fill_null(True))
    if host.of_kind("wtmp") and host.of_kind("wtmpdb"):
        # After an upgrade, sshd writes to the one, and the other may still be told of boots.
        remote = logins.filter(service="sshd")["time"]
        trusted = trusted.filter(_TIME.is_between(remote.min(), remote.max()))
    with_terminal = logins.filter(stage="terminal")["service"].drop_nulls()
    return Witness(
        name=name,
        files=files,
        logins=[records(logins)],
        periods=spans(trusted),
        keeps=dict.fromkeys(with_terminal.unique(), "terminal"),
        times=rows["time"].sort(),
    )
