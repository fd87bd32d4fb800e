import bz2
import gzip
import io
import lzma
import random
import zipfile
from datetime import timedelta

import pytest

from oracles.sample_logs import SAMPLE
from oracles.shop import ORDERS, action, rows
from pylucid import LucidError, check, happened, read_table
from pylucid.models import sshd
from pylucid.sources import compression

LOG = SAMPLE.read_bytes()
HEADER = b"time,order,action\n"


def zipped(data):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("auth.log", data)
    return file.getvalue()


BAD = {
    "empty": (sshd, b"", "is empty"),
    "blank": (sshd, b"\xef\xbb\xbf \n\n", "is empty"),
    "empty archive": (sshd, gzip.compress(b""), "is empty"),
    "binary": (sshd, random.Random(0).randbytes(5000), "is a binary file"),
    "journal": (sshd, b"LPKSHHRH" + bytes(99), "ends within its header"),
    "tar": (sshd, b"auth.log".ljust(257, b"\0") + b"ustar" + LOG, "damaged"),
    "zip": (sshd, zipped(b"Dear Sir"), "no record"),
    "other programs": (
        sshd,
        LOG.replace(b" sshd[", b" ftpd["),
        "no record.*line 3.*its program is .ftpd",
    ),
    "prose": (sshd, b"Dear Sir,\nhello\n", "no record.*not recognised: 2"),
    "short gzip": (sshd, gzip.compress(LOG)[:-20], "corrupt gzip"),
    "short xz": (sshd, lzma.compress(LOG)[:-20], "corrupt xz"),
    "short zstd": (sshd, compression.pack(LOG)[:-20], "corrupt zstd"),
    "later bzip2 stream": (sshd, bz2.compress(LOG) + b"BZh9oops" * 9, "corrupt bzip2.*byte 8,"),
    "parquet": (sshd, b"PAR1\x15" + bytes(50), "corrupt Parquet"),
    "json": (sshd, b'[\n{"message": 1},\n{oops', "not valid JSON.*line 3"),
    "broken json lines": (ORDERS, b"[{}, 1]", "no column 'action'"),
    "empty json": (sshd, b"[]", "is empty"),
    "long line": (sshd, LOG + b"x" * (2 << 20) + b"\n", "line 71: longer than the limit of 1 MiB"),
    "repeats": (
        sshd,
        LOG + b"Jun  1 12:00:00 h sshd[1]: message repeated 99999999999 times: [ x]\n",
        "line 71: .*limit of 5,000,000",
    ),
    "header alone": (ORDERS, HEADER, "is empty"),
    "column": (ORDERS, b"time,ordre,action\n1,2,3\n", "no column 'order'.*did you mean 'ordre'"),
    "twin columns": (ORDERS, b"order,order,action\n1,2,paid\n", "several columns named like"),
    "no table": (ORDERS, b"just words\n", "not a table"),
    "ragged": (ORDERS, HEADER + b"2024-01-02,1,paid\n2024-01-02,1,2,paid\n", "line 3: 4 cells"),
    "open quote": (ORDERS, HEADER + b'2024-01-02,"1,paid\n2024-01-02,1,paid\n', "line 2: a quote"),
    "time": (
        ORDERS,
        HEADER + b"05-07-28,1,paid\n",
        "line 2: cannot read '05-07-28'.*--time-format",
    ),
    "day or month": (ORDERS, HEADER + b"01/02/2024,1,paid\n", "--day-first or --month-first"),
    "unknown events": (ORDERS, HEADER + b"2024-01-02,1,lost\n", "no record"),
}


@pytest.mark.parametrize("kind", BAD)
def test_a_bad_file_is_named_with_the_cause(kind, tmp_path):
    model, data, message = BAD[kind]
    (tmp_path / "evidence").write_bytes(data)
    with pytest.raises(LucidError, match=f"evidence.*{message}"):
        check(model, tmp_path / "evidence")


def test_one_unreadable_file_among_many_is_named(tmp_path):
    with pytest.raises(LucidError, match=r"cannot read .*gone\.log: No such file"):
        check(sshd, SAMPLE, tmp_path / "gone.log", SAMPLE)
    with pytest.raises(LucidError, match="has no file with a record"):
        check(sshd, SAMPLE, tmp_path)


@pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, lzma.compress, compression.pack, zipped]
)
def test_a_file_that_expands_too_far_is_refused(pack, monkeypatch):
    monkeypatch.setattr(compression, "FREE_EXPANSION", 1 << 20)
    with pytest.raises(LucidError, match="expands past the limit"):
        check(sshd, io.BytesIO(pack(b"\n" * (2 << 20))))


def test_a_source_without_times_cannot_be_set_beside_one_with_them():
    with pytest.raises(LucidError, match="has none, so they cannot be put in order"):
        check(ORDERS, rows("0 A placed"), rows("0 A paid").drop("time"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: check(sshd), "at least one log"),
        (lambda: check("sshd", SAMPLE), "pylucid.models.sshd"),
        (lambda: check(io, SAMPLE), "io must define one LogModel"),
        (lambda: check(sshd, [SAMPLE]), "several arguments"),
        (lambda: check(sshd, SAMPLE, timezone="Mars"), "no time zone 'Mars'"),
        (lambda: check(sshd, SAMPLE, encoding="hex"), "no text encoding 'hex'"),
        (lambda: check(sshd, SAMPLE, year=24), "the year is from"),
        (lambda: check(sshd, SAMPLE, yaer=2024), "no option 'yaer'; did you mean 'year'"),
        (lambda: check(sshd, SAMPLE, tolerance=timedelta(-1)), "tolerance"),
        (lambda: check(sshd, SAMPLE, claims=[1]), "list of ObservationSequence"),
        (
            lambda: check(sshd, SAMPLE, claims=[happened({action: "paid"}, name="pid")]),
            "'pid' is taken",
        ),
        (lambda: check(sshd, SAMPLE, claims=[happened({action: "paid"})]), "action"),
        (lambda: check(ORDERS, rows("0 A paid"), time_format="%F %H"), "time format '%F %H'"),
        (lambda: read_table(rows("0 A paid"), time="when"), "no column 'when'"),
    ],
)
def test_a_wrong_call_is_refused(call, message):
    with pytest.raises(LucidError, match=message):
        call()
