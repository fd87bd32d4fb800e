"""The files below a folder. No link is followed, and no device or pipe is opened."""

import os
import stat
from collections.abc import Iterator
from operator import attrgetter

from pylucid.sources.collection.members import Skipped, link

_NAME = attrgetter("name")
_KERNEL_VIEWS = ("proc", "sys")


def files_below(path: str, folder: str) -> Iterator[tuple[str, str] | Skipped]:
    """Each file's path in the collection, where the folder has `path`, and its path on the disk."""
    pending, seen = [(path, folder)], set[tuple[int, int]]()
    while pending:
        path, folder = pending.pop()
        listing = _listing(path or ".", folder, seen)
        if isinstance(listing, Skipped):
            yield listing
            continue
        prefix, below = f"{path}/" if path else "", []
        for entry in listing:
            try:
                if entry.is_file(follow_symlinks=False):
                    yield prefix + entry.name, entry.path
                elif entry.is_symlink() or _is_junction(entry):
                    yield link(prefix + entry.name, os.readlink(entry.path))  # noqa: PTH115
                elif entry.is_dir(follow_symlinks=False):
                    below.append((prefix + entry.name, entry.path))
                else:
                    yield Skipped(prefix + entry.name, "not a regular file")
            except OSError as error:
                yield unreadable(prefix + entry.name, error)
        pending += reversed(below)


def unreadable(path: str, error: OSError) -> Skipped:
    return Skipped(path, f"it cannot be read: {error.strerror or error}", is_unread=True)


def _listing(
    path: str, folder: str, seen: set[tuple[int, int]]
) -> list[os.DirEntry[str]] | Skipped:
    try:
        status = os.stat(folder)  # noqa: PTH116
        if status.st_ino and (status.st_dev, status.st_ino) in seen:
            return Skipped(path, "a folder that is mounted twice")
        seen.add((status.st_dev, status.st_ino))
        if folder.endswith(_KERNEL_VIEWS) and _takes_no_room(folder):
            return Skipped(path, "a view of the running kernel, not a folder of files")
        with os.scandir(folder) as entries:
            return sorted(entries, key=_NAME)
    except OSError as error:
        return unreadable(path, error)


def _takes_no_room(folder: str) -> bool:
    return hasattr(os, "statvfs") and os.path.ismount(folder) and not os.statvfs(folder).f_blocks


def _is_junction(entry: os.DirEntry[str]) -> bool:
    """Windows' other kind of link to a folder."""
    attributes = getattr(entry.stat(follow_symlinks=False), "st_file_attributes", 0)
    return bool(attributes & stat.FILE_ATTRIBUTE_REPARSE_POINT)
