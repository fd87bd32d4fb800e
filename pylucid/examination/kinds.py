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


def kind_of(member: Member) -> str | None:
    place, head = member.place, member.head
    if place.endswith(settings.ENDINGS) and (kind := settings.kind_at(place)):
        return kind
    seen = Head(head, head_as_utf8(head), place, len(head) if len(head) < BLOCK else None)
    form = format_of(seen)
    if form and form.name in READERS:
        return form.name
    if form and form.has_messages:  # A system may know more of an export than its messages.
        return next((kind for kind, (_, own) in READERS.items() if own.recognises(seen)), form.name)
    # A log's start may be lost or overwritten, and its name is then the only sign.
    if head and ("auth" in place or "secure" in place) and is_named_for_logins(place):
        return SYSLOG.name
    return None
