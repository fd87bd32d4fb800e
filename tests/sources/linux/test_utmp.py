import gzip
from datetime import UTC, datetime

import pytest
from examination.linux.recorded import recorded
from sources.linux.written import AARCH64, S390X, X86_64, kind_of, read, utmp

from pylucid import read_table
from pylucid.errors import InputError

NOON = 1_790_000_000
LOGIN = utmp(7, 312, "pts/0", "bob", "192.0.2.66", NOON + 0.5, "192.0.2.66")
FAILURE = utmp(6, 313, "ssh:notty", "admin", "192.0.2.66", NOON, "192.0.2.66")


def test_a_recorded_wtmp_reads_as_utmpdump_shows_it():
    [(name, data)] = recorded("web1", "wtmp.1").items()
    rows, contents = read(name, data)
    time = datetime(2026, 10, 24, 20, 39, 50, 363327, UTC)
    login = (8, time, "USER_PROCESS", 365, "pts/1", "bob", "2001:db8::20", "2001:db8::20")
    assert (len(rows), rows.row(7), contents.notes) == (18, login, ())


@pytest.mark.parametrize("layout", [X86_64, AARCH64, S390X])
@pytest.mark.parametrize("count", [1, 24, 25])  # 25 records of 384 bytes are 24 of 400.
def test_each_layout_is_told_from_the_records(layout, count):
    data = utmp(7, 312, "pts/0", "bob", "desk", NOON + 0.5, "192.0.2.66", layout) * count
    rows, contents = read("evidence.bin", data)
    time = datetime.fromtimestamp(NOON + 0.5, UTC)
    assert (contents.format.name, contents.notes) == ("wtmp", ())
    assert (
        rows.drop("#line").rows()
        == [(time, "USER_PROCESS", 312, "pts/0", "bob", "desk", "192.0.2.66")] * count
    )


@pytest.mark.parametrize(
    ("name", "data", "kind"),
    [
        ("a", FAILURE * 2, "btmp"),
        ("a", bytes(768) + LOGIN, "wtmp"),
        ("a", utmp(6, 1, "tty1", "LOGIN", "", NOON), "wtmp"),
        ("var/log/btmp.1", LOGIN, "btmp"),
        ("var/log/wtmp-20261001", b"", "wtmp"),
        ("var/log/wtmp.1.gz", gzip.compress(LOGIN, mtime=0), "wtmp"),
        ("run/utmp", LOGIN, "utmp"),
        ("etc/logrotate.d/wtmp", b"\t/var/log/wtmp {\n}\n", None),
        ("a", bytes(4000), None),
        ("a", b"\7" + bytes(4000), None),
    ],
)
def test_the_kind_is_told_from_the_content_unless_only_the_name_can(name, data, kind):
    assert kind_of(name, data) == kind


def test_full_fields_other_bytes_and_late_years_are_kept():
    data = utmp(7, 1, "pts/0", "u" * 32, b"caf\xe9\0stale", 2**32 - 1)
    [row] = read("wtmp", data)[0].to_dicts()
    assert (row["user"], row["host"], row["time"].year) == ("u" * 32, "caf\\xe9", 2106)


def test_damaged_records_are_counted_and_zeroed_ones_kept():
    rows, contents = read("wtmp", LOGIN + b"\xff" * 384 + bytes(384) + LOGIN + LOGIN[:100])
    assert rows.select("#line", "type").rows() == [
        (1, "USER_PROCESS"),
        (3, "EMPTY"),
        (4, "USER_PROCESS"),
    ]
    assert contents.records.unread == [2, 5]
    assert "100 bytes that are no whole record" in contents.notes[1]


def test_another_systems_wtmp_is_refused():
    bsd = b"\0" * 8 + b"ttyp0\0\0\0bob".ljust(296, b"\0")
    with pytest.raises(InputError, match="no record of Linux's utmp format"):
        read("wtmp", bsd * 3)


def test_it_is_a_table(tmp_path):
    (tmp_path / "wtmp").write_bytes(LOGIN)
    assert read_table(tmp_path / "wtmp", time="time")["user"].to_list() == ["bob"]
