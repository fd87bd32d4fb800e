"""Windows event logs for the tests: events, and the bytes of an EVTX file and of each export."""

import csv
import io
import json
import struct
import zlib
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from xml.sax.saxutils import escape

NAMESPACE = "http://schemas.microsoft.com/win/2004/08/events/event"
AUDITING = "Microsoft-Windows-Security-Auditing"
HEADER, CHUNK = 4096, 65536


@dataclass(frozen=True)
class Event:
    number: int
    time: datetime
    event_id: int
    data: dict = field(default_factory=dict)
    provider: str = AUDITING
    channel: str = "Security"
    computer: str = "DESK"
    user_id: str = ""

    @property
    def stamp(self):
        return f"{self.time:%Y-%m-%dT%H:%M:%S.%f}"


def renumbered(events, first=1):
    return [replace(event, number=number) for number, event in enumerate(events, first)]


def filetime(time):
    return (time - datetime(1601, 1, 1, tzinfo=UTC)) // timedelta(microseconds=1) * 10


def evtx(events, *, dirty=False, saved=False, per_chunk=None):
    """`saved` numbers the records' headers anew, from 1 as the Event Viewer does or from itself."""
    return file_of(list(chunks_of(events, saved, per_chunk)), dirty)


def file_of(chunks, dirty=False):
    last = max((struct.unpack_from("<Q", chunk, 32)[0] for chunk in chunks), default=0)
    return file_header(len(chunks), last, dirty) + b"".join(chunks)


def file_header(chunks, last_id, dirty=False):
    counts = (0, max(chunks - 1, 0), last_id + 1, 128, 1, 3, HEADER, chunks % 65536)
    header = struct.pack("<8s3QI4H", b"ElfFile\0", *counts).ljust(120, b"\0")
    return (header + struct.pack("<II", dirty, zlib.crc32(header))).ljust(HEADER, b"\0")


def chunks_of(events, saved=False, per_chunk=None):
    body, templates, ids, last = bytearray(512), {}, [], 0
    for place, event in enumerate(events, saved):
        number = place if saved else event.number
        record = _record(event, number, len(body), templates)
        if len(body) + len(record) > CHUNK or len(ids) == per_chunk:
            yield _chunk(body, ids, last)
            body, templates, ids = bytearray(512), {}, []
            record = _record(event, number, len(body), templates)
        last = len(body)
        body += record
        ids.append(number)
    if ids:
        yield _chunk(body, ids, last)


def _chunk(body, ids, last):
    header = (b"ElfChnk\0", ids[0], ids[-1], ids[0], ids[-1], 128, last, len(body))
    struct.pack_into("<8s4Q4I", body, 0, *header, zlib.crc32(body[512:]))
    struct.pack_into("<II", body, 120, 1, zlib.crc32(body[:120] + body[128:512]))
    return bytes(body.ljust(CHUNK, b"\0"))


_FRAGMENT = b"\x0f\x01\x01\x00"
_TEXT, _UINT16, _UINT64, _FILETIME = 0x01, 0x06, 0x0A, 0x11


def _record(event, number, at, templates):
    """An instance of a template, which the first record that uses it in a chunk defines."""
    names, here = tuple(event.data), at + 38
    definition = b""
    if templates.setdefault(names, here) == here:
        fragment = _FRAGMENT + _element(_tree(names), here + 28) + b"\0"
        definition = struct.pack("<I16sI", 0, struct.pack("<I", here), len(fragment)) + fragment
    texts = (event.provider, event.channel, event.computer, event.user_id, *event.data.values())
    values = [
        (_UINT16, struct.pack("<H", event.event_id)),
        (_FILETIME, struct.pack("<Q", filetime(event.time))),
        (_UINT64, struct.pack("<Q", event.number)),
        *((_TEXT, str(text).encode("utf-16-le")) for text in texts),
    ]
    body = b"".join(
        [
            _FRAGMENT + struct.pack("<BBII", 0x0C, 1, templates[names], templates[names]),
            definition + struct.pack("<I", len(values)),
            *(struct.pack("<HH", len(value), kind) for kind, value in values),
            *(value for _, value in values),
        ]
    )
    size = (len(body) + 29 + 7) // 8 * 8
    start = struct.pack("<4sIQQ", b"**\0\0", size, number, filetime(event.time))
    return (start + body).ljust(size - 4, b"\0") + struct.pack("<I", size)


