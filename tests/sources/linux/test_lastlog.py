import struct
import sys
from datetime import UTC, datetime

import pytest
from examination.linux.recorded import recorded
from sources.linux.written import kind_of, read

from pylucid.errors import InputError

NOON = datetime(2026, 10, 1, 12, tzinfo=UTC)


def slot(time="I"):
    return struct.pack(f"<{time}32s256s", int(NOON.timestamp()), b"pts/3", b"192.0.2.66")


def test_a_recorded_lastlog_has_each_accounts_latest_login():
    rows, _ = read("lastlog", recorded("web1", "lastlog")["var/log/lastlog"])
    assert rows["uid"].to_list() == [0, 1000, 1001, 1002, 1003]
    assert rows.row(3)[1:] == (
        datetime(2026, 10, 24, 20, 29, 7, tzinfo=UTC),
        1002,
        "pts/0",
        "192.0.2.66",
    )


@pytest.mark.parametrize("time", ["I", "Q"])
@pytest.mark.parametrize("uid", [0, 1, 72, 73, 74, 1000])  # 74 slots of 292 bytes are 73 of 296.
def test_each_layout_is_told_from_the_slots(time, uid):
    rows, _ = read("lastlog", bytes(uid * len(slot(time))) + slot(time))
    assert rows.rows() == [(1, NOON, uid, "pts/3", "192.0.2.66")]


@pytest.mark.skipif(sys.platform == "win32", reason="a file is not sparse there unless asked")
def test_a_sparse_lastlog_of_a_terabyte_is_read_at_once(tmp_path):
    with (tmp_path / "lastlog").open("wb") as file:
        file.seek(4_294_967_294 * 292)
        file.write(slot())
    assert read("lastlog", tmp_path / "lastlog")[0]["uid"].to_list() == [4_294_967_294]


def test_only_roots_slot_or_the_name_tells_the_kind():
    kinds = [kind_of("a", slot()), kind_of("a", bytes(4096)), kind_of("lastlog", bytes(4096))]
    assert kinds == ["lastlog", None, "lastlog"]


def test_other_bytes_are_refused():
    with pytest.raises(InputError, match="not in Linux's lastlog format"):
        read("lastlog", bytes(40) + bytes(range(256)) * 40)
