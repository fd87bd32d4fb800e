"""Examining a Security log beside the `evtx` package alone, and a journal beside a bare loop."""

import json
import random
import struct
import zlib
from dataclasses import replace

import numpy as np
import pytest
from benchmarks.timing import compare, peak_megabytes
from evtx import PyEvtxParser

from oracles import event_logs, ntfs_volume
from oracles.windows_host import Desk
from pylucid import examine

# What a real record has beside the fields that the model reads.
OTHER_FIELDS = {
    "LogonProcessName": "Advapi  ",
    "AuthenticationPackageName": "Negotiate",
    "WorkstationName": "DESK",
    "LogonGuid": "00000000-0000-0000-0000-000000000000",
    "TransmittedServices": "-",
    "LmPackageName": "-",
    "KeyLength": 0,
    "ProcessId": "0x2d4",
    "ProcessName": "C:\\Windows\\System32\\services.exe",
    "IpPort": "-",
    "ImpersonationLevel": "%%1833",
    "VirtualAccount": "%%1843",
}


def write_security(path, size, copies=1):
    """A busy server: nearly every record belongs to a session, and a third are logons."""
    desk, chance = Desk(), random.Random(0)
    desk.boot()
    while len(desk.security) < size:
        address = f"10.0.{chance.randrange(4)}.{chance.randrange(256)}"
        logon = desk.logon(f"user{chance.randrange(500)}", 3, address, chance.random() < 0.3)
        for _ in range(chance.randrange(3)):
            desk.act(logon, 5140)
        desk.wait(chance.random())
        desk.logoff(logon)
    events = [replace(event, data=event.data | OTHER_FIELDS) for event in desk.security[:size]]
    chunks = list(event_logs.chunks_of(events))
    with path.open("wb") as file:
        file.write(event_logs.file_header(copies * len(chunks), copies * size))
        for copy in range(copies):
            file.writelines(moved(chunk, copy * size) for chunk in chunks)
    return str(path)


def moved(chunk, by):
    """The chunk with its record ids counted on, as those of a later boot."""
    data, at = bytearray(chunk), 512
    first, last, _, _, free = struct.unpack_from("<QQIII", data, 24)
    for number in range(first, last + 1):
        end, old = at + struct.unpack_from("<I", data, at + 4)[0], struct.pack("<Q", number)
        time = data[at + 16 : at + 24]
        for place in at + 8, data.index(time + old, at + 24, end) + 8:
            struct.pack_into("<Q", data, place, number + by)
        at = end
    struct.pack_into("<4Q", data, 8, *[first + by, last + by] * 2)
    struct.pack_into("<I", data, 52, zlib.crc32(data[512:free]))
    struct.pack_into("<I", data, 124, zlib.crc32(data[:120] + data[128:512]))
    return data


def write_journal(path, size):
    """A block of files' lives again and again, each time with other files and later USNs."""
    volume, chance = ntfs_volume.Volume(), random.Random(0)
    while len(volume.changes) < 50_000:
        file = volume.create(f"{chance.getrandbits(chance.randrange(16, 128)):x}.tmp")
        if chance.random() < 0.3:
            volume.rename(file, f"report {chance.randrange(10_000)}.docx")
        for _ in range(chance.randrange(3)):
            volume.change(file, ntfs_volume.OVERWRITE, ntfs_volume.EXTEND)
        if chance.random() < 0.5:
            volume.delete(file)
    placed = list(ntfs_volume.placed(volume.changes[:50_000]))
    placed = [one for one in placed if one[1] < placed[-1][1] // 4096 * 4096]
    block = ntfs_volume.journal([change for change, _, _ in placed])
    words = np.frombuffer(block + bytes(-len(block) % 4096), "<i8").copy()
    starts = np.array([usn // 8 for _, usn, _ in placed])
    with path.open("wb") as file:
        for _ in range(-(-size // len(placed))):
            file.write(words.tobytes())
            words[starts + 1] += len(volume.files)
            words[starts + 3] += words.nbytes
            words[starts + 4] += 10**9
    return str(path)


def as_json(path):
    return sum(len(json.loads(record["data"])) for record in PyEvtxParser(path).records_json())


def bare_loop(path):
    with open(path, "rb") as file:  # noqa: PTH123
        data = file.read()
    at, count, header = 0, 0, struct.Struct("<IHHQQQQIIIIHH")
    while at + header.size <= len(data):
        fields = header.unpack_from(data, at)
        if not fields[0]:
            at += 4096 - at % 4096
            continue
        data[at + fields[-1] : at + fields[-1] + fields[-2]].decode("utf-16-le")
        at, count = at + fields[0], count + 1
    return count


def examined(path):
    result = examine(path)
    assert not result.findings
    return result.sources[0].records


def test_a_security_log(tmp_path):
    path = write_security(tmp_path / "Security.evtx", 200_000)
    assert examined(path) == as_json(path) == 200_000
    compare("200,000 Security records", lambda: examined(path), lambda: as_json(path), 1.5, 3)


def test_a_journal(tmp_path):
    path = write_journal(tmp_path / "$J", 1_000_000)
    assert examined(path) == bare_loop(path) >= 1_000_000
    compare("a million journal records", lambda: examined(path), lambda: bare_loop(path), 2)


@pytest.mark.parametrize(
    "write",
    [lambda path: write_security(path, 100_000, 20), lambda path: write_journal(path, 10_000_000)],
    ids=["2,000,000 Security records", "ten million journal records"],
)
def test_ten_times_the_size(write, tmp_path, request):
    path = write(tmp_path / "evidence")
    peak = peak_megabytes(f"import pylucid; assert not pylucid.examine({path!r}).findings")
    (tmp_path / "evidence").unlink()
    print(f"\n{request.node.callspec.id}: {peak:.0f} MB (target 2000)")
    assert peak < 2000
