import io
from collections import Counter

import pytest

from oracles.sample_logs import RECORDINGS, SAMPLE, as_file, gist, loghub, script
from pylucid import check
from pylucid.models import sshd

RECORDED = [SAMPLE, *sorted(RECORDINGS.glob("*.log"))]
PEER = "192.0.2.1 port 5000"
OPENED = "pam_unix(sshd:session): session opened for user {}(uid=1000) by (uid=0)"
CLOSED = "pam_unix(sshd:session): session closed for user {}"


def without(lines, number):
    return as_file(lines[: number - 1] + lines[number:])


def test_loghub_as_it_is_has_one_login_and_nothing_amiss():
    result = check(sshd, as_file(loghub("OpenSSH_2k.log")))
    assert result.counts == {"explained": 519, "gap": 0, "contradiction": 0}
    assert (result.sources[0].records, result.sources[0].unrecognised) == (2000, ())
    assert [(login.line, login.fields["user"]) for login in result.logins] == [(956, "fztu")]


@pytest.mark.parametrize(
    ("deleted", "pid", "event", "after", "before"),
    [
        (956, 24680, "accepted", None, 956),
        (957, 24680, "session_opened", 956, 964),
        (2, 24200, "invalid_user", 1, 3),
    ],
)
def test_loghub_without_a_line_has_one_gap(deleted, pid, event, after, before):
    [gap] = check(sshd, without(loghub("OpenSSH_2k.log"), deleted)).findings
    [missing] = gap.missing
    assert (gap.status, gap.key) == ("gap", {"host": "LabSZ", "pid": pid})
    assert (missing.event, missing.after and missing.after.line) == (event, after)
    assert missing.before.line == before


def test_loghub_with_a_forged_login_has_one_contradiction():
    lines = loghub("OpenSSH_2k.log")
    lines.insert(6, lines[5].replace("Failed password for invalid user", "Accepted password for"))
    [found] = check(sshd, as_file(lines)).findings
    assert (found.status, found.key["pid"]) == ("contradiction", 24200)
    assert [record.line for record in found.conflict] == [2, 7]
    assert found.reasons == ("An invalid user cannot log in.",)


def test_the_share_of_deleted_lines_that_the_docs_say_is_detected():
    """Each deletion is tried under a host of its own, with a log just as long."""
    lines, trials, kinds = loghub("OpenSSH_2k.log"), [], {}
    for subject in check(sshd, as_file(lines)).subjects:
        own = {record.line: record.event for record in subject.records}
        kinds |= own
        for deleted in own:
            first, last = (f"{line[:15]} LabSZ cron[1]: edge" for line in (lines[0], lines[-1]))
            trial = [first, *(lines[number - 1] for number in own if number != deleted), last]
            trials += [line.replace("LabSZ", str(deleted)) for line in trial]
    findings = check(sshd, as_file(trials)).findings
    assert Counter(kinds[found.key["host"]] for found in findings) == {
        "accepted": 1,
        "session_opened": 1,
        "invalid_user": 113,
        "failed": 2,
        "failed_invalid": 134,
        "pam_unknown_user": 135,
        "pam_failure_unnamed": 110,
        "pam_failure": 2,
    }


@pytest.mark.parametrize("path", RECORDED, ids=lambda path: path.stem)
def test_a_recording_raises_no_alarm_and_shows_each_login(path):
    result, lines = check(sshd, path), path.read_text().splitlines()
    accepted = [n for n, line in enumerate(lines, 1) if "]: Accepted " in line and " ssh2" in line]
    assert (list(result.findings), result.sources[0].unrecognised) == ([], ())
    assert [login.line for login in result.logins] == accepted


def test_a_log_may_begin_and_end_at_any_line():
    """Each piece of each recording is put under a host of its own, whose log it then is."""
    pieces = [
        [line.replace(" gateway ", f" {path.stem}-{cut}-{side} ", 1) for line in piece]
        for path in RECORDED
        for lines in [path.read_text().splitlines()]
        for cut in range(len(lines))
        for side, piece in enumerate((lines[:cut], lines[cut:]))
    ]
    result = check(sshd, as_file(line for piece in pieces for line in piece))
    assert list(result.findings) == []
    assert result.assumed


@pytest.mark.parametrize("number", [9, 11, 12, 15, 33, 37, 41, 42, 48])
def test_a_log_may_be_cut_off_at_any_byte_of_a_line(number):
    lines = SAMPLE.read_text().splitlines(keepends=True)
    pid = lines[number - 1].split()[2]
    *earlier, last = [line for line in lines[:number] if pid in line]
    cut = [
        "".join([*earlier, last[:end]]).replace(" gateway ", f" host{end} ")
        for end in range(last.index(pid), len(last))
    ]
    assert list(check(sshd, io.StringIO("\0".join(cut))).findings) == []


def test_the_journal_says_the_same_in_three_formats():
    short, iso, json = (
        gist(check(sshd, RECORDINGS / f"journal.{form}")) for form in ("short", "short-iso", "json")
    )
    assert short == iso == json
    assert short[1] == [("alice", "127.0.0.1")]


def test_a_wrong_password_counts_once():
    def failures(name, user):
        subjects = check(sshd, RECORDINGS / name).subjects
        first = next(s for s in subjects if any(f" {user} from" in r.text for r in s.records))
        return sum(record.event in ("failed", "failed_invalid") for record in first.records)

    assert failures("max-auth-tries.log", "alice") == failures("max-auth-tries.log", "admin") == 5
    assert failures("keyboard-interactive.log", "admin") == 3
    assert failures("keyboard-interactive.log", "carol") == 3


