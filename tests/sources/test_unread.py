"""What was not understood is never counted as understood."""

import io
import json
from datetime import UTC, datetime, timedelta

import polars as pl
import pytest

from oracles.log_forms import delimited, journal, json_lines, text
from oracles.sample_logs import Entry
from oracles.shop import ORDERS
from pylucid import Case, Dimension, Model, check, happened, read_table, testimony
from pylucid.errors import InputError
from pylucid.logs.plan import Plan
from pylucid.logs.reading.reader import read, read_for
from pylucid.models import pam, sshd
from pylucid.sources.files import File
from pylucid.sources.options import Options
from pylucid.sources.schema import EVENT, LINE, TIME, UNREAD

ACCEPTED = "Accepted password for bob from 192.0.2.1 port 5000 ssh2"
OPENED = "pam_unix(sshd:session): session opened for user bob by (uid=0)"
LOGIN = Entry(datetime(2024, 6, 1, 12), "h", "sshd", 7, ACCEPTED)
LAYOUTS = [Plan(model.log, timedelta(), ()).layout for model in (sshd, pam)]


def reading(data, **options):
    return read(File("log", data), LAYOUTS[0], Options(**options), 0, None)


def unread(*lines):
    rows = reading(text([LOGIN.bsd, *lines])).rows
    assert rows[TIME].null_count() == 0
    return rows.drop_nulls(UNREAD).select(LINE, "host", "pid").rows()


def test_a_line_that_holds_the_models_messages_is_never_another_programs():
    assert unread(
        f"Jun  1 12:00:00 h 3f2a9c[80]: {ACCEPTED}",
        f"Jun  1 12:00:00 h docker[80]: Jun  1 12:00:00 box sshd[9]: {ACCEPTED}",
        f"2024-06-01T12:00:00Z {ACCEPTED}",
        f"{' ' * 30}sshd[9]: {ACCEPTED}",
        f"Jun  1 12:00:00 h CRON[80]: {OPENED.replace('sshd', 'cron')}",
        "Jun  1 12:00:00 h smbd[80]: error: no such share",
        "lines 1-23/23 (END)",
    ) == [(2, "h", "80"), (3, None, "9"), (4, None, None), (5, None, "9")]
    assert unread(
        f"Jun  1 12:00:00 h ssh.service[9]: {OPENED}",
        "Jun  1 12:00:00 h sshd(pam_unix)[9]: session closed for user bob",
        "Jun  1 12:00:00 h [sshd] Server listening on :: port 22.",
        f'Jun  1 12:00:00 h {{"said": "{ACCEPTED}"}}',
    ) == [(2, "h", "9"), (3, "h", "9"), (4, None, None), (5, None, None)]


def test_no_word_of_a_header_is_passed_over():
    assert unread(f"Jun  1 12:00:00 this that sshd[9]: {ACCEPTED}") == [(2, None, "9")]


def test_a_line_that_was_relayed_and_came_directly_is_not_told_twice():
    source = reading(text([LOGIN.bsd, f"Jun  1 12:00:05 h auth: {LOGIN.bsd}"])).source
    assert (source.records, source.unrecognised) == (1, (2,))


def test_what_a_remote_client_says_in_another_log_is_no_record():
    request = f'192.0.2.9 - - [01/Jun/2024:12:00:00 +0000] "GET /" 200 "-" "{LOGIN.bsd}'
    assert reading(text([LOGIN.bsd, request])).source.records == 1


def test_a_line_that_a_pager_cut_is_unread():
    left = f"{LOGIN.bsd[:27]}Received disconnect from 192.0.2.1 port 5000:11: Bye Bye [preauth]"
    assert unread(left[:89] + ">") == [(2, "h", "7")]
    assert unread(left[:80] + ">", left) == []


def test_a_cut_line_of_json_is_unread_even_if_it_is_the_first():
    whole = json.dumps(journal(LOGIN))
    source = reading(text([whole[:50], whole, whole[:-20]])).source
    assert (source.records, source.unrecognised) == (1, (1, 3))


