import os
import random
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from oracles.archives import folder
from oracles.effort import EFFORT
from oracles.hosts import WORKDAY, at, bsd, job, log, login
from pylucid import happened, never
from pylucid.errors import LucidValueError
from pylucid.examination import examine

PARIS = ZoneInfo("Europe/Paris")


def word(answer):
    return "must" if answer.must else "may" if answer.may else "cannot"


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    unended = login(700, "carol", "192.0.2.3", at(15))
    from_before = login(50, "dave", "192.0.2.4", at(1), at(7))[2:]
    tree = {"auth.log": log(*WORKDAY, unended, from_before), "etc/timezone": "Europe/Paris"}
    return examine(folder(tmp_path_factory.mktemp("day"), tree))


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ({"user": "alice", "at": at(9, 30)}, "must"),
        ({"user": "ALICE", "at": "2024-03-05T10:30"}, "must"),
        ({"user": "alice", "at": "2024-03-05 09:30"}, "cannot"),
        ({"user": "alice", "at": "2024-03-05T09:00Z"}, "must"),
        ({"user": "alice", "at": at(9)}, "may"),
        ({"user": "alice", "at": at(11)}, "cannot"),
        ({"user": "alice", "at": at(19)}, "may"),
        ({"user": "alice", "at": at(5)}, "may"),
        ({"user": "alice", "at": date(2024, 3, 5)}, "must"),
        ({"user": "alice", "at": "2024-03-05T11:00Z..2024-03-05T17:00Z"}, "cannot"),
        ({"user": "alice", "address": "192.0.2.3"}, "cannot"),
        ({"address": "2001:DB8:0::66", "at": at(12, 5)}, "must"),
        ({"address": "::ffff:192.0.2.10"}, "must"),
        ({"address": "192.0.2.99", "at": at(12, 10)}, "cannot"),
        ({"address": "laptop.example.org", "at": at(9, 30)}, "may"),
        ({"address": "192.0.2.99", "at": at(6, 30)}, "may"),
        ({"user": "carol", "at": at(14)}, "cannot"),
        ({"user": "carol", "at": at(16)}, "may"),
        ({"user": "dave", "at": at(6, 30)}, "may"),
        ({"user": "dave", "at": at(8)}, "cannot"),
        ({"user": "root", "at": (at(6), at(7))}, "cannot"),
        ({"user": "nobody"}, "cannot"),
        ({"at": at(11)}, "cannot"),
        ({"host": "WEB1.example.org"}, "must"),
    ],
)
def test_must_may_or_cannot(day, question, expected):
    answer = day.ask(**question)
    assert word(answer) == expected
    assert f" {expected} have been open" in answer.reason


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ({}, "ask about a user"),
        ({"at": "05/03/2024"}, "cannot read the time"),
        ({"at": "2024-02-30"}, "cannot read the time"),
        ({"at": (at(2), at(1))}, "ends before it begins"),
        ({"address": "192.0.2.0/24"}, "not one IP address"),
        ({"address": "192.0.2.300"}, "not one IP address"),
        ({"user": ""}, "is empty"),
        ({"host": "web2"}, "did you mean 'web1'"),
    ],
)
def test_a_question_that_cannot_be_read_is_refused(day, question, message):
    with pytest.raises(LucidValueError, match=message):
        day.ask(**question)


def test_a_name_with_a_domain_is_pointed_to_the_name_that_the_records_have(day):
    assert "its user is spelled alice" in day.ask(user="CORP\\alice", at=at(9, 30)).reason


def test_a_witness_can_settle_what_the_sources_leave_open(day):
    answer = day.ask(user="carol", at=at(16))
    assert answer.verdict(happened(answer.logged_in, time=at(16))).must
    assert answer.verdict(never(answer.logged_in, time=(at(15, 30), at(17)))).cannot
    assert answer.verdict(never(answer.logged_in, time=(at(14), at(17)))).status == "inconsistent"


def test_silence_proves_nothing_where_a_file_is_missing_or_damaged(tmp_path):
    def file(day):
        return log(
            job(day, at(24 * day)),
            login(70 + day, "a", "192.0.2.1", at(24 * day + 1), at(24 * day + 23, 30)),
        )

    tree = {
        "auth.log.4": file(1),
        "auth.log.2": file(3),
        "auth.log.1": file(4),
        "auth.log": "\0" * 50 + file(6),
    }
    result = examine(folder(tmp_path, tree))
    hours = [36, 60, 84, 95.75, 108, 132, 156]
    answers = [word(result.ask(user="b", at=at(hour))) for hour in hours]
    assert answers == ["cannot", "may", "cannot", "cannot", "cannot", "may", "may"]
    assert word(result.ask(user="b")) == "may"


