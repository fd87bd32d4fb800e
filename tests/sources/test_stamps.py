from datetime import datetime, timedelta, timezone

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pylucid.errors import InputError
from pylucid.sources.options import Options
from pylucid.sources.schema import LOCAL, UNIT, YEARLESS, ZONED
from pylucid.sources.times.stamps import read_header_times, read_times


def read(*stamps, **options):
    return read_times(pl.Series(stamps), Options(**options)).drop(UNIT).rows()


def test_each_spelling_is_read_whole():
    time, day = datetime(2024, 12, 10, 18, 55, 46), datetime(2024, 12, 10)
    half = time + timedelta(seconds=0.5)
    expected = {
        "2024-12-10T18:55:46Z": (time, ZONED),
        "2024-12-10 13:25:46.5-05:30": (half, ZONED),
        "2024-12-10T18:25:46-0030": (time, ZONED),
        "2024-12-10 18:55:46,500 UTC": (half, ZONED),
        "2024/12/10 6:55:46\u202fPM": (time, LOCAL),
        "2024-12-10 12:00 am": (day, LOCAL),
        "2024-12-10": (day, LOCAL),
        "Tue, 10 Dec 2024 18:55:46 GMT": (time, ZONED),
        "10/Dec/2024:19:55:46 +0100": (time, ZONED),
        "December 10th, 2024 at 6:55:46 p.m.": (time, LOCAL),
        "Tue Dec 10 18:55:46 UTC 2024": (time, ZONED),
        "20241210T185546Z": (time, ZONED),
        "20241210185546": (time, LOCAL),
        "202412101855": (time.replace(second=0), LOCAL),
        "1733856946": (time, ZONED),
        "1733856946.5": (half, ZONED),
        "1733856946500": (half, ZONED),
        "1733856946500000": (half, ZONED),
        "1733856946500000000": (half, ZONED),
        "Dec 10 18:55:46": (time.replace(year=2000), YEARLESS),
    }
    assert dict(zip(expected, read(*expected), strict=True)) == expected


def test_anything_else_is_not_a_time():
    refused = [
        *("05-07-28", "2024-12-10 05-07-28", "2024-12-10 05", "12/10/24 18:55", "18:55:46"),
        *("2024-02-30", "2024-12-10 24:01", "2024-12-10 13:00 pm", "2024-12-10 18:55 XYZ"),
        *("2024-12-10 18:55:46 and more", "4563.5", "Foo 10 2024", "0001-01-01", "soon"),
        *("2024-12-10 05:07-28", "2024-12-10 05:07:00+01:75", "2024121018", "2412101855"),
        *("133783305460000000", "13378330546000000", "755549746"),  # Windows, WebKit, Apple
    ]
    assert read(*refused) == [(None, None)] * len(refused)


def test_day_or_month_first_is_told_by_the_data_or_asked_for():
    assert read("01/02/2024", "13/02/2024")[0][0] == datetime(2024, 2, 1)
    assert read("01/02/2024", "01/13/2024")[0][0] == datetime(2024, 1, 2)
    assert read("01/02/2024", day_first=True)[0][0] == datetime(2024, 2, 1)
    assert read("02.02.2024")[0][0] == datetime(2024, 2, 2)
    for stamps in (["01/02/2024"], ["13/02/2024", "02/13/2024"]):
        with pytest.raises(InputError, match="--day-first or --month-first"):
            read(*stamps)


@pytest.mark.parametrize(
    ("stamp", "pattern", "expected"),
    [
        ("05-07-28", "%d-%m-%y", (datetime(2028, 7, 5), LOCAL)),
        ("05-07-28", "%Y-%m-%d", (None, None)),
        (
            "2024-01-02 05-07-28.25",
            "%Y-%m-%d %H-%M-%S.%f",
            (datetime(2024, 1, 2, 5, 7, 28, 250000), LOCAL),
        ),
        ("2024 1 2 3:04 +0100", "%Y %m %d %H:%M %z", (datetime(2024, 1, 2, 2, 4), ZONED)),
        ("0229 03:04", "%m%d %H:%M", (datetime(2000, 2, 29, 3, 4), YEARLESS)),
        ("17", "%s", (datetime(1970, 1, 1, 0, 0, 17), ZONED)),
    ],
)
def test_a_given_format(stamp, pattern, expected):
    assert read(stamp, time_format=pattern) == [expected]


