"""Log models with `since`, deadlines and unlogged events."""

import io
import json
import runpy
from dataclasses import replace
from datetime import datetime, timedelta
from math import inf

import pytest

from oracles.sample_logs import SAMPLE
from pylucid import Dimension, LogModel, Model, check, deadline, happened, on, since, to_json
from pylucid.errors import InputError, LimitError, LucidTypeError, LucidValueError
from pylucid.logs.timed import needs

MINUTE, NINE = timedelta(minutes=1), datetime(2026, 3, 2, 9)
LOCKOUT = runpy.run_path(str(SAMPLE.with_name("lockout.py")))["lockout"]
FIVE_FAILS = "fail 0, fail 1, fail 2, fail 3, fail 4"

door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "close", "tick"])
CLOSES = "The door closes within five minutes."
DOORS = LogModel(
    Model(
        [door],
        act,
        [
            on({act: "push"}, needs={door: "shut"}, then={door: "open"}),
            on({act: "close"}, needs={door: "open"}, then={door: "shut"}),
            on({act: "close"}, needs=since({act: "push"}) >= 2 * MINUTE),
            deadline({door: "open"}, since({act: "push"}) <= 5 * MINUTE, name=CLOSES),
        ],
    ),
    subject="user",
    event="event",
    start={door: "shut"},
    lasts=0,
)


def table(text, last=None):
    """Of entries such as `fail 3`, in minutes. Another subject's row may mark the log's end."""
    told = [(float(minute), "ann", event) for event, minute in map(str.split, text.split(","))]
    told += [(last, "zed", "tick")] if last else []
    lines = (f"{NINE + minute * MINUTE:%F %T},{user},{event}\n" for minute, user, event in told)
    return io.StringIO("time,user,event\n" + "".join(lines))


def ann(model, text, last=None):
    return check(model, table(text, last)).subjects[0]


def windows(subject):
    def minute(time):
        return time and (time - NINE) / MINUTE

    return [(lack.event, *map(minute, lack.window[:2])) for lack in subject.missing]


def test_the_lockout_example():
    result = check(LOCKOUT, SAMPLE.with_name("lockout.csv"))
    _, ben, _, dee = result.subjects
    assert [s.status for s in result.subjects] == ["explained", "contradiction", "explained", "gap"]
    assert ben.conflict == ben.records[-2:]
    assert windows(dee) == [("fail", 51, 61)] * 4
    assert (dee.reasons, ben.reasons) == tuple((rule.name,) for rule in LOCKOUT.model.rules)
    lack = json.loads(to_json(result))["subjects"][3]["missing"][0]
    assert (lack["earliest"], lack["latest"]) == ("2026-03-02T09:51:00", "2026-03-02T10:01:00")
    assert (dee.verdict().status, ben.verdict().status) == ("refuted", "inconsistent")


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (f"{FIVE_FAILS}, locked 4, login 34", "explained"),
        (f"{FIVE_FAILS}, locked 4, login 33.95", "contradiction"),
        ("fail 0, fail 1, fail 2, fail 3, locked 4, fail 4", "explained"),
        ("fail 0, fail 1, fail 2, fail 3, fail 9, locked 10.01", "explained"),
        ("fail 0, fail 1, fail 2, fail 3, fail 9, locked 10.05", "gap"),
    ],
)
def test_a_stamp_stands_for_its_unit_and_rows_of_one_stamp_are_in_no_order(text, status):
    assert ann(LOCKOUT, text).status == status


def test_failures_may_lie_before_a_log_that_began_just_now():
    model = replace(LOCKOUT, lasts=inf)
    early, late = ann(model, "fail 0, locked 9"), ann(model, "fail 0, locked 11")
    assert (early.status, early.assumptions) == ("explained", ("It began before the log did.",))
    assert windows(late) == [("fail", 1, 11)] * 5


def test_two_copies_of_a_log_do_not_count_a_failure_twice_unless_they_must():
    text = f"{FIVE_FAILS}, locked 5, login 6"
    [found] = check(LOCKOUT, table(text), table(text)).subjects
    assert [record.event for record in found.conflict] == ["locked", "login"]
    assert len(check(LOCKOUT, table("fail 0, login 1"), table("fail 0, login 1")).logins) == 1


