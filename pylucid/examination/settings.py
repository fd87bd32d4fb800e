"""A host's name, zone and accounts, from the files in which it or a collector keeps them."""

import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import partial
from zoneinfo import ZoneInfo, available_timezones

from pylucid.errors import InputError
from pylucid.examination.exhibits import Exhibit
from pylucid.sources.collection.members import Member
from pylucid.sources.files import opened

MAX_SIZE = 32 << 20

_PLACES = re.compile(
    r"(?:^|/)(?:(?P<hostname>hostname|live_response/network/hostname\.txt|client_info\.json)"
    r"|(?P<passwd>passwd)"
    r"|(?P<timezone>timezone|localtime|live_response/system/timedatectl_status\.txt))$"
)
KINDS = tuple(_PLACES.groupindex)
ENDINGS = ("hostname", "passwd", "timezone", "localtime", "name.txt", "status.txt", "info.json")

_NAME = re.compile(r'(?m)^[ \t]*([\w.-]+)\s*$|"[Hh]ostname": ?"([\w.-]+)"')
_ACCOUNT = re.compile(r"^([^:\s#]+):[^:\n]*:([0-9]{1,10}):", re.MULTILINE)
_ZONE = re.compile(r"^[ \t]*(?:Time zone: )?([\w/+-]+)(?: \(.*\))?\s*$", re.MULTILINE)


@dataclass(frozen=True)
class Settings:
    name: str | None = None
    zone: str | None = None
    accounts: Mapping[int, str] = field(default_factory=dict)


def kind_at(place: str) -> str | None:
    """These files have no signature, so they are known by their names."""
    found = _PLACES.search(place)
    return found.lastgroup if found else None


def read(member: Member, kind: str) -> Exhibit:
    if member.size > MAX_SIZE:
        raise InputError(f"it is longer than the limit of {MAX_SIZE >> 20} MiB for such a file")
    with opened(member.path, member) as file:
        data, sha256 = file.data(), file.sha256()
    text = re.sub("\r\n?", "\n", data.decode("utf-8-sig", "backslashreplace"))
    content: object
    if kind == "passwd":
        # Of two names for one id, the first is the one that programs show.
        content = {int(number): name for name, number in reversed(_ACCOUNT.findall(text))}
    elif kind == "hostname":
        content = next(map("".join, _NAME.findall(text)), None)
    elif data.startswith(b"TZif"):
        content = text = _zone_of_rules(data) or ""
    else:
        content = next((name for name in _ZONE.findall(text) if _is_zone(name)), None)
    if not content:
        what = {"passwd": "account", "hostname": "host", "timezone": "known time zone"}[kind]
        raise InputError(f"it names no {what}")
    return Exhibit(
        path=member.path,
        kind=kind,
        sha256=sha256,
        records=len(content) if isinstance(content, dict) else 1,
        unit="line",
        text=partial(_line, text),
        content=content,
    )


def settings_of(sources: Sequence[Exhibit], localtime: str | None) -> Settings:
    """`localtime` is where that link points. The system goes by it, not by etc/timezone."""
    linked = re.sub(r".*zoneinfo/(?:posix/)?", "", localtime or "")
    ranked = sorted(sources, key=lambda source: source.path.endswith(("timezone", "hostname")))
    first = {source.kind: source.content for source in reversed(ranked)}
    zone = linked if _is_zone(linked) else first.get("timezone")
    named = next((s.content for s in sources if s.path.endswith("timezone")), None)
    if named and zone and zone != named and _agree(ZoneInfo(named), ZoneInfo(zone)):
        zone = named  # A copied localtime tells the rules, but not which zone has them.
    return Settings(first.get("hostname"), zone, first.get("passwd", {}))


def _is_zone(name: str) -> bool:
    """Listing all zones would open each one's file."""
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return False
    return name not in ("localtime", "posixrules") and not name.startswith(("posix/", "right/"))


def _line(text: str, number: int) -> str:
    return text.split("\n")[number - 1]


class _Finite(io.BytesIO):
    """zoneinfo would read for ever at the end of a file that is cut off."""

    def read(self, size: int | None = -1) -> bytes:
        if not (data := super().read(size)) and size:
            raise EOFError
        return data


def _zone_of_rules(data: bytes) -> str | None:
    """A zone whose clocks agree with those of a TZif file, in each week from 2000 to 2040."""
    try:
        rules = ZoneInfo.from_file(_Finite(data))
    except Exception:  # It raises whatever a damaged file runs it into.
        return None
    for name in sorted(
        available_timezones(), key=lambda name: (name != "UTC", "/" not in name, name)
    ):
        if _agree(rules, ZoneInfo(name)):
            return name
    return None


def _agree(one: ZoneInfo, other: ZoneInfo) -> bool:
    weeks = (datetime(2000, 1, 1, 12) + timedelta(weeks=week) for week in range(40 * 52))
    return all(one.utcoffset(time) == other.utcoffset(time) for time in weeks)
