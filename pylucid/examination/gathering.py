"""From paths to the inquest of each place, here or on the workers of a Dask cluster.

An archive is opened by one task and a place is examined by another, so that what comes out of an
archive stays on the workers.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from pylucid.errors import InputError
from pylucid.examination import settings
from pylucid.examination.inquest import Inquest, Place, inquest
from pylucid.examination.kinds import kind_of
from pylucid.examination.places import is_in_tree, is_software, root_of
from pylucid.examination.strays import homes
from pylucid.logs.workers import Client, awaited
from pylucid.sources.collection.members import Found, Skipped, decoded
from pylucid.sources.collection.walking import Packed, survey
from pylucid.sources.options import Options

_WALKING, _READING = 0.1, 0.8
"""Their shares of the work."""
_SMALL = 1 << 16
"""A system has thousands of compressed files up to this size, which are not worth a task each."""


class _Listed(NamedTuple):
    path: str
    batch: int
    position: int


def gathered(
    paths: Sequence[str],
    options: Options,
    tolerance: timedelta,
    client: Client | None,
    progress: Callable[[float], None],
) -> tuple[list[Inquest], list[Skipped]]:
    work = _Work(client, options, tolerance, progress)
    listed, skipped = work.listed(paths)
    places = _places(paths, listed, skipped)
    inquests = work.inquests(places, _READING / (len(listed) or 1))
    trees = {place for place in places if any(is_in_tree(decoded(f.path)) for f in places[place])}
    reunited: dict[Place, list[_Listed]] = {}
    for stray, home in homes(inquests, trees).items():
        reunited.setdefault(home, places[home]).extend(places[stray])
        del inquests[stray]
    inquests |= work.inquests(reunited, 0)
    skipped += (file for inquest in inquests.values() for file in inquest.skipped)
    _require_evidence(paths, list(inquests.values()), skipped)
    return list(inquests.values()), skipped


@dataclass
class _Work:
    client: Client | None
    options: Options
    tolerance: timedelta
    progress: Callable[[float], None]
    _done: float = 0
    _batches: list[Any] = field(default_factory=list)
    """Each is a list of files, or a task that gives one."""

    def listed(self, paths: Sequence[str]) -> tuple[list[_Listed], list[Skipped]]:
        listed, skipped, listings = list[_Listed](), list[Skipped](), list[Any]()
        for item in survey(paths, kind_of):
            if isinstance(item, Skipped):
                skipped.append(item)
            elif self.client and isinstance(item, Packed) and item.size > _SMALL:
                self._batches.append(self.client.submit(item.walk, kind_of, pure=False))
                listings.append(self.client.submit(_listing, self._batches[-1], pure=False))
            else:
                self._batches.append([item] if isinstance(item, Found) else item.walk(kind_of))
                listings.append(_listing(self._batches[-1]))
        for batch, listing in enumerate(listings):
            for index, entry in enumerate(listing if type(listing) is list else awaited(listing)):
                if isinstance(entry, Skipped):
                    skipped.append(entry)
                else:
                    listed.append(_Listed(entry, batch, index))
        self._advance(_WALKING)
        return listed, skipped

    def inquests(self, places: Mapping[Place, list[_Listed]], share: float) -> dict[Place, Inquest]:
        """`share` is that of each file in the whole work."""

        def arguments(place: Place) -> tuple[Place, list[_Listed], Any, Options, timedelta]:
            needed = {file.batch: self._batches[file.batch] for file in places[place]}
            return place, places[place], needed, self.options, self.tolerance

        if not self.client:
            advance = partial(self._advance, share)
            return {place: _examined(*arguments(place), advance) for place in places}
        tasks = [self.client.submit(_examined, *arguments(p), None, pure=False) for p in places]
        inquests = {}
        for place, task in zip(places, tasks, strict=True):
            inquests[place] = awaited(task)
            self._advance(share, len(places[place]))
        return inquests

    def _advance(self, share: float, times: float = 1) -> None:
        self._done = min(self._done + share * times, _WALKING + _READING)
        self.progress(self._done)


def _listing(batch: Sequence[Found | Skipped]) -> list[str | Skipped]:
    return [item if isinstance(item, Skipped) else item.member.path for item in batch]


def _examined(
    place: Place,
    files: Sequence[tuple[str, int, int]],
    batches: dict[int, list[Found]],
    options: Options,
    tolerance: timedelta,
    advance: Callable[[float], None] | None,
) -> Inquest:
    found = [(path, batches[batch][index]) for path, batch, index in files]
    named = [Found(replace(member, path=path), kind) for path, (member, kind) in found]
    return inquest(place, named, options, tolerance, advance or (lambda _: None))


def _places(
    paths: Sequence[str], listed: Sequence[_Listed], skipped: list[Skipped]
) -> dict[Place, list[_Listed]]:
    """The files of each place. Those that are samples among a system's programs are skipped."""
    links = {
        root_of(decoded(file.path)): file.link
        for file in skipped
        if file.link and settings.kind_at(decoded(file.path)) == "timezone"
    }
    trees = {root_of(place) for file in listed if is_in_tree(place := decoded(file.path))}
    places: dict[Place, list[_Listed]] = {}
    for file in _named_apart(listed):
        root = root_of(decoded(file.path))
        if is_software(decoded(file.path), trees):
            skipped.append(Skipped(file.path, "a sample among the host's programs"))
        else:
            name = root.rpartition("/")[2] or Path(paths[0]).resolve().name
            places.setdefault(Place(name, root, links.get(root)), []).append(file)
    return places


def _named_apart(listed: Sequence[_Listed]) -> Iterator[_Listed]:
    """An archive may hold several files of one name."""
    taken = set[str]()
    for file in listed:
        names = (f"{file.path} ({number})" if number > 1 else file.path for number in count(1))
        taken.add(name := next(name for name in names if name not in taken))
        yield file._replace(path=name)


def _require_evidence(
    paths: Sequence[str], inquests: Sequence[Inquest], skipped: Sequence[Skipped]
) -> None:
    """An examination that read nothing must never say that it found nothing."""
    if any(inquest.hearings for inquest in inquests):
        return
    shown = sorted(skipped, key=lambda file: not file.is_unread)[:10]
    lines = [f"\n  {file.path}: {file.reason}" for file in shown]
    more = f"\n  and {len(skipped) - len(shown):,} more" * (len(skipped) > len(shown))
    raise InputError(
        f"nothing in {', '.join(paths)} could be examined: there is no log, login record, journal,"
        f" event log or NTFS journal that can be read."
        f"{' Skipped:' * bool(lines)}{''.join(lines)}{more}"
    )
