from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import polars as pl
import pytest

from pylucid.sources.schema import CLOCK, LINE, LOCAL, TIME
from pylucid.sources.times.zones import in_utc


@pytest.mark.parametrize("zone", ["Europe/Berlin", "Australia/Lord_Howe"])
def test_many_times_are_put_in_utc_as_each_would_be(zone):
    for day in (datetime(2024, 3, 31), datetime(2024, 4, 7), datetime(2024, 10, 27)):
        for first in range(-120, 240, 50):
            times = [day + timedelta(minutes=first, seconds=10 * n) for n in range(300)]
            rows = pl.DataFrame({TIME: times, CLOCK: LOCAL}).with_row_index(LINE)
            each = (time.replace(tzinfo=ZoneInfo(zone)).astimezone(UTC) for time in times)
            assert in_utc(rows, zone)[0][TIME].to_list() == [t.replace(tzinfo=None) for t in each]
