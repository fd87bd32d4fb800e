"""From paths to the inquest of each place, here or on the workers of a Dask cluster.

An archive is opened by one task and a place is examined by another, so that what comes out of an
archive stays on the workers.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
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
from pylucid.logs.workers import Client, awaited
from pylucid.sources.collection.members import Found, Skipped, decoded
from pylucid.sources.collection.walking import survey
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
    def submit(function: Callable[..., Any], *arguments: Any) -> Any:
        return client.submit(function, *arguments, pure=False) if client else function(*arguments)

    def wait(task: Any) -> Any:
        return awaited(task) if client else task

    skipped: list[Skipped] = []
    batches: list[Any] = []
    for item in survey(paths, kind_of):
        if isinstance(item, Skipped):
            skipped.append(item)
        elif isinstance(item, Found):
            batches.append([item])
        else:
            batches.append(submit(item.walk, kind_of) if item.size > _SMALL else item.walk(kind_of))
    listed = []
    listings = [
        (_listing if isinstance(b, list) else partial(submit, _listing))(b) for b in batches
    ]
    for batch, listing in enumerate(listings):
        for index, entry in enumerate(listing if isinstance(listing, list) else wait(listing)):
            if isinstance(entry, Skipped):
                skipped.append(entry)
            else:
                listed.append(_Listed(entry, batch, index))
        progress(_WALKING * (batch + 1) / len(batches))
    places = _places(paths, listed, skipped)
    done = 0.0

    def advance(files: float) -> None:
        nonlocal done
        done += files
        progress(_WALKING + _READING * min(done / len(listed), 1))

    tasks = []
    for place, files in places.items():
        needed = {file.batch: batches[file.batch] for file in files}
        tasks.append(
            submit(_examined, place, files, needed, options, tolerance, None if client else advance)
        )
    inquests: list[Inquest] = []
    for task, files in zip(tasks, places.values(), strict=True):
        inquests.append(wait(task))
        skipped += inquests[-1].skipped
        advance(len(files) if client else 0)
    _require_evidence(paths, inquests, skipped)
    return inquests, skipped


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