def test_a_deadline_that_has_run_out_is_a_gap_and_one_that_has_not_is_none():
    overdue, running = ann(DOORS, "push 0", last=6), ann(DOORS, "push 0", last=4)
    assert (windows(overdue), overdue.reasons) == ([("close", 2, 5)], (CLOSES,))
    assert (running.status, running.assumptions) == (
        "explained",
        ("It had not ended when its records stop.",),
    )
    late = ann(DOORS, "push 0, close 20")
    assert (windows(late), late.reasons) == ([("close", 2, 5), ("push", 15, 18)], (CLOSES,))


def test_an_unlogged_event_costs_no_gap_but_keeps_its_rules():
    model = replace(DOORS, unlogged="close")
    assert ann(model, "push 0, push 3, push 60", last=99).status == "explained"
    hasty = ann(model, "push 0, push 1")
    assert hasty.reasons == ("In the model, 'push' cannot follow 'push' at that time.",)
    closed = happened({act: "close"}, time=(NINE + 2 * MINUTE, NINE + 6 * MINUTE))
    assert check(model, table("push 0, push 60")).test(closed).must


def test_a_login_that_only_the_times_show_is_inferred():
    event = LOCKOUT.model.event
    idle = on({event: "fail"}, needs=since({event: "login"}) <= 30 * MINUTE)
    model = replace(LOCKOUT, model=Model([], event, [idle]))
    logins = check(model, table("login 0, fail 20, fail 45")).logins
    assert [(login.line, login.inferred) for login in logins] == [(2, False), (4, True)]


def test_an_unread_row_may_be_the_missing_failure():
    found = ann(LOCKOUT, "fail 0, fail 1, fial 2, fail 3, fail 4, locked 5")
    assert (found.status, len(found.assumptions)) == ("explained", 1)
    timeless = table("fail 0, fail 1, fail 3, fail 4, locked 5, login 50").getvalue() + ",ann,fail"
    assert check(LOCKOUT, io.StringIO(timeless)).counts["explained"] == 1


def test_a_log_without_a_year_fixes_no_date_in_a_case():
    model = replace(LOCKOUT, subject="host", program="lock", event={"fail": "fail"})
    [subject] = check(model, io.StringIO("Mar  2 09:00:00 h lock[1]: fail\n")).subjects
    claim = happened({LOCKOUT.model.event: "fail"}, time=NINE)
    assert subject.case().test(claim).status == "possible"


def test_what_cannot_be_checked_is_refused(monkeypatch):
    event = LOCKOUT.model.event

    def needing(condition):
        return replace(LOCKOUT, model=Model([], event, [on({event: "login"}, needs=condition)]))

    with pytest.raises(InputError, match="has no times"):
        check(LOCKOUT, io.StringIO("user,event\nann,fail\n"))
    with pytest.raises(LucidTypeError, match=r"number 10.*timedelta"):
        check(needing(since({event: "fail"}) <= 10), table("fail 0"))
    with pytest.raises(LucidValueError, match="no run"):
        check(replace(DOORS, end={door: "open"}), table("push 0"))
    monkeypatch.setattr(needs, "MAX_STEPS", 1)
    with pytest.raises(LimitError, match="line 2"):
        check(LOCKOUT, table("locked 0, locked 60"))


def test_rules_for_times_that_cannot_both_be_need_not_agree():
    pace, event = Dimension("pace", ["quick", "slow"]), LOCKOUT.model.event
    rules = [
        on(since({event: "fail"}) < MINUTE, then={pace: "quick"}),
        on(since({event: "fail"}) > 2 * MINUTE, then={pace: "slow"}),
        on({event: "locked"}, needs={pace: "quick"}),
    ]
    model = replace(LOCKOUT, model=Model([pace], event, rules), start={pace: "slow"})
    assert ann(model, "fail 0, fail 0.5, locked 1").status == "explained"
    assert ann(model, "fail 0, fail 5, locked 6").status == "gap"
