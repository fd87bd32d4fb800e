"""Reading the files of one place. One that cannot be read never stops the rest."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta

from polars.exceptions import PanicException

from pylucid.errors import LucidError
from pylucid.examination import settings
from pylucid.examination.exhibits import Exhibit
from pylucid.examination.logs.files import LogFile, read_journal, read_text
from pylucid.examination.logs.rotation import Rotation, is_named_for_logins
from pylucid.examination.systems import ASIDES, READERS
from pylucid.sources.collection.members import Found, Member, Skipped
from pylucid.sources.files import BLOCK
from pylucid.sources.messages.syslog import SYSLOG

_IDLE = "a log with no line of sshd's or PAM's"
_SMALL = 1 << 18
_OF_LOGINS = re.compile(rf"ssh|session | port [0-9]|\0|\b(?:{ASIDES})[\[: ]".encode())


@dataclass
class Read:
    texts: list[LogFile] = field(default_factory=list)
    journals: list[LogFile] = field(default_factory=list)
    others: list[Exhibit] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)


def read_all(
    files: Sequence[Found], tolerance: timedelta, advance: Callable[[float], None]
) -> Read:
    """`advance` is told each share of a file that is done."""
    read, copied = Read(), dict[str, str]()
    families = {member: Rotation.of(member.path).family for member, _ in files}
    wanted = {families[m] for m, kind in files if kind != SYSLOG.name or _may_tell_of_logins(m)}
    for member, kind in files:
        if families[member] not in wanted:
            read.skipped.append(Skipped(member.path, _IDLE))
            advance(1)
            continue
        try:
            file = _read(Found(member, kind), tolerance, advance)
        except (Exception, PanicException) as error:
            read.skipped.append(
                Skipped(member.path, _why(error, member.path), kind not in settings.KINDS)
            )
            continue
        exhibit = file if isinstance(file, Exhibit) else file.exhibit
        original = copied.setdefault(exhibit.sha256 or member.path, member.path)
        if original != member.path and exhibit.records and kind not in settings.KINDS:
            read.skipped.append(Skipped(member.path, f"a copy of {original}"))
        elif isinstance(file, Exhibit):
            read.others.append(file)
        else:
            (read.journals if file.is_journal else read.texts).append(file)
    return _without_idle_logs(read)


def _may_tell_of_logins(log: Member) -> bool:
    """A disk has thousands of small logs, and parsing one takes a thousand times as long."""
    try:
        if is_named_for_logins(log.place) or (len(log.head) == BLOCK and log.size > _SMALL):
            return True
        return bool(_OF_LOGINS.search(log.head if len(log.head) < BLOCK else log.read()))
    except OSError:
        return True


def _why(error: BaseException, path: str) -> str:
    if isinstance(error, LucidError):
        return (
            str(error).replace(f"{path} ", "it ", 1)
            if str(error).startswith(f"{path} ")
            else str(error)
        )
    return f"it cannot be read ({type(error).__name__}: {error})"


def _read(
    found: Found, tolerance: timedelta, advance: Callable[[float], None]
) -> Exhibit | LogFile:
    member, kind = found
    file: Exhibit | LogFile
    if kind in settings.KINDS:
        file = settings.read(member, kind)
    elif kind not in READERS:
        text = read_text(member, kind, tolerance, advance)
        return replace(text, exhibit=_as_stored(text.exhibit, found))
    else:
        system, form = READERS[kind]
        file = system.read(member, form)
    advance(1)
    file = _as_stored(file, found)
    return file if file.messages is None else read_journal(file, tolerance)


def _as_stored(exhibit: Exhibit, found: Found) -> Exhibit:
    return replace(exhibit, sha256=found.member.stored_sha256 or exhibit.sha256)


def _without_idle_logs(read: Read) -> Read:
    """Sets aside the logs of other matters, such as the kernel's."""
    paths = [file.exhibit.path for file in read.texts]
    busy = {Rotation.of(f.exhibit.path).family for f in read.texts if f.exhibit.records}
    kept = []
    for path, file in zip(paths, read.texts, strict=True):
        source = file.readings[0].source
        if Rotation.of(path).family in busy or (is_named_for_logins(path) and source.other):
            kept.append(file)
        elif is_named_for_logins(path) or any(
            "sshd" in file.exhibit.text(n) for n in source.unrecognised[:100]
        ):
            read.skipped.append(
                Skipped(path, "no line of sshd's or PAM's in it is understood", True)
            )
        else:
            read.skipped.append(Skipped(path, _IDLE))
    return replace(read, texts=kept)
