"""A Windows file as an exhibit, with only the columns that an examination looks at."""

from dataclasses import dataclass
from functools import partial

import polars as pl

from pylucid.examination.exhibits import Exhibit, Period
from pylucid.models.windows.rows import complete
from pylucid.models.windows.vocabulary import READS
from pylucid.sources import formats
from pylucid.sources.collection.members import Member
from pylucid.sources.options import Options
from pylucid.sources.protocol import Format
from pylucid.sources.schema import LINE
from pylucid.sources.tables.cells import Cells
from pylucid.sources.text import Text
from pylucid.sources.windows.evtx import EvtxRecords

_NTFS = ("usn", "mft")


@dataclass(frozen=True)
class Content:
    records: pl.DataFrame
    """The column `line` has their numbers."""
    altered: tuple[range, ...]
    """The numbers of the records in each part that fails its checksum."""


def read(member: Member, form: Format) -> Exhibit:
    contents = formats.read(member.file, Options(), form, wanted=frozenset(READS))
    records = pl.concat(contents.frames()).rename({LINE: "line"})
    told, host, former = contents.records, None, list[str]()
    if form.name not in _NTFS:
        if (
            records["host"].n_unique() == 1
            and "forwarded" not in member.path.casefold().rpartition("/")[2]
        ):
            host = records["host"][0]
            former = sorted(set(records["computer"].drop_nulls().unique()) - {host})
        records = complete(records)
    return Exhibit(
        path=member.path,
        kind=form.name,
        sha256=member.stored_sha256 or contents.sha256 or None,
        records=len(records),
        period=_period(records),
        host=host,
        former_hosts=tuple(former),
        notes=contents.notes,
        is_whole=told.is_whole if isinstance(told, EvtxRecords) else not told.unread,
        unit="line" if told.text and form.name in ("evtx-json", "evtxecmd") else "record",
        text=partial(_text, contents.lines),
        content=Content(records, tuple(told.altered) if isinstance(told, EvtxRecords) else ()),
    )


def _text(lines: Text | Cells, number: int) -> str:
    return lines.between(number, number).get(number, "")


def _period(records: pl.DataFrame) -> Period | None:
    if "time" not in records or not records["time"].count():
        return None
    return Period(*records.select(first=pl.min("time"), last=pl.max("time")).row(0))
