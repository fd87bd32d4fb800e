import bz2
import gzip
import hashlib
import io
import lzma
import os
import random
import sys
import tarfile
import zipfile

import pytest

from oracles.archives import folder, tarred, zipped
from oracles.effort import EFFORT
from pylucid.errors import InputError
from pylucid.sources.collection import limits, storage
from pylucid.sources.collection.members import Found, decoded
from pylucid.sources.collection.storage import Held, zstd
from pylucid.sources.collection.walking import walk

LOG = b"LOG " + random.Random(0).randbytes(3000).hex().encode()
FILES = {"var/log/a": LOG, "var/log/b": LOG[:100], "etc/other": b"other", "etc/empty": b""}
SKIPPED = {"etc/other": "not of a kind that is examined", "etc/empty": "empty"}
on_posix = pytest.mark.skipif(sys.platform == "win32", reason="it needs links, pipes or holes")


def walked(*paths):
    """The contents of what is found and the reasons for what is skipped, by path."""
    found, skipped = {}, {}
    for item in walk(list(map(str, paths)), lambda m: "log" if b"LOG" in m.head else None):
        if isinstance(item, Found):
            found[item.member.path] = item.member.read()
        else:
            skipped[item.path] = item.reason
    return found, skipped


def of_file(tmp_path, data):
    return walked(folder(tmp_path, {"x": data}))


@pytest.mark.parametrize(
    "pack",
    [
        zipped,
        lambda files: zipped(files, zipfile.ZIP_BZIP2),
        lambda files: zipped(files, zipfile.ZIP_LZMA),
        tarred,
        lambda files: tarred({f"./{name}": data for name, data in files.items()}, "gz"),
        lambda files: tarred(files, "bz2"),
        lambda files: lzma.compress(tarred(files), preset=0),
        lambda files: zstd.compress(tarred(files)),
    ],
)
def test_an_archive_gives_what_its_folder_does(tmp_path, pack):
    expected = {name: data for name, data in FILES.items() if name not in SKIPPED}, SKIPPED
    assert walked(folder(tmp_path / "tree", FILES)) == expected
    assert walked(folder(tmp_path, {"packed": pack(FILES)}) / "packed") == expected


def test_several_paths_keep_their_names(tmp_path, monkeypatch):
    monkeypatch.chdir(folder(tmp_path, {"a/log": LOG, "b.zip": zipped({"log": LOG}), "c": LOG}))
    assert list(walked("a/", "b.zip", "c")[0]) == ["a/log", "b.zip/log", "c"]
    with pytest.raises(InputError, match="cannot read d: No such file"):
        walked("a", "d")


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, zstd.compress])
def test_a_compressed_file_has_the_digest_of_what_is_stored(tmp_path, compress):
    packed = compress(LOG[:10]) + compress(LOG[10:])
    folder(tmp_path, {"log.z": packed, "inner.tgz": tarred({"log.z": packed}, "gz")})
    members = [member for member, _ in walk([str(tmp_path)], lambda _: "log")]
    assert [(m.read(), m.stored_sha256) for m in members] == [
        (LOG, hashlib.sha256(packed).hexdigest())
    ] * 2


def test_archives_in_archives_are_read_to_a_depth(tmp_path):
    nested = zipped({"in.tgz": tarred({"in.zip": zipped({"log": LOG})}, "gz")})
    assert of_file(tmp_path, nested) == ({"x/in.tgz/in.zip/log": LOG}, {})
    for _ in range(limits.MAX_DEPTH):
        nested = zipped({"z": nested})
    found, skipped = of_file(tmp_path, zipped({"deep": nested, "log": LOG}))
    assert list(found) == ["x/log"]
    assert ["more deeply than the limit" in reason for reason in skipped.values()] == [True]


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_a_name_that_leads_out_is_skipped(tmp_path, pack):
    files = dict.fromkeys(["../up", "a/../../up", "..\\up", "/var/log/a..b"], LOG)
    found, skipped = of_file(tmp_path, pack(files))
    assert list(found) == ["x/var/log/a..b"]
    assert list(skipped.values()) == ["its name leads out of the archive"] * 3
    assert os.listdir(tmp_path) == ["x"]  # noqa: PTH208