def _tree(names):
    """An element is its name, attributes and content. A number stands for a record's value."""
    system = [
        ("Provider", {"Name": 3}, []),
        ("EventID", {}, 0),
        ("TimeCreated", {"SystemTime": 1}, []),
        ("EventRecordID", {}, 2),
        ("Channel", {}, 4),
        ("Computer", {}, 5),
        ("Security", {"UserID": 6}, []),
    ]
    data = [("Data", {"Name": name}, place) for place, name in enumerate(names, 7)]
    return ("Event", {"xmlns": NAMESPACE}, [("System", {}, system), ("EventData", {}, data)])


def _element(element, at):
    name, attributes, content = element
    rest = _name(name, at + 7)
    listed = b""
    for place, (key, value) in enumerate(attributes.items(), 1):
        token = bytes([0x06 | 0x40 * (place < len(attributes))])
        listed += token + _name(key, at + 7 + len(rest) + 5 + len(listed)) + _value(value)
    rest += struct.pack("<I", len(listed)) + listed if listed else b""
    if content == []:
        rest += b"\x03"
    else:
        rest += b"\x02"
        for child in [] if isinstance(content, int) else content:
            rest += _element(child, at + 7 + len(rest))
        rest += (_value(content) if isinstance(content, int) else b"") + b"\x04"
    return struct.pack("<BHI", 0x41 if listed else 0x01, 0xFFFF, len(rest)) + rest


def _name(name, at):
    return struct.pack("<IIHH", at + 4, 0, 0, len(name)) + name.encode("utf-16-le") + b"\0\0"


def _value(value):
    if isinstance(value, int):
        return struct.pack("<BHB", 0x0E, value, (_UINT16, _FILETIME, _UINT64, _TEXT)[min(value, 3)])
    return struct.pack("<BBH", 0x05, _TEXT, len(value)) + value.encode("utf-16-le")


def xml(events):
    """As `wevtutil qe` prints it: no root, and a line for each event."""
    return "".join(
        f"<Event xmlns='{NAMESPACE}'><System><Provider Name='{e.provider}'/>"
        f"<EventID>{e.event_id}</EventID><TimeCreated SystemTime='{e.stamp}000Z'/>"
        f"<EventRecordID>{e.number}</EventRecordID><Channel>{e.channel}</Channel>"
        f"<Computer>{e.computer}</Computer><Security UserID='{e.user_id}'/></System><EventData>"
        + "".join(f"<Data Name='{k}'>{escape(str(v))}</Data>" for k, v in e.data.items())
        + "</EventData></Event>\r\n"
        for e in events
    ).encode()


def json_lines(events):
    """What the `evtx` package itself makes of them."""
    from evtx import PyEvtxParser

    records = PyEvtxParser(io.BytesIO(evtx(events)), indent=False).records_json()
    return "".join(record["data"] + "\n" for record in records).encode()


def evtxecmd(events):
    out = io.StringIO()
    writer = csv.writer(out)
    header = "RecordNumber,EventRecordId,TimeCreated,EventId,Provider,Channel,Computer,UserId"
    writer.writerow([*header.split(","), "SourceFile", "Payload"])
    for e in events:
        data = [{"@Name": name, "#text": str(value)} for name, value in e.data.items()]
        system = [e.number, e.number, f"{e.stamp}0".replace("T", " "), e.event_id, e.provider]
        payload = json.dumps({"EventData": {"Data": data}})
        writer.writerow(
            [*system, e.channel, e.computer, e.user_id, f"C:\\{e.channel}.evtx", payload]
        )
    return out.getvalue().encode("utf-8-sig")


FORMS = {"evtx": evtx, "xml": xml, "jsonl": json_lines, "csv": evtxecmd}
