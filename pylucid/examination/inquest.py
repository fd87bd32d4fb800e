"""The examination of one place: its files are read, parted by host, and held against each other."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

import polars as pl

from pylucid.errors import LucidError
from pylucid.examination.exhibits import Exhibit
from pylucid.examination.hearing import Hearing, heard
from pylucid.examination.hosts import Host
from pylucid.examination.logs.checking import Checked, checked
from pylucid.examination.logs.files import with_years
from pylucid.examination.logs.logins import keyed_alike
from pylucid.examination.logs.names import own_names, short
from pylucid.examination.logs.rotation import Rotation
from pylucid.examination.places import is_in_tree, is_own_log
from pylucid.examination.reading import Read, read_all
from pylucid.examination.settings import KINDS, Settings, settings_of
from pylucid.sources.collection.members import Found, Skipped, decoded
from pylucid.sources.options import Options


@dataclass(frozen=True)
class Place:
    """A machine's tree, or a folder of loose files."""

    name: str
    """What its host is called if nothing in it says."""
    root: str
    localtime: str | None = None
    """Where etc/localtime points, if it is a link."""


@dataclass(frozen=True)
class Inquest:
    hearings: list[Hearing]
    sources: list[Exhibit]
    skipped: list[Skipped]


def inquest(
    place: Place,
    files: Sequence[Found],
    options: Options,
    tolerance: timedelta,
    advance: Callable[[float], None] = lambda _: None,
) -> Inquest:
    read = read_all(files, tolerance, advance)
    settings = settings_of([s for s in read.others if s.kind in KINDS], place.localtime)
    settings = replace(settings, zone=options.timezone or settings.zone)
    logs = _checked(read, settings.zone, options.year, tolerance)
    sources = [*(exhibit for log in logs for exhibit in log.exhibits), *read.others]
    if not logs and all(source.kind in KINDS or _is_blank(source) for source in sources):
        # Such as the tree of a container in which nobody logged in.
        idle = (Skipped(source.path, "of a folder that has no records") for source in sources)
        return Inquest([], [], [*read.skipped, *idle])
    hearings = [
        heard(replace(host, tolerance=tolerance), names, logs if names else [])
        for host, names in _hosts(place, settings, logs, sources)
    ]
    return Inquest(hearings, sources, read.skipped)


def _is_blank(source: Exhibit) -> bool:
    return not source.records and source.is_whole


def _checked(read: Read, zone: str | None, year: int | None, tolerance: timedelta) -> list[Checked]:
    """The text logs together, and the journal apart: each is a witness against the other."""
    ends = [source.period.end for source in read.others if source.period]
    ends += filter(None, (file.latest for file in [*read.journals, *read.texts]))
    latest = max(ends, default=None)
    logs: list[Checked] = []
    for kind, files in (("journal", read.journals), ("syslog", read.texts)):
        first = sum(len(log.exhibits) for log in logs)
        while files:
            try:
                placed = with_years(files, latest, year)
                log = checked(kind, placed, first, zone, tolerance)
            except LucidError as error:
                blamed = [
                    f
                    for f in files
                    if str(error).startswith((f"{f.exhibit.path},", f"{f.exhibit.path} "))
                ]
                read.skipped += [Skipped(f.exhibit.path, str(error), True) for f in blamed or files]
                files = [file for file in files if blamed and not any(file is b for b in blamed)]
            else:
                logs.append(replace(log, seen=keyed_alike(log.seen, logs[0].seen)) if logs else log)
                break
    return logs


def _hosts(
    place: Place, settings: Settings, logs: Sequence[Checked], sources: Sequence[Exhibit]
) -> Iterator[tuple[Host, list[str]]]:
    """Each host, with the names that it has in the logs. Those come first among its sources."""
    count = sum(len(log.exhibits) for log in logs)
    own, others = list[str](), dict[str, list[str]]()
    if logs:
        spans = pl.concat(log.spans for log in logs)
        families = {n: Rotation.of(sources[n].path).family for n in range(count)}
        local = {n: f for n, f in families.items() if is_own_log(decoded(f), place.root)}
        own = own_names(spans, settings.name, local if local or settings.name else families)
        for name in spans["host"].unique().sort():
            if name not in own:
                others.setdefault(short(name), []).append(name)
    main, apart = _parted(sources[count:], own[-1:], settings)
    stated = [source.host for source in sorted(main, key=lambda s: s.records) if source.host]
    name = settings.name or next(reversed([*stated, *filter(None, own)]), place.name)
    if own or any(source.kind not in KINDS for source in main) or (logs and not others):
        whole = [*sources[:count], *main]
        yield (
            Host(name=name, zone=settings.zone, accounts=settings.accounts, sources=whole),
            own or [name],
        )
    for names in others.values():
        yield (
            Host(name=names[0], zone=settings.zone, sources=sources[:count], is_relayed=True),
            names,
        )
    for having in apart:
        yield Host(name=having[0].host or place.name, zone=settings.zone, sources=having), []


def _parted(
    sources: Sequence[Exhibit], own: Sequence[str], settings: Settings
) -> tuple[list[Exhibit], list[list[Exhibit]]]:
    """The place's own sources; and if it is a heap of several hosts' files, each other host's."""
    loose = [s for s in sources if s.host and not is_in_tree(decoded(s.path))]
    ours = {short(name) for name in [*own, *filter(None, [settings.name])]}
    ours |= {short(s.host) for s in sources if s.host and s not in loose}
    named: dict[str, list[Exhibit]] = {}
    renamed = {short(old): short(s.host) for s in sources if s.host for old in s.former_hosts}
    for source in sorted(loose, key=lambda source: -source.records):
        name = short(source.host or "")
        named.setdefault(renamed.get(name, name), []).append(source)
    if not ours and len(named) == 1:
        return list(sources), []
    apart = [having for name, having in named.items() if name not in ours]
    return [s for s in sources if not any(s in having for having in apart)], apart
