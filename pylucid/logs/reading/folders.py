"""Folders and archives among the logs of a check: which of their files are the model's."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from pylucid.errors import InputError
from pylucid.logs.reading.layout import Layout
from pylucid.logs.reading.reader import Reading, read, unread
from pylucid.sources.collection.members import Member, Skipped
from pylucid.sources.collection.signatures import container_of
from pylucid.sources.collection.walking import walk
from pylucid.sources.files import File
from pylucid.sources.formats import format_of, head_of
from pylucid.sources.options import Options
from pylucid.sources.text import OtherKindError

_ENOUGH = 1 << 20
"""Of a file, to unpack its first block, whatever the compression."""
_WORKBOOK = re.compile(rb"\[Content_Types\]\.xml|xl/workbook\.|opendocument\.spreadsheet")
_OF_LOGINS = re.compile(r"(?:auth(?:\.?log)?|secure)(?:$|[-_.])")
_HAS_HEADER = re.compile(rb":[0-9]{2}:[0-9]{2}[^\n\0]{1,100}\[[0-9]+\]: ")
_OF_TABLES = re.compile(r"\.(?:csv|tsv|txt)(?:$|\.)", re.IGNORECASE)


@dataclass(frozen=True)
class Candidate:
    """A file of a collection that may hold the model's records."""

    file: File
    is_log: bool = False
    """Whether it is known to be a log, so that lines which are not understood must be shown."""
    fault: str = ""
    """Why it cannot be read, if it cannot."""


def is_collection(log: File) -> bool:
    """Whether it is the path of a folder, or of a zip or tar archive."""
    if not isinstance(log.content, Path):
        return False
    try:
        if not log.content.is_file():  # A pipe can be read only once.
            return log.content.is_dir()
        with log.content.open("rb") as file:
            head = head_of(file.read(_ENOUGH)).data
            file.seek(max(0, log.content.stat().st_size - _ENOUGH))
            return container_of(head) == "tar" or (
                container_of(head) == "zip" and not _WORKBOOK.search(file.read())
            )
    except OSError:
        return False


def candidates(log: File, layout: Layout) -> tuple[list[Candidate], int]:
    """Those of a collection, and how many files it has in all."""
    found = list(_walked(log, layout))
    return [candidate for candidate in found if candidate], len(found)


def read_candidate(
    candidate: Candidate,
    layout: Layout,
    options: Options,
    room: int,
    advance: Callable[[float], None] | None,
) -> Reading | None:
    """None for a file that turns out to be of other matters."""
    if candidate.fault:
        return unread(candidate.file.name, candidate.fault, layout)
    try:
        reading = read(candidate.file, layout, options, room, advance)
    except OtherKindError as error:
        return unread(candidate.file.name, str(error), layout) if candidate.is_log else None
    source = reading.source
    return reading if source.records or (candidate.is_log and source.unrecognised) else None


def _walked(log: File, layout: Layout) -> Iterator[Candidate | None]:
    def named(path: str) -> str:
        return log.name if path == Path(str(log.content)).as_posix() else f"{top}/{path}"

    top = log.name.rstrip("/\\")
    for item in walk([str(log.content)], lambda member: _kind(member, layout)):
        if not isinstance(item, Skipped):
            yield Candidate(
                replace(item.member.file, name=named(item.member.path)), item.kind == "log"
            )
        elif item.is_unread and named(item.path) == log.name:
            raise InputError(f"cannot read all of {log.name}: {item.reason}")
        else:
            yield (
                Candidate(File(named(item.path), b""), fault=item.reason)
                if item.is_unread
                else None
            )


def _kind(member: Member, layout: Layout) -> str | None:
    head = head_of(member.head, member.place)
    form = format_of(head)
    if not head.data:
        return None
    if layout.program:
        if (form and form.has_messages) or _OF_LOGINS.match(member.name):
            return "log"
        may_be = _OF_TABLES.search(member.name) or _HAS_HEADER.search(head.text)
        return "table" if may_be or (form and form.name == "json") else None
    return "table" if form or b"\0" not in head.text else None
