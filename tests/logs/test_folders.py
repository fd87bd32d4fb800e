"""A folder or an archive gives what its logs give when they are named."""

import gzip
import hashlib
import shutil

import pytest

from oracles.sample_logs import MISSING_LOGIN, SAMPLE, gist
from oracles.shop import ORDERS
from pylucid import check
from pylucid.errors import InputError
from pylucid.models import sshd

LINES = MISSING_LOGIN.read_bytes().splitlines(keepends=True)
OLDER = gzip.compress(b"".join(LINES[:30]))


@pytest.fixture
def host(tmp_path):
    files = {
        "var/log/auth.log": b"".join(LINES[30:]),
        "var/log/auth.log.1.gz": OLDER,
        "var/log/kern.log": b"Jan  1 00:00:00 gateway kernel: Booting\n",
        "bin/ls": b"\x7fELF" + bytes(range(256)),
        "notes.txt": b"Dear Sir,\nhello\n",
        "shop/orders.csv": SAMPLE.with_name("orders.csv").read_bytes(),
        "shop/stock.csv": b"item,count\nnail,3\n",
    }
    for name, data in files.items():
        (tmp_path / "host" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "host" / name).write_bytes(data)
    return tmp_path / "host"


@pytest.mark.parametrize("packing", [None, "zip", "gztar"])
def test_the_models_logs_are_found(host, packing):
    path = shutil.make_archive(host, packing, host) if packing else host
    result = check(sshd, path)
    assert gist(result) == gist(check(sshd, MISSING_LOGIN))
    assert [source.path for source in result.sources] == [
        f"{path}/var/log/{name}" for name in ("auth.log.1.gz", "auth.log")
    ]
    assert result.sources[0].sha256 == hashlib.sha256(OLDER).hexdigest()
    assert f"Of the 7 files in {path}, 5 were passed over" in " ".join(result.assumptions)


def test_a_log_under_a_banner_is_found(tmp_path):
    (tmp_path / "pasted").write_bytes(b"Copied by hand\n" * 9 + b"".join(LINES))
    assert len(check(sshd, tmp_path).findings) == 1


def test_a_models_tables_are_found(host):
    [source] = check(ORDERS, host).sources
    assert source.path == f"{host}/shop/orders.csv"


def test_a_log_that_cannot_be_read_is_never_passed_over(host):
    (host / "var/log/auth.log.2.gz").write_bytes(OLDER[:-30])
    (host / "var/log/secure").write_text("in a form of its own\n")
    doubts = [doubt for source in check(sshd, host).sources for doubt in source.doubts]
    assert sorted(doubts) == [
        f"{host}/var/log/auth.log.2.gz could not be read",
        f"{host}/var/log/secure gave no record",
    ]


def test_a_cut_archive_is_refused(host):
    path = host.with_suffix(".tar.gz")
    shutil.make_archive(host, "gztar", host)
    path.write_bytes(path.read_bytes()[:-400])
    with pytest.raises(InputError, match=r"cannot read all of .*host\.tar\.gz"):
        check(sshd, path)
