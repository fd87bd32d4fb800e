from datetime import UTC, datetime

import polars as pl
import pytest

from oracles.shop import ORDERS
from pylucid import check
from pylucid.errors import InputError

STEPS = ["placed", "paid", "shipped"]


def order(*times, **columns):
    return pl.DataFrame({"time": times, "order": "A", "action": STEPS[: len(times)], **columns})


def hours(result):
    return [f"{record.time.astimezone(UTC):%H:%M}" for record in result.subjects[0].records]


def test_a_time_that_summer_time_skips():
    assert hours(check(ORDERS, order("2024-03-31 02:30"), timezone="Europe/Paris")) == ["01:30"]


@pytest.mark.parametrize(
    ("local", "utc"),
    [
        (["02:30", "02:31", "02:32"], ["00:30", "00:31", "00:32"]),
        (["02:50", "02:10", "02:55"], ["00:50", "01:10", "01:55"]),
        (["01:50", "02:10", "03:10"], ["23:50", "00:10", "02:10"]),
    ],
)
def test_the_hour_that_comes_twice_is_told_by_the_lines_and_noted(local, utc):
    result = check(ORDERS, order(*(f"2024-10-27 {t}" for t in local)), timezone="Europe/Paris")
    assert (hours(result), list(result.findings)) == (utc, [])
    assert "the hour that came twice in Europe/Paris" in result.sources[0].notes[0]


def test_a_finding_says_when_it_rests_on_sorting_the_rows():
    log = order("2024-10-27 01:00", "2024-10-27 02:50", "2024-10-27 02:10")
    [found] = check(ORDERS, log).findings
    assert found.status == "contradiction"
    assert "order of their times" in found.assumptions[0]


def test_a_column_gives_each_times_zone():
    times = "2024-07-01 12:00", "2024-07-01 06:30", "2024-07-01 16:30"
    log = order(*times, **{"Time Zone": ["Europe/Paris", "EST5EDT", "UTC+05:30"]})
    assert hours(check(ORDERS, log, timezone="Asia/Tokyo")) == ["10:00", "10:30", "11:00"]


def test_a_times_own_zone_outranks_the_columns():
    [subject] = check(ORDERS, order("2024-07-01T12:00Z", timezone="nowhere")).subjects
    assert subject.records[0].time == datetime(2024, 7, 1, 12, tzinfo=UTC)


def test_an_unknown_zone_in_the_column_is_refused():
    with pytest.raises(InputError, match="line 1: its time is in the zone 'CST'"):
        check(ORDERS, order("2024-07-01 12:00", timezone="CST"))


def test_the_hour_that_comes_twice_in_a_log_of_several_days():
    log = order("2024-10-26 12:00", "2024-10-27 02:50", "2024-10-27 02:10")
    assert hours(check(ORDERS, log, timezone="Europe/Paris")) == ["10:00", "00:50", "01:10"]
