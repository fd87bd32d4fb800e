from datetime import UTC, datetime

import pytest

from pylucid.examination.logs.dating import Undated, datings
from pylucid.sources.times.spellings import LEAP_YEAR
from pylucid.sources.times.years import Season

OVER_NEW_YEAR = Season(datetime(LEAP_YEAR, 12, 28), datetime(LEAP_YEAR + 4, 1, 3), ())
COPIED = datetime(2026, 8, 1, tzinfo=UTC)


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)


@pytest.mark.parametrize(
    ("path", "modified", "dated", "year", "is_guess"),
    [
        ("auth.log", COPIED, utc(2021, 12, 30), 2021, False),
        ("auth.log", utc(2026, 1, 3), utc(2022, 1, 20), 2021, False),
        ("auth.log", utc(2019, 1, 3), utc(2017, 6, 1), 2018, False),
        ("auth.log", utc(2019, 1, 3), utc(2022, 1, 20), 2018, False),
        ("secure-20150104", COPIED, None, 2014, False),
        ("auth.log", COPIED, utc(2021, 6, 1), 2021, True),
        ("auth.log", COPIED, None, 2025, True),
    ],
)
def test_the_year_comes_from_the_best_that_is_known(path, modified, dated, year, is_guess):
    dating = datings({path: Undated(OVER_NEW_YEAR, modified)}, dated)[path]
    assert (dating.year, dating.is_guess) == (year, is_guess)


def test_29_february_falls_in_a_leap_year():
    season = Season(datetime(LEAP_YEAR, 2, 28), datetime(LEAP_YEAR, 3, 1), (0,))
    assert datings({"log": Undated(season, COPIED)}, None)["log"].year == 2024