def test_silence_proves_nothing_while_the_logger_was_stopped(tmp_path):
    said = 'rsyslogd: [origin software="rsyslogd" swVersion="8.2302.0" x-pid="5"]'
    stopped = [(at(14), f"{said} exiting on signal 15."), (at(15), f"{said} start")]
    result = examine(folder(tmp_path, {"auth.log": log(*WORKDAY), "syslog": log(stopped)}))
    answers = [word(result.ask(user="eve", at=at(hour))) for hour in (13.5, 14.5, 15.5)]
    assert answers == ["cannot", "may", "cannot"]


def test_a_stamp_in_the_hour_that_came_twice_may_mean_either(tmp_path):
    night = datetime(2024, 10, 27, tzinfo=UTC)
    visit = login(200, "alice", "192.0.2.10", at(1, 10, day=night), at(1, 20, day=night))
    lines = log(job(1, at(-3, day=night)), visit, job(2, at(5, day=night)), stamp=bsd(PARIS))
    result = examine(folder(tmp_path, {"auth.log": lines}), year=2024, timezone="Europe/Paris")
    answers = [word(result.ask(user="alice", at=at(h, 15, day=night))) for h in (-1, 0, 1, 2)]
    assert answers == ["cannot", "may", "may", "cannot"]


def test_an_answer_says_what_it_takes_for_granted(tmp_path):
    tree = {"auth.log": log(*WORKDAY[1:3], stamp=bsd()), "old.7z": b"7z\xbc\xaf\x27\x1c"}
    os.utime(folder(tmp_path, tree) / "auth.log", (at(24 * 100).timestamp(),) * 2)
    answer = examine(tmp_path).ask(user="eve", at="2024-03-05T11:00")
    assert answer.cannot
    for words in ("Only SSH sessions", "old.7z", "--year", "the logs' own clock"):
        assert words in " ".join(answer.assumptions)


def test_a_forged_login_is_no_certainty(tmp_path):
    invalid = [(at(8, 59, 59), "sshd[200]: Invalid user alice from 192.0.2.10 port 9200")]
    result = examine(folder(tmp_path, {"auth.log": log(invalid, *WORKDAY)}))
    assert [finding.status for finding in result.findings] == ["contradiction"]
    assert word(result.ask(user="alice", at=at(9, 30))) == "may"


def test_a_true_time_cannot_be_held_against_a_clock_in_an_unknown_zone(tmp_path):
    folder(tmp_path, {"auth.log": log(*WORKDAY, stamp=bsd(ZoneInfo("Asia/Dubai")))})
    result = examine(tmp_path, year=2024)
    assert word(result.ask(user="alice", at="2024-03-05T13:30")) == "must"
    for hour in (9.5, 13.5, 15):
        answer = result.ask(user="alice", at=at(hour))
        assert (word(answer), "--timezone" in answer.reason) == ("may", True)
    assert examine(tmp_path, year=2024, timezone="Asia/Dubai").ask(user="alice", at=at(9.5)).must


def test_every_host_must_be_covered(tmp_path):
    tree = {"a/auth.log": log(*WORKDAY, host="a"), "b/auth.log": log(*WORKDAY[:2], host="b")}
    result = examine(folder(tmp_path, tree))
    assert word(result.ask(user="eve", at=at(15))) == "may"
    assert word(result.ask(user="eve", at=at(15), host="a")) == "cannot"


@pytest.mark.parametrize("seed", range(EFFORT))
def test_answers_are_true_and_are_those_of_their_cases(tmp_path, seed):
    chance, truth = random.Random(seed), []
    for pid in range(100, 112):
        start = at(0, seconds=chance.uniform(-20, 120))
        end = start + timedelta(seconds=chance.choice([0.1, 3, 15]))
        truth.append((pid, chance.choice("abc"), start, end))
    lines = [line for pid, user, *times in truth for line in login(pid, user, "192.0.2.1", *times)]
    kept = [
        line
        for line in [*lines, *job(1, at(0)), *job(2, at(0, 1, 39))]
        if at(0) <= line[0] <= at(0, 1, 40)
    ]
    result = examine(
        folder(tmp_path, {"auth.log": log(kept, stamp=bsd())}), year=2024, timezone="UTC"
    )
    seen = set()
    for _ in range(30):
        user, first = chance.choice("abc"), at(0, seconds=chance.uniform(-10, 110))
        last = first + timedelta(seconds=chance.choice([0, 1, 10]))
        answer = result.ask(user=user, at=(first, last))
        was_open = any(u == user and start <= last and end >= first for _, u, start, end in truth)
        assert word(answer) in ("may", "must" if was_open else "cannot")
        assert answer.verdict().status == answer.status
        seen.add(word(answer))
    assert len(seen) > 1
