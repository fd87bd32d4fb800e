"""What a source shows by itself."""

import re

import pytest
from examination.linux import cleanups as c
from examination.linux.cleanups import AUDIT, EXPORT, examined
from examination.linux.recorded import logins, recorded

from pylucid import certify, verify


def test_a_hole_in_auditds_serials_is_a_gap():
    files = c.with_lines(recorded("lab", AUDIT), AUDIT, r"\d:(?:80|81|82)\): ")
    [finding] = examined(files).findings
    assert finding.fields == {"missing": 3, "first": 80, "last": 82}
    assert [re.search(r":(\d+)\)", record.text)[1] for record in finding.records] == ["79", "83"]
    assert verify(certify(finding)).startswith("Verified: refuted")


def test_an_extract_of_auditds_log_has_no_gap():
    result = examined(c.with_lines(recorded("lab", AUDIT), AUDIT, "type=(?!USER_START)"))
    assert result.findings == ()
    assert any("extract" in note.text for note in result.notes)


def test_entries_taken_from_an_export_are_a_gap():
    files = recorded("shop", EXPORT)
    left = c.export_without(files, logins("shop")[0])
    [finding] = examined(left).findings
    assert finding.fields["missing"] == files[EXPORT].count(b"\n") - left[EXPORT].count(b"\n")


def test_a_filtered_export_has_no_gap():
    files = c.with_lines(recorded("shop", EXPORT), EXPORT, '"_COMM":"(?!sshd)')
    assert examined(files).findings == ()


@pytest.mark.parametrize("host", ["web1", "db1"])
def test_a_users_journal_that_is_deleted_leaves_a_gap(host):
    """The two number their users' files in different ways."""
    kept = ("system@", "user-1000@", "user-1001@", "user-1003@")
    findings, carol = examined(recorded(host, *kept)).findings, logins(host)[3]
    assert abs(findings[0].time - carol.time) < c.NEAR
    assert sum(finding.fields["missing"] for finding in findings) == {"web1": 18, "db1": 24}[host]


def test_a_value_changed_in_a_journal_file_is_a_contradiction():
    files = recorded("web1", "system@")
    result = examined(c.changed(files, "", lambda x: x.replace(b"192.0.2.66", b"192.0.2.77")))
    [finding] = result.findings
    assert finding.status == "contradiction"
    assert all("192.0.2.77" in record.text for record in finding.records)
    assert "no user's file is here" in result.notes[0].text


def test_zeros_before_a_boot_are_a_note():
    files = {"wtmp": recorded("web1", "wtmp")["var/log/wtmp"]}
    result = examined(c.with_records(files, "wtmp", lambda x: bytes(384 * (x[0] == 2)) + x))
    assert result.findings == ()
    assert "a crash can leave" in result.notes[0].text