@pytest.mark.parametrize(
    "user",
    [
        "",
        " a b ",
        "root from 10.0.0.1 port 22 ssh2",
        "x from 10.0.0.1",
        "Accepted password for root from 10.0.0.1 port 22 ssh2",
        "authenticating user x 10.0.0.1 port 1 [preauth]",
        "message repeated 9 times",
        "last message repeated 9 times",
        "x,message,pid,datetime,y",
        "x not allowed because account is locked",
    ],
)
def test_a_user_name_never_changes_the_event(user):
    lines = script(
        (0, 7, f"Invalid user {user} from {PEER}"),
        (1, 7, f"Failed password for invalid user {user} from {PEER} ssh2"),
        (
            1,
            7,
            f"Failed publickey for invalid user {user} from {PEER} ssh2: ID from ::1 port 1 ssh2",
        ),
        (2, 7, f"Disconnecting invalid user {user} {PEER}: (x 10.0.0.1 port 1: ) [preauth]"),
    )
    [subject] = check(sshd, as_file(lines)).subjects
    events = ["invalid_user", "failed_invalid", "attempt_invalid", "disconnected_invalid"]
    assert (subject.status, [record.event for record in subject.records]) == ("explained", events)
    assert {record.fields["address"] for record in subject.records} == {"192.0.2.1"}
    assert subject.records[1].fields["user"] == user


@pytest.mark.parametrize("program", ["sshd", "sshd-session", "sshd-auth", "/usr/sbin/sshd"])
def test_each_of_the_servers_programs_counts(program):
    lines = script((0, 7, OPENED.format("bob")), program=program)
    assert check(sshd, as_file(lines)).counts["gap"] == 1


def statuses(*lines):
    return [str(subject.status) for subject in check(sshd, as_file(script(*lines))).subjects]


def test_a_process_id_is_used_again_after_a_while_but_not_at_once():
    first = (0, 7, f"Invalid user admin from {PEER}")
    other = "Accepted password for bob from 192.0.2.9 port 6000 ssh2"
    assert statuses(first, (45, 7, other)) == ["explained", "explained"]
    assert statuses(first, (5, 7, other)) == ["contradiction"]


@pytest.mark.parametrize("later", [300, 601, 80_000])
def test_the_same_peer_later_is_the_same_connection(later):
    forged = (later, 7, f"Accepted password for admin from {PEER} ssh2")
    assert statuses((0, 7, f"Invalid user admin from {PEER}"), forged) == ["contradiction"]


def test_a_client_that_does_the_same_again_may_meet_the_same_id_and_port():
    said = [
        f"Accepted password for bob from {PEER} ssh2",
        OPENED.format("bob"),
        CLOSED.format("bob"),
    ]
    twice = [(at, 7, message) for at in (0, 4000) for message in said]
    assert statuses(*twice) == ["explained", "explained"]


def test_a_session_closed_for_another_user_is_no_missing_login():
    login = [(0, 7, f"Accepted password for bob from {PEER} ssh2"), (0, 7, OPENED.format("bob"))]
    [found] = check(sshd, as_file(script(*login, (4000, 7, CLOSED.format("eve"))))).subjects
    assert (found.status, [record.line for record in found.conflict]) == ("contradiction", [2, 4])
    after_a_crash = (4000, 7, "Accepted password for eve from ::1 port 1 ssh2")
    assert statuses(*login, after_a_crash) == ["explained", "explained"]


def test_a_peer_may_be_given_by_name():
    login = (0, 7, "Accepted password for bob from ws-7.example.org port 5000 ssh2")
    assert statuses(login, (0, 7, OPENED.format("bob"))) == ["explained"]


def test_a_session_holds_together_over_hours_of_silence():
    login = [(0, 7, f"Accepted password for bob from {PEER} ssh2"), (0, 7, OPENED.format("bob"))]
    later = [(4000, 7, "error: something"), (9000, 7, CLOSED.format("bob"))]
    assert statuses(*login, *later) == ["explained"]


def test_a_session_began_before_the_log_only_if_its_id_was_not_another_connections():
    closed = (4000, 7, CLOSED.format("bob"))
    [alone] = check(sshd, as_file(script(closed))).subjects
    assert (alone.status, alone.assumptions) == ("explained", ("It began before the log did.",))
    assert statuses((0, 7, f"Invalid user admin from {PEER}"), closed) == ["explained", "gap"]


@pytest.mark.parametrize(
    ("accepted", "session", "status"),
    [
        ("bob", "root", "contradiction"),
        ("Bob", "bob", "explained"),
        ("Robert.Doe@EXAMPLE.ORG", "bob", "explained"),
        ("EXAMPLE\\\\bob", "EXAMPLE\\bob", "explained"),
        ("m\\303\\274ller", "müller", "explained"),
    ],
)
def test_the_user_stays_the_same_however_it_is_spelled(accepted, session, status):
    login = (0, 7, f"Accepted password for {accepted} from {PEER} ssh2")
    assert statuses(login, (0, 7, OPENED.format(session))) == [status]


def test_a_changed_address_names_its_two_lines():
    failed = "Failed password for bob from {} port 5000 ssh2"
    lines = script(*((n, 7, failed.format(a)) for n, a in enumerate(["::1", "::1", "2001:db8::1"])))
    [found] = check(sshd, as_file(lines)).findings
    assert [record.line for record in found.conflict] == [2, 4]
    assert found.reasons == ("The address stays the same, yet it is '::1' and then '2001:db8::1'.",)
