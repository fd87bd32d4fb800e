"""Hosts as they were recorded: no finding, and the sessions that are known to have been."""

from datetime import UTC, datetime
from functools import cache

import pytest
from examination.linux.cleanups import NEAR, examined
from examination.linux.recorded import recorded, truth
from sources.linux.written import utmp

FILES = {
    "web1": ("etc/", "auth.log", "tmp", "lastlog", "audit"),
    "db1": ("etc/", "auth.log", "tmp", "lastlog", "audit"),
    "shop": ("etc/", "auth.log", "tmp", "lastlog", "audit", "journal/"),
    "lab": ("passwd", "var/"),
}


@cache
def result_of(host):
    return examined(recorded(host, *FILES[host]))


@pytest.mark.parametrize("host", FILES)
def test_there_is_no_finding(host):
    assert result_of(host).findings == ()
    assert result_of(host).unread == []


@pytest.mark.parametrize("host", FILES)
def test_each_login_is_one_session(host):
    visits = [visit for visit in truth(host) if visit.kind != "failure"]
    sessions = [s for s in result_of(host).sessions if s.service not in ("su", "sudo")]
    assert [(s.user, s.address or "") for s in sessions] == [(v.user, v.address) for v in visits]
    for session, visit in zip(sessions, visits, strict=True):
        assert abs(session.start - visit.time) < NEAR
        assert (session.terminal is None) == (visit.kind in ("command", "sftp", "scp", "idle"))
        assert not session.is_disputed


@pytest.mark.parametrize("host", ["web1", "db1"])
def test_su_and_sudo_are_tied_to_the_session_that_they_ran_in(host):
    sessions = result_of(host).sessions
    ties = [
        (s.service, s.user, sessions[s.parent].user, sessions[s.parent].terminal)
        for s in sessions
        if s.service in ("su", "sudo")
    ]
    assert ties == [
        ("sudo", "root", "alice", "pts/0"),
        ("sudo", "root", "alice", "pts/0"),
        ("su", "bob", "alice", "pts/0"),
        ("sudo", "root", "alice", "pts/0"),
        ("sudo", "root", "alice", None),
        ("su", "bob", "root", "pts/0"),
    ]


def test_a_sudo_without_a_process_id_is_the_one_in_the_journal():
    sudos = [s for s in result_of("shop").sessions if s.service == "sudo"]
    kinds = [{source.kind for source in session.sources} for session in sudos]
    assert kinds == 3 * [{"syslog", "journal", "auditd"}]


def test_a_login_while_a_source_was_not_written_is_a_note():
    unlogged, unaudited, crash = (v for v in truth("shop") if v.kind.startswith(("un", "crash")))
    notes = {note.sources[0].kind: note for note in result_of("shop").notes}
    assert notes.keys() == {"syslog", "auditd", "journal"}
    for kind, visit in [("syslog", unlogged), ("auditd", unaudited), ("journal", crash)]:
        assert abs(notes[kind].time - visit.time) < NEAR
        assert "may not have been written" in notes[kind].text


def test_an_unknown_zone_is_measured():
    [note] = result_of("lab").notes
    assert "3:00 hours behind" in note.text


def test_a_console_login_in_summer_is_not_put_on_the_clock_of_winter():
    """login names no process in the log, and the only remote login is months later."""
    lines = [
        "Jul  1 12:00:00 a CRON[3]: pam_unix(cron:session): session closed for user root",
        "Jul  9 12:00:00 a login: pam_unix(login:session): session opened for user bob by (uid=0)",
        "Dec  9 12:00:00 a sshd[9]: Accepted password for bob from 192.0.2.1 port 2000 ssh2",
    ]
    july, december = (datetime(2024, *x, tzinfo=UTC).timestamp() for x in [(7, 9, 10), (12, 9, 11)])
    wtmp = [
        utmp(6, 5, "tty1", "LOGIN", "", july - 86_400),
        utmp(7, 5, "tty1", "bob", "", july),
        utmp(7, 9, "pts/0", "bob", "192.0.2.1", december, "192.0.2.1"),
    ]
    result = examined({"auth.log": "\n".join(lines).encode(), "wtmp": b"".join(wtmp)})
    assert result.findings == ()
    assert [len(session.sources) for session in result.sessions] == [2, 2]
