"""Times, clocks, sources and cited rows, in every view of a case."""

import hashlib
import json
from datetime import UTC, datetime, timedelta
from math import inf
from zoneinfo import ZoneInfo

import alibi
import pytest
from alibi import MINUTE, act, at, place, reader, town

from oracles.pages import MARKUP, text_of
from oracles.random_timed import RandomTimed
from pylucid import (
    ANY,
    Case,
    Observation,
    ObservationSequence,
    happened,
    initially,
    never,
    testimony,
    to_json,
    write_report,
)
from pylucid.errors import InputError
from pylucid.forensic.observations import Citation
from pylucid.forensic.time_text import TimeText, duration_text, leeway_text
from pylucid.reconstruction.systems.timers import exact
from pylucid.reports import findings
from pylucid.reports.html.chronology import Inferred, Stated
from pylucid.reports.html.scale import Scale
from pylucid.reports.html.timeline import timeline
from pylucid.testing import assert_necessary, assert_possible

BADGES = f"""when,action,note
2026-03-02T08:12Z,badge,
2026-03-02T13:40Z,badge,{MARKUP.replace('"', "")}
2026-03-02T14:28Z,badge,
"""
LINE_4 = "badges.csv, line 4: 2026-03-02T14:28Z,badge,"


@pytest.fixture
def badges(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "badges.csv").write_text(BADGES)
    told = testimony("badges.csv", {act: "action"}, time="when", complete={act: "badge"})
    return Case(town, [told.replace(clock=reader)])


def test_the_terminal_gives_each_events_time_and_the_clocks_offset(pylucid):
    status, text, _ = pylucid("run", alibi.__file__)
    assert status == 0
    assert (
        "True in: leave at 13:18, reach office at 13:43, badge at 13:43, badge at 14:31"
        ' (from place=shop; times on 2026-03-02, UTC; clock "reader" 3 min behind)'
    ) in text
    assert 'Assumed: The clock "reader" is between 5 min behind and 5 min ahead' in text
    full = " ".join(pylucid("run", alibi.__file__, "--full")[1].split())
    assert "1 road reach office 13:43 13:43 to 13:45" in full


def test_json_has_instants_windows_offsets_and_bounds():
    later = alibi.badges(at(13, 40), at(14, 32), reader)
    evidence = json.loads(to_json(Case(town, [later, alibi.robbery])))["evidence"]
    assert evidence["clocks"] == [{"name": "reader", "ahead": [-300, 300], "bounds": [0, 120]}]
    assert evidence["witness"]["offsets"] == {"reader": 0}
    assert evidence["witness"]["instants"][2] == "2026-03-02T14:05:00+00:00"
    assert evidence["witness"]["windows"][2] == [at(14, 3).isoformat(), at(14, 5).isoformat()]
    assert evidence["time_bounds"][0]["earliest"] == at(13, 38).isoformat()


def test_windows_that_take_too_long_give_way_to_narrower_ones_and_it_says_so(monkeypatch):
    monkeypatch.setattr(findings, "WINDOW_SECONDS", 0)
    case = Case(town, [alibi.badges(at(13, 40), at(14, 28), reader)])
    evidence = json.loads(to_json(case))["evidence"]
    assert evidence["witness"]["windows"][0] == [at(13, 35).isoformat(), at(13, 45).isoformat()]
    assert "a window may be wider than is shown" in evidence["omitted"][0]


def test_durations_alone_count_from_the_first_event(report):
    case, claim = Case(town, [initially({place: "office"})]), happened({place: "shop"})
    run = json.loads(to_json(case, [claim]))["claims"][0]["witness"]
    assert (run["instants"], run["windows"]) == ([0, 1500], None)
    assert "from the first event" in text_of(report(case, [claim]), "claim-1")


def test_json_lists_sources_assumptions_and_the_rows_that_matter(badges):
    result = json.loads(to_json(badges, [alibi.robbery]))
    digest = hashlib.sha256(BADGES.encode()).hexdigest()
    assert [(s["path"], s["sha256"], s["rows"]) for s in result["sources"]] == [
        ("badges.csv", digest, 3)
    ]
    assert result["assumptions"][0].startswith("badges.csv is complete")
    assert result["evidence"]["stories"][0]["lines"] == [2, 3, 4]
    rows = result["claims"][0]["rows"]
    assert [(row["line"], row["text"]) for row in rows] == [
        (line, BADGES.splitlines()[line - 1]) for line in (3, 4)
    ]


def test_the_report_cites_rows_beside_the_timeline(badges, report):
    page = report(badges, [alibi.robbery, happened({place: "shop"}, time=at(12, 0))])
    assert badges.sources[0].sha256 in text_of(page, "sources")
    assert "badges.csv is complete" in text_of(page, "assumed")
    refuted, possible = text_of(page, "claim-1"), text_of(page, "claim-2")
    assert ("line 3" in refuted, "line 4" in refuted, "line 2" in refuted) == (True, True, False)
    assert "badges.csv, line 4 2026-03-02T14:28Z,badge," in possible
    assert "<script" not in page


