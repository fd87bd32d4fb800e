"""The JSON is written from columns. It must say what the result's objects do."""

import json

import pytest

from oracles.sample_logs import MISSING_LOGIN, SAMPLE, as_file, script
from oracles.shop import ORDERS, rows
from pylucid import check, happened, to_json
from pylucid.models import pam, sshd
from pylucid.reports import log_json

ODD = ['a"b', "a\\b", "\x1b[2J", "müller \u202e", "\U0001f600", "", "\x7f"]
SESSION = "sudo: pam_unix(sudo:session): session opened for user root by bob(uid=1)"


def odd_names():
    said = (f"Accepted password for {name} from ::1 port 1 ssh2" for name in ODD)
    repeated = "message repeated 3 times: [ Failed password for x from ::1 port 1 ssh2]"
    lines = script(*((0, pid, message) for pid, message in enumerate([*said, repeated], 2)))
    return check(sshd, as_file(lines))


RESULTS = {
    "gap": lambda: check(sshd, MISSING_LOGIN, claims=[happened({sshd.event: "failed"})]),
    "two sources": lambda: check(sshd, MISSING_LOGIN, SAMPLE),
    "odd names": odd_names,
    "odd keys": lambda: check(ORDERS, rows('0 " placed, 1 é paid, 2 é placed, 3 \\ shipped')),
    "no pid": lambda: check(pam, as_file([f"Jun  1 12:00:00 h {SESSION}"])),
    "no subject": lambda: check(sshd, SAMPLE).select(user="nobody"),
}


@pytest.mark.parametrize("name", RESULTS)
def test_it_says_what_the_objects_do(name, monkeypatch):
    monkeypatch.setattr(log_json, "_PIECE", 3)
    result = RESULTS[name]()
    text, number = to_json(result), [id(source) for source in result.sources].index
    found = json.loads(text)
    assert text.isascii()
    assert [tuple(login.values()) for login in found["logins"]] == [
        (number(id(r.source)), r.line, r.stamp, r.fields, r.inferred) for r in result.logins
    ]
    for told, subject in zip(found["subjects"], result.subjects, strict=True):
        places = dict.fromkeys((number(id(r.source)), r.line) for r in subject.records)
        assert list(zip(told["sources"], told["lines"], strict=True)) == list(places)
        assert (told["subject"], told["status"]) == (subject.key, subject.status)
        assert (told["assumptions"], told["verdicts"]) == ([*subject.assumptions], subject.verdicts)
        assert told["conflict_lines"] == [record.line for record in subject.conflict]
        assert [lack["event"] for lack in told["missing"]] == [m.event for m in subject.missing]
