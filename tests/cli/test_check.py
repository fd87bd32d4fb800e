import hashlib
import io
import json
import os
import subprocess
import sys

import pytest

from oracles.sample_logs import MISSING_LOGIN, SAMPLE, script
from pylucid import check, to_json
from pylucid.models import sshd

ORDERS = SAMPLE.with_name("orders.py")


def test_a_whole_log_exits_with_0(pylucid):
    status, output, errors = pylucid("check", "sshd", SAMPLE)
    assert (status, errors) == (0, "")
    assert output.startswith("sshd: 4 logins, no gap, no contradiction;")


def test_the_text_leads_with_the_logins_and_then_the_gap(pylucid):
    status, output, _ = pylucid("check", "sshd", MISSING_LOGIN)
    digest = hashlib.sha256(MISSING_LOGIN.read_bytes()).hexdigest()
    parts = ["3 logins, 1 gap", "alice", "Gap in host gateway, pid 2572", "after line 57", digest]
    assert status == 1
    assert sorted(parts, key=output.index) == parts


def test_a_session_without_its_login_is_shown_with_its_user(pylucid, tmp_path):
    lines = SAMPLE.read_text().splitlines(keepends=True)
    (tmp_path / "cut.log").write_text("".join(lines[:63] + lines[65:]))
    status, output, _ = pylucid("check", "sshd", tmp_path / "cut.log")
    parts = ["1 of them only under", "pid 2591: It began before", "closed for user bob", "Assumed"]
    assert (status, sorted(parts, key=output.index)) == (0, parts)


def test_a_note_on_a_source_is_announced_at_the_top(pylucid, tmp_path):
    _, output, _ = pylucid("check", "sshd", SAMPLE, MISSING_LOGIN, "--html", tmp_path / "r.html")
    findings = (tmp_path / "r.html").read_text().partition("</section>")[0]
    assert "1 note under Sources" in output.splitlines()[0]
    assert "The first is on line 58 there" in findings


def test_json_from_standard_input(pylucid, monkeypatch):
    data = MISSING_LOGIN.read_bytes()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    status, output, _ = pylucid("check", "sshd", "-", "--format", "json")
    found = json.loads(output)
    [source], [gap] = found["sources"], [s for s in found["subjects"] if s["status"] != "explained"]
    assert (status, found["format"], [login["line"] for login in found["logins"]]) == (
        1,
        1,
        [3, 41, 58, 63],
    )
    expected = {
        "path": "-",
        "sha256": hashlib.sha256(data).hexdigest(),
        "records": 69,
        "unrecognised": 0,
    }
    assert source.items() >= expected.items()
    assert (gap["subject"], gap["lines"]) == (
        {"host": "gateway", "pid": 2572},
        [55, 56, 57, 58, 59, 62],
    )
    assert (
        gap["missing"][0].items()
        >= {"event": "accepted", "after_line": 57, "before_line": 58}.items()
    )


def test_python_gives_the_same_json(pylucid):
    output = pylucid("check", "sshd", MISSING_LOGIN, "--format", "json")[1]
    assert to_json(check(sshd, MISSING_LOGIN)) == output


def test_a_model_file_with_its_claims_and_options(pylucid, tmp_path):
    (tmp_path / "e.csv").write_text("Day,At,No,action\n01/02/2024,10:00,1,paid\n")
    options = [
        "--column",
        "time=Day+At",
        "--column",
        "order=No",
        "--month-first",
        "--format",
        "json",
    ]
    status, output, _ = pylucid("check", ORDERS, tmp_path / "e.csv", *options)
    found = json.loads(output)
    assert (status, found["model"], found["claims"]) == (
        0,
        "orders",
        {"was paid": {"necessary": 1}},
    )


def test_remote_text_cannot_steer_the_terminal_and_long_lists_are_cut(pylucid, tmp_path):
    said = "Accepted password for \x1b[2J[red]\u202ex from ::1 port 1 ssh2"
    lines = script(*((0, pid, said) for pid in range(25)), (0, 99, "Strange \x1b]0;title\x07"))
    (tmp_path / "log").write_text("\n".join(lines), encoding="utf-8")
    _, short, _ = pylucid("check", "sshd", tmp_path / "log")
    _, whole, _ = pylucid("check", "sshd", tmp_path / "log", "--all")
    assert not {"\x1b", "\u202e", "\x07"} & set(whole)
    assert (short.count(r"\x1b[2J[red]\u202ex"), whole.count("[red]")) == (20, 25)
    assert "and 5 more" in short
    assert "unrecognised, 27:" in short


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["ssh", SAMPLE], "did you mean 'sshd'"),
        (["sshd", "gone.log"], "cannot read gone.log"),
        (["sshd", SAMPLE.with_name("orders.csv")], "no column 'message'"),
        (["sshd", SAMPLE, "--column", "time"], "FIELD=NAME"),
        (["sshd", SAMPLE, "--tolerance", "nan"], "--tolerance"),
        ([ORDERS, "gone.csv"], "pylucid: cannot read gone.csv"),
        ([ORDERS, SAMPLE, "--year", "3"], "pylucid: the year"),
        ([SAMPLE.parents[1] / "printer.py", SAMPLE], "must define one LogModel"),
    ],
)
def test_a_wrong_call_exits_with_2(pylucid, arguments, message):
    status, output, errors = pylucid("check", *arguments)
    assert (status, output) == (2, "")
    assert message in errors


def test_a_fault_in_a_models_function_is_placed_in_its_file(pylucid, tmp_path):
    (tmp_path / "m.py").write_text(
        ORDERS.read_text().replace("NEXT.get(at[stage], [])", "NEXT[at[stage]]")
    )
    status, _, errors = pylucid("check", tmp_path / "m.py", ORDERS.with_suffix(".csv"))
    assert status == 2
    assert "m.py, line 13: KeyError" in errors


def test_a_terminal_shows_a_progress_bar():
    leader, follower = pytest.importorskip("pty").openpty()
    command = [
        sys.executable,
        "-c",
        "from pylucid.cli import main; main()",
        "check",
        "sshd",
        SAMPLE,
    ]
    environment = os.environ | {"TERM": "xterm"}
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=follower, env=environment, check=True
    )
    os.close(follower)
    with os.fdopen(leader, "rb", buffering=0) as screen:
        assert b"Checking" in screen.read(4096)
    assert done.stdout.startswith(b"sshd: 4 logins")
