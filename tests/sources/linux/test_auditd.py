from datetime import UTC, datetime

import pytest
from examination.linux.recorded import recorded
from sources.linux.written import read

START = "type=USER_START msg=audit(1790000000.332:33): pid=195 uid=0 auid=1000 ses=4294967295 "


def only(text):
    rows, _ = read("a", text.encode())
    [row] = rows.to_dicts()
    return row


@pytest.mark.parametrize("host", ["web1", "db1"], ids=["enriched", "raw"])
def test_every_line_of_a_recording_is_read(host):
    data = recorded(host, "audit.log.1")["var/log/audit/audit.log.1"]
    rows, contents = read("a", data)
    assert (contents.format.name, len(rows), contents.notes) == ("auditd", data.count(b"\n"), ())
    login = rows.filter(type="USER_LOGIN", result="success", address="192.0.2.66")
    assert login.select("id", "auid", "terminal").rows() == [(1002, 1002, "/dev/pts/0")]


def test_the_header_and_the_fields():
    row = only(
        f'node=web1 {START}msg=\'op=PAM:session_open grantors=pam_env,pam_unix acct="bob"'
        ' exe="/usr/sbin/sshd" hostname=? addr=::1 terminal=ssh res=success\'\x1dUID="root"\n'
    )
    expected = {
        "time": datetime.fromtimestamp(1790000000.332, UTC),
        "serial": 33,
        "host": "web1",
        "pid": 195,
        "session": None,
        "user": "bob",
        "grantors": "pam_env,pam_unix",
        "hostname": None,
        "address": "::1",
        "result": "success",
    }
    assert {name: row[name] for name in expected} == expected


def test_the_spelling_of_2007():
    row = only(f"{START}msg='PAM: session open acct=root : (hostname=?, addr=::1, res=success)'\n")
    assert (row["user"], row["address"], row["result"]) == ("root", "::1", "success")


@pytest.mark.parametrize(
    ("written", "user"), [(b"x addr=::2".hex().upper(), "x addr=::2"), ('"ABBA"', "ABBA")]
)
def test_a_name_from_outside_stays_a_name(written, user):
    row = only(f"{START}msg='acct={written} addr=::1 res=failed'\n")
    assert (row["user"], row["address"]) == (user, "::1")


def test_half_an_address_is_none():
    assert only(f'{START}msg=\'acct="bob" addr=192.0.2.6')["address"] is None


def test_other_lines_are_counted_but_not_those_that_ausearch_adds():
    event = f"----\ntime->Mon Sep 21 14:13:20 2026\n{START}\n"
    rows, contents = read("a", f"{event}noise\n{event}".encode())
    assert contents.format.name == "ausearch"
    assert (rows["#line"].to_list(), contents.records.unread) == ([3, 7], [4])


def test_a_log_whose_start_is_cut_off_is_read_from_its_second_line():
    rows, contents = read("a", f"{START}\n{START}\n".encode()[20:])
    assert (len(rows), contents.notes) == (1, ("Line 1 is not auditd's.",))
