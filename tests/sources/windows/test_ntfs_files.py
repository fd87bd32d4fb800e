import gzip
import io
import json
import random
from dataclasses import replace
from datetime import timedelta

import polars as pl
import pytest
from mft import PyMftParser

from oracles import ntfs_volume as made
from oracles.effort import EFFORT
from oracles.ntfs_volume import PAGE, an_afternoon
from pylucid import read_table
from pylucid.errors import InputError
from pylucid.sources import files, formats
from pylucid.sources.options import Options

VOLUME = an_afternoon()
CHANGES = VOLUME.changes


def read(data, name="evidence"):
    contents = formats.read(files.File(name, data), Options())
    return contents, pl.concat(contents.frames())


def breaks(frame):
    return frame.filter(pl.col("follows") != "record")["follows"].to_list()


@pytest.mark.parametrize("block", [5000, files.CHUNK])
def test_a_journal_gives_the_records_that_were_written(block, monkeypatch):
    monkeypatch.setattr(files, "CHUNK", block)
    chance, names = random.Random(block), ["a", "Zoë 日本 😀.txt", "n" * 255]
    changes = [
        replace(change, version=chance.choice([2, 2, 3, 4]), name=chance.choice(names))
        for change in CHANGES
    ]
    contents, frame = read(made.journal(changes, 5 << 32))
    assert frame.select("usn", "entry", "sequence", "reason", "name", "time").rows() == [
        (
            usn,
            c.entry,
            c.sequence,
            c.reason,
            *((None, None) if c.version == 4 else (c.name, c.time)),
        )
        for c, usn, _ in made.placed(changes, 5 << 32)
    ]
    assert (breaks(frame), contents.notes) == (["start"], ())


def test_reasons_are_spelled_and_a_name_need_not_be_text():
    changes = [replace(CHANGES[2], name="a\ud800b\0", reason=CHANGES[2].reason | 0x8)]
    table = read_table(io.BytesIO(made.journal(changes)))
    assert table.select("reasons", "name").row(0) == (
        "DATA_EXTEND|FILE_CREATE|CLOSE|0x8",
        "a\\x00\\xd8b\ufffd",
    )


def test_a_sparse_start_of_terabytes_is_passed_over(tmp_path):
    path, start = tmp_path / "$UsnJrnl%3A$J", 1 << 41
    with path.open("wb") as file:
        try:
            file.truncate(1 << 24)
            if getattr(path.stat(), "st_blocks", 1):
                pytest.skip("this file system has no sparse files")
            file.seek(start)
            file.write(VOLUME.journal(start))
        except OSError:
            pytest.skip("this file system has no such large files")
    assert read_table(path)["usn"][0] == start


def test_leading_zeros_are_passed_over_when_packed():
    data = gzip.compress(bytes(1 << 20) + VOLUME.journal(1 << 20))
    contents, frame = read(data, "J.gz")
    assert (len(frame), contents.notes) == (len(CHANGES), ())
    with pytest.raises(InputError, match="no record of an NTFS change journal"):
        read(bytes(9000), "$J")


def test_a_piece_may_begin_and_end_within_a_record():
    contents, frame = read(VOLUME.journal()[13:-13])
    assert (len(frame), breaks(frame)) == (len(CHANGES) - 2, ["start"])
    assert ["before its first" in contents.notes[0], "cut off" in contents.notes[1]] == [True] * 2


def test_every_record_that_is_cut_out_or_blanked_leaves_a_hole():
    whole, spans = VOLUME.journal(0), [(usn, len(data)) for _, usn, data in made.placed(CHANGES)]
    at_a_page = [n for n, (usn, _) in enumerate(spans) if usn == PAGE]
    for usn, size in (spans[n] for n in (1, 30, at_a_page[0] - 1, at_a_page[0])):
        for filler in b"", bytes(size):
            frame = read(whole[:usn] + filler + whole[usn + size :])[1]
            assert breaks(frame) == ["start", "hole"]


def test_junk_is_damage_and_carved_records_are_a_selection():
    whole = VOLUME.journal(0)
    contents, frame = read(whole[:864] + b"\xff" * 100 + whole[964:])
    assert (breaks(frame), len(frame)) == (["start", "damage"], len(CHANGES) - 2)
    assert "these bytes: 864" in contents.notes[0]
    contents, frame = read(b"".join(data for _, _, data in list(made.placed(CHANGES))[::3]))
    assert set(breaks(frame)) == {"start", "filter"}
    assert "carved" in contents.notes[0]


@pytest.mark.parametrize("size", [1024, 4096])
def test_a_table_gives_the_files_that_were_written(size):
    volume = an_afternoon()
    volume.files[0].name = "é" * 200  # It lies across a fixup.
    volume.files[1].created -= timedelta(days=400)
    volume.files[2].size = 77
    contents, frame = read(volume.table(size=size))
    columns = ("entry", "sequence", "name", "in_use", "created", "name_created", "size")
    assert frame.select(columns).rows()[1:] == [
        tuple(getattr(file, column) for column in columns) for file in volume.files
    ]
    assert not contents.notes


def by_the_mft_package(data):
    for entry in map(json.loads, PyMftParser(io.BytesIO(data)).entries_json()):
        values = [a["data"] for a in entry["attributes"] if isinstance(a["data"], dict)]
        names = [value["name"] for value in values if value.get("namespace", "DOS") != "DOS"]
        if values and "usn" in values[0]:
            header, size = entry["header"], entry["attributes"][0]["header"]["record_length"]
            own = header["record_number"], header["sequence"], "ALLOCATED" in header["flags"]
            usn = values[0]["usn"] if size >= 96 else 0  # It reads on past the older, short form.
            yield *own, next(iter(names), None), usn, values[0]["created"][:19]


@pytest.mark.parametrize("is_real", [False, True])
def test_a_table_agrees_with_the_mft_package(is_real, project):
    real = project.parent / "shared/evidence/windows/MFT.gz"
    if is_real and not real.exists():
        pytest.skip("the real $MFT is not here")
    data = gzip.decompress(real.read_bytes()) if is_real else VOLUME.table()
    created = pl.col("created").dt.strftime("%Y-%m-%dT%H:%M:%S").fill_null("1601-01-01T00:00:00")
    ours = read(data)[1].select("entry", "sequence", "in_use", "name", "usn", created)
    assert ours.rows() == list(by_the_mft_package(data))


def test_damaged_torn_and_cut_entries_are_told():
    data = bytearray(VOLUME.table()[:-100])
    data[31 * 1024 : 31 * 1024 + 4] = b"BAAD"
    data[32 * 1024 + 60 : 32 * 1024 + 64] = bytes(4)
    data[34 * 1024 - 2] ^= 0xFF
    contents, frame = read(bytes(data))
    assert contents.records.unread == [31, 32, 49]
    assert frame.filter("is_torn")["entry"].to_list() == [33]
    assert len(contents.notes) == 3


@pytest.mark.parametrize("whole", [VOLUME.journal(), VOLUME.table()], ids=["journal", "table"])
def test_random_damage_loses_no_record_in_silence(whole):
    chance, count = random.Random(len(whole)), len(read(whole)[1])
    for _ in range(6 * EFFORT):
        data = bytearray(whole)
        for _ in range(20):
            data[chance.randrange(1024, len(data))] = chance.randrange(256)
        contents, frame = read(bytes(data))
        assert len(frame) == count or contents.notes