@on_posix
def test_no_link_is_followed_and_no_pipe_opened(tmp_path):
    tree = folder(tmp_path, {"outside": LOG, "tree/log": LOG}) / "tree"
    (tree / "out").symlink_to("../outside")
    (tree / "loop").symlink_to(".")
    os.mkfifo(tree / "pipe")
    (tree / "t.tar").write_bytes(tarred({}, links={"out": "../outside"}))
    leads_out = "a link to ../outside, and links are not followed"
    assert walked(tree) == (
        {"log": LOG},
        {
            "loop": "a link to ., and links are not followed",
            "out": leads_out,
            "pipe": "not a regular file",
            "t.tar/out": leads_out,
        },
    )


def test_what_cannot_be_opened_says_why(tmp_path):
    locked = bytearray(zipped({"data.zip": LOG, "log": LOG}))
    locked[locked.index(b"PK\1\2") + 8] |= 1
    files = {
        "locked.zip": locked,
        "a.7z": b"7z\xbc\xaf\x27\x1c" + LOG,
        "disk.vhdx": b"vhdxfile" + LOG,
        "secret": b"Salted__" + LOG,
        "cut.zip": zipped(FILES)[:-40],
        "letter.docx": zipped({"[Content_Types].xml": "", "log": LOG}),
    }
    found, skipped = walked(folder(tmp_path, files))
    assert list(found) == ["locked.zip/log"]
    assert {path: reason.split(";")[0].split(" (")[0] for path, reason in skipped.items()} == {
        "locked.zip/data.zip": "encrypted",
        "a.7z": "an archive of a kind that is not read in place",
        "disk.vhdx": "a disk image",
        "secret": "encrypted",
        "cut.zip": "damaged or cut off",
        "letter.docx": "a document or a program's package",
    }


def test_what_lies_before_a_cut_or_around_damage_is_read(tmp_path):
    files = {"a": LOG, "b": LOG + b"b", "c": LOG + b"c"}
    whole = tarred(files)
    second = tarfile.open(fileobj=io.BytesIO(whole)).getmember("b").offset  # noqa: SIM115
    for cut in (whole[:second], whole[: second + 100], gzip.compress(whole, 0)[: second + 900]):
        found, skipped = of_file(tmp_path, cut)
        assert found == {"x/a": LOG}
        assert skipped["x"].startswith("damaged or cut off")
    found, skipped = of_file(tmp_path, whole[:second] + b"junk" + whole[second + 4 :])
    assert list(found) == ["x/a", "x/c"]
    assert "belong to no file" in skipped["x"]


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2])
def test_a_file_that_expands_too_far_does_not_stop_the_rest(tmp_path, monkeypatch, method):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 1 << 20)
    endless = b"LOG\n" * (1 << 20) if method == zipfile.ZIP_DEFLATED else b"LOG" + b"a" * (1 << 22)
    files = {"big": endless, "big.gz": gzip.compress(endless), "$J": b"LOG" + bytes(1 << 22)}
    files["zeros"] = files["$J"]
    monkeypatch.setattr(limits, "MAX_RATIO", 200)
    found, skipped = of_file(tmp_path, zipped({**files, "log": LOG}, method))
    assert list(found) == ["x/$J", "x/log"]
    assert list(skipped) == ["x/big", "x/big.gz", "x/zeros"]
    assert all("expands past the limit of 1 MiB" in reason for reason in skipped.values())


def test_a_line_repeated_without_end_is_refused_though_gzip_packs_it_poorly(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 4 << 20)
    monkeypatch.setattr(storage, "_ROOM", 2 << 20)
    packed = gzip.compress(LOG[:100] * 10_000) * 100
    assert len(packed) * limits.MAX_RATIO > 100 * 10_000 * 100
    assert "expands past the limit" in of_file(tmp_path, packed)[1]["x"]


