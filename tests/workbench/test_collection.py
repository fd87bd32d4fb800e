"""What the page on a collection is told."""

import json
import random

import pytest

from oracles.archives import folder
from oracles.hosts import WORKDAY, at, log, login
from pylucid import examine, parse

pytest.importorskip("starlette", reason="the extra `workbench` is not installed")

from pylucid.workbench.collection.routes import CollectionPage
from pylucid.workbench.messages import Message, Refusal


def page_on(tmp_path, *parts):
    folder(tmp_path, {"var/log/auth.log": log(*parts)})
    return CollectionPage(result := examine(tmp_path)), result


def test_a_window_has_the_sessions_that_touch_it(tmp_path):
    chance, users = random.Random(0), ["ann"] * 20 + [f"user{n}" for n in range(12)]
    starts = [chance.randrange(80_000) for _ in range(400)]
    logins = [
        login(1000 + n, chance.choice(users), "192.0.2.1", at(0, 0, s), at(0, 0, s + 900))
        for n, s in enumerate(starts)
    ]
    page, result = page_on(tmp_path, *logins)
    sessions = list(result.sessions)
    for first, last, search in [(0, 24, ""), (3, 5, ""), (2, 20, "USER1 sshd"), (30, 31, "")]:
        window = {"start": at(first).timestamp() * 1000, "end": at(last).timestamp() * 1000}
        view = json.loads(page.view(Message(window | {"search": search})).body)
        expected = [
            position
            for position, s in enumerate(sessions)
            if s.end >= at(first) and s.start <= at(last) and (not search or "user1" in s.user)
        ]
        assert [row["position"] for row in view["sessions"]["rows"]] == expected[:50]
        drawn = (
            sum(lane["bins"]) if "bins" in lane else len(lane["marks"]) for lane in view["lanes"]
        )
        assert sum(drawn) == view["sessions"]["count"] == len(expected)


@pytest.mark.parametrize(
    ("word", "time", "status"),
    [("always", "09:10", "necessary"), ("never", "09:30", "inconsistent")],
)
def test_a_witness_is_held_against_the_records_of_its_own_time(tmp_path, word, time, status):
    later = login(600, "alice", "192.0.2.10", at(15), at(16))
    page, _ = page_on(tmp_path, *WORKDAY, later)
    witness = {"name": "Bob", "word": word, "at": f"2024-03-05 {time}", "weight": 1}
    question = {"user": "alice", "at": "2024-03-05 15:30", "witnesses": [witness]}
    case = parse(page.case(Message(question)).body)
    assert case.test(*case.claims).status == status
    with pytest.raises(Refusal, match="and when"):
        page.case(Message(question | {"witnesses": [witness | {"at": ""}]}))


def test_a_witness_cannot_speak_of_an_hour_that_came_twice(project):
    page = CollectionPage(examine(project / "examples/host"))
    witness = {"name": "Bob", "word": "never", "at": "2026-10-25 02:30", "weight": 1}
    with pytest.raises(Refusal, match="give it in UTC"):
        page.case(Message({"user": "bob", "witnesses": [witness]}))
