import gzip
import io
from dataclasses import replace

import pytest

from oracles.event_logs import FORMS, evtx, renumbered, xml
from oracles.windows_host import LOG_SERVICE, Desk, of_user, sid, two_days
from pylucid import check
from pylucid.errors import InputError
from pylucid.models import windows

EVENTS = two_days().security


def checked(events, form=xml):
    return check(windows, io.BytesIO(form(renumbered(events))))


def missing(result):
    return [[missing.event for missing in subject.missing] for subject in result.findings]


def without(event_id, user, events=EVENTS):
    gone = next(e for e in events if e.event_id == event_id and of_user(e, user))
    return [event for event in events if event is not gone]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_logins_and_the_hole(form):
    result = check(windows, io.BytesIO(FORMS[form](EVENTS[:4] + EVENTS[6:])))
    assert [subject.key["id"] for subject in result.findings] == ["Security records 5 to 6"]
    assert [
        (r.fields["user"], r.fields["logon_type"], r.fields.get("address")) for r in result.logins
    ] == [
        ("alice", "Interactive", None),
        ("alice", "Interactive", None),
        ("bob", "Network", "192.0.2.66"),
        ("carol", "RemoteInteractive", "198.51.100.7"),
    ]


@pytest.mark.parametrize("user", ["alice", "bob", "carol"])
def test_a_removed_logon_is_found_though_the_ids_are_renumbered(user):
    result = checked(without(4624, user))
    assert missing(result) == [["logon"]]
    assert [login.fields["user"] for login in result.logins if login.inferred] == [user]
    assert "4624" in result.findings[0].reasons[0]


def test_a_linked_logon_is_missed_even_if_it_left_no_other_record():
    twin = "0x10200"
    rest = [
        e
        for e in EVENTS[:24]
        if twin not in (e.data.get("TargetLogonId"), e.data.get("SubjectLogonId"))
    ]
    assert [subject.key["id"] for subject in checked(rest).findings] == [twin]


def test_an_administrator_needs_the_privileges_but_a_network_logon_does_not():
    desk = two_days()
    desk.logon("alice", admin=True)
    desk.logon("alice", 3)
    desk.idle()
    assert missing(checked(without(4672, "alice", desk.security))) == [["privileges"]]


def test_a_logoff_of_another_user_is_a_contradiction():
    events = [
        replace(e, data=e.data | {"TargetUserSid": sid("eve")}) if e.event_id == 4647 else e
        for e in EVENTS
    ]
    assert [str(subject.status) for subject in checked(events).findings] == ["contradiction"]


def test_a_process_long_after_the_logoff_needs_another_logon():
    desk = Desk()
    desk.boot()
    bob = desk.logon("bob")
    desk.logoff(bob)
    desk.act(bob, 4688)  # Written late.
    assert not checked(desk.security).findings
    for _ in range(20):
        desk.idle()
    desk.act(bob, 4688)
    assert missing(checked(desk.security)) == [["logon"]]


def test_a_log_may_begin_and_end_anywhere():
    pieces = [EVENTS[at:] for at in range(6, 14)] + [EVENTS[:at] for at in range(6, 14)]
    hosts = [replace(e, computer=f"H{n}", channel=f"C{n}") for n, p in enumerate(pieces) for e in p]
    result = check(windows, io.BytesIO(xml(hosts)))
    assert len({subject.key["host"] for subject in result.subjects}) == len(pieces)
    assert not result.findings


@pytest.mark.parametrize("seconds", [-86400, 86400])
def test_neither_the_clock_nor_swapped_records_cause_a_finding(seconds):
    desk = Desk()
    desk.boot()
    alice = desk.logon("alice", admin=True)
    desk.idle()
    desk.logon("bob", 3, admin=True)
    logon = desk.security.pop()
    desk.set_clock(seconds, alice)
    desk.security.append(replace(logon, time=desk.now))
    desk.logoff(desk.logon("carol", 3))
    desk.security[-2:] = desk.security[:-3:-1]
    desk.logoff(alice)
    desk.idle()
    assert not checked(desk.security).findings


@pytest.mark.parametrize(
    "excuse",
    [
        {"event_id": 1101, "provider": LOG_SERVICE},
        {"data": {}},
        {"event_id": 1108, "provider": LOG_SERVICE, "data": {"EventID": 4624}},
        {"event_id": 4719, "data": {"SubcategoryGuid": "{0CCE9215-69AE-11D9-BED3-505054503030}"}},
    ],
)
def test_nothing_is_missed_where_windows_says_that_it_did_not_record(excuse):
    logon = next(e for e in EVENTS if of_user(e, "bob"))
    result = checked([replace(e, **excuse) if e is logon else e for e in EVENTS])
    assert not result.findings
    assert str(excuse.get("event_id", "no logon id")) in result.sources[0].notes[-1]


@pytest.mark.parametrize("unaudited", [4624, 4672, 4608])
def test_a_kind_of_event_may_not_be_audited_at_all(unaudited):
    assert not checked([event for event in EVENTS if event.event_id != unaudited]).findings


def test_a_filtered_export_is_a_note():
    result = check(windows, io.BytesIO(evtx(without(4624, "bob"), saved=True)))
    assert not result.findings
    assert "filtered export" in result.sources[0].notes[0]


def test_the_command_takes_packed_logs_and_refuses_others(pylucid, tmp_path, project):
    (security := tmp_path / "Security.evtx.gz").write_bytes(gzip.compress(evtx(EVENTS)))
    (system := tmp_path / "System.evtx").write_bytes(evtx(two_days().system))
    status, out, _ = pylucid("check", "windows", security, system)
    assert (status, "198.51.100.7" in out) == (0, True)
    with pytest.raises(InputError, match="reads event logs"):
        check(windows, project / "examples/logs/orders.csv")
