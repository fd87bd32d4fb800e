import json
import struct

import polars as pl
import pytest
from examination.linux.recorded import RECORDINGS, recorded
from sources.linux.written import read

from pylucid import check
from pylucid.errors import InputError
from pylucid.models import sshd
from pylucid.sources.linux.journal_export import JOURNAL_JSON

ENTRY = b"__CURSOR=s=0a;i=1f;b=0b;m=1;t=1;x=1\n__REALTIME_TIMESTAMP=1790000000000000\n_PID=7\n"


def system():
    [data] = recorded("web1", "system@").values()
    return data


def test_the_files_hold_what_journalctl_prints_of_them():
    files = (read(name, data)[0] for name, data in recorded("shop", "var/log/journal").items())
    rows = (
        pl.concat(files)
        .sort(pl.col("time").min().over("boot"), "seqnum")
        .drop("#line", "is_altered", "is_online")
    )
    export, printed = recorded("shop", "journal.export", "journal.json").values()
    entries = list(map(json.loads, printed.splitlines()))
    assert rows["message"].to_list() == [entry["MESSAGE"] for entry in entries]
    assert rows["pid"].to_list() == [
        int(entry["_PID"]) if "_PID" in entry else None for entry in entries
    ]
    assert rows.equals(read("a", export)[0].drop("#line"))
    # A table's cells lose the spaces around them.
    trimmed = rows.with_columns(pl.col("message").str.strip_chars())
    assert trimmed.equals(read("a", printed, JOURNAL_JSON)[0].drop("#line"))


@pytest.mark.parametrize("compression", ["xz", "lz4", "zstd"])
def test_a_long_message_is_unpacked(compression):
    rows, _ = read("a", RECORDINGS / f"long-{compression}.journal.xz")
    assert rows.filter(program="note")["message"].to_list() == ["long " * 300 + "end"]
    assert not rows["is_altered"].any()


def test_check_takes_a_binary_journal(tmp_path):
    (tmp_path / "system.journal").write_bytes(system())
    result = check(sshd, tmp_path / "system.journal")
    assert [login.fields["user"] for login in result.logins][:4] == ["alice", "bob", "bob", "carol"]
    assert not result.findings


def test_a_value_that_was_overwritten_is_marked():
    rows, _ = read(
        "a", system().replace(b"for carol from 192.0.2.66", b"for carol from 192.0.2.10")
    )
    assert rows.filter("is_altered")["message"].str.contains("carol").to_list() == [True] * 3


def test_a_file_that_is_cut_off_gives_what_is_left_and_says_so():
    whole, (rows, contents) = read("a", system())[0], read("a", system()[:300_000])
    assert 0 < len(rows) < len(whole) and rows.equals(whole.head(len(rows)))
    assert contents.records.unread and contents.notes


def test_a_list_that_loops_is_followed_once():
    data = bytearray(system())
    [first] = struct.unpack_from("<Q", data, 176)
    struct.pack_into("<Q", data, first + 16, first)
    rows, contents = read("a", bytes(data))
    assert len(rows) == 4 and "cut off or damaged" in contents.notes[0]


def test_an_unknown_feature_is_refused():
    with pytest.raises(InputError, match="of a newer kind"):
        read("a", system()[:12] + b"\x3c" + system()[13:])


def test_an_exported_value_cannot_pose_as_fields():
    message = b"one\n\n" + ENTRY + b"MESSAGE=forged"
    data = ENTRY + b"MESSAGE\n" + struct.pack("<Q", len(message)) + message + b"\n\n"
    assert read("a", data)[0].select("seqnum", "message").rows() == [(31, message.decode())]


@pytest.mark.parametrize("damage", [b"MESSAGE=cut of", b"MESSAGE\n\xff\0\0\0\0\0\0\0cut of"])
def test_an_exported_entry_that_is_cut_off_is_unread(damage):
    rows, contents = read("a", ENTRY + b"MESSAGE=whole\n\n" + ENTRY + damage)
    assert (rows["message"].to_list(), contents.records.unread) == (["whole"], [2])


def test_an_export_saved_on_windows():
    data = b"\xef\xbb\xbf" + (ENTRY + b"MESSAGE=whole\n\n").replace(b"\n", b"\r\n") * 2
    assert read("a", data)[0]["message"].to_list() == ["whole"] * 2
