"""Each form that a log comes in gives the clean file's result."""

import bz2
import gzip
import hashlib
import io
import itertools
import lzma
from datetime import UTC, datetime, timedelta

import pandas
import polars as pl
import pytest

from oracles.log_forms import HEADER, TABLES, delimited, plaso
from oracles.sample_logs import MISSING_LOGIN, as_file, entries, gist, script
from pylucid import check
from pylucid.errors import InputError
from pylucid.logs import cluster
from pylucid.models import sshd
from pylucid.sources import compression, files

ENTRIES = entries()
BSD = "".join(f"{entry.bsd}\n" for entry in ENTRIES).encode()
FAILED = "Failed password for root from 192.0.2.1 port 5000 ssh2"
OMITS = "It shares events with {}, yet lacks 1 from the time that it covers."


@pytest.fixture(scope="module")
def clean():
    result = check(sshd, MISSING_LOGIN)
    assert (result.counts["gap"], len(result.logins)) == (1, 4)
    return gist(result)


def checked(data, **options):
    return check(sshd, io.BytesIO(data), **options)


@pytest.mark.parametrize(
    "start", ["2023-12-31 23:58", "2024-02-28 23:58", "2024-02-29 23:58", "2023-02-28 23:58"]
)
def test_stamps_without_a_year_cross_any_midnight(start, clean):
    log = entries(start=datetime.fromisoformat(start))
    unknown = check(sshd, as_file(entry.bsd for entry in log))
    known = check(sshd, as_file(entry.bsd for entry in log), year=log[0].time.year)
    assert gist(unknown) == gist(known) == clean
    assert known.logins[-1].time == log[62].time
    assert (unknown.logins[-1].time, unknown.logins[-1].stamp) == (None, log[62].bsd[:15])


@pytest.mark.parametrize("midnight", ["2024-01-01", "2024-05-01"])
def test_a_line_out_of_order_across_a_months_end_keeps_its_year(midnight, clean):
    log = entries(start=datetime.fromisoformat(midnight) - timedelta(seconds=100))
    assert log[42].time.day != 1 == log[43].time.day
    log[42], log[43] = log[43], log[42]
    result = check(sshd, as_file(entry.bsd for entry in log), year=log[0].time.year)
    assert gist(result) == clean
    assert {r.line: r.time for s in result.subjects for r in s.records} == {
        number: entry.time for number, entry in enumerate(log, 1)
    }


def test_a_long_silence_is_no_step_back_across_new_year():
    lines = [f"{day} 12:00:00 h sshd[7]: {FAILED}" for day in ("Jan  5", "Sep 10", "Feb  1")]
    subjects = check(sshd, as_file(lines), year=2024).subjects
    assert [record.time.year for s in subjects for record in s.records] == [2024, 2024, 2025]


def test_a_leap_day_in_the_wrong_year_is_refused():
    log = as_file(entry.bsd for entry in entries(start=datetime(2024, 2, 29)))
    with pytest.raises(InputError, match=r"line 1: 29 February falls in 2023.*--year"):
        check(sshd, log, year=2023)


@pytest.mark.parametrize("step", [timedelta(seconds=40), timedelta(hours=1)])
@pytest.mark.parametrize("line", [11, 44, 57])
def test_a_clock_that_steps_back(step, line, clean):
    log = [e._replace(time=e.time - step) if n >= line else e for n, e in enumerate(ENTRIES)]
    result = check(sshd, as_file(entry.bsd for entry in log))
    notes = [f"Its clock steps back by {log[line - 1].time - log[line].time} at line {line + 1}."]
    assert gist(result) == clean
    assert list(result.sources[0].notes) == (notes if step > timedelta(minutes=1) else [])


def test_several_hosts_with_the_same_ids_and_other_clocks(clean):
    other = [e._replace(host="b", time=e.time - timedelta(hours=7)) for e in ENTRIES]
    result = check(sshd, as_file(e.bsd for pair in zip(ENTRIES, other, strict=True) for e in pair))
    assert gist(result)[0] == sorted(clean[0] * 2)


def test_other_lines_are_counted_and_strange_ones_listed(clean):
    extra = b"Dec 21 12:15:50 gateway CRON[9]: hello\n-- Boot 12ab --\n\nnonsense\n"
    result = checked(BSD + extra + b"Dec 21 12:15:51 gateway sshd[9]: Novel words\n")
    [source] = result.sources
    assert gist(result) == clean
    assert (source.records, source.other, source.unrecognised) == (69, 2, (73, 74))
    assert source.lines(73, 73) == {73: "nonsense"}


