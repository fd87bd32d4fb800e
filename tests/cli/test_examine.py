import csv
import json

import pytest

from oracles.archives import folder
from oracles.hosts import WORKDAY, at, log, login

HOSTILE = "=cmd|\x08<b"


@pytest.fixture
def host(tmp_path):
    hostile = login(800, HOSTILE, "192.0.2.8", at(14), at(15))
    lines = log(*WORKDAY[:2], WORKDAY[2][1:], *WORKDAY[3:], hostile)
    return folder(tmp_path / "host", {"var/log/auth.log": lines, "notes.txt": "to do"})


def test_text_gives_sessions_and_findings_and_exits_with_1(pylucid, host):
    status, output, _ = pylucid("examine", host)
    assert status == 1
    assert output.startswith("web1: 4 sessions, 1 gap, no contradiction; 1 source, 1 note.")
    assert "Gap in var/log/auth.log" in output
    assert "notes.txt: not of a kind that is examined" in output
    assert "\x08" not in output


def test_json_has_the_documented_keys(pylucid, host):
    _, output, _ = pylucid(
        "examine", host, "--format", "json", "--user", "alice", "--at", "2024-03-05T09:30"
    )
    result = json.loads(output)
    assert result["format"] == 1
    assert result["sources"][0].items() >= {"path": "var/log/auth.log", "kind": "syslog"}.items()
    assert result["skipped"][0]["path"] == "notes.txt"
    alice = {"host": "web1", "user": "alice", "start": "2024-03-05T09:00:00+00:00", "sources": [0]}
    assert result["sessions"][0].items() >= alice.items()
    assert result["findings"][0].items() >= {"status": "gap", "sources": [0]}.items()
    assert (
        result["answer"].items()
        >= {"status": "necessary", "verdict": "must", "sessions": [0]}.items()
    )


def test_an_answer_is_no_finding(pylucid, tmp_path):
    folder(tmp_path, {"auth.log": log(*WORKDAY)})
    status, output, _ = pylucid("examine", tmp_path, "--user", "bob", "--at", "2024-03-05 09:30")
    assert (status, output[:39]) == (0, "A session of bob cannot have been open ")


def test_the_timeline_is_what_timesketch_imports(pylucid, host, tmp_path):
    for name in ("t.csv", "t.jsonl"):
        pylucid("examine", host, "--timeline", tmp_path / name)
    rows = list(csv.DictReader((tmp_path / "t.csv").read_text().splitlines()))
    events = list(map(json.loads, (tmp_path / "t.jsonl").read_text().splitlines()))
    assert [row["datetime"] for row in rows] == sorted(event["datetime"] for event in events)
    assert {row["timestamp_desc"] for row in rows} == {"Login", "Logout", "Gap"}
    assert all(row["message"] for row in rows)
    assert HOSTILE in [event["username"] for event in events]
    assert "'=cmd|\\x08<b" in [row["username"] for row in rows]


def test_the_report_keeps_text_as_text(pylucid, host, tmp_path):
    pylucid("examine", host, "--html", tmp_path / "r.html", "--user", HOSTILE)
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "must have been open" in page
    assert "A login must have been accepted before its session opened." in page
    assert "x08</span>&lt;b" in page
    assert "</span><b<" not in page


def test_certificates_verify(pylucid, host, tmp_path):
    asked = ["--user", "alice", "--at", "2024-03-05T11:00"]
    assert pylucid("examine", host, "--certificates", tmp_path / "proofs", *asked)[0] == 1
    written = sorted((tmp_path / "proofs").iterdir())
    assert [path.name for path in written] == ["1-gap-in-var-log-auth-log.json", "2-answer.json"]
    assert [pylucid("verify", path, "--sources", host)[0] for path in written] == [0, 0]


@pytest.mark.parametrize("flag", ["--html", "--timeline"])
def test_no_file_of_the_collection_is_written_over(pylucid, host, flag):
    kept, own = (
        host / f"{name}.{'html' if flag == '--html' else 'csv'}" for name in ("kept", "own")
    )
    kept.write_text("evidence")
    assert pylucid("examine", host, flag, kept)[0] == 2
    assert kept.read_text() == "evidence"
    for _ in range(2):
        status, _, errors = pylucid("examine", host, flag, own)
        assert (status, "inside the collection" in errors) == (1, True)


def test_a_wrong_call_is_status_2(pylucid, host):
    assert pylucid("examine", host / "absent")[0] == 2
    assert pylucid("examine", host / "notes.txt")[0] == 2
    assert pylucid("examine", host, "--at", "yesterday")[0] == 2
