from collections import Counter

import pytest

from oracles.sample_logs import RECORDINGS, as_file, loghub, script
from pylucid import check
from pylucid.models import pam

SPELLINGS = [
    ("su(pam_unix)", "session {} for user {}"),
    ("CRON", "(pam_unix) session {} for user {}"),
    ("login", "pam_unix(login:session): session {} for user {}"),
]


def test_loghubs_sessions_all_open_and_close():
    result = check(pam, as_file(loghub("Linux_2k.log")))
    programs = Counter(subject.key["program"] for subject in result.subjects)
    assert programs == {"su(pam_unix)": 86, "sshd(pam_unix)": 36, "login(pam_unix)": 1}
    assert (list(result.findings), list(result.assumed)) == ([], [])
    assert (result.sources[0].other, result.sources[0].unrecognised) == (1754, ())


def test_recorded_sessions_of_each_program():
    result = check(pam, RECORDINGS / "sessions.log")
    assert {subject.key["program"] for subject in result.subjects} == {
        "su",
        "login",
        "CRON",
        "sshd",
    }
    assert (list(result.findings), list(result.assumed), len(result.logins)) == ([], [], 7)


@pytest.mark.parametrize(("program", "spelling"), SPELLINGS)
@pytest.mark.parametrize(
    ("story", "statuses"),
    [
        ("0 opened bob, 9000 closed bob", ["explained"]),
        ("0 closed bob", ["explained"]),
        ("0 opened bob, 1 closed bob, 2 closed bob", ["gap"]),
        ("0 opened bob, 1 closed root", ["contradiction"]),
        ("0 opened bob, 1 closed bob, 9000 closed root", ["explained", "gap"]),
        ("0 opened bob, 9000 opened bob, 9001 closed bob", ["explained", "explained"]),
    ],
)
def test_stories_in_each_spelling(program, spelling, story, statuses):
    lines = [
        (int(at), 7, spelling.format(event, user) + " by (uid=0)" * (event == "opened"))
        for at, event, user in map(str.split, story.split(","))
    ]
    result = check(pam, as_file(script(*lines, program=program)))
    assert [subject.status for subject in result.subjects] == statuses


def said(event, user, service="su"):
    return f"pam_unix({service}:session): session {event} for user {user}" + (
        " by alice(uid=1001)" * (event == "opened")
    )


@pytest.mark.parametrize(("user", "status"), [("root", "explained"), ("bob", "contradiction")])
def test_cron_is_one_program_in_any_case(user, status):
    lines = script((0, 7, said("opened", "root")), (1, 7, said("closed", user)), program="CRON")
    lines[1] = lines[1].replace("CRON", "/usr/sbin/cron")
    assert [subject.status for subject in check(pam, as_file(lines)).subjects] == [status]


@pytest.mark.parametrize("copies", [1, 2])
def test_sessions_without_a_process_id_close_the_users_latest(copies):
    story = "closed bob, opened root, opened bob, opened root, closed root, closed bob, closed root"
    told = [(100 * n, 7, said(*step.split())) for n, step in enumerate(story.split(","))]
    lines = [line.replace("[7]", "") for line in script(*told, program="su")]
    result = check(pam, *(as_file(lines) for _ in range(copies)))
    assert [sorted({r.line for r in s.records}) for s in result.subjects] == [
        [2],
        [3, 8],
        [4, 7],
        [5, 6],
    ]
    assert (list(result.findings), len(result.assumed)) == ([], 1)
    assert [login.inferred for login in result.logins] == [True, False, False, False]
    assert result.subjects[1].key == {"host": "h", "program": "su", "pid": None}
