"""Keeping what is written about a collection from overwriting any of it."""

from collections.abc import Sequence
from pathlib import Path

from pylucid.errors import InputError
from pylucid.reports.files import StrPath, refuse_evidence

_OWN_MARKS = (
    b"<title>Report on a collection",
    b"pylucid:",
    b"timestamp_desc,timestamp,data_type,hostname,",
)


def is_within(path: StrPath, collection: Sequence[StrPath]) -> bool:
    return any(Path(path).resolve().is_relative_to(Path(top).resolve()) for top in collection)


def guard(path: StrPath, collection: Sequence[StrPath]) -> None:
    """Raise if `path` is a file of the collection, other than an earlier report or timeline."""
    try:
        refuse_evidence(path, collection)
        if not (is_within(path, collection) and Path(path).is_file()):
            return
        with Path(path).open("rb") as file:
            head = file.read(4096)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    if not any(mark in head for mark in _OWN_MARKS):
        raise InputError(
            f"cannot write {path}: it is a file of the collection; choose another name"
        )
