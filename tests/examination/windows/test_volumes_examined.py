from datetime import timedelta

import pytest

from oracles.archives import folder
from oracles.ntfs_volume import BASIC_INFO, CLOSE, EXTEND, OVERWRITE, PAGE, an_afternoon, journal
from pylucid import certify, examine, verify

YEAR = timedelta(days=365)


@pytest.fixture
def examined(tmp_path):
    return lambda journal, table: examine(folder(tmp_path, {"$J": journal, "$MFT": table}))


def told(result):
    return [(finding.status, finding.fields.get("name")) for finding in result.findings]


def test_everyday_changes_of_creation_times_are_notes(examined):
    volume = an_afternoon()
    volume.create("unpacked.dll", BASIC_INFO).created -= YEAR
    volume.delete(volume.files[0])
    volume.create("notes 0.txt").created -= YEAR  # It inherits the time of its namesake.
    result = examined(volume.journal(), volume.table())
    assert told(result) == []
    assert "2, such as unpacked.dll, notes 0.txt" in result.notes[-1].text


def test_a_creation_time_that_was_set_later_is_a_contradiction(examined):
    volume = an_afternoon()
    volume.change(volume.files[0], BASIC_INFO)
    volume.change(volume.files[1], BASIC_INFO)
    volume.files[0].created -= YEAR
    result = examined(volume.journal(), volume.table())
    assert told(result) == [("contradiction", "notes 0.txt")]
    assert verify(certify(result.findings[0])).startswith("Verified: refuted")


@pytest.mark.parametrize(("files", "findings"), [(1, 1), (2, 0)])
def test_times_set_just_after_closing_are_an_unpacking_if_of_several(files, findings, examined):
    volume = an_afternoon()
    for number in range(files):
        volume.change(file := volume.create(f"{number}.exe"), BASIC_INFO)
        file.created -= YEAR
    assert len(examined(volume.journal(), volume.table()).findings) == findings


def test_a_creation_time_that_no_record_set_is_a_gap(examined):
    volume = an_afternoon()
    volume.files[0].created -= YEAR
    assert told(examined(volume.journal(), volume.table())) == [("gap", "notes 0.txt")]


def test_the_table_shows_records_that_the_journal_lacks(examined):
    volume = an_afternoon()
    volume.files[0].in_use = False
    volume.change(volume.files[1], OVERWRITE)
    volume.change(volume.files[4], OVERWRITE)
    table = volume.table()
    volume.changes[-4:-2] = volume.changes[-2:]
    assert sorted(told(examined(volume.journal(), table))) == [
        ("gap", "kept 1.txt"),
        ("gap", "notes 0.txt"),
    ]


def test_a_hole_and_a_lacking_close_are_found_in_the_journal_alone(tmp_path):
    closing = ("notes 6.txt", EXTEND | CLOSE)
    changes = an_afternoon().changes
    whole = journal([c for c in changes if (c.name, c.reason & closing[1]) != closing], PAGE)
    result = examine(folder(tmp_path, {"$J": whole[:88] + whole[176:]}))
    assert [finding.reason.partition(". ")[0] for finding in result.findings] == [
        "It lacks the records of USN 4184 to 4271",
        "The file notes 6.txt lacks a record of CLOSE",
    ]


def test_the_two_may_be_copied_at_different_times(examined):
    volume = an_afternoon()
    old_journal, old_table = volume.journal(), volume.table()
    volume.wait(3600)
    volume.rename(volume.files[0], "later.txt")
    volume.delete(volume.files[1])
    volume.create("new.txt")
    assert told(examined(old_journal, volume.table())) == []
    assert told(examined(volume.journal(), old_table)) == []


def test_the_table_of_another_volume_is_not_compared(examined):
    volume = an_afternoon()
    journal = volume.journal()
    volume.changes[:0] = volume.changes[:1]
    result = examined(journal, volume.table())
    assert told(result) == []
    assert "held against none" in result.notes[-1].text
