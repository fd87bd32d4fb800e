from pathlib import Path

import pytest

from pylucid.errors import InputError
from pylucid.reports.files import write_whole


def test_evidence_is_not_replaced_under_any_name(tmp_path):
    log, link = tmp_path / "auth.log", tmp_path / "report.html"
    log.write_text("evidence")
    link.hardlink_to(log)
    with pytest.raises(InputError, match="that is the input"):
        write_whole(link, "report", evidence=[log])
    assert log.read_text() == "evidence"


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def disk_full(path, data):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    report = tmp_path / "report.html"
    write_whole(report, "old")
    monkeypatch.setattr(Path, "write_bytes", disk_full)
    with pytest.raises(InputError, match="No space left"):
        write_whole(report, "new")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"report.html": "old"}


@pytest.mark.parametrize("name", [".", "missing/report.html"])
def test_what_cannot_be_written_is_named(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"):
        write_whole(tmp_path / name, "report")
