"""The usual ways of cleaning a host's records. Each takes the files and gives them changed."""

import json
import re
import sqlite3
import struct
from contextlib import closing
from datetime import timedelta
from ipaddress import ip_address
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from pylucid import examine

ELSEWHERE, SOMEBODY = "198.51.100.99", "daemon"
LOG, WTMP, BTMP, LASTLOG, AUDIT = "auth.log", "wtmp", "btmp", "lastlog", "audit"
JOURNAL, EXPORT = "journal/", "journal.json"
NEAR = timedelta(seconds=15)


def examined(files, **options):
    with TemporaryDirectory() as folder:
        for path, data in files.items():
            Path(folder, path).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, path).write_bytes(data)
        return examine(folder, **options)


def cleaned(files, visits, *cleanups):
    for cleanup, visit in product(cleanups, visits):
        files = cleanup(files, visit)
    return files


def about(result, visit, word, status="gap"):
    """The findings of that visit, against a source with this word in its path."""
    return [
        finding
        for finding in result.findings
        if finding.status == status
        and any(word in source.path for source in finding.sources)
        and _is_of(finding, visit)
    ]


def _is_of(finding, visit):
    """By its process, or by its user and time if the finding knows no process."""
    if "connections" in finding.fields:
        return any(re.search(rf"(pid=|\[){visit.pid}\b", x.text) for x in finding.records)
    if visit.user not in (finding.fields.get("user"), finding.fields.get("other_user")):
        return False
    if "pid" in finding.fields:
        return finding.fields["pid"] == visit.pid
    return abs(finding.time - visit.time) < NEAR


def changed(files, word, change):
    return {path: change(data) if word in path else data for path, data in files.items()}


def with_lines(files, word, pattern, change=lambda line: ""):
    """As `grep -v` or `sed` leaves them."""
    line = re.compile(rf"(?m)^.*(?:{pattern}).*\n")

    def each(data):
        return line.sub(lambda found: change(found[0]), data.decode("latin-1")).encode("latin-1")

    return changed(files, word, each)


def _of_connection(visit):
    """The lines of its process, and of the child that logged its disconnection."""
    return rf"sshd\S*\[{visit.pid}\]|{re.escape(visit.address)} port {visit.port}\b"


def log_without(files, visit):
    return with_lines(files, LOG, _of_connection(visit))


def log_with_other_address(files, visit):
    return with_lines(
        files, LOG, _of_connection(visit), lambda line: line.replace(visit.address, ELSEWHERE)
    )


def log_with_other_user(files, visit):
    return with_lines(
        files, LOG, _of_connection(visit), lambda x: re.sub(rf"\b{visit.user}\b", SOMEBODY, x)
    )


def log_with_later_time(files, visit, by=3):
    """The lines of its opening are put some minutes later."""

    def later(found):
        hours, minutes = divmod(int(found[1]) * 60 + int(found[2]) + by, 60)
        return f"{hours:02}:{minutes:02}"

    opening = rf"sshd\S*\[{visit.pid}\]: (?:Accepted|.*session opened)"
    return with_lines(files, LOG, opening, lambda x: re.sub(r"(\d\d):(\d\d)", later, x, count=1))


def audit_without(files, visit):
    return with_lines(files, AUDIT, rf" pid={visit.pid} .*sshd")


def audit_with_other_address(files, visit):
    return with_lines(
        files, AUDIT, rf" pid={visit.pid} .*sshd", lambda x: x.replace(visit.address, ELSEWHERE)
    )


def export_without(files, visit):
    def keeps(entry):
        is_own = entry.get("_PID") == str(visit.pid) and entry.get("_COMM") == "sshd"
        return not (is_own or f"{visit.address} port {visit.port}" in entry["MESSAGE"])

    def each(data):
        return b"".join(line for line in data.splitlines(True) if keeps(json.loads(line)))

    return changed(files, EXPORT, each)


def with_records(files, word, change):
    """`change` is given each record of wtmp or btmp, and gives what stands in its place."""

    def each(data):
        return b"".join(change(data[at : at + 384]) for at in range(0, len(data), 384))

    return {p: each(data) if word in p and ".db" not in p else data for p, data in files.items()}


def _with_own_records(files, word, visit, change):
    """Those of its process, and root's login, which is by its shell."""

    def each(record):
        pid, user, seconds = struct.unpack_from("<4xi36x32s264xI", record)
        is_roots = user.startswith(b"root\0") and visit.user == "root" and word == WTMP
        is_then = abs(seconds - visit.time.timestamp()) < 15
        is_own = pid == visit.pid or (is_roots and 0 < pid - visit.pid < 20 and is_then)
        return change(record) if is_own else record

    return with_records(files, word, each)


def _in_database(files, visit, statement):
    start = int(visit.time.timestamp() * 1e6)

    def run(data):
        with closing(sqlite3.connect(":memory:")) as connection:
            connection.deserialize(data)
            where = f"WHERE Login - {start} BETWEEN 0 AND 15e6 AND RemoteHost = '{visit.address}'"
            connection.executescript(f"{statement} {where}")
            return connection.serialize()

    return changed(files, "wtmp.db", run)


def wtmp_without(files, visit):
    files = _in_database(files, visit, "DELETE FROM wtmp")
    return _with_own_records(files, WTMP, visit, lambda record: b"")


def wtmp_zeroed(files, visit):
    return _with_own_records(files, WTMP, visit, lambda record: bytes(384))


def _from_elsewhere(record):
    if not record[76]:
        return record
    host, packed = ELSEWHERE.encode().ljust(256, b"\0"), ip_address(ELSEWHERE).packed
    return record[:76] + host + record[332:348] + packed.ljust(36, b"\0")


def wtmp_with_other_address(files, visit):
    files = _in_database(files, visit, f"UPDATE wtmp SET RemoteHost = '{ELSEWHERE}'")
    return _with_own_records(files, WTMP, visit, _from_elsewhere)


def wtmp_with_other_user(files, visit):
    def renamed(record):
        name = SOMEBODY.encode() if record[44] else b""
        return record[:44] + name.ljust(32, b"\0") + record[76:]

    files = _in_database(files, visit, f"UPDATE wtmp SET User = '{SOMEBODY}'")
    return _with_own_records(files, WTMP, visit, renamed)


def btmp_without(files, visit):
    return _with_own_records(files, BTMP, visit, lambda record: b"")


def btmp_with_other_address(files, visit):
    return _with_own_records(files, BTMP, visit, _from_elsewhere)


def lastlog_without(files, visit):
    """Its slot is zeroed, whichever of the account's logins is there."""
    found = re.search(rf"(?m)^{visit.user}:x:(\d+):", files["etc/passwd"].decode())
    at = 292 * int(found[1]) if found else 1 << 30
    return changed(files, "log/lastlog", lambda x: (x[:at] + bytes(292) + x[at + 292 :])[: len(x)])
