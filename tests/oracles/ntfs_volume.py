"""A made-up NTFS volume, and the bytes of its `$J` and `$MFT`."""

import struct
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

from oracles.event_logs import filetime

OVERWRITE, EXTEND, CREATE, DELETE = 0x1, 0x2, 0x100, 0x200
OLD_NAME, NEW_NAME, BASIC_INFO, CLOSE = 0x1000, 0x2000, 0x8000, 0x80000000
ROOT, PAGE = 5 | 5 << 48, 4096
START = datetime(2024, 3, 4, 9, 0, 0, 123456, tzinfo=UTC)


@dataclass(eq=False)
class File:
    entry: int
    name: str
    created: datetime
    name_created: datetime
    sequence: int = 1
    in_use: bool = True
    changed: datetime = START
    size: int = 0


@dataclass(frozen=True)
class Change:
    entry: int
    sequence: int
    name: str
    time: datetime
    reason: int
    version: int = 2


def record(change, usn):
    own, name = (
        change.entry | change.sequence << 48,
        change.name.encode("utf-16-le", "surrogatepass"),
    )
    files = struct.pack("<QQ" if change.version == 2 else "<Q8xQ8x", own, ROOT)
    if change.version == 4:
        rest = struct.pack("<QIIIHHQQ", usn, change.reason, 0, 0, 1, 16, 0, PAGE)
    else:
        fields = (usn, filetime(change.time), change.reason, 0, 0, 0x20, len(name), len(files) + 44)
        rest = struct.pack("<QQ4IHH", *fields) + name
    size = (8 + len(files) + len(rest) + 7) // 8 * 8
    return (struct.pack("<IHH", size, change.version, 0) + files + rest).ljust(size, b"\0")


def placed(changes, usn=0):
    """Each change with its USN and its bytes. A record that does not fit begins the next page."""
    for change in changes:
        data = record(change, usn)
        if len(data) > PAGE - usn % PAGE:
            usn += -usn % PAGE
            data = record(change, usn)
        yield change, usn, data
        usn += len(data)


def journal(changes, first=0):
    out = bytearray()
    for _, usn, data in placed(changes, first):
        out += bytes(usn - first - len(out)) + data
    return bytes(out)


def entry(file, usn=0, size=1024):
    def times(created):
        return struct.pack("<4Q", *map(filetime, (created, *[file.changed] * 3)))

    def resident(kind, value):
        length = (24 + len(value) + 7) // 8 * 8
        start = struct.pack("<IIBBHHHIHH", kind, length, 0, 0, 24, 0, 0, len(value), 24, 0)
        return (start + value).ljust(length, b"\0")

    def name(text, space):
        fixed = struct.pack("<Q32s24xBB", ROOT, times(file.name_created), len(text), space)
        return resident(0x30, fixed + text.encode("utf-16-le"))

    body = b"".join(
        [
            resident(0x10, times(file.created) + struct.pack("<32xQ", usn)),
            name("SHORT~1", 2) + name(file.name, 1),
            resident(0x80, bytes(file.size)) + b"\xff\xff\xff\xff\0\0\0\0",
        ]
    )
    strides = size // 512
    first = (48 + 2 * (strides + 1) + 7) // 8 * 8
    header = (
        b"FILE",
        48,
        strides + 1,
        file.sequence,
        2,
        first,
        file.in_use,
        first + len(body),
        size,
    )
    data = struct.pack("<4sHH8x4HII12xI", *header, file.entry).ljust(first, b"\0") + body
    data = bytearray(data.ljust(size, b"\0"))
    data[48:50] = counter = b"\x07\0"
    for stride in range(1, strides + 1):
        end = slice(512 * stride - 2, 512 * stride)
        data[48 + 2 * stride : 50 + 2 * stride], data[end] = data[end], counter
    return bytes(data)


@dataclass
class Volume:
    now: datetime = START
    changes: list = field(default_factory=list)
    files: list = field(default_factory=list)

    def wait(self, seconds):
        self.now += timedelta(seconds=seconds)

    def change(self, file, *reasons, close=True):
        """One opening of a file, in which its reasons accumulate."""
        held = 0
        for reason in (*reasons, *[CLOSE] * close):
            held |= reason
            self.note(file, held)

    def note(self, file, reason):
        self.wait(0.001)
        file.changed = self.now
        self.changes.append(Change(file.entry, file.sequence, file.name, self.now, reason))

    def create(self, name, *reasons):
        file = File(30 + len(self.files), name, self.now, self.now)
        self.files.append(file)
        self.change(file, CREATE, EXTEND, *reasons)
        return file

    def rename(self, file, name):
        self.note(file, OLD_NAME)
        file.name = name
        self.change(file, NEW_NAME)

    def delete(self, file):
        self.note(file, DELETE | CLOSE)
        file.in_use, file.sequence = False, file.sequence + 1

    def journal(self, first=PAGE):
        return journal(self.changes, first)

    def table(self, first=PAGE, size=1024):
        usns = {change.entry: usn for change, usn, _ in placed(self.changes, first)}
        own = entry(File(0, "$MFT", START, START), size=size) + bytes(29 * size)
        return own + b"".join(entry(file, usns.get(file.entry, 0), size) for file in self.files)


def an_afternoon():
    volume = Volume()
    for number in range(20):
        file = volume.create(f"notes {number}.txt")
        volume.wait(2)
        if number % 3 == 1:
            volume.rename(file, f"kept {number}.txt")
        if number % 4 == 2:
            volume.change(file, OVERWRITE)
        if number % 5 == 3:
            volume.delete(file)
    return volume
