"""The usual ways of cleaning a host's records. Each takes the files and gives them changed."""

import re
import sqlite3
import struct
from contextlib import closing
from datetime import timedelta
from ipaddress import ip_address
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from examination.linux.recorded import recorded, truth

from pylucid import examine

ELSEWHERE = "198.51.100.99"
LOG, WTMP, BTMP, LASTLOG, AUDIT, JOURNAL = (
    "auth.log",
    "wtmp",
    "btmp",
    "lastlog",
    "audit",
    "journal/",
)


class Visit(NamedTuple):
    kind: str
    user: str
    address: str
    time: object
    pid: int


def visits(name):
    """The logins through sshd, each with the process that auditd saw open its session."""
    audit = b"".join(recorded(name, AUDIT).values()).decode()
    opened = re.findall(
        r"USER_START msg=audit\(([\d.]+):\d+\): pid=(\d+).*addr=(\S+) terminal=ssh", audit
    )
    return [
        Visit(row["kind"], row["user"], address, row["time"], int(pid))
        for row in truth(name)
        for time, pid, address in opened
        if row["kind"] != "failure"
        and address == row["address"]
        and 0 <= float(time) - row["time"].timestamp() < 15
    ]


def examined(files, **options):
    with TemporaryDirectory() as folder:
        for path, data in files.items():
            Path(folder, path).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, path).write_bytes(data)
        return examine(folder, **options)


def about(result, visit, word, status="gap"):
    """The findings of that visit, against a source with this word in its path."""
    return [
        finding
        for finding in result.findings
        if finding.status == status
        and any(word in source.path for source in finding.sources)
        and visit.address in (finding.fields.get("address"), finding.fields.get("other_address"))
        and finding.fields.get("user") == visit.user
        and abs(finding.time - visit.time) < timedelta(seconds=15)
    ]


def changed(files, word, change):
    return {path: change(data) if word in path else data for path, data in files.items()}


def without_lines(files, word, pattern):
    """As `grep -v` leaves them."""
    line = re.compile(rf"(?m)^.*(?:{pattern}).*\n".encode())
    return changed(files, word, lambda data: line.sub(b"", data))


def log_without_session(files, visit):
    """Every line of its process, and of the child that logged its disconnection."""
    text = b"".join(data for path, data in files.items() if LOG in path).decode()
    peer = rf"{re.escape(visit.address)} port \d+"
    own = re.search(rf"\[{visit.pid}\]: Accepted .* ({peer}) ", text)[1]
    return without_lines(files, LOG, rf"sshd\S*\[{visit.pid}\]|{own}\b")


def log_with_other_address(files, visit):
    return changed(
        files, LOG, lambda data: data.replace(visit.address.encode(), ELSEWHERE.encode())
    )


def with_records(files, word, change):
    """`change` is given each record of wtmp or btmp, and gives what stands in its place."""

    def each(data):
        return b"".join(change(data[at : at + 384]) for at in range(0, len(data), 384))

    return {p: each(data) if word in p and ".db" not in p else data for p, data in files.items()}


def is_of(record, visit):
    """Whether it is the visit's login, or a logout by its process."""
    kind, pid, seconds = struct.unpack_from("<h2xi332xI", record)
    return pid == visit.pid or (kind == 7 and 0 <= seconds - visit.time.timestamp() < 15)


def wtmp_without(files, visit, filler=b""):
    return with_records(files, WTMP, lambda record: filler if is_of(record, visit) else record)


def with_address(record, address):
    packed = ip_address(address).packed
    return (
        record[:76]
        + struct.pack("256s", address.encode())
        + record[332:348]
        + struct.pack("36s", packed)
    )


def lastlog_without(files, uid):
    return changed(
        files, "log/lastlog", lambda data: data[: uid * 292] + bytes(292) + data[uid * 292 + 292 :]
    )


def database_after(files, word, statement):
    def run(data):
        with closing(sqlite3.connect(":memory:")) as connection:
            connection.deserialize(data)
            connection.executescript(statement)
            return connection.serialize()

    return changed(files, word, run)
