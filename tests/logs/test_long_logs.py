"""What is done to keep a long log small changes nothing in its result."""

import io
from datetime import timedelta

import pytest

from oracles.log_forms import text
from oracles.sample_logs import MISSING_LOGIN, entries
from pylucid import check
from pylucid.models import sshd
from pylucid.reports.log_json import log_json
from pylucid.sources import files, frames


def log_of(host):
    lines = []
    for day in range(2):
        for entry in entries(MISSING_LOGIN):
            lines.append(entry._replace(time=entry.time + timedelta(day), host=host).bsd)
        lines += f"{lines[-1][:15]} {host} cron[1]: hi", f"what of {entry.pid}?"
    return text(lines)


@pytest.mark.parametrize("hosts", ["a", "ab"])
def test_a_short_log_that_is_treated_as_a_long_one(hosts, monkeypatch):
    def told():
        result = check(sshd, *(io.BytesIO(log_of(host)) for host in hosts), year=2024)
        chosen = result.select(user="bob").logins, result.select(user="nobody").logins
        frame = result.records_frame()
        return "".join(log_json(result)), frame.schema, frame.rows(), list(map(len, chosen))

    expected = told()
    monkeypatch.setattr(files, "CHUNK", 6000)
    for name, value in {"_PIECE": 16, "_FEWEST": 2, "_LARGE": 60}.items():
        monkeypatch.setattr(frames, name, value)
    assert told() == expected
