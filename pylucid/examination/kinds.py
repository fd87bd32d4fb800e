"""What each file of a collection is, from its first bytes."""

from pylucid.examination import settings
from pylucid.examination.logs.rotation import is_named_for_logins
from pylucid.examination.systems import READERS
from pylucid.sources.collection.members import Member
from pylucid.sources.files import BLOCK
from pylucid.sources.formats import format_of
from pylucid.sources.messages.syslog import SYSLOG
from pylucid.sources.protocol import Head
from pylucid.sources.text import head_as_utf8

_DIGITS_AS_ZEROS = bytes.maketrans(b"123456789", b"000000000")
_PROGRAMS_AND_MEDIA = (
    *(b"\x7fELF", b"MZ\x90\0", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe", b"\xde\x12\x04\x95"),
    *(b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF", b"%PDF-", b"TZif"),
)


def kind_of(member: Member) -> str | None:
    path = member.path
    if path.endswith(settings.ENDINGS) and (kind := settings.kind_at(member.place)):
        return kind
    if not is_plainly_other(path, member.head) and (kind := kind_by_content(member)):
        return kind
    # A log's start may be lost or overwritten, and its name is then the only sign.
    if member.head and ("auth" in path or "secure" in path) and is_named_for_logins(member.place):
        return SYSLOG.name
    return None


def is_plainly_other(path: str, head: bytes) -> bool:
    """Sets most of a disk's files aside, ten times as quickly as asking each format would.

    Every record has a time, so a text is no source without the digits of a clock, an uptime or an
    epoch.
    """
    if not head:
        return "tmp" not in (name := path.rpartition("/")[2].lower()) and "lastlog" not in name
    if 0 in head[:64]:
        return head.startswith(_PROGRAMS_AND_MEDIA)
    shape = head.translate(_DIGITS_AS_ZEROS)
    if b"0:00" in shape and (b"00:00" in shape or b" 0:00" in shape):
        return False
    return not (b"000000" in shape and (b"0.000000" in shape or b"0000000000" in shape))


def kind_by_content(member: Member) -> str | None:
    head = member.head
    seen = Head(head, head_as_utf8(head), member.place, len(head) if len(head) < BLOCK else None)
    form = format_of(seen)
    if form and form.name in READERS:
        return form.name
    if form and form.has_messages:  # A system may know more of an export than its messages.
        return next((kind for kind, (_, own) in READERS.items() if own.recognises(seen)), form.name)
    return None