def test_filebeats_parsed_login_is_read_and_the_rest_that_it_dropped_is_not():
    sender = {"@timestamp": "2024-06-01T12:00:00Z", "process.name": "sshd", "process.pid": 7}
    parsed = {"user.name": "bob", "source.ip": "192.0.2.1", "source.port": 5000}
    ssh = ({"event": event, "method": "password"} for event in ("Failed", "Accepted"))
    found = reading(json_lines({**sender, **parsed, "system.auth.ssh": said} for said in ssh))
    assert found.source.unrecognised == (1,)
    assert found.rows.drop_nulls(EVENT).select("user", "port").rows() == [("bob", "5000")]


def test_fields_that_a_program_added_to_the_journal_say_nothing():
    forged = {"SYSLOG_IDENTIFIER": "job", "MESSAGE": "done", "PROGRAM": "sshd", "BODY": ACCEPTED}
    source = reading(json_lines([journal(LOGIN) | forged])).source
    assert (source.records, source.other) == (0, 1)


def test_a_source_without_times_or_records_is_in_doubt():
    untimed = text([f"[   12.000000] {LOGIN.tagged}"])
    unknown_month = text([LOGIN.bsd.replace("Jun", "Xyz")])
    other = text(["Jun  1 12:00:00 h cron[1]: hello"])
    assert [reading(data).source.doubts for data in (untimed, unknown_month, other, b"")] == [
        ("no times were read in log",),
        ("no times were read in log",),
        ("log gave no record",),
        ("log is empty",),
    ]


@pytest.mark.parametrize(
    ("model", "data", "told", "option"),
    [
        (sshd, text([ACCEPTED]), "line 1, 'Accepted.*lacks a header", None),
        (sshd, text([f"Jun  1 12:00:00 h sshd: {ACCEPTED}"]), "It has no pid", None),
        (sshd, text([f"1.6.24 12:00 {LOGIN.tagged}"]), "line 1, '1.6.24", "--time-format"),
        (sshd, text([f"* {LOGIN.bsd}"]), "lacks a header", None),
        (sshd, text(["Jun  1 12:00:00 h sshd(pam_unix)[9]: check pass"]), "pam model", None),
        (sshd, text(["Jun  1 12:00:00 h cron[1]: hi"]), "such as line 1, 'Jun", None),
        (sshd, delimited([["said", "n"], [LOGIN.bsd, 1]]), "columns: 'said', 'n'", "--column"),
        (sshd, delimited([["message", "p"], [ACCEPTED, 7]]), "no pid.*'p'; .* pid=", "--column"),
        (ORDERS, b"order,action\n1,lost\n", "line 2, '1,lost'.*action=NAME", "--column"),
    ],
)
def test_a_refusal_quotes_a_line_and_names_only_an_option_that_helps(model, data, told, option):
    with pytest.raises(InputError, match=told) as refusal:
        check(model, io.BytesIO(data))
    named = [word for word in str(refusal.value).split() if word.startswith("--")]
    assert named == ([option] if option else [])


def test_a_given_format_is_also_that_of_a_headers_stamp():
    found = reading(text([f"1.6.24 12:00 {LOGIN.tagged}"]), time_format="%d.%m.%y %H:%M")
    assert found.rows[TIME].to_list() == [LOGIN.time]


def test_a_carriers_stamp_gives_the_year_and_zone_only_if_it_agrees():
    def time_and_notes(carried):
        found = reading(text([f"{carried} stdout F {LOGIN.bsd}"]))
        return found.rows[TIME][0], len(found.source.notes)

    assert time_and_notes("2023-06-01T10:00:01Z") == (datetime(2023, 6, 1, 10, 0, 1), 0)
    assert time_and_notes("2023-06-09T10:00:01Z") == (datetime(2000, 6, 1, 12), 1)


