import io
from datetime import UTC, datetime, timedelta
from math import inf

import polars as pl
import pytest

from oracles.sample_logs import MISSING_LOGIN, SAMPLE, as_file
from oracles.shop import ORDERS, action, orders, rows, stage
from pylucid import (
    ANY,
    Dimension,
    LucidError,
    Model,
    Observation,
    ObservationSequence,
    before,
    check,
    happened,
    if_,
    read_table,
    stream,
)
from pylucid.models import sshd


def outcome(model, *logs, **options):
    return {
        subject.key["order"]: [m.event for m in subject.missing] or str(subject.status)
        for subject in check(model, *logs, **options).subjects
    }


def test_each_status_and_the_frame_of_them():
    log = rows("0 A placed, 1 B shipped, 2 A paid, 3 C cancelled, 4 A shipped, 5 C paid")
    result = check(ORDERS, log, claims=[happened({action: "paid"}, name="paid")])
    assert result.counts == {"explained": 1, "gap": 1, "contradiction": 1}
    assert result.to_frame().drop("time", "source").rows() == [
        ("A", "explained", 1, 3, [], "necessary"),
        ("B", "gap", 2, 1, ["placed", "paid"], "necessary"),
        ("C", "contradiction", 4, 2, [], "inconsistent"),
    ]
    assert result.to_frame()["time"].to_list() == log["time"].gather([0, 1, 3]).to_list()
    assert result.claims == {"paid": {"necessary": 2, "inconsistent": 1}}
    assert result.subjects[-1] == result.findings[1:][0]


def test_a_missing_event_has_all_the_room_that_the_records_leave_it():
    log = rows("0 A placed, 1 A viewed, 2 A viewed, 3 A shipped, 4 B placed, 5 B paid")
    first, second = check(ORDERS, log).findings
    assert [(m.event, m.after.line, m.before.line) for m in first.missing] == [("paid", 1, 4)]
    assert [(m.event, m.alternatives, m.before) for m in second.missing] == [
        ("shipped", ("cancelled",), None)
    ]


def test_how_long_a_state_lasts_decides_what_the_edges_excuse():
    log = rows(
        "0 A paid, 1 A shipped, 50 B paid, 51 B shipped, 52 C placed, 95 D placed, 100 A viewed"
    )
    excused = dict.fromkeys("ABCD", "explained")
    assert outcome(orders(lasts=inf), log) == excused
    assert outcome(orders(lasts=timedelta(seconds=10)), log) == excused | {
        "B": ["placed"],
        "C": ["cancelled"],
    }
    assert outcome(orders(lasts=if_(stage.tag == "placed", 51, 0)), log) == excused
    assumed = check(orders(lasts=inf), log).assumed
    assert [subject.assumptions[0][:9] for subject in assumed] == ["It began "] * 2 + [
        "It had no"
    ] * 2


def test_a_table_is_ordered_by_its_times_and_without_them_by_its_rows():
    log = rows("0 A placed, 9 A shipped, 5 A paid")
    assert outcome(ORDERS, log) == {"A": "explained"}
    assert outcome(ORDERS, log.drop("time")) == {"A": "contradiction"}
    assert check(ORDERS, log.drop("time")).assumptions[0].startswith("No times were found")


def test_headers_and_events_in_any_case_and_cells_over_lines():
    text = 'Shop\n\n Order ;ACTION;Note\n007;Placed;"two\nlines"\n;;\n007;lost;\n007;shipped\n'
    result = check(ORDERS, io.StringIO(text))
    [gap] = result.subjects
    assert (gap.key, [record.line for record in gap.records]) == ({"order": "007"}, [4, 8])
    assert result.sources[0].unrecognised == (7,)


def test_patterns_read_a_plain_text_log():
    line = r"\[(?P<time>[^\]]+)\] order (?P<order>\d+) was "
    model = orders(event={tag: line + tag for tag in action.tags}, only="order")
    lines = [
        "[13/01/2024 10:00] order 7 was placed",
        "noise",
        "[13/01/2024 10:05] order 7 was shipped",
    ]
    result = check(model, as_file([*lines, "order?"]))
    [missing] = result.findings[0].missing
    assert (missing.event, missing.before.time) == ("paid", datetime(2024, 1, 13, 10, 5))
    assert (result.sources[0].other, result.sources[0].unrecognised) == (1, (4,))


def test_tags_need_not_be_text():
    bit, code = Dimension("bit", [0, 1]), Dimension("code", [200, 404])
    model = Model([bit], code, {bit: 1 - bit.tag}, allowed=(code.tag == 200) == (bit.tag == 0))
    log = pl.DataFrame({"order": [1, 1], "action": [200, 200]})
    assert outcome(orders(model=model, start=True, end=True), log) == {1: [404]}


