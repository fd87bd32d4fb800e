"""Text logs of made-up hosts, whose sessions are known."""

from datetime import UTC, datetime, timedelta

DAY = datetime(2024, 3, 5, tzinfo=UTC)


def at(hours, minutes=0, seconds=0, day=DAY):
    return day + timedelta(hours=hours, minutes=minutes, seconds=seconds)


def login(pid, user, address, start, end=None):
    """The lines of an SSH session, each as its time and its text."""
    pam = f"sshd[{pid}]: pam_unix(sshd:session): session"
    lines = [
        (
            start,
            f"sshd[{pid}]: Accepted publickey for {user} from {address} port {pid + 9000} ssh2",
        ),
        (start, f"{pam} opened for user {user}(uid=1000) by (uid=0)"),
    ]
    return lines + [(end, f"{pam} closed for user {user}")] * bool(end)


def job(pid, time, program="CRON", user="root"):
    pam = f"{program}[{pid}]: pam_unix({program.lower()}:session): session"
    return [
        (time, f"{pam} opened for user {user}(uid=0) by (uid=0)"),
        (time + timedelta(seconds=1), f"{pam} closed for user {user}"),
    ]


def iso(time):
    return time.isoformat()


def bsd(zone=UTC):
    return lambda time: f"{(t := time.astimezone(zone)):%b} {t.day:2} {t:%H:%M:%S}"


def log(*parts, host="web1", stamp=iso):
    lines = sorted((line for part in parts for line in part), key=lambda line: line[0])
    return "".join(f"{stamp(time)} {host} {text}\n" for time, text in lines)


WORKDAY = [
    job(100, at(6)),
    login(200, "alice", "192.0.2.10", at(9), at(10)),
    login(300, "bob", "2001:db8::66", at(12), at(12, 30)),
    job(400, at(12, 10), "sudo"),
    job(500, at(18)),
]