def test_a_zone_that_may_be_several_is_not_guessed():
    log = text([f"Sat 2024-06-01 12:00:00 CST {LOGIN.tagged}"])
    result = check(sshd, io.BytesIO(log))
    assert (result.logins[0].time, "--timezone" in result.sources[0].notes[0]) == (LOGIN.time, True)
    result = check(sshd, io.BytesIO(log), timezone="Asia/Shanghai")
    assert result.logins[0].time == datetime(2024, 6, 1, 4, tzinfo=UTC)


def test_reading_for_several_models_is_reading_for_each():
    log = File("log", text([LOGIN.bsd, LOGIN._replace(message=OPENED).bsd, "what?"]))
    for together, layout in zip(read_for(log, LAYOUTS, Options(), 0, None), LAYOUTS, strict=True):
        apart = read(log, layout, Options(), 0, None)
        assert together.source == apart.source
        assert together.rows.equals(apart.rows)


def test_full_width_digits_name_the_same_subject():
    rows = pl.DataFrame({"order": ["\uff11\uff10", "10"], "action": ["placed", "paid"]})
    assert [subject.key for subject in check(ORDERS, rows).subjects] == [{"order": 10}]


def test_read_table_heeds_a_column_of_zones():
    zones = ["Europe/Paris", "-05:00", "JST"]
    table = pl.DataFrame({"when": ["2024-06-01 12:00"] * 3, "Time zone": zones})
    times = read_table(table, time="when")["when"]
    assert times.to_list() == [datetime(2024, 6, 1, hour, tzinfo=UTC) for hour in (10, 17, 3)]


def test_the_log_of_openssh_for_windows():
    [login] = check(sshd, io.BytesIO(text([f"7 {LOGIN.time}.000 {ACCEPTED}"]))).logins
    assert (login.time, login.fields["pid"]) == (LOGIN.time, "7")


def test_a_file_without_records_gives_no_year():
    other = text(["2019-01-01 10:00:00 status installed bash:amd64 5.0"])
    result = check(sshd, io.BytesIO(text([LOGIN.bsd])), io.BytesIO(other))
    assert (result.logins[0].time, result.logins[0].stamp) == (None, "Jun  1 12:00:00")


def test_stamps_with_and_without_a_zone_are_refused_by_a_line_of_each():
    with pytest.raises(
        InputError, match=r"line 2, has a time with a zone.*line 1, has one without"
    ):
        check(sshd, io.BytesIO(text([LOGIN.bsd, LOGIN.iso])))


def test_a_line_that_runs_on_into_the_next():
    closed = LOGIN._replace(message="pam_unix(sshd:session): session closed for user bob")
    other = LOGIN._replace(pid=9)
    assert unread(closed.bsd + other.bsd, closed.bsd[:40] + other.bsd) == [
        (2, "h", None),
        (3, "h", None),
    ]
    said = LOGIN._replace(message=f"Received disconnect from 192.0.2.1 port 5000:11: {other.bsd}")
    source = reading(text([LOGIN.bsd, said.bsd])).source
    assert (source.records, source.notes[0][:28]) == (2, "Line 2 holds a second header")


@pytest.mark.parametrize(
    "how",
    [
        {"time": ["Tag", "Zeit"]},
        {"columns": {"time": ["Tag", "Zeit"]}},
        {"time": "Tag", "columns": {"time": ["Tag", "Zeit"]}},
    ],
)
def test_a_date_and_an_hour_in_two_columns(how):
    table = pl.DataFrame({"Tag": ["13.03.2026"], "Zeit": ["21:02:10"], "was": ["in"]})
    time, act = datetime(2026, 3, 13, 21, 2, 10), Dimension("act", ["in"])
    assert read_table(table, **how)["time"][0] == time
    case = Case(Model([], act, []), [testimony(table, {act: "was"}, **how)])
    assert case.test(happened({act: "in"}, time=(time, time + timedelta(seconds=1)))).must
