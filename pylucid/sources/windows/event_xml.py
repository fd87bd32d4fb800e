"""Events as XML, from `wevtutil qe`, the Event Viewer or `evtx_dump`, with or without a root."""

import codecs
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring

from pylucid.errors import LimitError
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import LINE
from pylucid.sources.text import Text
from pylucid.sources.windows.event_logs import of_export
from pylucid.sources.windows.events import SYSTEM, Row, frames_of, with_fields

_START = re.compile(
    rb"\s*(?:Record \d+\s+)?(?:<[^<>]*>\s*){0,3}?"
    rb"<Event xmlns=.http://schemas\.microsoft\.com/win/2004/08/events/event"
)
_BOUNDARY = re.compile(r"(?<=</Event>)|(?=<Event xmlns=)")
_WRAPPING = re.compile(r"(?:\s|\ufeff|Record \d+|<[^<>]*>){0,20}")
# Windows writes control characters as they are, or as references, and XML allows neither.
_FORBIDDEN = re.compile(
    r"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#(?:x0*1?[0-9A-Fa-f]|0*[12]?\d|3[01]);"
)
_SPACES = re.compile(r"&#(?:x0*[9AaDd]|0*(?:9|10|13));")
_MAX_EVENT = 16 << 20


def _recognises(head: Head) -> object:
    return _START.match(head.text)


def _read(request: Request) -> Records:
    text = Text(request.room)

    def rows() -> Iterator[Row]:
        for events in _events(request):
            first = text.count + 1
            text.add("".join(event.replace("\n", " ") + "\n" for event in events).encode())
            yield from (_row(event) | {LINE: n} for n, event in enumerate(events, first))

    return of_export(request.name, frames_of(rows(), request.wanted), text)


EVENT_XML = Format("evtx-xml", _recognises, _read)


def _events(request: Request) -> Iterator[list[str]]:
    """The text of each event, and of whatever else stands between them. Lines mean nothing."""
    pending = ""
    for part in codecs.iterdecode(request.file.chunks(), _encoding(request), "backslashreplace"):
        *pieces, pending = _BOUNDARY.split(pending + part)
        if len(pending) > _MAX_EVENT:
            raise LimitError(f"{request.name} has an event of over {_MAX_EVENT >> 20} MiB")
        yield [piece for piece in pieces if _is_content(piece)]
    yield [pending] if _is_content(pending) else []


def _is_content(piece: str) -> bool:
    return piece.startswith("<Event ") or not _WRAPPING.fullmatch(piece.strip())


def _encoding(request: Request) -> str:
    start = request.head.data[:2]
    if start in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return "utf-16"
    if 0 in start:
        return "utf-16-le" if start[0] else "utf-16-be"
    return request.options.encoding or "utf-8"


def _row(document: str) -> Row:
    try:
        event = fromstring(_FORBIDDEN.sub(_allowed, document))
    except (ParseError, ValueError):
        return {}
    parts = {_name(part): part for part in event}
    system = {_name(element): element for element in parts.get("System", ())}

    def value(name: str, attribute: str | None = None) -> str | None:
        if name not in system:
            return None
        return system[name].get(attribute) if attribute else system[name].text

    values = (
        value("TimeCreated", "SystemTime"),
        value("EventRecordID"),
        value("EventID"),
        value("Provider", "Name"),
        value("Channel"),
        value("Computer"),
        value("Security", "UserID"),
    )
    data = (parts[name] for name in ("EventData", "UserData") if name in parts)
    leaves = (leaf for part in data for child in part for leaf in child.iter() if not len(leaf))
    fields = ((leaf.get("Name") or _name(leaf), leaf.text) for leaf in leaves)
    return with_fields(dict(zip(SYSTEM, values, strict=True)), fields)


def _allowed(found: re.Match[str]) -> str:
    return found[0] if _SPACES.fullmatch(found[0]) else "\ufffd"


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]
