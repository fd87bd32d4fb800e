import gzip
import io
import json
import random
import re
import struct
from dataclasses import replace
from datetime import timedelta

import polars as pl
import pytest
from evtx import PyEvtxParser
from polars.testing import assert_frame_equal

from oracles import event_logs as made
from oracles.effort import EFFORT
from oracles.event_logs import CHUNK, FORMS, HEADER
from oracles.windows_host import two_days
from pylucid import read_table
from pylucid.errors import InputError
from pylucid.sources import formats
from pylucid.sources.files import File
from pylucid.sources.options import Options
from pylucid.sources.schema import LINE
from pylucid.sources.windows import chunks
from pylucid.sources.windows.event_bulk import cells_in_bulk

EVENTS = two_days().security
IDS = [event.number for event in EVENTS]


def read(data, **keywords):
    contents = formats.read(File("log", data), Options(), **keywords)
    return contents, pl.concat(contents.frames())


def breaks(frame):
    return dict(frame.filter(pl.col("follows") != "record").select("record_id", "follows").rows())


def without(*numbers):
    return [event for event in EVENTS if event.number not in numbers]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_events_that_were_written(form):
    odd = replace(EVENTS[-1], data={"TargetUserName": 'Zoë "日本" <a&b>,\\', "time": "its own"})
    events = [*EVENTS[:-1], odd]
    table = read_table(io.BytesIO(gzip.compress(FORMS[form](events))), time="time")
    assert table.select("record_id", "time", "event_id", "computer").rows() == [
        (e.number, e.time, e.event_id, e.computer) for e in events
    ]
    assert table["TargetUserName"].to_list() == [e.data.get("TargetUserName") for e in events]
    assert table["Data.time"][-1] == "its own"
    assert breaks(table) == {1: "start"}


def package_records(**keywords):
    return list(PyEvtxParser(io.BytesIO(made.evtx(EVENTS)), **keywords).records_json())


def lines_of(values):
    return "\n".join(map(json.dumps, values)).encode()


