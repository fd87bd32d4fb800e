import io
from dataclasses import replace

import pytest

from oracles.ntfs_volume import (
    CLOSE,
    EXTEND,
    NEW_NAME,
    OLD_NAME,
    OVERWRITE,
    Volume,
    an_afternoon,
    journal,
)
from pylucid import check
from pylucid.errors import InputError
from pylucid.models import ntfs

CHANGES = an_afternoon().changes


def missing(changes):
    result = check(ntfs, io.BytesIO(journal(changes)))
    return [[missing.event for missing in subject.missing] for subject in result.findings]


def without(name, reason):
    return [change for change in CHANGES if (change.name, change.reason & reason) != (name, reason)]


def test_a_journal_is_explained_wherever_it_begins_and_ends():
    rename = next(n for n, change in enumerate(CHANGES) if change.reason == OLD_NAME)
    for piece in CHANGES, CHANGES[rename + 1 :], CHANGES[rename + 2 :], CHANGES[: rename + 1]:
        assert missing(piece) == []


def test_a_hole_in_the_usns_is_named(pylucid, tmp_path):
    whole = journal(CHANGES)
    (path := tmp_path / "$J").write_bytes(whole[:88] + whole[176:])
    status, out, _ = pylucid("check", "ntfs", path)
    assert (status, "USN 88 to 175" in out) == (1, True)


@pytest.mark.parametrize(
    ("name", "reason", "event"),
    [("notes 6.txt", CLOSE | EXTEND, "close"), ("notes 7.txt", OLD_NAME, "old_name")],
)
def test_a_removed_record_is_found_though_the_usns_are_renumbered(name, reason, event):
    assert missing(without(name, reason)) == [[event]]


def test_a_rename_needs_its_new_name_which_may_come_with_the_close():
    assert missing(without("kept 7.txt", NEW_NAME)) == [["new_name"]]
    assert missing([change for change in CHANGES if change.reason != NEW_NAME]) == []


def test_a_deleted_file_changes_no_more():
    assert missing([*CHANGES, replace(CHANGES[-1], entry=33, reason=OVERWRITE)]) == [["create"]]


def test_renames_in_one_opening_ranges_and_transactions_are_explained():
    volume = Volume()
    file, other = volume.create("a"), volume.create("b")
    for reason in OLD_NAME, NEW_NAME, NEW_NAME | EXTEND, OLD_NAME | EXTEND, NEW_NAME | EXTEND:
        volume.note(file, reason)
    for reason in OLD_NAME | NEW_NAME | EXTEND, NEW_NAME | EXTEND:
        volume.note(file, reason)
    volume.changes.append(replace(volume.changes[-1], reason=EXTEND | CLOSE, version=4))
    volume.note(file, NEW_NAME | EXTEND | CLOSE)
    for reason in 0x400002, 0x402000, 0x400001:
        volume.note(other, reason)
    assert missing(volume.changes) == []


@pytest.mark.parametrize(("left_open", "gaps"), [(2, 2), (3, 0)])
def test_several_files_left_open_across_a_silence_are_a_crash(left_open, gaps):
    volume = Volume()
    files = [volume.create(f"{number}.log") for number in range(left_open)]
    for reason in EXTEND, OVERWRITE:
        for file in files:
            volume.note(file, reason)
        volume.wait(40)
    assert len(missing(volume.changes)) == gaps


def test_a_file_table_is_no_journal():
    with pytest.raises(InputError, match="reads the change journal"):
        check(ntfs, io.BytesIO(an_afternoon().table()))
