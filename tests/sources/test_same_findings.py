"""The same events give the same findings in every form."""

import io
import random
from datetime import datetime, timedelta
from functools import cache

import pytest

from oracles.effort import EFFORT
from oracles.log_forms import FORMS, HOSTLESS_FORMS, text
from oracles.sample_logs import SAMPLE, Entry, entries
from pylucid import check
from pylucid.models import sshd
from pylucid.sources.files import BLOCK
from pylucid.sources.formats import format_of, head_of

SEEDS = range(EFFORT)
OF_NO_KNOWN_TOOL = {"tsv", "titled", "spelled", "parquet", "xlsx", "graylog", "splunk's csv"}


@cache
def events(seed, hosts):
    """Hosts with the same process ids. Each has lost lines, and cron's tell how long its log is.

    No two lines share a second, since a table says nothing of the order of such lines.
    """
    chance, log = random.Random(seed), []
    start = datetime(2023, 1, 1) + timedelta(hours=chance.randrange(8700))
    for host in hosts:
        time = start + timedelta(seconds=chance.randrange(60))
        log.append(Entry(time - timedelta(hours=1), host, "CRON", 9, "(root) CMD (true)"))
        for entry in entries(SAMPLE)[2:45]:
            time += timedelta(seconds=1)
            if chance.random() > 0.15 and "Accepted password for carol" not in entry.message:
                log.append(entry._replace(time=time, host=host))
        log.append(Entry(time + timedelta(hours=1), host, "CRON", 9, "(root) CMD (true)"))
    return sorted(log, key=lambda entry: entry.time)


def findings(data, year):
    result = check(sshd, io.BytesIO(data), year=year)
    assert result.sources[0].unrecognised == ()
    return sorted(
        (
            subject.key["host"].replace("-", "a"),
            subject.key["pid"],
            str(subject.status),
            [(r.event, r.time.replace(tzinfo=None), r.fields.get("user")) for r in subject.records],
            [missing.event for missing in subject.missing],
        )
        for subject in result.subjects
    )


@cache
def expected(seed, hosts):
    log = events(seed, hosts)
    found = findings(text(entry.iso for entry in log), log[0].time.year)
    assert {"explained", "gap"} <= {status for _, _, status, _, _ in found}
    return found


@pytest.mark.parametrize("form", FORMS | HOSTLESS_FORMS)
def test_each_form(form):
    hosts = "ab" if form in FORMS else "a"
    for seed in SEEDS:
        log = events(seed, hosts)
        data = (FORMS | HOSTLESS_FORMS)[form](log)
        assert findings(data, log[0].time.year) == expected(seed, hosts)


def test_each_log_is_known_for_one_by_its_first_block():
    log = events(0, "ab")
    forms = (FORMS | HOSTLESS_FORMS).items()
    found = {name: format_of(head_of(write(log)[:BLOCK])) for name, write in forms}
    unknown = {name for name, form in found.items() if not (form and form.has_messages)}
    assert unknown == OF_NO_KNOWN_TOOL
