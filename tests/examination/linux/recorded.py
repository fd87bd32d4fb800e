"""The recorded hosts, as dictionaries from path to bytes."""

import csv
import gzip
import re
import tarfile
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import NamedTuple

RECORDINGS = Path(__file__).with_name("recordings")


@cache
def _files(name):
    with tarfile.open(RECORDINGS / f"{name}.tar.xz") as archive:
        stored = {m.name: archive.extractfile(m).read() for m in archive if m.isfile()}
        links = {m.name: m.linkname for m in archive if m.issym()}
    stored["etc/timezone"] = links["etc/localtime"].partition("zoneinfo/")[2].encode()
    return {
        path.removesuffix(".gz"): gzip.decompress(data) if path.endswith(".gz") else data
        for path, data in stored.items()
    }


def recorded(name, *words):
    """The files that have one of these words in their paths, or all of them."""
    return {p: data for p, data in _files(name).items() if any(w in p for w in words or [""])}


class Visit(NamedTuple):
    time: datetime
    kind: str
    user: str
    address: str
    pid: int | None = None
    port: int | None = None


def truth(name):
    """What was done to the host, as the script that did it noted beforehand."""
    with (RECORDINGS / f"{name}.csv").open(encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    return [Visit(datetime.fromisoformat(time), *rest) for time, *rest in rows]


def _oldest_first(path):
    suffix = path.partition("auth.log")[2]
    return -int(suffix[1:] or 0)


def _connections(name, pattern):
    logs = recorded(name, "auth.log")
    text = b"".join(logs[path] for path in sorted(logs, key=_oldest_first)).decode()
    return re.findall(rf"sshd\S*\[(\d+)\]: {pattern} (\S+) from (\S+) port (\d+)", text)


def logins(name):
    """The visits that sshd accepted while the log was being written, with their connections."""
    visits = [
        v for v in truth(name) if v.kind not in ("failure", "console", "dropbear", "unlogged")
    ]
    accepted = _connections(name, r"Accepted \S+ for")
    assert [(v.user, v.address) for v in visits] == [found[1:3] for found in accepted]
    return [
        visit._replace(pid=int(pid), port=int(port))
        for visit, (pid, *_, port) in zip(visits, accepted, strict=True)
    ]


def guesses(name):
    """The visits that failed with a name that does not exist."""
    visits = {visit.user: visit for visit in truth(name)}
    return [
        visits[user]._replace(pid=int(pid), port=int(port))
        for pid, user, _, port in _connections(name, "Invalid user")
    ]