def test_claims_on_every_connection():
    failure = Observation({sshd.event: "failed"})
    login = Observation({sshd.event: "accepted"})
    claims = [
        ObservationSequence([ANY, login, ANY], name="login"),
        ObservationSequence([ANY, failure, ANY, failure, ANY, login, ANY], name="guessed"),
    ]
    for log in (SAMPLE, MISSING_LOGIN):
        frame = check(sshd, log, claims=claims).to_frame()
        assert frame.filter(login="necessary")["pid"].to_list() == [2472, 2537, 2572, 2591]
        assert frame.filter(guessed="necessary")["pid"].to_list() == [2572]
        assert frame.filter(pid=2558).select("login", "guessed").row(0) == ("refuted", "refuted")


def test_a_claim_is_never_settled_by_what_the_log_cannot_show():
    claims = [
        happened({action: "paid"}, name="paid"),
        happened({action: "viewed"}, name="viewed"),
        before({action: "placed"}, {action: "cancelled"}, name="sequence"),
    ]

    def verdicts(log, **changes):
        return list(
            check(orders(**changes), rows(log), claims=claims).subjects[0].verdicts.values()
        )

    assert verdicts("0 A placed, 1 A cancelled") == ["refuted", "refuted", "necessary"]
    assert verdicts("1 A cancelled") == ["possible", "possible", "necessary"]
    assert verdicts("1 A cancelled", lasts=inf) == ["possible", "possible", "necessary"]
    assert verdicts("1 A placed", lasts=inf) == ["possible", "possible", "possible"]
    assert verdicts("1 A shipped", lasts=inf) == ["necessary", "possible", "refuted"]


def test_a_column_is_a_stream():
    text = "Till 3\nwhen;till;amount;code\n01/02/2024 10:00;1;9.5;007\n13/02/2024 11:00;2;120;8\n"
    table = read_table(io.StringIO(text), time="When", timezone="UTC")
    assert table.row(0) == (datetime(2024, 2, 1, 10, tzinfo=UTC), 1, 9.5, "007")
    till, amount = stream(table["till"]), stream(table["amount"])
    assert list(till.rwvr(amount > 5)) == [2, 1]
    assert list(till.upon(amount > 100)) == [1, 1, 2]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"event": {"payed": "x"}}, "'payed' is not a tag of action.*paid"),
        ({"event": {"paid": "(?=x)"}}, r"the pattern '\(\?=x\)' cannot be used: .*look-around"),
        ({"event": []}, "event= is a column's name"),
        ({"subject": []}, "at least one field"),
        ({"program": "shop"}, "must give their patterns"),
        ({"start": {action: "paid"}}, "start= speaks of one state"),
        ({"start": {Dimension("other", [1]): 1}}, "other"),
        ({"start": {stage: "shipped"}, "end": {stage: "new"}}, "no run of the model"),
        ({"lasts": -1}, "lasts= gives a timedelta or seconds"),
        ({"reuse": 5}, "reuse= is a timedelta"),
        ({"normalise": {"user": str}}, "not in same="),
        ({"login": "hello"}, "'hello' is not a tag"),
        ({"model": Model([stage], [action, Dimension("b", [1])], {})}, "one event dimension"),
        ({"model": Model([Dimension("n", range(200_000))], action, {})}, "200,000 states"),
    ],
)
def test_a_wrong_log_model_is_refused(changes, message):
    with pytest.raises(LucidError, match=message):
        check(orders(**changes), rows("0 A placed"))


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("name,2023,2024\nbob,n/a,x\n", ["name", "2023", "2024"]),
        ("a;b\n1,5;2,5\n3,5;4,5\n", ["a", "b"]),
        ("Title,,\n,a,b\n0,x,y\n", ["column_0", "a", "b"]),
        ("only\n1\n2\n", ["only"]),
    ],
)
def test_a_tables_header_is_found(text, columns):
    assert read_table(io.StringIO(text)).columns == columns


def test_a_spreadsheets_spellings_neither_split_nor_join_subjects():
    text = "order,action\n7.0,placed\nNaN,paid\n#REF!,paid\n#7,placed\n7,cancelled\n#7,cancelled\n"
    result = check(ORDERS, io.StringIO(text))
    assert [(s.key["order"], s.status) for s in result.subjects] == [
        ("7", "explained"),
        ("#7", "explained"),
    ]
    assert result.sources[0].unrecognised == (3, 4)


def test_names_that_differ_only_in_case_are_pointed_out():
    log = "order,action\nA7,placed\nb1,placed\na7,paid\n"
    assumed = check(orders(), io.StringIO(log)).assumptions
    assert "such as 'A7' and 'a7'" in assumed[-1]
    assert "normalise={'order': str.casefold}" in assumed[-1]
    joined = check(orders(normalise={"order": str.casefold}), io.StringIO(log))
    assert (len(joined.subjects), joined.assumptions) == (2, assumed[:-1])