def test_rows_without_times_are_cited_too(tmp_path, report):
    (tmp_path / "acts.csv").write_text("action,by\nbadge,Ann\nleave,Bob\n")
    page = report(Case(town, [testimony(tmp_path / "acts.csv", {act: "action"})]))
    assert "acts.csv, line 3 leave,Bob" in text_of(page, "evidence")


def test_a_file_that_an_observation_cites_is_a_source(badges):
    cited = Observation({act: "leave"}, record=Citation("porter.txt", 7, "0" * 64, "She left."))
    porter = ObservationSequence([ANY, cited, ANY, badges.evidence[0][2], ANY])
    sources = json.loads(to_json(Case(town, [porter, *badges.evidence])))["sources"]
    assert [(s["path"], s["rows"]) for s in sources] == [("badges.csv", 3), ("porter.txt", 1)]


def test_a_report_is_never_written_over_a_source(tmp_path):
    (source := tmp_path / "acts.html").write_text("action,by\nbadge,Ann\n")
    with pytest.raises(InputError, match="that is the input"):
        write_report(source, Case(town, [testimony(source, {act: "action"})]))


def test_a_failed_assertion_gives_times_rows_and_assumptions(badges):
    with pytest.raises(AssertionError) as refuted:
        assert_possible(badges, alibi.robbery)
    assert LINE_4 in str(refuted.value)
    assert "Assumed: badges.csv is complete" in str(refuted.value)
    with pytest.raises(AssertionError, match=r"reach office +13:43 +13:43 to 13:45"):
        assert_necessary(alibi.case, alibi.errand)


def test_a_long_history_is_drawn_about_its_claim(tmp_path):
    stamps = (at(0, 0) + n * 70 * MINUTE for n in range(60))
    (tmp_path / "b.csv").write_text("t,a\n" + "".join(f"{t.isoformat()},badge\n" for t in stamps))
    case = Case(town, [testimony(tmp_path / "b.csv", {act: "a"}, time="t")])
    claim = happened({place: "shop"}, time=at(0, 0) + (30 * 70 + 35) * MINUTE)
    rows = timeline(case.test(claim).witness, None, claim).chronology.rows
    stated = [row.entry.observation.record for row in rows if isinstance(row, Stated)]
    assert [record and record.line for record in stated] == [30, 31, 32, None, 33, 34, 35]


def test_on_the_axis_each_event_lies_in_its_window_and_in_order(report):
    drawn = 0
    for random in map(RandomTimed, range(10)):
        run = (case := random.case()).test(random.claim).witness
        assert "<main>" in report(case, [random.claim])
        if run and (chronology := timeline(run, run.windows).chronology):
            events = [row for row in chronology.rows if isinstance(row, Inferred)]
            assert [e.place for e in events] == sorted(e.place for e in events)
            assert all(0 <= e.window.start <= e.place <= e.window.stop <= 100 for e in events)
            drawn += 1
    assert drawn


def test_open_ends_are_drawn_and_said(report):
    claims = [
        never({act: "leave"}, time=(at(14, 0), inf)),
        happened(alibi.arrives, time=(-inf, inf)),
    ]
    assert "14:00 or later" in text_of(report(alibi.case, claims), "claim-1")


def test_an_hour_that_comes_twice_is_told_apart():
    berlin = ZoneInfo("Europe/Berlin")
    first, second = (datetime(2026, 10, 25, 2, 30, tzinfo=berlin, fold=fold) for fold in (0, 1))
    text = TimeText(first, second)
    assert text.window(first, second) == "02:30 to 02:30 UTC+01:00"
    assert text.note == "on 2026-10-25, UTC+02:00"
    last = datetime(2026, 10, 25, 2, 59, 59, 999_999, tzinfo=berlin)
    assert text(last) == "just before 02:00 UTC+01:00"


@pytest.mark.parametrize(
    ("duration", "text"),
    [
        (timedelta(0), "0 s"),
        (timedelta(days=2, seconds=10), "2 d 10 s"),
        (timedelta(microseconds=1), "0.000001 s"),
        (timedelta(minutes=1, microseconds=-1), "just under 1 min"),
    ],
)
def test_durations_are_never_rounded(duration, text):
    assert duration_text(duration) == text
    assert leeway_text(-duration, -duration) == (f"{text} behind" if duration else "on time")


@pytest.mark.parametrize("microseconds", [0, 1, 700, *(7**power for power in range(6, 19))])
def test_any_period_has_a_few_round_ticks(microseconds):
    start = datetime(2026, 3, 2, 13, 41, 7, 123, tzinfo=UTC)
    scale = Scale([exact(start), exact(start) + microseconds], start)
    ticks = list(scale.ticks(TimeText(start)))
    assert 1 <= len({tick.place for tick in ticks}) == len(ticks) <= 6
    assert all(0 < tick.place < 100 and len(tick.label) <= 15 for tick in ticks)
