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


def test_a_session_without_a_process_id_is_listed_not_guessed_at():
    said = "pam_unix(su:session): session closed for user bob"
    lines = script((0, 7, said), (1, 8, said), program="su")
    lines[2] = lines[2].replace("[8]", "")
    assert check(pam, as_file(lines)).sources[0].unrecognised == (3,)