def test_a_format_may_not_pass_over_a_zones_name():
    with pytest.raises(ValueError, match=r"%Z cannot be read.*--timezone"):
        read("2024-12-10 18:55 XYZ", time_format="%Y-%m-%d %H:%M %Z")


@settings(max_examples=4, deadline=None, derandomize=True)
@given(
    st.lists(st.datetimes(datetime(1990, 1, 1), datetime(2090, 1, 1)), min_size=1),
    st.integers(-720, 840),
)
def test_the_quick_reader_of_headers_agrees_with_the_general_one(times, east):
    zone = timezone(timedelta(minutes=east))
    bsd = [f"{time:%b} {time.day:2} {time:%H:%M:%S}" for time in times]
    iso = [time.replace(tzinfo=zone).isoformat() for time in times]
    for stamps in (bsd, iso, [*bsd, "Feb 31 10:00:00"], [*iso, *bsd]):
        assert read_header_times(pl.Series(stamps), Options()).drop(UNIT).rows() == read(*stamps)
    assert [time for time, _ in read(*iso)] == [time - timedelta(minutes=east) for time in times]


def test_months_and_zones_in_words_and_a_spreadsheets_days():
    time = datetime(2024, 12, 10, 18, 55, 46)
    expected = {
        "déc. 10 18:55:46": (time.replace(year=2000), YEARLESS),
        "10. Dezember 2024 18:55:46": (time, LOCAL),
        "дек 10 2024 18:55:46": (time, LOCAL),
        "Di 2024-12-10 19:55:46 CET": (time, ZONED),
        "2024-12-10 19:55:46 GMT+01:00": (time, ZONED),
        "2024-12-10 18:55:46 CST": (time, LOCAL),
        "45636.7887268519": (time, LOCAL),
        "45636,78873": (time, LOCAL),
    }
    assert dict(zip(expected, read(*expected), strict=True)) == expected


def test_a_stamp_stands_for_its_last_unit():
    units = {
        "2024-12-10": timedelta(days=1),
        "2024-12-10 09:12": timedelta(minutes=1),
        "Dec 10 09:12:00": timedelta(seconds=1),
        "2024-12-10T09:12:00.50Z": timedelta(milliseconds=10),
        "1733856946500": timedelta(milliseconds=1),
        "1733856946500000000": timedelta(microseconds=1),
    }
    assert read_times(pl.Series(list(units)), Options())[UNIT].to_list() == list(units.values())
    given = read_times(pl.Series(["10-12-24 09h12"]), Options(time_format="%d-%m-%y %Hh%M"))
    assert given[UNIT].to_list() == [timedelta(minutes=1)]


@pytest.mark.parametrize("last", ["23:59:59", "24:00:00", "23:59:60", "23-59-59"])
def test_so_it_does_for_many_stamps_of_one_width(last):
    times = [datetime(2024, 2, 28, 20) + timedelta(seconds=97.013 * n) for n in range(1000)]
    for spelling in ("%b %d {}", "%Y-%m-%dT{}.%f-05:30", "%Y-%m-%d {}"):
        stamps = [f"{time:{spelling.format('%H:%M:%S')}}" for time in times]
        stamps.append(f"{times[-1]:{spelling.format(last)}}")
        one_by_one = read_times(pl.Series([*stamps, None]), Options()).head(-1)
        assert read_header_times(pl.Series(stamps), Options()).rows() == one_by_one.rows()