def test_the_programs_line_under_a_strange_header_is_not_taken_for_anothers():
    strange = f"Dec 21 12:15:50 on the gateway sshd[9]: {FAILED}\n"
    [source] = checked(BSD + strange.encode() + b"Dec 21 12:15:51 gateway -- MARK --\n").sources
    assert (source.other, source.unrecognised) == (1, (70,))


@pytest.mark.parametrize(
    "folded",
    [
        f"h sshd[7]: message repeated 4 times: [ {FAILED}]",
        "h last message repeated 4 times",
        "h syslogd: last message repeated 4 times",
    ],
)
@pytest.mark.parametrize("chunk", [64, 1 << 20])
def test_repeats_are_written_out(folded, chunk, monkeypatch):
    monkeypatch.setattr(files, "CHUNK", chunk)
    lines = [
        f"h sshd[7]: {FAILED}",
        "other cron[1]: hello",
        folded,
        "other last message repeated 9 times",
    ]
    result = check(sshd, as_file(f"Jun  1 12:00:00 {line}" for line in lines))
    assert [record.line for record in result.subjects[0].records] == [1, 3, 3, 3, 3]
    assert (result.sources[0].records, result.sources[0].other) == (2, 2)


def test_repeats_are_written_out_in_a_table_too():
    frame = pl.DataFrame({"pid": [7], "message": [f"message repeated 3 times: [ {FAILED}]"]})
    assert [record.event for record in check(sshd, frame).subjects[0].records] == ["failed"] * 3


BYTES = {
    "crlf": BSD.replace(b"\n", b"\r\n"),
    "cr": BSD.replace(b"\n", b"\r"),
    "no final newline": BSD.rstrip(),
    "cut off": BSD + b"Dec 21 12:15:50 gateway sshd[2600]: Accepted passw",
    "bom": b"\xef\xbb\xbf" + BSD,
    "utf-16": BSD.decode().replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": BSD.decode().encode("utf-16-be"),
    "utf-32": BSD.decode().encode("utf-32"),
    "not utf-8": BSD.replace(b" admin ", b" \xe9\xff "),
    "nuls": b"\0" * 9000 + BSD.replace(b"alice\n", b"alice\n" + b"\0" * (2 << 20)) + b"\0" * 99,
    "no-break spaces": BSD.replace(b" from ", b"\xc2\xa0from "),
    "reversed": b"".join(reversed(BSD.splitlines(keepends=True))),
    "gzip": gzip.compress(BSD[:999]) + gzip.compress(BSD[999:]),
    "bzip2": bz2.compress(BSD[:999]) + bz2.compress(BSD[999:]),
    "xz": lzma.compress(BSD),
    "zstd": compression.pack(BSD[:999]) + compression.pack(BSD[999:]),
}


@pytest.mark.parametrize("form", BYTES)
def test_files(form, clean):
    result = checked(BYTES[form])
    assert gist(result) == clean
    assert result.findings[0].missing[0].before.line == (12 if form == "reversed" else 58)
    assert result.sources[0].sha256 == hashlib.sha256(BYTES[form]).hexdigest()
    assert bool(result.sources[0].notes) == (form in ("nuls", "not utf-8"))


@pytest.mark.parametrize("form", ["crlf", "utf-16"])
def test_batches_may_end_anywhere(form, clean, monkeypatch):
    monkeypatch.setattr(files, "CHUNK", 3001)
    monkeypatch.setattr(cluster, "_ROOM", 4000)
    result = checked(BYTES[form])
    assert gist(result) == clean
    assert list(result.sources[0].lines(0, 99).values()) == BSD.decode().splitlines()


def test_a_named_encoding_is_used():
    lines = script((0, 7, "Accepted password for müller from ::1 port 1 ssh2"))
    result = checked("\n".join(lines).encode("cp1252"), encoding="cp1252")
    assert result.logins[0].fields["user"] == "müller"


