import random

import pytest

from oracles.hosts import WORKDAY, bsd, log
from pylucid.examination.kinds import is_plainly_other, kind_by_content, kind_of
from pylucid.sources.collection.members import Member

ENTRY = b'{"__CURSOR": "s=1", "__REALTIME_TIMESTAMP": "1709629200000000", "MESSAGE": "up"}\n'
SOURCES = {
    "syslog": log(*WORKDAY, stamp=bsd()).encode(),
    "syslog in UTF-16": log(*WORKDAY).encode("utf-16"),
    "syslog by the epoch": log(*WORKDAY, stamp=lambda t: f"{t.timestamp():.6f}").encode(),
    "syslog since the boot": log(*WORKDAY, stamp=lambda t: f"[{t.hour:5}.000001]").encode(),
    "auditd": b"type=DAEMON_START msg=audit(1709629200.123:1): op=start res=success\n",
    "journal JSON": ENTRY,
    "journal export": b"__CURSOR=s=1\n__REALTIME_TIMESTAMP=1709629200000000\nMESSAGE=up\n\n",
    "evtx": b"ElfFile\0".ljust(4096, b"\0"),
}


@pytest.mark.parametrize("kind", SOURCES)
def test_a_kind_is_told_from_the_content_whatever_the_name(kind):
    assert kind.startswith(kind_of(Member.of("home/holiday.jpg", SOURCES[kind])))


def test_the_quick_test_sets_aside_nothing_that_a_format_would_know(project):
    chance = random.Random(0)
    files = [path for path in (project / "examples").rglob("*") if path.is_file()]
    samples = [*SOURCES.values(), *(path.read_bytes()[:9000] for path in files), b""]
    set_aside = 0
    for data in samples:
        for start in (0, 0, 0, chance.randrange(400)):
            member = Member.of(chance.choice(["x", "a/wtmp", "btmp.1", "lastlog"]), data[start:])
            if is_plainly_other(member.path, member.head):
                assert kind_by_content(member) is None
                set_aside += 1
    assert set_aside > 10
