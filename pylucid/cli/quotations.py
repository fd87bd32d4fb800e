"""`pylucid verify --sources`: the records that a certificate quotes, held against the files."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from pylucid.errors import InputError
from pylucid.proofs.checker.contents import CertificateError, Record
from pylucid.proofs.checker.notation import counted
from pylucid.proofs.checker.shapes import MAX_TEXT

if TYPE_CHECKING:
    from pylucid.sources.collection.members import Member


def check_quotations(records: Sequence[Record], folder: Path, encoding: str | None) -> str:
    """Say what was found, or raise `CertificateError`.

    A file is known by its name and its SHA-256, wherever it lies in the folder or in an archive.
    """
    from pylucid.sources.collection.members import Found, decoded
    from pylucid.sources.collection.walking import walk

    def name_of(path: str) -> str:
        return decoded(path).rpartition("/")[2]

    quoted, named = defaultdict(list), defaultdict(list)
    for record in dict.fromkeys(records):
        quoted[record.path, record.sha256].append(record)
    names = {name_of(path) for path, _ in quoted}
    for item in walk([str(folder)], lambda member: "quoted" if member.name in names else None):
        if isinstance(item, Found):
            named[item.member.name].append(item.member)
    if not quoted:
        raise InputError("it quotes no record, so --sources has nothing to check")
    for (path, sha256), quotations in quoted.items():
        if not (candidates := named[name_of(path)]):
            raise CertificateError(f"{folder} has no file named {name_of(path)!r}")
        if not sha256:
            raise CertificateError(f"it gives no SHA-256 of {path!r}")
        member = next((each for each in candidates if each.sha256 == sha256), None)
        if member is None:
            raise CertificateError(
                f"{candidates[0].path!r} is not the file that it quotes: the SHA-256 is"
                f" {candidates[0].sha256}, and not {sha256!r}"
            )
        if lines := [record for record in quotations if not record.is_whole_file]:
            _check_file(member, lines, encoding)
    total = counted(sum(not record.is_whole_file for record in set(records)), "quoted record")
    return (
        f"Checked in {folder}: the SHA-256 of {counted(len(quoted), 'file')}, and the place and the"
        f" text of {total}."
    )


def _check_file(member: Member, quotations: Sequence[Record], encoding: str | None) -> None:
    texts = _texts(member, [record.line for record in quotations], encoding)
    for path, line, _, text in quotations:
        if line not in texts:
            raise CertificateError(f"{path!r} has no line {line}")
        if texts[line][:MAX_TEXT] != text:
            raise CertificateError(
                f"line {line} of {path!r} is not as it is quoted, but {texts[line][:500]!r}"
            )


def _texts(member: Member, numbers: list[int], encoding: str | None) -> Mapping[int, str]:
    """Its records as its format shows them, or else its lines."""
    from pylucid.sources import formats
    from pylucid.sources.files import opened
    from pylucid.sources.options import Options
    from pylucid.sources.text import Text, decode

    file, lines = member.file, None
    with suppress(InputError):
        lines = formats.read(file, Options(encoding=encoding)).lines
    if lines is None:
        with opened(file.name, member) as stream:
            lines = decode(file.name, stream.chunks(), encoding, 0)
    most = lines.count if isinstance(lines, Text) else 2**32 - 1
    return lines.at([number for number in numbers if 0 < number <= most])
