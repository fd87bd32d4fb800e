"""A table as a story: what its rows say, what they leave open, and what is refused."""

import hashlib
from datetime import UTC, datetime, timedelta
from enum import Enum

import pytest

from pylucid import (
    Case,
    Clock,
    Dimension,
    LucidError,
    Model,
    SlipWarning,
    exactly,
    happened,
    in_order,
    never,
    on,
    since,
    testimony,
)

act = Dimension("act", ["badge", "knock"])
door = Dimension("door", ["shut", "open"])
FREE = Model([door], act, [on({act: "knock"}, then={door: "open"})])
badge, knock = {act: "badge"}, {act: "knock"}


def at(hour, minute=0, second=0):
    return datetime(2026, 3, 2, hour, minute, second)


@pytest.fixture
def table(tmp_path):
    def written(*rows, header="when,action", name="badges.csv"):
        lines = (f"2026-03-02 {row}" if row[0].isdigit() else row for row in rows)
        (tmp_path / name).write_text("\n".join([header, *lines]) + "\n", encoding="utf-8")
        return tmp_path / name

    return written


def told(path, **options):
    return testimony(path, {act: "action"}, time="when", **options)


def status(story, claim):
    return Case(FREE, [story]).test(claim).status


def test_a_row_knows_its_file_line_and_hash(table):
    path = table("09:00,badge", "17:00,knock")
    record = told(path)[1].record
    assert (record.line, record.text) == (3, "2026-03-02 17:00,knock")
    assert record.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


def test_a_stamp_is_the_whole_of_its_last_unit(table):
    story = told(table("09:12,badge"))
    assert status(story, happened(badge, time=(at(9, 12), at(9, 13)))) == "necessary"
    assert status(story, happened(badge, time=(at(9, 12), at(9, 12, 30)))) == "possible"


def test_rows_about_events_are_different_events(table):
    assert status(told(table("09:12,badge", "09:12,badge")), exactly(1, badge)) == "refuted"


def test_rows_about_the_state_imply_no_event(table):
    story = testimony(table("09:00,shut", "10:00,shut"), {door: "action"}, time="when")
    assert Case(FREE, [story]).explain().witness.events == ()


def test_equal_stamps_say_nothing_of_order_and_the_lines_order_does_not_count(table):
    for rows, expected in [
        (["09:12,badge", "09:12,knock"], "possible"),
        (["09:13,knock", "09:12,badge"], "necessary"),
    ]:
        assert status(told(table(*rows)), in_order(badge, knock)) == expected


def test_complete_holds_from_the_first_row_to_the_last_or_during_a_period(table):
    path = table("09:00,badge", "17:00,badge")
    noon, night = happened(badge, time=at(12)), happened(badge, time=at(23))
    assert status(told(path), noon) == "possible"
    assert [status(told(path, complete=badge), c) for c in (noon, night)] == ["refuted", "possible"]
    assert status(told(path, complete=badge, during=(at(0), at(23, 30))), night) == "refuted"
    assert status(told(path, complete=badge), happened(knock, time=at(12))) == "possible"
    [assumption] = Case(FREE, [told(path, complete=badge)]).assumptions
    assert "badges.csv is complete" in assumption


def test_a_clock_moves_every_row_alike(table):
    five = timedelta(minutes=5)
    story = told(table("09:00:00,badge"), clock=Clock("reader", ahead=(-five, five)))
    assert status(story, happened(badge, time=(at(8, 59), at(9, 1)))) == "possible"
    assert status(story, happened(badge, time=(at(8, 55), at(9, 6)))) == "necessary"


def test_a_weight_is_that_of_the_whole_source(table):
    case = Case(FREE, [told(table("09:00,badge", "10:00,badge"), weight=0.8)])
    assert case.credibility(happened(badge)).belief == 0.8


def test_a_function_may_pass_over_rows_which_are_counted(table):
    path = table("09:00,IN", "09:30,test", "10:00,IN")
    story = testimony(path, lambda row: badge if row["action"] == "IN" else None, time="when")
    assert ([row.record.line for row in story], story.origin.passed_over) == ([2, 4], 1)


def test_cells_spell_enums_truths_and_numbers(table):
    class Act(Enum):
        BADGE_IN = 1

    kind, granted, gate = Dimension("kind", Act), Dimension("ok", bool), Dimension("gate", range(9))
    path = table("09:00,Badge in,yes,7", header="when,kind,ok,gate")
    [row] = testimony(path, {kind: "kind", granted: "ok", gate: "gate"}, time="when")
    assert row.property == {kind: Act.BADGE_IN, granted: True, gate: 7}


def test_times_with_a_zone_are_not_mixed_with_those_without(table):
    story = told(table("09:00,badge"), timezone="Europe/Berlin")
    assert (
        status(
            story, never(badge, time=(at(8, 0).replace(tzinfo=UTC), at(8, 1).replace(tzinfo=UTC)))
        )
        == "refuted"
    )
    assert str(Case(FREE, [story]).explain().witness.instants[0]) == "2026-03-02 09:00:00+01:00"
    with pytest.raises(LucidError, match="zone"):
        status(story, never(badge, time=at(9)))


def test_a_column_of_times_that_is_not_named_is_pointed_out(table):
    with pytest.warns(SlipWarning, match="time='when'"):
        testimony(table("09:00,badge"), {act: "action"})


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (["09:00,badge", "10:00,bagde"], {}, "line 3: 'bagde' is not a tag of act.*'badge'"),
        (["09:00,badge", "10:00,"], {}, "line 3: the cell for act is empty"),
        (["09:00,badge", ",badge"], {}, "line 3"),
        (["09:00,badge", "soon,badge"], {}, "line 3"),
        (["09:00,badge"], {"during": (at(0), at(1))}, "complete="),
        (["09:00,badge"], {"complete": True, "during": (at(1), at(0))}, "empty"),
    ],
)
def test_what_is_not_understood_is_refused(table, rows, options, message):
    with pytest.raises(LucidError, match=message):
        told(table(*rows), **options)


@pytest.mark.parametrize("wait", [29, 31])
def test_the_conflict_of_a_long_table_names_the_rows_that_matter(table, wait):
    """Each knock needs half an hour since the last badge, and only one is in doubt."""
    rule = on(knock, needs=since(badge) >= timedelta(minutes=30))
    rows, now = ["when,action"], at(0)
    for pair in range(500):
        later = now + timedelta(minutes=wait if pair == 321 else 31, seconds=pair % 50)
        rows += [f"{now},badge", f"{later},knock"]
        now = later + timedelta(seconds=pair + 1)
    path = table(header="\n".join(rows))
    verdict = Case(Model([], act, [rule]), [told(path)]).explain()
    assert [row.record.line for row in verdict.rows] == [644, 645] * (wait < 30)
    assert verdict.status == ("inconsistent" if wait < 30 else "necessary")


def test_the_rules_are_those_by_which_the_cited_rows_decide(table):
    """The rule and the first row refute it, and so do both rows of the complete table alone."""
    rule = on(knock, needs=since(badge) >= timedelta(minutes=30), name="Nobody knocks so soon.")
    story = told(table("09:00,badge", "17:00,knock"), complete=True)
    verdict = Case(Model([], act, [rule]), [story]).test(happened(knock, time=at(9, 10)))
    assert (len(verdict.rows), verdict.rules) in [(1, (rule,)), (2, ())]
