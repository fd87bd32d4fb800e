"""Recorded hosts after a clean-up. The benchmarks try each clean-up on each visit."""

from datetime import UTC, datetime

import pytest
from examination.linux import cleanups as c
from examination.linux.cleanups import AUDIT, BTMP, LASTLOG, LOG, WTMP, about, cleaned, examined
from examination.linux.recorded import guesses, logins, recorded
from examination.linux.simulated import simulated
from sources.linux.written import utmp

from pylucid import certify, examine, verify

USUAL = ("etc/", LOG, WTMP, BTMP, LASTLOG)


def assert_found(files, *edits):
    """Each edit is a clean-up, its visit, and the status and source of what must be found."""
    for cleanup, visit, *_ in edits:
        files = cleanup(files, visit)
    result, expected = examined(files), set()
    for cleanup, visit, status, word in edits:
        found = about(result, visit, word, status)
        assert found, (cleanup, visit)
        expected.update(found)
    return result, [finding for finding in result.findings if finding not in expected]


def test_the_example_has_one_visit_wiped(project):
    failure, login = examine(project / "examples/host").findings
    assert [source.path for source in login.sources] == ["var/log/auth.log"]
    assert {record.source.kind for record in login.records} == {"wtmp", "lastlog"}
    assert login.fields == {
        "user": "carol",
        "address": "192.0.2.66",
        "service": "sshd",
        "terminal": "pts/0",
        "pid": 310,
    }
    assert failure.sources == login.sources
    assert (failure.fields["user"], failure.records[0].source.kind) == ("carol", "btmp")


def test_edits_of_the_log_are_found_and_certified():
    visits, (admin, _, oracle) = logins("web1"), guesses("web1")
    result, others = assert_found(
        recorded("web1", *USUAL),
        (c.log_without, visits[0], "gap", LOG),
        (c.log_with_other_address, visits[4], "contradiction", LOG),
        (c.log_with_other_user, visits[5], "contradiction", LOG),
        (lambda *given: c.log_with_later_time(*given, 30), visits[10], "contradiction", LOG),
        (c.log_without, visits[12], "gap", LOG),
        (c.log_without, admin, "gap", LOG),
        (c.log_with_other_address, oracle, "contradiction", BTMP),
    )
    # The moved lines now follow their session's end, which the log shows by itself.
    assert {finding.fields["pid"] for finding in others} <= {visits[10].pid}
    for finding in set(result.findings) - set(others):
        assert finding.verdict().cannot
        assert verify(certify(finding)).startswith("Verified: refuted")


def test_edits_of_the_binary_records_are_found():
    visits, (_, git, _) = logins("web1"), guesses("web1")
    _, [zeros, slot] = assert_found(
        recorded("web1", *USUAL),
        (c.wtmp_zeroed, visits[3], "gap", WTMP),
        (c.wtmp_with_other_address, visits[4], "contradiction", WTMP),
        (c.wtmp_with_other_user, visits[5], "contradiction", WTMP),
        (c.wtmp_without, visits[12], "gap", WTMP),
        (c.lastlog_without, visits[7], "gap", LASTLOG),
        (c.btmp_without, git, "gap", BTMP),
    )
    assert "2 records of zeros" in zeros.reason
    assert (slot.sources[0].kind, slot.fields["user"]) == ("lastlog", c.SOMEBODY)


def test_a_visit_wiped_from_two_sources_is_found_in_a_third():
    visits = logins("db1")
    _, others = assert_found(
        recorded("db1", *USUAL, AUDIT),
        (c.log_without, visits[1], "gap", LOG),  # It had no terminal.
        (c.log_without, visits[4], "gap", LOG),
        (c.wtmp_without, visits[4], "gap", "wtmp.db"),
        (c.log_without, visits[7], "gap", LOG),
        (c.audit_without, visits[7], "gap", AUDIT),
        (c.audit_with_other_address, visits[9], "contradiction", AUDIT),
    )
    assert [finding.sources[0].kind for finding in others] == ["wtmpdb", "auditd"]


def test_what_no_other_source_holds_is_not_found():
    visits = logins("web1")
    files = cleaned(recorded("web1", *USUAL), visits[1:3], c.log_without)
    assert examined(cleaned(files, visits[4:5], c.log_without, c.wtmp_without)).findings == ()


def test_neighbours_of_the_same_user_and_address_hide_no_login():
    visits = logins("lab")
    edits = [(c.log_without, visits[place], "gap", LOG) for place in (0, 2, 4, 8)]
    assert assert_found(recorded("lab", LOG, WTMP), *edits)[1] == []


def test_a_console_login_does_not_explain_a_remote_one():
    files, visit = recorded("lab", LOG, WTMP), logins("lab")[8]
    line = "Dec  2 11:00:06 lab login[99]: ROOT LOGIN  on '/dev/tty1'\n"
    files = c.with_lines(files, LOG, "listening on ::", lambda own: own + line)
    assert_found(files, (c.log_without, visit, "gap", LOG))


@pytest.mark.parametrize(("kind", "gaps"), [(1, 1), (8, 0)], ids=["shutdown", "crash"])
def test_the_last_login_before_a_boot_may_be_lost_only_in_a_crash(kind, gaps):
    line = "2024-03-05T{}:00:00+00:00 a sshd[9]: Server listening on :: port 22.\n"
    noon = datetime(2024, 3, 5, 12, tzinfo=UTC).timestamp()
    wtmp = [
        utmp(7, 50, "pts/0", "bob", "192.0.2.1", noon, "192.0.2.1"),
        utmp(kind, 0, "~", "shutdown", "", noon + 200),
        utmp(2, 0, "~", "reboot", "", noon + 230),
    ]
    log = (line.format(11) + line.format(13)).encode()
    assert len(examined({"auth.log": log, "wtmp": b"".join(wtmp)}).findings) == gaps


@pytest.mark.parametrize(
    ("kept", "said"), [(slice(0), "No log with sshd's lines"), (slice(25), "at its end or after")]
)
def test_a_log_that_is_emptied_or_ends_early_gives_a_note(kept, said):
    files = recorded("lab", *USUAL)
    result = examined(c.changed(files, LOG, lambda data: b"".join(data.splitlines(True)[kept])))
    assert result.findings == ()
    assert any(said in note.text for note in result.notes)


def test_a_busy_log_of_unknown_zone_lacks_just_the_wiped_logins_as_summer_time_ends():
    files, visits = simulated(900, seed=1)
    del files["etc/timezone"]
    edits = [(c.log_without, visit, "gap", LOG) for visit in visits[5:-5:10]]
    assert assert_found(files, *edits)[1] == []


@pytest.mark.parametrize(("wiped", "gaps"), [("auth.log", 2), ("backup.log", 0)])
def test_a_copy_of_the_log_is_a_witness_by_itself(project, tmp_path, wiped, gaps):
    lines = (project / "examples/logs/auth.log").read_text().splitlines(keepends=True)
    for name in ("auth.log", "backup.log"):
        kept = lines[:48] + lines[63:] if name == wiped else lines
        (tmp_path / name).write_text("".join(kept))
    found = [(f.sources[0].path, f.fields["user"]) for f in examine(tmp_path).findings]
    assert found == [("auth.log", "carol")] * gaps