@pytest.mark.parametrize("start", ["2024-06-01 12:00", "2023-12-31 23:58"])
def test_rotated_files_in_any_order(start, clean, tmp_path):
    lines = [f"{entry.bsd}\n".encode() for entry in entries(start=datetime.fromisoformat(start))]
    parts = {"auth.log.2.gz": lines[:10], "auth.log.1": lines[10:57], "auth.log": lines[57:]}
    for name, part in parts.items():
        (tmp_path / name).write_bytes((gzip.compress if "gz" in name else bytes)(b"".join(part)))
    (tmp_path / "auth.log.3").touch()
    for names in list(itertools.permutations([*parts, "auth.log.3"]))[::7]:
        result = check(sshd, *(tmp_path / name for name in names))
        [missing] = result.findings[0].missing
        assert gist(result) == clean
        assert (missing.after.source, missing.before.source) == result.sources[2:]
        assert (missing.after.line, missing.before.line) == (47, 1)


def test_an_empty_file_may_stand_beside_a_table(clean):
    assert (
        gist(check(sshd, io.BytesIO(), FRAME, as_file(["Jun  1 12:00:00 h cron[1]: x"]))) == clean
    )


def test_rotated_files_joined_in_the_wrong_order_raise_no_alarm():
    lines = [entry.bsd for entry in entries(MISSING_LOGIN.with_name("auth.log"))]
    assert not check(sshd, as_file(lines[58:] + lines[10:58])).findings
    assert not check(sshd, as_file(lines * 2)).findings


def test_a_log_and_its_journal_are_two_witnesses_of_the_same_events():
    whole = entries(MISSING_LOGIN.with_name("auth.log"))
    late = [
        entry._replace(time=entry.time + timedelta(seconds=1)).iso
        for entry in whole[:40] + whole[41:]
    ]
    result = check(sshd, MISSING_LOGIN, as_file(late))
    assert (list(result.findings), len(result.subjects), len(result.logins)) == ([], 16, 4)
    assert [source.notes for source in result.sources] == [
        (f"{OMITS.format(source.path)} The first is on line {line} there.",)
        for source, line in zip(result.sources[::-1], (57, 41), strict=True)
    ]


def test_sources_that_share_no_event_or_all_have_no_note():
    pam = [entry.iso for entry in ENTRIES if "pam_" in entry.message]
    rest = [entry.iso for entry in ENTRIES if "pam_" not in entry.message]
    whole = [entry.iso for entry in ENTRIES]
    for logs in ((pam, rest), (whole, whole), (whole, whole[8:48])):
        assert [source.notes for source in check(sshd, *map(as_file, logs)).sources] == [(), ()]


def test_times_with_and_without_a_zone_need_the_zone(clean):
    def parts():
        paris = (e._replace(time=e.time + timedelta(hours=1)).bsd for e in ENTRIES[:56])
        return as_file(paris), as_file(entry.iso for entry in ENTRIES[56:])

    with pytest.raises(InputError, match="--timezone"):
        check(sshd, *parts())
    result = check(sshd, *parts(), timezone="Europe/Paris")
    assert gist(result) == clean
    assert result.logins[0].time == ENTRIES[2].time.replace(tzinfo=UTC)


FRAME = pl.DataFrame(ENTRIES, HEADER, orient="row")


def test_a_workbooks_lines_are_its_rows():
    assert checked(TABLES["xlsx"](ENTRIES)).findings[0].missing[0].before.line == 4 + 58


def test_plasos_order_within_a_second_is_no_finding(clean):
    rows = sorted([entry.time.isoformat(), plaso(entry)] for entry in ENTRIES)
    result = checked(delimited([["datetime", "message"], *rows]))
    [gap] = result.findings
    assert ([missing.event for missing in gap.missing], gist(result)[1]) == (["accepted"], clean[1])


def test_data_frames(clean):
    assert gist(check(sshd, FRAME)) == gist(check(sshd, FRAME.lazy())) == clean
    floats = FRAME.with_columns(pl.col("pid").cast(pl.Float64))
    assert gist(check(sshd, floats)) == clean


def test_a_pandas_frame(clean):
    assert gist(check(sshd, pandas.DataFrame(ENTRIES))) == clean


def test_columns_with_other_names_are_named(clean):
    frame = FRAME.rename({"datetime": "when", "message": "said", "host": "box"})
    with pytest.raises(InputError, match=r"no column 'message'.*--column message=NAME"):
        check(sshd, frame)
    columns = {"time": "when", "message": "said", "host": "box"}
    assert gist(check(sshd, frame, columns=columns)) == clean
