"""A format of any kind is read through the one protocol."""

import gzip
import hashlib
import sys
from datetime import UTC, datetime

import polars as pl
import pytest

from pylucid import check, read_table
from pylucid.models import sshd
from pylucid.sources import compression, files, formats
from pylucid.sources.files import opened
from pylucid.sources.protocol import Format, Records
from pylucid.sources.schema import LINE

NOON = datetime(2024, 6, 1, 12, tzinfo=UTC)


def test_a_new_format_needs_no_further_code(tmp_path, monkeypatch):
    def read(request):
        message = request.file.data()[4:].decode()
        cells = {"time": NOON, "host": "h", "program": "sshd", "pid": 7, "message": message}
        frame = pl.DataFrame({LINE: pl.Series([5], dtype=pl.UInt32), **cells})
        return Records([frame], notes=["Record 9 is torn."], unread=[9])

    toy = Format("toy", lambda head: head.data.startswith(b"\1TOY"), read, has_messages=True)
    monkeypatch.setattr(formats, "FORMATS", (toy,))
    stored = gzip.compress(b"\1TOYAccepted password for bob from ::1 port 1 ssh2")
    (tmp_path / "log").write_bytes(stored)
    assert read_table(tmp_path / "log").select("time", "pid").rows() == [(NOON, 7)]
    [login] = check(sshd, tmp_path / "log").logins
    assert (login.line, login.time, "for bob" in login.text) == (5, NOON, True)
    assert (login.source.unrecognised, login.source.notes) == ((9,), ("Record 9 is torn.",))
    assert login.source.sha256 == hashlib.sha256(stored).hexdigest()


@pytest.mark.skipif(sys.platform != "linux", reason="holes are not told everywhere")
def test_a_sparse_terabyte_is_read_at_once_and_not_hashed(tmp_path):
    with (tmp_path / "sparse").open("wb") as file:
        file.seek(1 << 40)
        file.write(b"end")
    with opened("sparse", tmp_path / "sparse") as sparse:
        assert list(sparse.extents()) == [(1 << 40, b"end")]
        assert sparse.sha256() == ""


def test_packed_zeros_are_passed_over_beyond_the_limit_of_expansion(monkeypatch):
    monkeypatch.setattr(compression, "FREE_EXPANSION", 1 << 20)
    for module in (compression, files):
        monkeypatch.setattr(module, "CHUNK", 1 << 16)
    with opened("zeros", gzip.compress(bytes(8 << 20) + b"end")) as zeros:
        [(offset, data)] = zeros.extents()
    assert (offset + len(data), data[-3:]) == ((8 << 20) + 3, b"end")