def test_a_tar_is_given_up_before_too_much_is_passed_over(tmp_path):
    huge = tarfile.TarInfo("huge")
    huge.size = 1 << 40
    packed = gzip.compress(tarred({"log": LOG})[:6656] + huge.tobuf() + bytes(1 << 16))
    found, skipped = of_file(tmp_path, packed)
    assert list(found) == ["x/log"]
    assert "expands past the limit of 8 GiB" in skipped["x"]


def test_archives_of_archives_share_one_allowance(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FREE_ENTRIES", 5000)
    nested = b"nothing"
    for _ in range(4):
        nested = zipped(dict.fromkeys("abcdefgh", nested))
    _, skipped = of_file(tmp_path, gzip.compress(nested))
    assert "more files than the limit" in skipped["x"]
    assert len(skipped) < 8**4 / 4


def test_a_sparse_member_of_terabytes_is_read_at_once(tmp_path):
    info = tarfile.TarInfo("lastlog")
    info.size = 512 + 6
    info.pax_headers = {"GNU.sparse.major": "1", "GNU.sparse.minor": "0"}
    info.pax_headers["GNU.sparse.realsize"] = str(1 << 42)
    body = f"2\n5\n3\n{1 << 41}\n3\n".encode().ljust(512, b"\0") + b"LOGend"
    folder(tmp_path, {"x": info.tobuf(tarfile.PAX_FORMAT) + body.ljust(2048, b"\0")})
    [(member, _)] = walk([str(tmp_path)], lambda member: "log")
    assert (member.size, member.spans()) == (1 << 42, [(5, 3), (1 << 41, 3)])
    assert member.head == b"\0\0\0\0\0LOG".ljust(4096, b"\0")
    with member.open() as file:
        file.seek((1 << 41) - 1)
        assert file.read(5) == b"\0end\0"


def test_what_is_held_reads_as_the_bytes_do(monkeypatch):
    monkeypatch.setattr(storage, "_ROOM", 30)
    chance = random.Random(1)
    pieces = [chance.choice([bytes, chance.randbytes])(chance.randrange(1, 20)) for _ in range(30)]
    held = Held((sum(map(len, pieces[:n])), piece) for n, piece in enumerate(pieces))
    ours, theirs = held.open(), io.BytesIO(b"".join(pieces))
    for _ in range(200):
        place, size = chance.randrange(held.size + 5), chance.randrange(-1, 60)
        assert (ours.seek(place), ours.read(size)) == (theirs.seek(place), theirs.read(size))


def test_only_what_a_tool_would_escape_is_decoded():
    assert (
        decoded("uploads/auto/C%3A/Logs/Boot%254Admin.evtx")
        == "uploads/auto/C:/Logs/Boot%4Admin.evtx"
    )
    assert decoded("C\\Logs\\Boot%4Admin%4Debug.evtx") == "C/Logs/Boot%4Admin%4Debug.evtx"
    assert decoded("home/caf%C3%A9/%2Eprofile") == "home/café/.profile"


@pytest.mark.parametrize("seed", range(4))
def test_any_damage_to_an_archive_gives_reasons_and_never_an_error(tmp_path, seed):
    files = {"a": LOG[:300], "b/" + "n" * 120: LOG[:200], "c.gz": gzip.compress(LOG[:200])}
    methods = [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA]
    samples = [*(zipped(files, method) for method in methods), tarred(files)[:6144]]
    chance = random.Random(seed)
    for _ in range(60 * EFFORT):
        data = bytearray(samples[seed])
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(data))
            data[at : at + chance.choice([1, 1, 1, 4, 500])] = chance.choice(
                [b"\xff", b"\0", chance.randbytes(1)]
            )
        found, skipped = of_file(tmp_path, chance.choice([bytes, gzip.compress])(data))
        assert found or skipped
        if seed == 0:  # Only a checksum can vouch for the contents.
            assert all(content in LOG or path == "x" for path, content in found.items())
