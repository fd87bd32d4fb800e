"""The status 1 is a finding, and nothing else."""

import os
import sys

import polars as pl
import pytest

from oracles.sample_logs import MISSING_LOGIN
from pylucid import check
from pylucid.logs import checking
from pylucid.models import sshd
from pylucid.reports.html.provenance import shell_word


@pytest.mark.parametrize(
    ("error", "status", "told"),
    [
        (KeyError("x"), 2, "an unexpected failure, so there is no result: KeyError: 'x'"),
        (pl.exceptions.PanicException("oh"), 2, "PanicException: oh"),
        (EOFError(), 2, "EOFError"),
        (MemoryError(), 2, "not enough memory"),
        (OSError(28, "No space left on device"), 2, "pylucid: No space left on device"),
        (BrokenPipeError(32, "Broken pipe"), 2, ""),
        (KeyboardInterrupt(), 130, ""),
    ],
)
def test_a_failure_is_one_line(error, status, told, pylucid, monkeypatch):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(checking, "check", fail)
    found, output, errors = pylucid("check", "sshd", MISSING_LOGIN)
    assert (found, output, errors.count("\n")) == (status, "", bool(told))
    assert told in errors


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have no such names")
def test_a_name_that_is_not_utf_8(pylucid, tmp_path):
    log = tmp_path / os.fsdecode(b"caf\xe9.log")
    log.write_bytes(MISSING_LOGIN.read_bytes())
    assert check(sshd, log).to_frame()["source"][0].endswith(r"caf\xe9.log")
    status, _, errors = pylucid("check", "sshd", log, "--html", tmp_path / "r.html")
    assert (status, r"caf\xe9.log is not UTF-8" in errors) == (2, True)
    assert pylucid("check", "sshd", tmp_path, "--html", tmp_path / "r.html")[0] == 1


def test_a_command_is_quoted_for_the_systems_shell(monkeypatch):
    words = [r"C:\logs\auth.log", "C:\\my logs\\", "a&b", "--year"]
    monkeypatch.setattr(sys, "platform", "win32")
    assert list(map(shell_word, words)) == [words[0], '"C:\\my logs\\\\"', '"a&b"', "--year"]
    monkeypatch.setattr(sys, "platform", "linux")
    assert shell_word("my logs") == "'my logs'"
