"""Where a report may be written, and that it can be made again."""

import os
import shlex
import shutil
import subprocess
import sys

import printer
import pytest

from oracles.pages import text_of
from oracles.sample_logs import MISSING_LOGIN
from pylucid import LucidError, check, write_report
from pylucid.models import sshd


@pytest.fixture
def folder(tmp_path, project, monkeypatch):
    for name in ("printer.py", "logs/orders.py", "logs/orders.csv"):
        shutil.copy(project / "examples" / name, tmp_path)
    for name in ("auth.log", "-it's a.log", "log.html"):
        shutil.copy(MISSING_LOGIN, tmp_path / name)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("command", "arguments", "status"),
    [
        ("run", "printer.py --format json", 0),
        ("check", '--all --timezone Asia/Tokyo --tolerance 7 -- sshd "-it\'s a.log"', 1),
        ("check", "orders.py orders.csv --month-first --column time=time --column order=order", 1),
    ],
)
def test_the_quoted_command_writes_the_same_bytes(pylucid, folder, command, arguments, status):
    words = shlex.split(arguments)
    assert pylucid(command, "--html", "first.html", *words) == pylucid(command, *words)
    first = (folder / "first.html").read_bytes()
    quoted = shlex.split(text_of(first.decode()).rpartition("again: pylucid")[2])
    assert {"--format", "json", "--all", "7", *quoted} >= set(words)
    assert pylucid(*quoted)[0] == status
    assert (folder / "report.html").read_bytes() == first


def test_the_bytes_do_not_depend_on_the_process(project, tmp_path):
    program = (
        "import sys, pylucid; assert 'jinja2' not in sys.modules\n"
        "import spoofing; from pylucid.models import sshd\n"
        "pylucid.write_report(sys.argv[1] + '/case.html', spoofing.case, spoofing.claims)\n"
        "result = pylucid.check(sshd, 'logs/auth-missing-login.log')\n"
        "pylucid.write_report(sys.argv[1] + '/log.html', result)"
    )
    for seed, zone in (("1", "UTC"), ("2", "Asia/Tokyo")):
        (tmp_path / seed).mkdir()
        environment = os.environ | {"PYTHONHASHSEED": seed, "TZ": zone}
        command = [sys.executable, "-c", program, tmp_path / seed]
        subprocess.run(command, cwd=project / "examples", env=environment, check=True)
    for name in ("case.html", "log.html"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("run printer.py --html ./printer.py", "that is the input"),
        ("check orders.py orders.csv --html orders.py", "that is the input"),
        ("check sshd log.html --html log.html", "that is the input"),
        ("check sshd --html auth.log log.html", "it exists and may be evidence"),
        # The logs of the rest do not exist, so these are refused before any is read.
        ("check sshd absent.log --html nowhere/report.html", "its folder does not exist"),
        ("check sshd absent.log --html .", "not a regular file"),
        (f"check sshd absent.log --html {'x' * 300}", "too long"),
    ],
)
def test_a_bad_destination_is_refused_and_nothing_changes(pylucid, folder, arguments, cause):
    before = {file: file.read_bytes() for file in folder.iterdir()}
    status, out, err = pylucid(*arguments.split())
    assert (status, out) == (2, "")
    assert cause in err
    assert {file: file.read_bytes() for file in folder.iterdir()} == before


def test_an_earlier_report_is_replaced_only_by_a_whole_one(pylucid, folder):
    (folder / "report.html").write_text("earlier")
    assert pylucid("check", "sshd", "absent.log", "--html", "report.html")[0] == 2
    assert (folder / "report.html").read_text() == "earlier"
    assert pylucid("check", "sshd", "auth.log", "--html", "report.html")[0] == 1
    assert (folder / "report.html").read_text("utf-8").endswith("</html>\n")


def test_wrong_calls_from_python(folder):
    result = check(sshd, "log.html")
    for call, cause in [
        (lambda: write_report("log.html", result), "that is the input"),
        (lambda: write_report("log.html", printer.case, sources=["log.html"]), "that is the input"),
        (lambda: write_report(printer.case, "a.html"), "takes a path, and then a Case"),
        (lambda: write_report("a.html", printer.case, printer.denial), "in brackets"),
        (lambda: write_report("a.html", printer.case, sources="printer.py"), "in brackets"),
        (lambda: write_report("a.html", printer.case, sources=["absent"]), "cannot read absent"),
        (lambda: write_report("a.html", result, printer.claims), "tested by check"),
    ]:
        with pytest.raises(LucidError, match=cause):
            call()
    assert not (folder / "a.html").exists()