SPELLINGS = {
    "UTF-16": lambda: made.xml(EVENTS).decode().encode("utf-16"),
    "one line under a root": lambda: (
        b'<?xml version="1.0"?><Events>%b</Events>' % made.xml(EVENTS).replace(b"\r\n", b"")
    ),
    "newest first": lambda: made.xml(EVENTS[::-1]),
    "control characters": lambda: made.xml(EVENTS).replace(b"cmd.exe", b"\x0f&#x1;&#31;\xe9"),
    "evtx_dump": lambda: "".join(
        f"Record {r['event_record_id']}\n{r['data']}\n"
        for r in PyEvtxParser(io.BytesIO(made.evtx(EVENTS))).records()
    ).encode(),
    "whole records": lambda: lines_of(package_records()),
    "separate attributes": lambda: lines_of(
        json.loads(record["data"]) for record in package_records(separate_json_attributes=True)
    ),
    "indented": lambda: "".join(
        f"Record {r['event_record_id']}\n{json.dumps(json.loads(r['data']), indent=2)}\n"
        for r in package_records()
    ).encode(),
    "sorted keys": lambda: lines_of(dict(sorted(r.items())) for r in package_records()),
    "another zone": lambda: made.xml(
        [replace(event, time=event.time + timedelta(minutes=330)) for event in EVENTS]
    ).replace(b"000Z", b"+05:30"),
    "a title and capitals": lambda: (
        b"Case 7\r\n" + made.evtxecmd(EVENTS)[3:].replace(b"Payload", b"PAYLOAD")
    ),
    "twice over": lambda: made.evtxecmd(EVENTS) * 2,
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_other_spellings_of_the_exports(spelling):
    contents, frame = read(SPELLINGS[spelling]())
    columns = ["record_id", "time", "provider", "TargetLogonId", "follows"]
    assert_frame_equal(frame[columns], read(made.evtx(EVENTS))[1][columns])
    assert not contents.records.unread


def test_wanted_fields_are_those_of_the_whole_document():
    chance = random.Random(0)
    values = ["", "a", 'x","B":"y', "\\", "é\n", 7, -1.5, True, None, ["p", "q"], {"#text": "t"}]
    values += ["a,", "}}}", '"', "null", {"A": "inner"}, [{"B": 1}]]
    documents = []
    for record in package_records(indent=False) * 10:
        event = json.loads(record["data"])["Event"]
        del event["EventData"]
        data = {
            name: chance.choice(values)
            for name in chance.sample(["A", "B", "C", "Data"], chance.randrange(4))
        }
        event |= chance.choice([{"EventData": data or None}] * 3 + [{"UserData": {"Root": data}}])
        documents.append(json.dumps({"Event": event}, separators=(",", ":"), ensure_ascii=False))
    some = cells_in_bulk(pl.Series(documents), frozenset("AB")).cast(pl.String)
    assert_frame_equal(some, cells_in_bulk(pl.Series(documents), None)[some.columns])
    assert {"A", "B", "time"} <= set(some.columns)


@pytest.mark.parametrize("form", FORMS)
def test_a_removed_record_leaves_a_hole(form):
    contents, frame = read(FORMS[form](without(9, 20, 21)))
    assert breaks(frame) == {1: "start", 10: "hole", 22: "hole"}
    assert not contents.notes


@pytest.mark.parametrize("form", ["xml", "jsonl", "csv"])
def test_an_export_of_a_few_kinds_is_a_filter(form):
    contents, frame = read(FORMS[form]([event for event in EVENTS if event.event_id == 4624]))
    assert set(breaks(frame).values()) == {"start", "filter"}
    assert "filtered export" in contents.notes[0]


def test_a_saved_log_is_filtered_where_its_headers_count_on():
    contents, frame = read(made.evtx(without(9), saved=True))
    assert breaks(frame) == {1: "start", 10: "filter"}
    assert "filtered export" in contents.notes[0]


def test_headers_that_count_on_from_a_later_record_are_not_those_of_a_saved_log():
    parts = made.chunks_of(made.renumbered(EVENTS, 501)[:8] + made.renumbered(EVENTS[9:], 510), 501)
    assert breaks(read(made.file_of(list(parts)))[1]) == {501: "start", 510: "hole"}


def test_a_wrapped_log_is_put_in_order_and_cited_by_its_ids():
    parts = list(made.chunks_of(made.renumbered(EVENTS, 5001), per_chunk=10))
    contents, frame = read(made.file_of([*parts[2:], *parts[:2]], dirty=True))
    assert frame[LINE].to_list() == [5000 + number for number in IDS]
    assert (breaks(frame), contents.notes) == ({5001: "start"}, ())
    assert '"EventRecordID":5012' in contents.lines.between(5012, 5012)[5012]


def test_a_renamed_computer_is_one_host_and_forwarding_ones_are_several():
    renamed = [replace(e, computer="NEW") if e.number > 9 else e for e in EVENTS]
    assert set(read(made.xml(renamed))[1]["host"]) == {"NEW"}
    mixed = [one for e in EVENTS for one in (e, replace(e, computer="B", number=3 * e.number))]
    for data in made.evtx(mixed, saved=True), made.xml(mixed):
        frame = read(data)[1]
        assert set(frame["host"]) == {"DESK", "B"}
        assert "hole" not in breaks(frame).values()


def changed(at, data, dirty=False):
    log = bytearray(made.evtx(EVENTS, per_chunk=10, dirty=dirty))
    log[at : at + len(data)] = data
    return bytes(log)


def place_of(number):
    log = made.evtx(EVENTS, per_chunk=10)
    at = log.index(struct.pack("<QQ", number, made.filetime(EVENTS[number - 1].time))) - 8
    return at, struct.unpack_from("<I", log, at + 4)[0]


def test_damage_costs_only_the_records_that_it_touches():
    contents, frame = read(changed(place_of(14)[0], b"junk"))
    assert frame["record_id"].to_list() == [number for number in IDS if number != 14]
    assert (contents.records.unread, contents.records.is_whole) == ([14], False)
    assert "could not be read: 14." in " ".join(contents.notes)
    assert "hole" not in breaks(frame).values()


def test_a_chunk_is_walked_alike_at_once_and_record_by_record(monkeypatch):
    chance, [whole] = random.Random(0), made.chunks_of(EVENTS[:3])
    edges = [found.start() for found in re.finditer(rb"\*\*\0\0", whole)]
    tried = [whole]
    for _ in range(100 * EFFORT):
        at = chance.choice([48, *edges]) + chance.randrange(-4, 20)
        junk = chance.choice([chance.randbytes(1), b"**\0\0"])
        tried.append(whole[:at] + junk + whole[at + len(junk) :])
    fast = [chunks.examined(0, data) for data in tried]
    monkeypatch.setattr(chunks, "_chain", lambda *_: None)
    assert fast == [chunks.examined(0, data) for data in tried]


def test_a_chunk_without_its_header_is_read_and_reported():
    contents, frame = read(changed(HEADER + CHUNK, b"\xff" * 128))
    assert frame["record_id"].to_list() == IDS
    assert "damaged: 1." in contents.notes[0]


def test_a_blank_chunk_is_damage_but_a_blanked_record_or_a_lacking_chunk_is_a_hole():
    contents, frame = read(changed(HEADER + CHUNK, bytes(CHUNK)))
    assert breaks(frame)[21] == "damage"
    assert "between records 10 and 21" in contents.notes[0]
    at, size = place_of(14)
    assert breaks(read(changed(at, bytes(size)))[1])[15] == "hole"
    parts = list(made.chunks_of(EVENTS, per_chunk=10))
    assert breaks(read(made.file_of([parts[0], *parts[2:]]))[1])[21] == "hole"


@pytest.mark.parametrize("number", [11, 14])
def test_a_record_that_is_cut_out_is_a_hole_though_its_chunk_breaks(number):
    log, (at, size), header = made.evtx(EVENTS, per_chunk=10), place_of(number), HEADER + CHUNK
    log = bytearray(
        log[:at] + log[at + size : header + CHUNK] + bytes(size) + log[header + CHUNK :]
    )
    struct.pack_into("<I", log, header + 48, struct.unpack_from("<I", log, header + 48)[0] - size)
    assert list(breaks(read(bytes(log))[1]).values()).count("hole") == 1


def test_changed_bytes_fail_the_checksum_unless_the_chunk_was_in_use():
    log = made.evtx(EVENTS, per_chunk=10)
    first, last = log.index("bob".encode("utf-16-le")), log.rindex("carol".encode("utf-16-le"))
    assert read(changed(first, b"r", dirty=True))[0].records.altered == [range(11, 21)]
    assert read(changed(last, b"k"))[0].records.altered == [range(31, 41)]
    contents, _ = read(changed(last, b"k", dirty=True))
    assert not contents.records.altered
    assert "in use" in contents.notes[0]


@pytest.mark.parametrize("size", [HEADER + CHUNK, place_of(14)[0] + 40])
def test_a_log_that_is_cut_off_says_so(size):
    contents, frame = read(made.evtx(EVENTS, per_chunk=10)[:size])
    assert len(frame) in (10, 13)
    assert "cut off" in contents.notes[-1]


def test_an_empty_log_is_no_error_but_one_without_a_readable_record_is():
    assert read(made.file_of([]) + bytes(CHUNK))[1].is_empty()
    with pytest.raises(InputError, match="cut off within its header"):
        read(made.evtx(EVENTS)[:100])
    with pytest.raises(InputError, match="no record that can be read"):
        read(made.file_header(1, 5) + b"junk" * 1000)


@pytest.mark.parametrize("form", ["xml", "jsonl", "csv"])
def test_an_unreadable_event_of_an_export_is_listed_and_is_no_hole(form):
    lines = FORMS[form](EVENTS).splitlines(keepends=True)
    lines[12] = lines[12][:60] + b"\n"
    contents, frame = read(b"".join(lines))
    assert (contents.records.unread, len(frame)) == ([13], len(EVENTS) - 1)
    assert "hole" not in breaks(frame).values()
    assert "13" in contents.notes[0]


@pytest.mark.parametrize("form", FORMS)
def test_random_damage_is_refused_or_told(form):
    chance, whole = random.Random(form), FORMS[form](EVENTS[:12])
    for _ in range(4 * EFFORT):
        data = bytearray(whole)
        at = chance.randrange(HEADER * (form == "evtx") or 500, len(whole.rstrip(b"\0")))
        data[at : at + 40] = chance.randbytes(40).replace(b"\n", b" ").replace(b'"', b" ")
        try:
            contents, frame = read(bytes(data), wanted=frozenset(["TargetUserName"]))
        except InputError:
            continue
        assert contents.notes or (len(frame) == 12 and form != "evtx")
