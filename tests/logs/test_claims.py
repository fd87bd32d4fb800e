"""Selecting subjects, testing claims on them, and what unread lines leave open."""

import io
from datetime import UTC, datetime, timedelta

import pytest

from oracles.sample_logs import MISSING_LOGIN, SAMPLE, as_file, entries, script
from oracles.shop import ORDERS, action, rows
from pylucid import check, happened, never, since
from pylucid.errors import LimitError, LucidTypeError, LucidValueError, SlipWarning
from pylucid.models import sshd

LOGIN, FAILURE = {sshd.event: "accepted"}, {sshd.event: "failed"}
PEER = "192.0.2.1 port 5000"
OPENED = "pam_unix(sshd:session): session opened for user bob(uid=1000) by (uid=0)"


def at(minute, second=0, year=2026):
    return datetime(year, 12, 21, 12, minute, second, tzinfo=UTC)


@pytest.fixture(scope="module")
def result():
    return check(sshd, SAMPLE)


def pids(found):
    return [subject.key["pid"] for subject in found.subjects]


def test_a_selection_is_a_result_of_those_subjects(result):
    carol = result.select(user="Carol", address="127.0.0.66")
    assert (pids(carol), [login.line for login in carol.logins]) == ([2558, 2572], [58])
    assert pids(carol.select(port=40719)) == pids(result.select(pid=2572)) == [2572]
    assert pids(result.select(user=["root", "git"])) == [2520, 2552]
    assert pids(check(sshd, MISSING_LOGIN).select(status="gap")) == [2572]
    with pytest.raises(LucidValueError, match=r"no field 'usr'.*user"):
        result.select(usr="carol")


@pytest.mark.parametrize(
    ("time", "status", "deciding"),
    [
        (None, "necessary", [2572]),
        ((at(14), at(15)), "necessary", [2572]),
        ((at(13), at(14, 15)), "refuted", [2558, 2572]),
        ((at(0, year=2020), at(59, year=2020)), "refuted", [2558, 2572]),
    ],
)
def test_a_claim_holds_of_some_subject_or_of_none(result, time, status, deciding):
    verdict = result.select(user="carol").test(happened(LOGIN, time=time))
    assert (verdict.status, pids(verdict)) == (status, deciding)
    assert ("missing whole" in verdict.assumptions[-1]) == (status == "refuted")


def test_a_missing_login_must_lie_between_its_neighbours():
    carol = check(sshd, MISSING_LOGIN).select(pid=2572)
    periods = [(at(14, 13), at(14, 16)), (at(14, 14), at(14, 15)), (at(14), at(14, 13))]
    statuses = [carol.test(happened(LOGIN, time=period)).status for period in periods]
    assert statuses == ["necessary", "possible", "refuted"]
    [login] = carol.logins
    assert (login.inferred, login.fields["user"], login.line) == (True, "carol", 58)


def test_a_time_needs_a_year_and_a_zone_like_the_logs(result):
    bsd = as_file(entry.bsd for entry in entries())
    with pytest.raises(LucidValueError, match="no year"):
        check(sshd, bsd).test(happened(LOGIN, time=at(14)))
    with pytest.raises(LucidTypeError, match="naive"):
        result.test(happened(LOGIN, time=datetime(2026, 12, 21)))


def test_a_claim_may_measure_time_though_the_model_does_not(result):
    def within(seconds):
        quick = (sshd.event.tag == "accepted") & (since(FAILURE) <= timedelta(seconds=seconds))
        return result.select(pid=2572).test(happened(quick)).status

    assert (within(2), within(1)) == ("necessary", "refuted")


def test_a_subjects_case_cites_its_lines_and_meets_a_witness(result):
    subject = result.select(user="carol").subjects[-1]
    cited = [seen.record.line for seen in subject.case().evidence @ "the log" if seen.record]
    assert cited == [record.line for record in subject.records]
    witness = never(LOGIN, time=(at(10), at(20)), name="carol")
    assert witness in subject.case(witness).explain().conflict


def test_a_user_who_is_only_seen_to_leave_may_have_logged_in():
    log = check(sshd, as_file(script((0, 7, f"Disconnected from user bob {PEER}"))))
    assert log.select(user="bob").test(happened(LOGIN)).status == "possible"
    assert log.select(user="eve").test(happened(LOGIN)).status == "refuted"


def test_repeats_happened_at_any_time_before_the_line_that_counts_them():
    failed = f"Failed password for bob from {PEER} ssh2"
    said = (0, 7, failed), (20, 7, f"message repeated 3 times: [ {failed}]")
    noon = datetime(2024, 6, 1, 12, tzinfo=UTC)
    between = noon + timedelta(seconds=5), noon + timedelta(seconds=15)
    assert (
        check(sshd, as_file(script(*said))).test(never(FAILURE, time=between)).status == "possible"
    )


@pytest.mark.parametrize(
    ("garbled", "status"),
    [
        ((0, 7, "Acc#pted password"), "explained"),
        ((0, 8, "Acc#pted password"), "gap"),
        ((2, 7, "Acc#pted password"), "gap"),
    ],
)
def test_no_gap_rests_on_an_unread_line_that_could_be_the_missing_one(garbled, status):
    result = check(sshd, as_file(script(*sorted([garbled, (1, 7, OPENED)]))))
    [subject] = result.subjects
    assert subject.status == status
    assert any("not recognised" in a for a in subject.assumptions) == (status == "explained")
    assert [login.inferred for login in result.logins] == [True]


@pytest.mark.parametrize("row", ["2024-06-01 12:01,A,payed", ",A,paid", "2024-06-01 12:01,,A paid"])
def test_nor_on_a_row_that_lacks_its_event_time_or_name(row):
    lines = ["time,order,action", "2024-06-01 12:00,A,placed", row, "2024-06-01 12:02,A,shipped"]
    result = check(ORDERS, io.StringIO("\n".join(lines)))
    assert (len(result.findings), result.sources[0].unrecognised) == (0, (3,))


@pytest.mark.parametrize("place", [1, 3, 5])
def test_a_row_without_a_time_may_belong_anywhere(place):
    told = ["00,A,placed", "01,A,viewed", "03,A,shipped", "04,B,viewed"]
    lines = ["time,order,action", *(f"2024-06-01 12:{row}" for row in told)]
    lines.insert(place, ",A,paid")
    result = check(ORDERS, io.StringIO("\n".join(lines))).select(order="A")
    assert result.counts["explained"] == 1
    assert result.test(happened({action: "paid"})).must
    early = datetime(2024, 6, 1, 12), datetime(2024, 6, 1, 12, 0, 59)
    assert result.test(happened({action: "paid"}, time=early)).status == "unknown"


def test_an_unread_line_that_might_change_the_answer_leaves_it_unknown():
    result = check(ORDERS, rows("0 A placed, 1 A cancelled, 2 B payed"))
    paid = happened({action: "paid"})
    verdict = result.test(paid)
    assert (verdict.status, "line 3" in verdict.reason) == ("unknown", True)
    with pytest.raises(LimitError):
        assert verdict.cannot
    assert result.select(order="A").test(paid).cannot
    assert result.test(happened({action: "placed"})).must


@pytest.mark.filterwarnings("error")
def test_never_on_several_subjects_is_not_taken_for_nobody(result):
    for user in ("carol", "nobody"):
        with pytest.warns(SlipWarning, match=r"test happened\(c\) and look for .cannot"):
            result.select(user=user).test(never(LOGIN))
    assert result.select(pid=2572).test(never(LOGIN)).cannot
