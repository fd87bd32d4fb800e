import codecs
from pathlib import Path

import pytest

pytest.importorskip("starlette", reason="the extra `workbench` is not installed")

from pylucid import LucidError
from pylucid.workbench.document import Document


@pytest.fixture
def file(tmp_path):
    (tmp_path / "n.ipl").write_text("1\n")
    return tmp_path / "n.ipl"


@pytest.mark.parametrize(
    ("mark", "encoding", "newline"),
    [
        (b"", "utf-8", "\n"),
        (codecs.BOM_UTF8, "utf-8", "\r\n"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "\r\n"),
        (b"", "utf-16-le", "\n"),
    ],
)
def test_a_file_keeps_its_form_and_undo_gives_its_bytes_back(file, mark, encoding, newline):
    old, new = (mark + f"{n} // é{newline}".encode(encoding) for n in "12")
    file.write_bytes(old)
    file.chmod(0o640)
    document, mode = Document(file), file.stat().st_mode
    document.save("2 // é\n", document.version)
    assert (file.read_bytes(), file.stat().st_mode) == (new, mode)
    document.undo(document.version)
    assert (file.read_bytes(), document.can_undo) == (old, False)
    document.redo(document.version)
    assert (file.read_bytes(), list(file.parent.iterdir())) == (new, [file])


def test_nothing_is_written_over_a_change(file):
    document = Document(file)
    document.save("2", document.version)
    seen = document.version
    file.write_text("3")
    for write in (lambda: document.save("4", seen), lambda: document.undo(seen)):
        with pytest.raises(LucidError, match="changed elsewhere"):
            write()
    document.undo(document.version)
    assert file.read_text() == document.text == "3"


def test_a_failed_save_leaves_the_file_whole(file, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    document = Document(file)
    monkeypatch.setattr(Path, "replace", full)
    with pytest.raises(LucidError, match="No space"):
        document.save("2", document.version)
    assert (file.read_text(), document.can_undo) == ("1\n", False)
    assert list(file.parent.iterdir()) == [file]


def test_a_read_only_file_stays_so(file):
    file.chmod(0o444)
    document = Document(file)
    with pytest.raises(LucidError, match="read-only"):
        document.save("2", document.version)
