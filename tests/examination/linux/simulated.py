"""A busy host, made up: its connections overlap, and its few users and process ids recur."""

import heapq
import random
from datetime import UTC, datetime, timedelta
from itertools import count
from zoneinfo import ZoneInfo

from examination.linux.recorded import Visit
from sources.linux.written import utmp

ZONE = "Europe/London"
START = datetime(2024, 10, 26, 22, tzinfo=UTC)
"""Three hours before summer time ends."""
USERS = ["root", "alice", "bob"]


def _utmp(time, kind, pid, terminal, user="", address=""):
    return utmp(kind, pid, terminal, user, address, time.timestamp(), address)


def _line(time, pid, message):
    return time, "auth.log", f"sshd[{pid}]: {message}"


def _failure(time, pid, port, chance):
    user, address = f"user{chance.randrange(50)}", f"203.0.113.{chance.randrange(200)}"
    peer, later = f"{address} port {port}", time + timedelta(seconds=2)
    yield _line(time, pid, f"Invalid user {user} from {peer}")
    yield _line(later, pid, f"Failed password for invalid user {user} from {peer} ssh2")
    yield _line(later, pid, f"Connection closed by invalid user {user} {peer} [preauth]")
    for at in (time, later):
        yield at, "btmp", _utmp(at.replace(microsecond=0), 6, pid, "ssh:notty", user, address)


def _login(visit, end, terminal):
    time, _, user, address, pid, port = visit
    yield _line(time, pid, f"Accepted password for {user} from {address} port {port} ssh2")
    yield _line(time, pid, f"pam_unix(sshd:session): session opened for user {user} by (uid=0)")
    yield _line(end, pid, f"pam_unix(sshd:session): session closed for user {user}")
    if terminal:
        time += timedelta(seconds=0.3)
        yield time, "wtmp", _utmp(time, 7, pid + (user == "root"), terminal, user, address)
        yield end, "wtmp", _utmp(end, 8, pid, terminal)


def simulated(connections, seed=0, logins=0.3):
    """Its files, and the logins that had a terminal."""
    chance, time, records, visits = random.Random(seed), START, [], []
    free, busy, fresh = [], [], count()
    for number in range(connections):
        time += timedelta(seconds=chance.expovariate(1 / 20))
        pid, port = 300 + number * 3 % 30_000, 1024 + number * 7 % 60_000
        if chance.random() > logins:
            records += _failure(time, pid, port, chance)
            continue
        while busy and busy[0][0] < time:
            heapq.heappush(free, heapq.heappop(busy)[1])
        end, terminal = time + timedelta(seconds=chance.choice([1, 5, 100, 900])), None
        user, address = chance.choice(USERS), f"192.0.2.{chance.randrange(2)}"
        visit = Visit(time, "terminal", user, address, pid, port)
        if chance.random() < 0.5:
            heapq.heappush(busy, (end, line := heapq.heappop(free) if free else next(fresh)))
            terminal = f"pts/{line}"
            visits.append(visit)
        records += _login(visit, end, terminal)
    parts, zone = {"auth.log": [], "wtmp": [], "btmp": []}, ZoneInfo(ZONE)
    for at, name, record in sorted(records, key=lambda record: record[0]):
        if name == "auth.log":
            record = f"{at.astimezone(zone):%b %d %H:%M:%S} busy {record}\n".encode()
        parts[name].append(record)
    files = {f"var/log/{name}": b"".join(part) for name, part in parts.items()}
    return files | {"etc/timezone": ZONE.encode()}, visits
