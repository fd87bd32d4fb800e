"""The logs that tests read, and ways to write them in other forms."""

import io
import re
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "examples/logs/auth.log"
MISSING_LOGIN = ROOT / "examples/logs/auth-missing-login.log"
RECORDINGS = ROOT / "tests/models/recordings"


def loghub(name):
    path = ROOT.parent / "shared/evidence/loghub" / name
    if not path.exists():
        pytest.skip(f"Loghub's {name} is not beside the project")
    return path.read_text().splitlines()


def as_file(lines):
    return io.StringIO("".join(f"{line}\n" for line in lines))


class Entry(NamedTuple):
    time: datetime
    host: str
    program: str
    pid: int
    message: str

    @property
    def tagged(self):
        return f"{self.host} {self.program}[{self.pid}]: {self.message}"

    @property
    def bsd(self):
        return f"{self.time:%b} {self.time.day:2} {self.time:%H:%M:%S} {self.tagged}"

    @property
    def iso(self):
        return f"{self.time.isoformat()}Z {self.tagged}"


def entries(path=MISSING_LOGIN, start=None):
    """A recorded log's lines in whole seconds, moved so as to begin at `start`."""
    pattern = r"(.{19})\S+ (\S+) (\S+)\[(\d+)\]: (.*)"
    parts = [re.fullmatch(pattern, line).groups() for line in path.read_text().splitlines()]
    shift = start - datetime.fromisoformat(parts[0][0]) if start else timedelta()
    return [
        Entry(datetime.fromisoformat(time) + shift, host, program, int(pid), message)
        for time, host, program, pid, message in parts
    ]


def script(*lines, program="sshd"):
    """A log of (seconds, pid, message), between lines of cron's an hour before and a day after."""
    noon = datetime(2024, 6, 1, 12)
    told = [Entry(noon + timedelta(seconds=at), "h", program, pid, said) for at, pid, said in lines]
    first, last = (
        Entry(noon + timedelta(hours=hours), "h", "anacron", 1, "awake") for hours in (-1, 24)
    )
    return [entry.iso for entry in (first, *told, last)]


def gist(result):
    """What a result says, without the line numbers and times that differ between forms."""
    subjects = [
        (s.key["pid"], str(s.status), [r.event for r in s.records], [m.event for m in s.missing])
        for s in result.subjects
    ]
    recorded = [login.fields for login in result.logins if not login.inferred]
    logins = [(fields["user"], fields["address"]) for fields in recorded]
    return sorted(subjects), logins
